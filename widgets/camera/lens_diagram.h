// The lens from the side: the light that meets at the focus, the zone around that which is sharp,
// and the subject.
#pragma once

#include "widgets/camera/camera_states.h"

#include <QWidget>

namespace lucida {

class LensDiagram : public QWidget {
public:
    LensDiagram();

    void setState(const CameraState& state);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// Distances crowd together towards the horizon, as on the barrel of a lens.
    double xOf(double metres) const;

    CameraSettings settings_;
    std::optional<double> subject_;
    double middle_ = 1; ///< The distance that is half way to the horizon, in metres.
};

} // namespace lucida

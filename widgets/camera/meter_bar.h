// The strip under a viewfinder: the exposure, and the meter's needle on its scale.
#pragma once

#include "widgets/camera/camera_states.h"

#include <QWidget>

namespace lucida {

class MeterBar : public QWidget {
public:
    MeterBar();

    void setState(const std::optional<CameraState>& state);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintScale(QPainter& painter, double halfWidth) const;

    std::optional<CameraState> state_;
};

} // namespace lucida

// What a viewfinder is set in: its meter, the dials, the shutter button and the film strip.
#pragma once

#include "widgets/camera/viewfinder.h"

namespace lucida {

class Dial;
class MeterBar;

class CameraBody : public QWidget {
public:
    /// Takes the viewfinder over.
    CameraBody(Viewfinder& finder, Workbench& workbench);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeControls();
    void refresh();
    /// In the shape of the sensor, with the meter just under it.
    void placeFinder();
    /// A narrow view leaves out those that are used least.
    void fitDials();

    Viewfinder& finder_;
    QWidget* eyepiece_;
    MeterBar* meter_;
    std::vector<Dial*> dials_;
    QAction* autofocus_;
    QAction* shutter_;
};

} // namespace lucida

// What goes with the camera that is being looked through: its histogram, read-outs and advice, and
// the settings that have no dial.
#pragma once

#include "core/optics/advice.h"
#include "widgets/panels/property_rows.h"
#include "widgets/views/view_area.h"

#include <QScrollArea>

namespace lucida {

class LensDiagram;
class ToneHistogram;
class Viewfinder;

/// The one that was last active of those that are in sight. May be null.
Viewfinder* chosenViewfinder(const ViewArea& views);

class CameraPanel : public QScrollArea {
    Q_OBJECT

public:
    CameraPanel(Workbench& workbench, ViewArea& views);

    QSize sizeHint() const override { return {290, 640}; }

private:
    void refresh();
    void showAdvice(const std::vector<Advice>& advice);

    Workbench& workbench_;
    ViewArea& views_;
    ToneHistogram* histogram_;
    LensDiagram* diagram_;
    QLabel* names_;
    QLabel* values_;
    QWidget* adviceBox_;
    PropertyRows* settings_;
    PropertyRows* sceneSettings_;
    std::vector<Advice> advice_;
    std::optional<QStringList> adviceWords_;
    std::shared_ptr<const Picture> shown_;
};

} // namespace lucida

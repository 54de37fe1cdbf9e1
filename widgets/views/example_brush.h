// Turns clicks and strokes on a view into examples, while the pointer is set to keep or to hide.
#pragma once

#include "widgets/workbench.h"

#include <QPointF>

class QMouseEvent;

namespace lucida {

class View;

class ExampleBrush : public QObject {
public:
    ExampleBrush(View& view, Workbench& workbench);
    ~ExampleBrush() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Stroke;

    bool press(const QMouseEvent& event);
    /// False if the volume shows nothing there.
    bool dab(const QPointF& position);

    View& view_;
    Workbench& workbench_;
    std::unique_ptr<Stroke> stroke_;
};

} // namespace lucida

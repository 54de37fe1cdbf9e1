// What all the views and panels of one window share.
#pragma once

#include "core/scene/document.h"
#include "render/frame/render_thread.h"

#include <QObject>

namespace lucida {

/// The state of the mouse as a tool, which is the same in every view.
class Pointer : public QObject {
    Q_OBJECT

public:
    /// Whether the next drag or two clicks measure a distance.
    bool measuring() const { return measuring_; }
    void setMeasuring(bool on) {
        if (std::exchange(measuring_, on) != on)
            Q_EMIT measuringChanged(on);
    }

Q_SIGNALS:
    void measuringChanged(bool on);
    /// The position and values under it, or nothing once it is over no data.
    void described(const QString& text);

private:
    bool measuring_ = false;
};

struct Workbench {
    Document document;
    RenderThread renderer;
    Pointer pointer;
};

} // namespace lucida

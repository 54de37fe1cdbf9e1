// What all the views and panels of one window share.
#pragma once

#include "core/scene/document.h"
#include "render/frame/render_thread.h"
#include "widgets/camera/camera_states.h"
#include "widgets/camera/film.h"
#include "widgets/pointer.h"

#include <QObject>

namespace lucida {

/// What the views and the editors of transfer functions tell each other.
class ValueLink : public QObject {
    Q_OBJECT

public:
    /// What slices tint.
    const LitValues& lit() const { return lit_; }
    /// An editor can put out only what it has lit itself.
    void light(const QObject* editor, const LitValues& values) {
        if (values == lit_ || (values == LitValues() && editor != lighter_))
            return;
        lighter_ = editor;
        lit_ = values;
        Q_EMIT litChanged();
    }

Q_SIGNALS:
    void litChanged();
    /// The point of the scene that is under the mouse in a view, if any is.
    void pointed(const std::optional<lucida::Vec3>& point);
    /// A view has a new picture.
    void drawn(const lucida::FrameRequest& request, bool atRest);

private:
    LitValues lit_;
    const QObject* lighter_ = nullptr;
};

/// The opacity snippets that this window may run.
class Snippets : public QObject {
    Q_OBJECT
public:
    const SnippetConsent& consent() const { return consent_; }
    void agree(const std::string& snippet) {
        consent_.agree(snippet);
        Q_EMIT agreed();
    }

Q_SIGNALS:
    void agreed();

private:
    SnippetConsent consent_ = SnippetConsent::load();
};

struct Workbench {
    Document document{};
    RenderThread renderer{}; ///< Copies share the thread.
    Pointer pointer{};
    ValueLink values{};
    Snippets snippets{};
    CameraStates cameras{document};
    Film film{renderer};
};

} // namespace lucida

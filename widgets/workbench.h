// What all the views and panels of one window share.
#pragma once

#include "core/scene/document.h"
#include "render/frame/render_thread.h"
#include "widgets/camera/camera_states.h"
#include "widgets/camera/film.h"

#include <QObject>

namespace lucida {

/// What the handles on the selection do to it.
enum class Handling { None, Move, Rotate, Scale };

/// What the next clicks measure, if it is a feature of exact geometry.
enum class Gauging { None, Angle, Radius };

/// What clicks and drags on the data do: give examples, or deform it.
enum class Stroking { None, Keep, Hide, Grab, Incise };

/// The state of the mouse as a tool, which is the same in every view.
class Pointer : public QObject {
    Q_OBJECT

public:
    /// Whether the next drag or two clicks measure a distance.
    bool measuring() const { return measuring_; }
    void setMeasuring(bool on) {
        if (on)
            setStroking(Stroking::None);
        if (std::exchange(measuring_, on) != on)
            Q_EMIT measuringChanged(on);
    }

    Handling handling() const { return handling_; }
    void setHandling(Handling handling) {
        if (std::exchange(handling_, handling) != handling)
            Q_EMIT handlingChanged();
    }

    Gauging gauging() const { return gauging_; }
    void setGauging(Gauging gauging) {
        if (std::exchange(gauging_, gauging) != gauging)
            Q_EMIT gaugingChanged();
    }

    Stroking stroking() const { return stroking_; }
    bool givesExamples() const {
        return stroking_ == Stroking::Keep || stroking_ == Stroking::Hide;
    }
    void setStroking(Stroking stroking) {
        if (stroking != Stroking::None)
            setMeasuring(false);
        if (std::exchange(stroking_, stroking) == stroking)
            return;
        Q_EMIT strokingChanged();
        Q_EMIT hinted(
            stroking == Stroking::None ? ""
            : stroking == Stroking::Grab
                ? "Drag a mesh or a volume to pull it, or a flap that has been cut. Esc ends."
            : stroking == Stroking::Incise
                ? "Draw on a volume to cut it. A U makes a flap, which Grab and Drag lifts. Esc "
                  "ends."
                : "Click or brush on the volume or a slice. Ctrl does the opposite, and Esc ends.");
    }

    /// The face that was last clicked, and where in its parameters.
    const MarkedFace& marked() const { return marked_; }
    const Vec2& markedPlace() const { return markedPlace_; }
    void mark(const MarkedFace& face, const Vec2& place = Vec2(0)) {
        marked_ = face;
        markedPlace_ = place;
        Q_EMIT markedChanged();
    }

Q_SIGNALS:
    void measuringChanged(bool on);
    void gaugingChanged();
    void strokingChanged();
    void markedChanged();
    void handlingChanged();
    /// The position and values under it, or nothing once it is over no data.
    void described(const QString& text);
    /// What the mouse and keys do now, for as long as that is out of the ordinary.
    void hinted(const QString& text);

private:
    bool measuring_ = false;
    Handling handling_ = Handling::None;
    Gauging gauging_ = Gauging::None;
    Stroking stroking_ = Stroking::None;
    MarkedFace marked_;
    Vec2 markedPlace_{0};
};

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

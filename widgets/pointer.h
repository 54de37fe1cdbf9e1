// The state of the mouse as a tool, which is the same in every view.
#pragma once

#include "render/frame/request.h"

#include <QObject>

namespace lucida {

/// What the handles on the selection do to it.
enum class Handling { None, Move, Rotate, Scale };

/// What the next clicks measure, if it is a feature of exact geometry.
enum class Gauging { None, Angle, Radius };

/// What clicks and drags on the data do: give examples, or deform it.
enum class Stroking { None, Keep, Hide, Grab, Incise };

/// Measuring, gauging and stroking each end the other two.
class Pointer : public QObject {
    Q_OBJECT

public:
    /// Whether the next drag or two clicks measure a distance.
    bool measuring() const { return measuring_; }
    void setMeasuring(bool on);

    Handling handling() const { return handling_; }
    void setHandling(Handling handling);

    Gauging gauging() const { return gauging_; }
    void setGauging(Gauging gauging);

    Stroking stroking() const { return stroking_; }
    bool givesExamples() const {
        return stroking_ == Stroking::Keep || stroking_ == Stroking::Hide;
    }
    void setStroking(Stroking stroking);

    /// The face that was last clicked, and where in its parameters.
    const MarkedFace& marked() const { return marked_; }
    const Vec2& markedPlace() const { return markedPlace_; }
    void mark(const MarkedFace& face, const Vec2& place = Vec2(0));

    /// For the tool that is in hand.
    Qt::CursorShape cursor() const;
    /// For another scene.
    void reset();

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

} // namespace lucida

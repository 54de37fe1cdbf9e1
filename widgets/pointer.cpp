#include "widgets/pointer.h"

#include <utility>

namespace lucida {
namespace {

const char* hintFor(Stroking stroking) {
    switch (stroking) {
    case Stroking::Keep:
    case Stroking::Hide:
        return "Click or brush on the volume or a slice. Ctrl does the opposite, and Esc ends.";
    case Stroking::Grab:
        return "Drag a mesh or a volume to pull it, or a flap that has been cut. Esc ends.";
    case Stroking::Incise:
        return "Draw on a volume to cut it. A U makes a flap, which Grab and Drag lifts. Esc ends.";
    case Stroking::None:
        break;
    }
    return "";
}

} // namespace

void Pointer::setMeasuring(bool on) {
    if (on) {
        setGauging(Gauging::None);
        setStroking(Stroking::None);
    }
    if (std::exchange(measuring_, on) != on)
        Q_EMIT measuringChanged(on);
}

void Pointer::setHandling(Handling handling) {
    if (std::exchange(handling_, handling) != handling)
        Q_EMIT handlingChanged();
}

void Pointer::setGauging(Gauging gauging) {
    if (gauging != Gauging::None) {
        setMeasuring(false);
        setStroking(Stroking::None);
    }
    if (std::exchange(gauging_, gauging) != gauging)
        Q_EMIT gaugingChanged();
}

void Pointer::setStroking(Stroking stroking) {
    if (stroking != Stroking::None) {
        setMeasuring(false);
        setGauging(Gauging::None);
    }
    if (std::exchange(stroking_, stroking) == stroking)
        return;
    Q_EMIT strokingChanged();
    Q_EMIT hinted(hintFor(stroking));
}

void Pointer::mark(const MarkedFace& face, const Vec2& place) {
    marked_ = face;
    markedPlace_ = place;
    Q_EMIT markedChanged();
}

Qt::CursorShape Pointer::cursor() const {
    return measuring_ || gauging_ != Gauging::None || stroking_ != Stroking::None ? Qt::CrossCursor
                                                                                  : Qt::ArrowCursor;
}

void Pointer::reset() {
    setMeasuring(false);
    setGauging(Gauging::None);
    setStroking(Stroking::None);
    setHandling(Handling::None);
    mark({});
}

} // namespace lucida

#include "widgets/transfer/transfer_canvas.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/transfer/transfer_painting.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace lucida {
namespace {

constexpr const char* moveLabel = "move points";

bool extendsSelection(Qt::KeyboardModifiers modifiers) {
    return modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
}

/// Moves the selection so that `lead` lands on numbers no finer than a pixel.
void moveTidily(TransferEdit& edit, Handle lead, const TransferPlot& plot, const QPointF& pixels) {
    const double value = edit.valueOf(lead);
    const double opacity = lead.isColor() ? 0 : edit.function.opacity[lead.index].opacity;
    const double newValue = pixels.x() == 0 ? value
                                            : roundedTo(value + pixels.x() * plot.valuePerPixel(),
                                                        plot.valuePerPixel());
    const double newOpacity =
        pixels.y() == 0 || lead.isColor()
            ? opacity
            : roundedTo(opacity - pixels.y() * plot.opacityPerPixel(), plot.opacityPerPixel());
    if (edit.selection.size() == 1) { // Set outright, as a sum of doubles would be off by a hair.
        edit.setSelectedValue(newValue);
        edit.setSelectedOpacity(newOpacity);
    } else {
        edit.moveSelection(newValue - value, newOpacity - opacity);
    }
}

} // namespace

TransferCanvas::TransferCanvas(TransferModel& model) : model_(model) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(260, 130);
    setAccessibleName("Transfer function");
    connect(&model, &TransferModel::changed, this, qOverload<>(&QWidget::update));
    connect(&model, &TransferModel::subjectChanged, this, [this] {
        banded_.reset();
        visibility_ = {};
        fit();
    });
    connect(&model, &TransferModel::replaced, this, [this] {
        drag_ = nullptr;
        revealOpacity();
    });
    fit();
}

void TransferCanvas::fit() {
    drag_ = nullptr;
    if (const FieldStatistics* field = model_.statistics())
        plot_.fit(model_.edit().function, field->histogram.range());
    update();
}

void TransferCanvas::revealOpacity() {
    const TransferFunction& function = model_.edit().function;
    if (!Range{plot_.topOpacity / 5, plot_.topOpacity}.contains(function.peakOpacity()))
        plot_.fitOpacity(function);
}

void TransferCanvas::setLogarithmic(bool logarithmic) {
    logarithmic_ = logarithmic;
    update();
}

void TransferCanvas::setMark(std::optional<double> value) {
    if (std::exchange(mark_, value) != value)
        update();
}

void TransferCanvas::setVisibility(const Visibility& visibility) {
    visibility_ = visibility;
    update();
}

std::optional<Range> TransferCanvas::selectedValues() const {
    Range span{infinity, -infinity};
    for (const Handle handle : model_.edit().selection)
        span = span.united({model_.edit().valueOf(handle), model_.edit().valueOf(handle)});
    span = banded_.value_or(span);
    return span.width() > 0 ? std::optional(span) : std::nullopt;
}

bool TransferCanvas::event(QEvent* event) {
    if (event->type() == QEvent::Resize)
        plot_.size = size();
    if (event->type() == QEvent::Leave) {
        mouse_.reset();
        update();
    }
    return QWidget::event(event);
}

void TransferCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (!model_.statistics()) {
        painter.setPen(theme::muted);
        painter.drawText(rect(), Qt::AlignCenter, "Open a volume to edit its transfer function");
        return;
    }
    const TransferEdit& edit = model_.edit();
    paintAxes(painter, plot_);
    painter.setRenderHint(QPainter::Antialiasing);
    paintHistogram(painter, plot_, model_.statistics()->histogram, logarithmic_);
    if (const std::optional<Range> values = selectedValues())
        paintSelectedValues(painter, plot_, *values);
    paintFunction(painter, plot_, edit.function,
                  mouse_ && spanEndsAt(*mouse_) != std::pair(false, false));
    paintVisibility(painter, plot_, visibility_.values, visibility_.shares);
    if (mark_)
        paintMark(painter, plot_, *mark_);
    const std::optional<Handle> hovered =
        mouse_ && !drag_ ? plot_.handleAt(edit, *mouse_) : std::nullopt;
    paintHandles(painter, plot_, edit, hovered);

    painter.setBrush(QColor(theme::accent.red(), theme::accent.green(), theme::accent.blue(), 40));
    painter.setPen(theme::accent);
    if (!band_.isNull())
        painter.drawRect(band_);
    if (!mouse_ || drag_ || !plot_.curveArea().contains(*mouse_))
        return;
    const double value = roundedTo(plot_.valueAt(mouse_->x()), plot_.valuePerPixel());
    if (!hovered && plot_.isOnCurve(edit.function, *mouse_))
        painter.drawEllipse(QPointF(mouse_->x(), plot_.yOf(edit.function.opacityAt(value))), 4.5,
                            4.5);
    painter.setPen(theme::text);
    painter.drawText(
        QPointF(std::min(mouse_->x() + 12, width() - 70.0), plot_.curveArea().top() + 14),
        toQt(formatNumber(value)));
}

std::pair<bool, bool> TransferCanvas::spanEndsAt(const QPointF& position) const {
    constexpr double grip = 7;
    const Range span = model_.edit().function.range();
    const double fromLow = position.x() - plot_.xOf(span.low);
    const double toHigh = plot_.xOf(span.high) - position.x();
    if (position.y() > plot_.spanArea().bottom() || fromLow < -grip || toHigh < -grip)
        return {false, false};
    if (std::min(fromLow, toHigh) > grip)
        return {true, true};
    return {fromLow < toHigh, fromLow >= toHigh};
}

TransferCanvas::Drag TransferCanvas::dragHandles(Handle grabbed, const QPointF& from) {
    return [=, this](const QPointF& to, Qt::KeyboardModifiers modifiers) {
        QPointF moved = to - from;
        if (modifiers.testFlag(Qt::ShiftModifier))
            (std::abs(moved.x()) < std::abs(moved.y()) ? moved.rx() : moved.ry()) = 0;
        model_.applyInGesture(moveLabel, [&](TransferEdit& edit) {
            if (edit.selection.contains(grabbed))
                moveTidily(edit, grabbed, plot_, moved);
        });
    };
}

TransferCanvas::Drag TransferCanvas::dragSpan(const QPointF& from) {
    return [this, from, ends = spanEndsAt(from)](const QPointF& to, Qt::KeyboardModifiers) {
        const double pixel = plot_.valuePerPixel();
        const double shift = roundedTo((to.x() - from.x()) * pixel, pixel);
        model_.applyInGesture(ends.first && ends.second ? "shift function" : "scale function",
                              [&](TransferEdit& edit) {
                                  const Range before = edit.function.range();
                                  Range after{before.low + (ends.first ? shift : 0),
                                              before.high + (ends.second ? shift : 0)};
                                  if (!ends.second)
                                      after.low = std::min(after.low, after.high - pixel);
                                  else if (!ends.first)
                                      after.high = std::max(after.high, after.low + pixel);
                                  edit.function = edit.function.remapped(before, after);
                              });
    };
}

TransferCanvas::Drag TransferCanvas::addAndDrag(const QPointF& at, bool onCurve) {
    const double value = roundedTo(plot_.valueAt(at.x()), plot_.valuePerPixel());
    const bool isColor = at.y() >= plot_.colorArea().top();
    model_.applyInGesture(isColor ? "add colour stop" : "add point", [&](TransferEdit& edit) {
        if (isColor)
            edit.addColorStop(value);
        else
            edit.addOpacityPoint(
                value, onCurve ? edit.function.opacityAt(value)
                               : roundedTo(plot_.opacityAt(at.y()), plot_.opacityPerPixel()));
    });
    model_.rebaseGesture();
    return dragHandles(*model_.edit().selection.begin(), at);
}

TransferCanvas::Drag TransferCanvas::beginDrag(const QMouseEvent& event) {
    const QPointF from = event.position();
    if (event.button() != Qt::LeftButton || from.y() > plot_.colorArea().bottom() + 3)
        return [this, from, start = plot_](const QPointF& to, Qt::KeyboardModifiers) {
            plot_.values = start.values;
            plot_.pan(to.x() - from.x());
        };

    banded_.reset();
    const bool extend = extendsSelection(event.modifiers());
    Handles selection = model_.edit().selection;
    if (const std::optional<Handle> handle = plot_.handleAt(model_.edit(), from)) {
        if (!selection.contains(*handle) && !extend)
            selection.clear();
        if (!selection.insert(*handle).second && event.modifiers().testFlag(Qt::ControlModifier))
            selection.erase(*handle);
        model_.select(selection);
        model_.beginGesture();
        return dragHandles(*handle, from);
    }
    model_.beginGesture();
    if (spanEndsAt(from) != std::pair(false, false))
        return dragSpan(from);
    if (!extend && plot_.isOnCurve(model_.edit().function, from))
        return addAndDrag(from, true);

    model_.select(extend ? selection : Handles());
    return [this, from, kept = model_.edit().selection](const QPointF& to, Qt::KeyboardModifiers) {
        band_ = QRectF(from, to).normalized();
        banded_ = {plot_.valueAt(band_.left()), plot_.valueAt(band_.right())};
        Handles inside = plot_.handlesIn(model_.edit(), band_);
        inside.insert(kept.begin(), kept.end());
        model_.select(inside);
    };
}

void TransferCanvas::mousePressEvent(QMouseEvent* event) {
    if (drag_ || !model_.statistics())
        return;
    pressed_ = event->position();
    dragMoved_ = false;
    drag_ = beginDrag(*event);
}

void TransferCanvas::mouseMoveEvent(QMouseEvent* event) {
    // The hand slips a little in a click, and that must not move a point.
    dragMoved_ = dragMoved_ || (event->position() - pressed_).manhattanLength() > 2;
    if (!drag_)
        hover(event->position());
    else if (dragMoved_)
        Drag{drag_}(event->position(), event->modifiers());
    update();
}

void TransferCanvas::hover(const QPointF& position) {
    mouse_ = position;
    const auto [low, high] = spanEndsAt(position);
    setCursor(plot_.handleAt(model_.edit(), position)                ? Qt::PointingHandCursor
              : low != high                                          ? Qt::SizeHorCursor
              : low || position.y() > plot_.colorArea().bottom() + 3 ? Qt::OpenHandCursor
                                                                     : Qt::ArrowCursor);
}

void TransferCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Handle> clicked =
        dragMoved_ || !drag_ ? std::nullopt : plot_.handleAt(model_.edit(), pressed_);
    drag_ = nullptr;
    band_ = {};
    if (clicked && event->button() == Qt::RightButton)
        model_.apply("delete point", [&](TransferEdit& edit) {
            edit.selection = {*clicked};
            edit.removeSelection();
        });
    else if (clicked && !extendsSelection(event->modifiers()))
        model_.select({*clicked});
    if (model_.edit().function.peakOpacity() > plot_.topOpacity)
        plot_.fitOpacity(model_.edit().function);
    hover(event->position());
    update();
}

void TransferCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    const std::optional<Handle> handle = plot_.handleAt(model_.edit(), at);
    if (event->button() != Qt::LeftButton || !model_.statistics() ||
        extendsSelection(event->modifiers()) ||
        !plot_.curveArea().united(plot_.colorArea()).adjusted(-5, -5, 5, 0).contains(at)) {
        mousePressEvent(event);
    } else if (handle) {
        model_.select({*handle});
        if (handle->isColor())
            Q_EMIT colorRequested();
        else
            mousePressEvent(event);
    } else {
        pressed_ = at;
        dragMoved_ = false;
        model_.beginGesture();
        drag_ = addAndDrag(at, false);
    }
}

void TransferCanvas::wheelEvent(QWheelEvent* event) {
    if (drag_)
        return;
    const QPointF notches = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    const double factor = std::pow(1.25, notches.y());
    if (event->modifiers().testFlag(Qt::ControlModifier) ||
        event->position().x() < plot_.curveArea().left())
        plot_.topOpacity = std::clamp(plot_.topOpacity / factor, 1e-6, 1.0);
    else
        plot_.zoom(factor, event->position().x());
    plot_.pan(notches.x() * 40);
    update();
}

void TransferCanvas::selectNeighbour(int direction) {
    const Handles all = model_.edit().allHandles();
    const Handles& selection = model_.edit().selection;
    const auto count = std::ssize(all);
    const auto from = selection.empty() ? (direction > 0 ? -1 : 0)
                                        : std::distance(all.begin(), all.find(*selection.begin()));
    model_.select({*std::next(all.begin(), (from + direction + count) % count)});
}

void TransferCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const Handles selection = model_.edit().selection;
    static const std::map<int, QPointF> arrows{{Qt::Key_Left, {-1, 0}},
                                               {Qt::Key_Right, {1, 0}},
                                               {Qt::Key_Up, {0, -1}},
                                               {Qt::Key_Down, {0, 1}}};
    if (key == Qt::Key_Escape && drag_) {
        drag_ = nullptr;
        band_ = {};
        model_.applyInGesture(moveLabel, [](TransferEdit&) {});
    } else if (drag_ || !model_.statistics()) {
        event->ignore();
    } else if (key == Qt::Key_Escape) {
        banded_.reset();
        model_.select({});
    } else if (arrows.contains(key) && !selection.empty()) {
        if (!event->isAutoRepeat()) // A held key is one undo step, like a drag.
            model_.beginGesture();
        const QPointF pixels =
            arrows.at(key) * (event->modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1);
        model_.applyInGesture(moveLabel, [&](TransferEdit& edit) {
            moveTidily(edit, *selection.begin(), plot_, pixels);
        });
        model_.rebaseGesture();
    } else if (key == Qt::Key_PageUp || key == Qt::Key_BracketLeft || key == Qt::Key_Left) {
        selectNeighbour(-1);
    } else if (key == Qt::Key_PageDown || key == Qt::Key_BracketRight || key == Qt::Key_Right) {
        selectNeighbour(1);
    } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        model_.apply("delete points", &TransferEdit::removeSelection);
    } else if (key == Qt::Key_Insert ||
               (key == Qt::Key_N && event->modifiers() == Qt::NoModifier)) {
        model_.apply("add point", &TransferEdit::addAfterSelection);
    } else if (event->matches(QKeySequence::SelectAll)) {
        model_.select(model_.edit().allHandles());
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        plot_.zoom(key == Qt::Key_Minus ? 0.8 : 1.25,
                   selection.empty() ? width() / 2.0
                                     : plot_.xOf(model_.edit().valueOf(*selection.begin())));
    } else if (key == Qt::Key_Home) {
        fit();
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        Q_EMIT valueRequested();
    } else {
        event->ignore();
    }
    update();
}

} // namespace lucida

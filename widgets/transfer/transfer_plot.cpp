#include "widgets/transfer/transfer_plot.h"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr double leftMargin = 44;
constexpr double rightMargin = 14;
constexpr double grabDistance = 9;

} // namespace

QRectF TransferPlot::spanArea() const {
    return {leftMargin, 0, curveArea().width(), 16};
}

QRectF TransferPlot::curveArea() const {
    return {leftMargin, 22, std::max(size.width() - leftMargin - rightMargin, 1.0),
            std::max(size.height() - 22 - 50, 1.0)};
}

QRectF TransferPlot::colorArea() const {
    return {leftMargin, curveArea().bottom() + 10, curveArea().width(), 18};
}

double TransferPlot::xOf(double value) const {
    return leftMargin + std::clamp(values.fractionOf(value), -10.0, 10.0) * curveArea().width();
}

double TransferPlot::yOf(double opacity) const {
    return curveArea().bottom() - std::min(opacity / topOpacity, 10.0) * curveArea().height();
}

double TransferPlot::valueAt(double x) const {
    return values.low + (x - leftMargin) * valuePerPixel();
}

double TransferPlot::opacityAt(double y) const {
    return (curveArea().bottom() - y) * opacityPerPixel();
}

QPointF TransferPlot::positionOf(const TransferFunction& function, Handle handle) const {
    if (handle.isColor())
        return {xOf(function.colors[handle.index].value), colorArea().center().y()};
    const OpacityPoint& point = function.opacity[handle.index];
    // A point above the top stays on it, where it can still be taken hold of.
    return {xOf(point.value), yOf(std::min(point.opacity, topOpacity))};
}

std::optional<Handle> TransferPlot::handleAt(const TransferEdit& edit,
                                             const QPointF& position) const {
    std::optional<Handle> nearest;
    double least = grabDistance;
    for (const Handle handle : edit.allHandles()) {
        // Of two at one place, the selected one is taken.
        const double distance = QLineF(positionOf(edit.function, handle), position).length() -
                                (edit.selection.contains(handle) ? 0.5 : 0);
        if (distance <= least) {
            least = distance;
            nearest = handle;
        }
    }
    return nearest;
}

Handles TransferPlot::handlesIn(const TransferEdit& edit, const QRectF& area) const {
    Handles handles = edit.allHandles();
    std::erase_if(handles,
                  [&](Handle handle) { return !area.contains(positionOf(edit.function, handle)); });
    return handles;
}

bool TransferPlot::isOnCurve(const TransferFunction& function, const QPointF& position) const {
    constexpr double reach = 5;
    const double before = yOf(function.opacityAt(valueAt(position.x() - reach / 2)));
    const double after = yOf(function.opacityAt(valueAt(position.x() + reach / 2)));
    return curveArea().adjusted(0, -reach, 0, reach).contains(position) &&
           Range{std::min(before, after) - reach, std::max(before, after) + reach}.contains(
               position.y());
}

void TransferPlot::zoom(double factor, double x) {
    const double anchor = valueAt(x);
    const Range zoomed{anchor + (values.low - anchor) / factor,
                       anchor + (values.high - anchor) / factor};
    if (Range{std::max(std::abs(anchor) * 1e-9, 1e-60), 1e60}.contains(zoomed.width()))
        values = zoomed;
}

void TransferPlot::pan(double pixels) {
    const double shift = pixels * valuePerPixel();
    values = {values.low - shift, values.high - shift};
}

void TransferPlot::fit(const TransferFunction& function, Range data) {
    // Presets often end far outside the data, and showing all of that would squash the histogram.
    const Range near{data.at(-0.5), data.at(1.5)};
    const Range all =
        data.united({near.clamp(function.range().low), near.clamp(function.range().high)});
    values = {all.at(-0.015), all.at(1.015)};
    fitOpacity(function);
}

void TransferPlot::fitOpacity(const TransferFunction& function) {
    const double peak = function.peakOpacity();
    topOpacity = peak > 0 ? std::clamp(roundNumber(peak * 1.8), 1e-6, 1.0) : 1;
}

} // namespace lucida

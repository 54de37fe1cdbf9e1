#include "core/transfer/transfer_edit.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

using Kind = Handle::Kind;

/// Calls `visit(points, kind)` on each of the two lists.
template <class Function, class Visit>
void eachList(Function& function, Visit visit) {
    visit(function.opacity, Kind::Opacity);
    visit(function.colors, Kind::Color);
}

void restoreOrder(TransferEdit& edit) {
    Handles moved;
    eachList(edit.function, [&](auto& points, Kind kind) {
        std::vector<std::size_t> order(points.size());
        std::iota(order.begin(), order.end(), 0);
        const auto before = points;
        std::ranges::stable_sort(order, {}, [&](std::size_t i) { return before[i].value; });
        for (std::size_t i = 0; i < order.size(); ++i) {
            points[i] = before[order[i]];
            if (edit.selection.contains({kind, order[i]}))
                moved.insert({kind, i});
        }
    });
    edit.selection = moved;
}

double& positionOf(TransferFunction& function, Handle handle) {
    return handle.isColor() ? function.colors[handle.index].value
                            : function.opacity[handle.index].value;
}

} // namespace

Handles TransferEdit::allHandles() const {
    Handles handles;
    eachList(function, [&](const auto& points, Kind kind) {
        for (std::size_t i = 0; i < points.size(); ++i)
            handles.insert({kind, i});
    });
    return handles;
}

double TransferEdit::valueOf(Handle handle) const {
    return handle.isColor() ? function.colors[handle.index].value
                            : function.opacity[handle.index].value;
}

void TransferEdit::addOpacityPoint(double value, double opacity) {
    selection = {{Kind::Opacity, function.opacity.size()}};
    function.opacity.push_back({value, std::clamp(opacity, 0.0, 1.0)});
    restoreOrder(*this);
}

void TransferEdit::addColorStop(double value) {
    selection = {{Kind::Color, function.colors.size()}};
    function.colors.push_back({value, function.colorAt(value)});
    restoreOrder(*this);
}

void TransferEdit::addAfterSelection() {
    const Handle from = selection.empty() ? Handle() : *selection.begin();
    const std::size_t last =
        (from.isColor() ? function.colors.size() : function.opacity.size()) - 1;
    const Handle to{from.kind,
                    from.index < last ? from.index + 1 : last - std::min<std::size_t>(last, 1)};
    const double value = std::midpoint(valueOf(from), valueOf(to));
    if (from.isColor())
        addColorStop(value);
    else
        addOpacityPoint(value, function.opacityAt(value));
}

void TransferEdit::moveSelection(double valueShift, double opacityShift) {
    for (const Handle handle : selection) {
        positionOf(function, handle) += valueShift;
        if (!handle.isColor()) {
            double& opacity = function.opacity[handle.index].opacity;
            opacity = std::clamp(opacity + opacityShift, 0.0, 1.0);
        }
    }
    restoreOrder(*this);
}

void TransferEdit::setSelectedValue(double value) {
    for (const Handle handle : selection)
        positionOf(function, handle) = value;
    restoreOrder(*this);
}

void TransferEdit::setSelectedOpacity(double opacity) {
    for (const Handle handle : selection)
        if (!handle.isColor())
            function.opacity[handle.index].opacity = std::clamp(opacity, 0.0, 1.0);
}

void TransferEdit::setSelectedColor(const Vec3& color) {
    for (const Handle handle : selection)
        if (handle.isColor())
            function.colors[handle.index].color = color;
}

void TransferEdit::removeSelection() {
    eachList(function, [&](auto& points, Kind kind) {
        for (std::size_t i = points.size(); i-- > 0 && points.size() > 1;)
            if (selection.contains({kind, i}))
                points.erase(points.begin() + std::ptrdiff_t(i));
    });
    selection.clear();
}

void TransferEdit::scaleOpacity(double factor) {
    const double peak = function.peakOpacity();
    if (peak > 0)
        for (OpacityPoint& point : function.opacity)
            point.opacity = std::min(1.0, point.opacity * std::min(factor, 1 / peak));
}

void TransferEdit::reverseColors() {
    const Range range = function.colorRange();
    std::vector<ColorStop>& stops = function.colors;
    std::ranges::reverse(stops);
    for (std::size_t i = 0; i < stops.size(); ++i) {
        stops[i].value = range.low + (range.high - stops[i].value);
        // An easing belongs to the stop on its left, which is now the other one.
        const Easing easing = i + 1 < stops.size() ? stops[i + 1].easing : Easing();
        stops[i].easing = {1 - easing.midpoint, easing.sharpness};
    }
    std::erase_if(selection, [](Handle handle) { return handle.isColor(); });
}

} // namespace lucida

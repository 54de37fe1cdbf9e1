// Where things are in the plane of value and gradient, as the materials panel shows it.
#pragma once

#include "core/transfer/region.h"

#include <QRectF>

namespace lucida {

struct MaterialPlot {
    static constexpr double top = 6;
    static constexpr double bottom = 22;

    /// A value and a gradient.
    Vec2 placeAt(const QPointF& position) const {
        return {values.at((position.x() - area.left()) / area.width()),
                steepest * (area.bottom() - position.y()) / area.height()};
    }
    /// Kept within reach of the widget, so that a far one does not overflow the painter.
    QPointF positionOf(const Vec2& place) const {
        const Vec2 share =
            glm::clamp(Vec2(values.fractionOf(place.x), place.y / steepest), -20.0, 20.0);
        return {area.left() + share.x * area.width(), area.bottom() - share.y * area.height()};
    }
    QPointF inside(const QPointF& position) const {
        return {Range{area.left(), area.right()}.clamp(position.x()),
                Range{area.top(), area.bottom()}.clamp(position.y())};
    }
    Vec2 perPixel() const { return {values.width() / area.width(), steepest / area.height()}; }

    QRectF area{0, 0, 1, 1};
    Range values{0, 1};
    double steepest = 1;
};

} // namespace lucida

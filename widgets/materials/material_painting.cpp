#include "widgets/materials/material_painting.h"

#include "core/base/ticks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace lucida {

QImage histogramImage(const BoundarySurvey& survey) {
    const Int2 bins = BoundarySurvey::bins;
    std::vector<float> ranked = survey.counts;
    // The few bins of the background would leave all else dark.
    const auto high = ranked.end() - 1 - std::ssize(ranked) / 300;
    std::nth_element(ranked.begin(), high, ranked.end());
    const double most = std::log1p(std::max(*high, 1.0F));
    QImage image(bins.x, bins.y, QImage::Format_RGB32);
    for (int y = 0; y < bins.y; ++y)
        for (int x = 0; x < bins.x; ++x) {
            const double share =
                std::min(std::log1p(survey.counts[std::size_t(y) * bins.x + x]) / most, 1.0);
            image.setPixelColor(
                x, bins.y - 1 - y,
                toQt(glm::mix(fromQt(theme::well), fromQt(theme::text), 0.85 * share)));
        }
    return image;
}

void paintMaterialAxes(QPainter& painter, const MaterialPlot& plot) {
    const QRectF& area = plot.area;
    painter.setFont(theme::font(11));
    painter.setPen(theme::muted);
    for (const auto& [value, label] : roundTicks(plot.values, area.width() / 90))
        if (const double x = plot.positionOf({value, 0}).x(); x < area.right() - 56)
            painter.drawText(QRectF(x - 40, area.bottom() + 3, 80, 16), Qt::AlignCenter,
                             toQt(label));
    for (const auto& [gradient, label] :
         roundTicks({0, plot.steepest}, std::max(area.height() / 40, 1.0)))
        painter.drawText(QRectF(0, plot.positionOf({0, gradient}).y() - 8, area.left() - 6, 16),
                         Qt::AlignRight | Qt::AlignVCenter, toQt(label));
    painter.drawText(QRectF(area.left(), area.bottom() + 3, area.width(), 16),
                     Qt::AlignRight | Qt::AlignVCenter, "value");
    painter.drawText(area.adjusted(6, 3, 0, 0), "gradient");
}

std::vector<Vec2> cornersOf(const Region& region) {
    if (region.shape == Region::Shape::Triangle)
        return {{0, 1}, {1, 1}, {0.5, 0}};
    return {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
}

QPointF positionOfCorner(const Region& region, const Vec2& corner, const MaterialPlot& plot) {
    return plot.positionOf({region.values.at(corner.x), region.gradients.at(corner.y)});
}

QPainterPath outlineOf(const Region& region, const MaterialPlot& plot) {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    if (region.shape != Region::Shape::Brush) {
        QPolygonF corners;
        for (const Vec2& corner : cornersOf(region))
            corners << positionOfCorner(region, corner, plot);
        path.addPolygon(corners);
        path.closeSubpath();
    }
    for (const Vec4& dab : region.dabs)
        path.addEllipse(QRectF(positionOfCorner(region, {dab.x - dab.z, dab.y + dab.w}, plot),
                               positionOfCorner(region, {dab.x + dab.z, dab.y - dab.w}, plot)));
    return path;
}

void paintRegion(QPainter& painter, const MaterialPlot& plot, const Region& region, bool selected) {
    const QPainterPath outline = outlineOf(region, plot);
    painter.save();
    painter.setClipRect(plot.area);
    painter.fillPath(
        outline, toQt(region.color, region.visible ? 0.25 + 0.3 * std::sqrt(region.opacity) : 0.1));
    if (region.shape != Region::Shape::Brush)
        painter.strokePath(outline, QPen(toQt(region.color), selected ? 2 : 1,
                                         region.visible ? Qt::SolidLine : Qt::DashLine));
    painter.restore();
    painter.setPen(QPen(theme::well, 1.5));
    painter.setBrush(theme::accent);
    for (const Vec2& corner : selected ? cornersOf(region) : std::vector<Vec2>())
        painter.drawEllipse(plot.inside(positionOfCorner(region, corner, plot)), 4.5, 4.5);
}

} // namespace lucida

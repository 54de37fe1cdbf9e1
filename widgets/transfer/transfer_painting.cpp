#include "widgets/transfer/transfer_painting.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "widgets/common/color_ramp.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// Every other pixel and every point, so that corners and narrow spikes are exact.
QPolygonF curveOf(const TransferPlot& plot, const TransferFunction& function) {
    const QRectF area = plot.curveArea();
    QPolygonF curve;
    auto point =
        std::ranges::upper_bound(function.opacity, plot.values.low, {}, &OpacityPoint::value);
    for (int step = 0; 2 * step < area.width() + 2; ++step) {
        const double x = std::min(area.left() + 2 * step, area.right());
        const double value = plot.valueAt(x);
        for (; point != function.opacity.end() && point->value <= value; ++point)
            curve << QPointF(plot.xOf(point->value), plot.yOf(point->opacity));
        curve << QPointF(x, plot.yOf(function.opacityAt(value)));
    }
    return curve;
}

void paintSpan(QPainter& painter, const TransferPlot& plot, Range span, bool highlighted) {
    const double y = plot.spanArea().center().y();
    const double left = plot.xOf(span.low);
    const double right = plot.xOf(span.high);
    painter.setPen(Qt::NoPen);
    painter.setBrush(highlighted ? theme::selection.lighter(130) : theme::border);
    painter.drawRect(QRectF(left, y - 2.5, right - left, 5));
    painter.setBrush(highlighted ? theme::accent : theme::muted);
    for (const double x : {left, right})
        painter.drawRoundedRect(QRectF(x - 2.5, y - 6, 5, 12), 2, 2);
}

} // namespace

void paintAxes(QPainter& painter, const TransferPlot& plot) {
    const QRectF area = plot.curveArea();
    painter.fillRect(area, theme::well);
    painter.setFont(theme::font(11));
    const auto mark = [&](const QLineF& line, const QRectF& box, int alignment, const Tick& tick) {
        painter.setPen(theme::panel);
        painter.drawLine(line);
        painter.setPen(theme::muted);
        painter.drawText(box, alignment, toQt(tick.label));
    };
    for (const Tick& tick : roundTicks(plot.values, area.width() / 90)) {
        const double x = plot.xOf(tick.value);
        const double half = painter.fontMetrics().horizontalAdvance(toQt(tick.label)) / 2.0 + 1;
        mark({x, area.top(), x, area.bottom()},
             {std::min(x, plot.size.width() - half) - half, plot.colorArea().bottom() + 4, 2 * half,
              16},
             Qt::AlignCenter, tick);
    }
    for (const Tick& tick : roundTicks({0, plot.topOpacity}, std::max(area.height() / 36, 1.0))) {
        const double y = plot.yOf(tick.value);
        mark({area.left(), y, area.right(), y}, {0, y - 8, area.left() - 8, 16},
             Qt::AlignRight | Qt::AlignVCenter, tick);
    }
}

void paintHistogram(QPainter& painter, const TransferPlot& plot, const Histogram& histogram,
                    bool logarithmic) {
    // Each bar is a whole number of the histogram's bins. Otherwise integer data would show
    // stripes.
    const double barWidth =
        histogram.binWidth() * std::ceil(2 * plot.valuePerPixel() / histogram.binWidth());
    const double start = histogram.range().low - histogram.binWidth() / 2;
    const double first = start + std::floor((plot.values.low - start) / barWidth) * barWidth;
    const int bars = int(std::ceil((plot.values.high - first) / barWidth));
    const Range covered{first, first + bars * barWidth};
    const std::vector<double> counts = histogram.rebinned(covered, bars);

    std::vector<double> ranked = counts;
    std::ranges::sort(ranked, std::greater());
    if (ranked.empty() || ranked[0] <= 0)
        return;
    // On a linear scale the background's peak would flatten all else, so it may run off the top.
    const double usual = ranked[std::min<std::size_t>(ranked.size() / 50 + 1, ranked.size() - 1)];
    const double top = logarithmic || usual <= 0 ? ranked[0] : std::min(ranked[0], 1.3 * usual);

    const QRectF area = plot.curveArea();
    painter.save();
    painter.setClipRect(area);
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int i = 0; i < bars; ++i) {
        const double share =
            logarithmic ? std::log1p(counts[i]) / std::log1p(top) : counts[i] / top;
        painter.fillRect(QRectF(QPointF(plot.xOf(first + i * barWidth),
                                        area.bottom() - std::min(share, 1.0) * area.height()),
                                QPointF(plot.xOf(first + (i + 1) * barWidth), area.bottom())),
                         theme::border);
    }
    painter.restore();
}

void paintFunction(QPainter& painter, const TransferPlot& plot, const TransferFunction& function,
                   bool spanHighlighted) {
    const QRectF area = plot.curveArea();
    const QImage ramp = colorRamp(function, plot.values, int(area.width()));
    painter.drawImage(plot.colorArea(), ramp);

    painter.save();
    painter.setClipRect(area.adjusted(0, -1, 0, 1));
    const QPolygonF curve = curveOf(plot, function);
    QBrush fill(ramp);
    fill.setTransform(QTransform::fromTranslate(area.left(), 0));
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.setOpacity(0.42);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.drawPolygon(QPolygonF(curve) << area.bottomRight() << area.bottomLeft());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(1);
    painter.setPen(QPen(theme::text, 1.5));
    painter.drawPolyline(curve);

    painter.setClipRect(plot.spanArea().adjusted(-3, 0, 3, 0));
    paintSpan(painter, plot, function.range(), spanHighlighted);
    painter.restore();
}

void paintHandles(QPainter& painter, const TransferPlot& plot, const TransferEdit& edit,
                  std::optional<Handle> hovered) {
    // A colour map's many stops would hide its colours, so they shrink as they crowd.
    const double stopSpacing = plot.curveArea().width() / double(edit.function.colors.size());
    for (const Handle handle : edit.allHandles()) {
        const QPointF at = plot.positionOf(edit.function, handle);
        if (at.x() < plot.curveArea().left() - 1 || at.x() > plot.curveArea().right() + 1)
            continue;
        const bool selected = edit.selection.contains(handle);
        const bool stressed = selected || handle == hovered;
        const double radius = stressed ? 6 : handle.isColor() && stopSpacing < 45 ? 2.5 : 4.5;
        if (!stressed && handle.isColor() && stopSpacing < 8)
            continue;
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(0, 0, 0, 150));
        painter.drawEllipse(at, radius + 1.7, radius + 1.7);
        painter.setPen(QPen(selected ? theme::accent : theme::text, selected ? 2.2 : 1.3));
        painter.setBrush(toQt(handle.isColor() ? edit.function.colors[handle.index].color
                                               : edit.function.colorAt(edit.valueOf(handle))));
        painter.drawEllipse(at, radius, radius);
    }
}

void paintSelectedValues(QPainter& painter, const TransferPlot& plot, Range values) {
    const QRectF area = plot.curveArea();
    const QRectF column(QPointF(plot.xOf(values.low), area.top()),
                        QPointF(plot.xOf(values.high), area.bottom()));
    painter.fillRect(column & area, toQt(fromQt(theme::accent), 0.14));
}

void paintVisibility(QPainter& painter, const TransferPlot& plot, Range values,
                     const std::vector<double>& shares) {
    const double most = shares.empty() ? 0 : std::ranges::max(shares);
    if (most <= 0)
        return;
    const QRectF area = plot.curveArea();
    QPolygonF curve;
    for (std::size_t i = 0; i < shares.size(); ++i)
        curve << QPointF(plot.xOf(values.at((double(i) + 0.5) / double(shares.size()))),
                         area.bottom() - 0.8 * area.height() * shares[i] / most);
    painter.save();
    painter.setClipRect(area.adjusted(0, 0, 0, -1));
    painter.setPen(QPen(toQt(fromQt(keptInk), 0.85), 1.2));
    painter.drawPolyline(curve);
    painter.setFont(theme::font(11));
    painter.drawText(area.adjusted(6, 3, 0, 0), "— reaches the eye");
    painter.restore();
}

void paintMark(QPainter& painter, const TransferPlot& plot, double value) {
    const QRectF area = plot.curveArea();
    const double x = Range{area.left(), area.right()}.clamp(plot.xOf(value));
    painter.save();
    painter.setPen(QPen(measuringInk, 1.5));
    painter.drawLine(QLineF(x, area.top(), x, plot.colorArea().bottom()));
    paintTag(painter, {std::min(x, area.right() - 24), area.top() + 11},
             toQt(formatNumber(roundedTo(value, plot.valuePerPixel()) + 0.0)));
    painter.restore();
}

} // namespace lucida

#include "widgets/panels/domain_plot.h"

#include "core/base/text.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {
namespace {

QPointF toPoint(const Vec2& place) {
    return {place.x, place.y};
}

QPainterPath pathOf(const TrimCurves& trims) {
    QPainterPath path;
    std::optional<Vec2> reached;
    for (const TrimPiece& piece : trims.pieces()) {
        if (reached != piece.start())
            path.moveTo(toPoint(piece.start()));
        const int steps = piece.poles.size() == 2
                              ? 1
                              : 1 + int(24 * std::sqrt(glm::distance(piece.start(), piece.end())));
        for (int i = 1; i <= steps; ++i)
            path.lineTo(toPoint(pointOf(evaluateBezier(piece.poles, double(i) / steps))));
        reached = piece.end();
    }
    if (path.isEmpty())
        path.addRect(0, 0, 1, 1);
    return path;
}

} // namespace

DomainPlot::DomainPlot() {
    setMinimumSize(170, 150);
}

void DomainPlot::setFace(const CadFace* face, const Vec2& place) {
    domain_.reset();
    update();
    if (!face || !face->isExact())
        return;
    domain_ = face->surface.domain();
    loops_ = pathOf(face->trims);
    place_ = toPoint(domain_->fractionsOf(place));
    const Vec2 extent = face->flatness.speeds * domain_->size();
    aspect_ = std::clamp(extent.x / extent.y, 0.5, 4.0);
    borders_.clear();
    constexpr std::size_t mostBorders = 80;
    for (int axis = 0; axis < 2; ++axis) {
        const Spans& spans = face->surface.spans[axis];
        for (std::size_t i = 1; i < spans.count() && spans.count() <= mostBorders; ++i) {
            const double at = spans.range().fractionOf(spans.breaks[i]);
            borders_ << (axis == 0 ? QLineF(at, 0, at, 1) : QLineF(0, at, 1, at));
        }
    }
}

void DomainPlot::paintEvent(QPaintEvent* /*event*/) {
    if (!domain_)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double wide = std::min(width() - 52.0, (height() - 28) * aspect_);
    const QRectF frame(46.5, 6.5, std::round(wide), std::round(wide / aspect_));
    const QTransform toScreen(frame.width(), 0, 0, -frame.height(), frame.left(), frame.bottom());
    painter.fillRect(frame, theme::well);
    painter.fillPath(toScreen.map(loops_), theme::selection);
    painter.setPen(QColor(255, 255, 255, 45));
    for (const QLineF& border : borders_)
        painter.drawLine(toScreen.map(border));
    painter.strokePath(toScreen.map(loops_), QPen(theme::accent, 1.4));
    painter.setPen(QPen(theme::well, 1.5));
    painter.setBrush(QColor(0xff, 0xb3, 0x47));
    painter.drawEllipse(toScreen.map(place_), 4, 4);

    painter.setFont(theme::font(11));
    painter.setPen(theme::muted);
    const auto number = [&](int axis, double fraction) {
        const Range range = (*domain_)[axis];
        return toQt(formatNumber(
            std::abs(range.at(fraction)) < 1e-7 * range.width() ? 0 : range.at(fraction), 4));
    };
    const QRectF below(frame.left(), frame.bottom() + 4, frame.width(), 16);
    const QRectF beside(0, frame.top(), frame.left() - 5, frame.height());
    painter.drawText(below, Qt::AlignLeft, number(0, 0));
    painter.drawText(below, Qt::AlignHCenter, "u");
    painter.drawText(below, Qt::AlignRight, number(0, 1));
    painter.drawText(beside, Qt::AlignRight | Qt::AlignBottom, number(1, 0));
    painter.drawText(beside, Qt::AlignRight | Qt::AlignVCenter, "v");
    painter.drawText(beside, Qt::AlignRight | Qt::AlignTop, number(1, 1));
}

} // namespace lucida

#include "widgets/materials/gradient_curve.h"

#include "core/base/ticks.h"
#include "widgets/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace lucida {

GradientCurve::GradientCurve(TransferModel& model) : model_(model) {
    setFixedWidth(92);
    setAccessibleName("Gradient opacity");
    setToolTip("<qt>Gradient opacity: drag the lowest point to the left to fade what is uniform "
               "and keep the boundaries. "
               "Click to add a point, and right-click to remove one.</qt>");
    connect(&model, &TransferModel::changed, this, qOverload<>(&QWidget::update));
}

void GradientCurve::setSteepest(double gradient) {
    steepest_ = gradient;
    update();
}

MaterialPlot GradientCurve::plot() const {
    return {QRectF(rect()).adjusted(7, MaterialPlot::top, -9, -MaterialPlot::bottom),
            {0, 1},
            steepest_};
}

std::vector<OpacityPoint> GradientCurve::points() const {
    const std::vector<OpacityPoint>& own = model_.edit().function.gradientOpacity;
    return own.empty()
               ? std::vector<OpacityPoint>{{0, 1}, {roundedTo(steepest_ / 2, steepest_ / 100), 1}}
               : own;
}

QPointF GradientCurve::positionOf(const OpacityPoint& point) const {
    return plot().inside(plot().positionOf({point.opacity, point.value}));
}

void GradientCurve::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const MaterialPlot axes = plot();
    const TransferFunction function{points()};
    QPolygonF curve;
    for (int y = 0; y <= axes.area.height(); ++y) {
        const double gradient = y * axes.perPixel().y;
        curve << positionOf({gradient, function.opacityAt(gradient)});
    }
    painter.fillRect(axes.area, theme::well);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::raised);
    painter.drawPolygon(QPolygonF(curve) << axes.area.topLeft() << axes.area.bottomLeft());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::text, 1.5));
    painter.drawPolyline(curve);
    for (const OpacityPoint& point : function.opacity)
        painter.drawEllipse(positionOf(point), 4, 4);
    painter.setFont(theme::font(11));
    painter.setPen(theme::muted);
    painter.drawText(QRectF(0, axes.area.bottom() + 4, width(), 16), Qt::AlignCenter, "× opacity");
}

void GradientCurve::commit(const std::vector<OpacityPoint>& points) {
    model_.applyInGesture("change gradient opacity", [&](TransferEdit& edit) {
        edit.function.gradientOpacity = points;
        edit.function.normalize();
    });
}

void GradientCurve::mousePressEvent(QMouseEvent* event) {
    std::vector<OpacityPoint> all = points();
    auto near = std::ranges::find_if(all, [&](const OpacityPoint& point) {
        return QLineF(positionOf(point), event->position()).length() < 9;
    });
    model_.beginGesture();
    if (event->button() == Qt::RightButton && near != all.end()) {
        all.erase(near);
        commit(all.size() > 1 ? all : std::vector<OpacityPoint>());
    } else if (event->button() == Qt::LeftButton) {
        const double gradient = plot().placeAt(event->position()).y;
        const bool adds = near == all.end();
        if (adds)
            near = all.insert(std::ranges::upper_bound(all, gradient, {}, &OpacityPoint::value),
                              {gradient, 1});
        held_ = std::size_t(near - all.begin());
        dragged_ = all;
        if (adds)
            mouseMoveEvent(event);
    }
}

void GradientCurve::mouseMoveEvent(QMouseEvent* event) {
    if (dragged_.empty())
        return;
    const Vec2 place = plot().placeAt(plot().inside(event->position()));
    const Range room{held_ > 0 ? dragged_[held_ - 1].value : 0,
                     held_ + 1 < dragged_.size() ? dragged_[held_ + 1].value : infinity};
    dragged_[held_].value = room.clamp(roundedTo(place.y, plot().perPixel().y));
    dragged_[held_].opacity = roundedTo(place.x, 0.01);
    commit(dragged_);
}

void GradientCurve::mouseReleaseEvent(QMouseEvent* /*event*/) {
    dragged_.clear();
}

} // namespace lucida

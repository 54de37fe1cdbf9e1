#include "widgets/views/view_cube.h"

#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr double halfSide = 25;
/// Of that, the part that is a face and not an edge.
constexpr double faceShare = 0.62;
constexpr double smallestView = 240;

} // namespace

ViewCube::ViewCube(const Camera& camera, const Vec3& up, const QSizeF& viewSize)
    : toView_(glm::transpose(camera.axes()) * uprightAxes(up)),
      centre_(viewSize.width() - 2.3 * halfSide, 2.3 * halfSide) {
    if (std::min(viewSize.width(), viewSize.height()) < smallestView)
        return;
    const auto borderAt = [](int i) { return std::array{-1.0, -faceShare, faceShare, 1.0}[i]; };
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        Int3 side(0);
        side[axis] = face % 2 ? 1 : -1;
        for (int cell = 0; cell < 9 && (toView_ * Vec3(side)).z > 0.02; ++cell) {
            Pane pane{side, side, {}};
            pane.part[(axis + 1) % 3] = cell % 3 - 1;
            pane.part[(axis + 2) % 3] = cell / 3 - 1;
            for (const Int2& step : {Int2(0, 0), Int2(1, 0), Int2(1, 1), Int2(0, 1)}) {
                Vec3 corner(side);
                corner[(axis + 1) % 3] = borderAt(cell % 3 + step.x);
                corner[(axis + 2) % 3] = borderAt(cell / 3 + step.y);
                pane.outline << toScreen(corner);
            }
            panes_.push_back(pane);
        }
    }
}

QPointF ViewCube::toScreen(const Vec3& point) const {
    const Vec3 seen = toView_ * point;
    return centre_ + halfSide * QPointF(seen.x, -seen.y);
}

std::optional<Int3> ViewCube::partAt(const QPointF& position) const {
    for (const Pane& pane : panes_)
        if (pane.outline.containsPoint(position, Qt::OddEvenFill))
            return pane.part;
    return std::nullopt;
}

void ViewCube::paintLabel(QPainter& painter, const Int3& side) const {
    constexpr std::array names{"LEFT", "RIGHT", "FRONT", "BACK", "BOTTOM", "TOP"};
    const int axis = nearestAxis(side);
    const Vec3 upward = axis == 2 ? Vec3(0, side.z, 0) : Vec3(0, 0, 1);
    const QPointF middle = toScreen(side);
    const QPointF right =
        (toScreen(Vec3(side) + glm::cross(upward, Vec3(side))) - middle) / halfSide;
    const QPointF down = (toScreen(Vec3(side) - upward) - middle) / halfSide;
    const QRectF face(-halfSide, -halfSide, 2 * halfSide, 2 * halfSide);
    painter.save();
    painter.setTransform({right.x(), right.y(), down.x(), down.y(), middle.x(), middle.y()}, true);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(theme::muted, 0));
    painter.drawRect(face);
    painter.setPen(theme::text);
    if ((toView_ * Vec3(side)).z > 0.3)
        painter.drawText(face, Qt::AlignCenter, names[2 * axis + (side[axis] > 0 ? 1 : 0)]);
    painter.restore();
}

void ViewCube::paint(QPainter& painter, const std::optional<Int3>& hovered) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme::font(10, QFont::DemiBold));
    for (const Pane& pane : panes_) {
        const QColor color =
            pane.part == hovered
                ? theme::accent.darker(135)
                : theme::border.lighter(int(75 + 60 * (toView_ * Vec3(pane.side)).z));
        painter.setPen(QPen(color, 0.7));
        painter.setBrush(color);
        painter.drawPolygon(pane.outline);
    }
    for (const Pane& pane : panes_)
        if (pane.part == pane.side)
            paintLabel(painter, pane.side);
    painter.restore();
}

void lookFromSide(Camera& camera, const Int3& steps, const Vec3& up) {
    // Top and bottom are a hair off the axis, which keeps the up axis as the one to orbit about.
    const Vec3 hair(0, steps.x == 0 && steps.y == 0 ? -1e-7 : 0, 0);
    camera.lookFrom(uprightAxes(up) * (Vec3(steps) + hair), up);
}

} // namespace lucida

#include "widgets/views/overlays.h"

#include "core/base/ticks.h"
#include "core/cells/cell_properties.h"
#include "core/cells/method_properties.h"
#include "core/optics/camera_node.h"
#include "core/scene/output_properties.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"
#include "render/stereo/stereo.h"
#include "widgets/common/color_ramp.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/captions.h"
#include "widgets/views/slice_overlay.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace lucida {
namespace {

constexpr double margin = 16;
constexpr std::size_t mostLegends = 16;
constexpr int longestTitle = 200;

QColor inkOn(const Vec3& background) {
    return glm::dot(background, Vec3(0.21, 0.72, 0.07)) > 0.5 ? theme::well : theme::text;
}

QRectF paintMaterials(QPainter& painter, const Node& node, double right, double pictureHeight) {
    painter.setFont(theme::font(12));
    QRectF row(0, pictureHeight - margin - 22, right - 16, 20);
    QRectF all;
    for (const Region& region : node.get(volume_property::transfer).regions) {
        if (!region.visible || row.top() < margin)
            continue;
        const QRectF swatch(right - 10, row.top() + 5, 10, 10);
        painter.fillRect(swatch, toQt(region.color));
        QRectF used;
        painter.drawText(
            row, Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine,
            painter.fontMetrics().elidedText(toQt(region.name), Qt::ElideMiddle, longestTitle),
            &used);
        all |= used | swatch;
        row.translate(0, -20);
    }
    return all;
}

/// Returns the room that it took, to the left of `right`.
QRectF paintLegend(QPainter& painter, const Node& node, bool named, double right,
                   double pictureHeight) {
    const TransferFunction& function = node.get(*node.kind->transfer);
    const Range values = function.colorRange().nonEmpty();
    const double height = std::clamp(pictureHeight * 0.4, 50.0, 240.0);
    const QRectF bar(right - 10, pictureHeight - margin - 4 - height, 10, height);

    const int bands = node.kind->bands ? node.kind->bands(node) : 0;
    const QImage ramp = colorRamp(function, values, bands > 0 ? bands : 512)
                            .scaled(512, 1)
                            .transformed(QTransform().rotate(-90));
    painter.drawImage(bar, ramp);

    painter.setFont(theme::font(11));
    double width = 0;
    for (const auto& [value, label] :
         bands > 0 ? bandTicks(values, bands, height / 20)
                   : ticksWithEnds(values, std::max(height / 45, 2.0), 15 / height)) {
        const double y = bar.bottom() - values.fractionOf(value) * height;
        painter.drawLine(QLineF(bar.left() - 4, y, bar.left() - 1, y));
        QRectF used;
        painter.drawText(QRectF(0, y - 10, bar.left() - 8, 20), Qt::AlignRight | Qt::AlignVCenter,
                         toQt(label), &used);
        width = std::max(width, right - used.left());
    }
    const Field& field = *node.shownField();
    const bool givesBoth = named && node.data->fields.size() > 1;
    const QString title = toQt(named && !givesBoth ? node.name : field.name);
    const QString unit = toQt(!givesBoth           ? field.unit
                              : field.unit.empty() ? node.name
                                                   : node.name + ", " + field.unit);
    QRectF used;
    painter.drawText(QRectF(0, bar.top() - 26, right, 18), Qt::AlignRight | Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(unit, Qt::ElideMiddle, longestTitle), &used);
    width = std::max(width, used.width());
    painter.setFont(theme::font(12, QFont::DemiBold));
    painter.drawText(QRectF(0, bar.top() - (unit.isEmpty() ? 28 : 43), right, 20),
                     Qt::AlignRight | Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(title, Qt::ElideMiddle, longestTitle), &used);
    return {QPointF(right - std::max(width, used.width()), used.top()), bar.bottomRight()};
}

void paintAxes(QPainter& painter, const QSizeF& size, const Camera& camera) {
    constexpr double length = 27;
    constexpr double knob = 7.5;

    const QPointF centre(margin + length + knob / 2, size.height() - margin - length - knob / 2);
    const Mat3 seen = glm::transpose(camera.axes());
    std::array order{0, 1, 2};
    std::ranges::sort(order, {}, [&](int axis) { return seen[axis].z; });

    painter.setFont(theme::font(10, QFont::Bold));
    for (const int axis : order) {
        const QColor color = theme::axisColors[axis].darker(seen[axis].z < -0.01 ? 125 : 100);
        const QPointF tip = centre + length * QPointF(seen[axis].x, -seen[axis].y);
        painter.setPen(QPen(color, 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(centre, tip);
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawEllipse(tip, knob, knob);
        painter.setPen(theme::well);
        painter.drawText(QRectF(tip - QPointF(knob, knob), QSizeF(2 * knob, 2 * knob)),
                         Qt::AlignCenter, QChar('X' + axis));
    }
}

void paintForEachEye(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                     const Stereo& stereo, NodeId selected) {
    const double squeeze = stereo.mode == Stereo::Mode::Squeezed ? 0.5 : 1;
    const QSizeF own(size.width() / 2 / squeeze, size.height());
    for (const Eye eye : {Eye::Left, Eye::Right}) {
        painter.save();
        painter.translate((eye == Eye::Left) != stereo.swapped ? 0 : size.width() / 2, 0);
        painter.scale(squeeze, 1);
        painter.setClipRect(QRectF({}, own), Qt::IntersectClip);
        paintOverlays(painter, own, stereo.requestFor(request, eye), selected);
        painter.restore();
    }
}

} // namespace

void paintLegends(QPainter& painter, const QSizeF& size, const FrameRequest& request) {
    const Scene& scene = request.scene;
    // A film does not keep the colours that a legend gives.
    if (request.slr || !scene.root().get(scene_property::legend))
        return;
    std::vector<PlacedNode> nodes = scene.nodes();
    std::erase_if(nodes, [&](const PlacedNode& placed) {
        const Node& node = *placed.node;
        const bool unmapped = request.slice && !node.get(volume_property::sliceColors);
        return !placed.visible || !node.kind->transfer || !node.shownField() || unmapped ||
               node.get(cells_property::difference) || node.valueKind() == ValueKind::Color ||
               node.data->ownBounds().empty();
    });
    // The parts of an assembly that show one field in the same colours share a legend.
    std::vector<NodePtr> shown;
    for (const PlacedNode& placed : nodes) {
        const Node& node = *placed.node;
        const auto isLike = [&](const NodePtr& other) {
            return arePiecesOfOne(*other, node) &&
                   other->shownField()->name == node.shownField()->name &&
                   other->get(*node.kind->transfer) == node.get(*node.kind->transfer);
        };
        if (shown.size() < mostLegends && std::ranges::none_of(shown, isLike))
            shown.push_back(placed.node);
    }
    painter.setPen(inkOn(scene.root().get(scene_property::background)));
    double right = size.width() - margin;
    for (const NodePtr& node : shown) {

        if (right <= size.width() / 2)
            break;
        // It is first painted unseen, for the size of the plate that keeps it legible over the
        // data.
        painter.setOpacity(0);
        const auto paint = [&] {
            return !request.slice && showsMaterials(*node)
                       ? paintMaterials(painter, *node, right, size.height())
                       : paintLegend(painter, *node, shown.size() > 1, right, size.height());
        };
        const QRectF place = paint();
        painter.setOpacity(request.transparent ? 0 : 0.72);
        QPainterPath plate;
        plate.addRoundedRect(place.adjusted(-6, -3, 6, 9), 5, 5);
        painter.fillPath(plate, toQt(scene.root().get(scene_property::background)));
        painter.setOpacity(1);
        right -= margin + paint().width();
    }
}

double overlayScale(const Int2& size) {
    return std::max(1.0, std::min(size.x, size.y) / 768.0);
}

bool hasOverlays(const Scene& scene) {
    return scene.root().get(scene_property::legend) || scene.root().get(scene_property::axes) ||
           scene.root().get(output_property::scaleBar) ||
           !scene.root().get(output_property::caption).empty() ||
           std::ranges::any_of(scene.nodes(), [](const PlacedNode& placed) {
               const Node& node = *placed.node;
               return placed.visible &&
                      ((node.kind->isOverlay && node.kind != &cameraKind()) ||
                       node.get(cells_property::extremes) || node.get(volume_property::caption));
           });
}

void paintOverlays(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                   NodeId selected) {
    if (const std::optional<Stereo> stereo = Stereo::of(request); stereo && stereo->isInHalves()) {
        paintForEachEye(painter, size, request, *stereo, selected);
        return;
    }
    const Node& root = request.scene.root();
    const QColor ink = inkOn(root.get(scene_property::background));
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);

    paintLegends(painter, size, request);
    const bool oriented = !request.slr && request.scene.root().get(scene_property::axes);
    if (oriented && request.slice)
        paintSliceOverlay(painter, size, request, ink);
    else if (oriented)
        paintAxes(painter, size, request.camera);
    if (root.get(output_property::scaleBar) && !(oriented && request.slice))
        paintScaleBar(painter, size,
                      QRectF({}, size).adjusted(margin, 0, 0, oriented ? -margin - 76 : -margin),
                      request, ink);
    forEachGizmo(request, size, selected, [&](const Gizmo& gizmo, const GizmoView& view) {
        if (gizmo.paint)
            gizmo.paint(painter, view);
    });
    paintCaption(painter, size, root.get(output_property::caption));
    painter.restore();
}

void paintOverlays(QImage& image, double pixelRatio, const FrameRequest& request) {
    if (!hasOverlays(request.scene))
        return;
    QPainter painter(&image);
    painter.scale(pixelRatio, pixelRatio);
    paintOverlays(painter, QSizeF(image.size()) / pixelRatio, request);
}

} // namespace lucida

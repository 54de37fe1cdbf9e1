#include "widgets/views/feature_tools.h"

#include "core/scene/gauges.h"
#include "widgets/common/theme.h"
#include "widgets/views/view.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr double snapPixels = 7;

QString nameOf(const Feature& feature) {
    using enum Feature::Form;
    if (feature.form == Point)
        return "corner";
    if (feature.isEdge)
        return feature.form == Line ? "straight edge" : feature.form == Round ? "circle" : "curve";
    return feature.form == Plane ? "plane" : feature.form == Round ? "round face" : "face";
}

} // namespace

std::optional<Feature> featureUnder(const View& view, const QPointF& position) {
    const FrameRequest request = view.frameRequest();
    const Camera& camera = request.camera;
    const double reach = snapPixels * camera.heightAtTarget() / view.height();
    return request.slice
               ? std::nullopt
               : featureAlong(request.scene, camera.rayThrough(view.toPicture(position)),
                              camera.parallelHeight ? Range{reach, 0}
                                                    : Range{0, reach / camera.distance()});
}

FeatureTools::FeatureTools(View& view, Workbench& workbench) : view_(view), workbench_(workbench) {
    const auto restart = [this] {
        hovered_ = first_ = std::nullopt;
        view_.update();
    };
    connect(&workbench.pointer, &Pointer::gaugingChanged, this, restart);
    connect(&workbench.pointer, &Pointer::measuringChanged, this, restart);
}

void FeatureTools::hover(const std::optional<QPointF>& position) {
    if (!workbench_.pointer.measuring() && workbench_.pointer.gauging() == Gauging::None)
        return;
    hovered_ = position ? featureUnder(view_, *position) : std::nullopt;
    view_.update();
}

void FeatureTools::add(const char* label, const Node& node, const std::array<NodeId, 2>& parts) {
    workbench_.document.add(label, [&](Scene& scene) {
        const NodeId added = scene.add(node);
        if (parts[0] == parts[1])
            fixToPart(scene, added, parts[0]);
        return added;
    });
    workbench_.pointer.setGauging(Gauging::None);
}

bool FeatureTools::click(const QPointF& position) {
    const Gauging gauging = workbench_.pointer.gauging();
    if (gauging == Gauging::None)
        return false;
    const std::optional<Feature> feature = featureUnder(view_, position);
    if (gauging == Gauging::Radius && feature && feature->centre) {
        add("measure a radius", makeRadius(*feature), {feature->node, feature->node});
    } else if (gauging == Gauging::Angle && feature && cornerBetween(*feature, *feature)) {
        if (const std::optional<Feature> from = std::exchange(first_, feature))
            add("measure an angle", makeAngle(*cornerBetween(*from, *feature)),
                {from->node, feature->node});
        view_.update();
    } else {
        Q_EMIT workbench_.pointer.described(
            gauging == Gauging::Radius
                ? "That has no radius. Click a curved edge or face of a CAD part."
                : "That has no direction. Click an edge or a face of a CAD part.");
    }
    return true;
}

void FeatureTools::paint(QPainter& painter) const {
    const FrameRequest request = view_.frameRequest();
    const GizmoView seen{request, view_.size()};
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const std::optional<Feature>& feature : {first_, hovered_}) {
        const std::optional<QPointF> at = feature ? seen.toScreen(feature->point) : std::nullopt;
        if (!at)
            continue;
        if (feature->form == Feature::Form::Round)
            seen.drawLine(painter, feature->point, *feature->centre, measuringInk, Qt::DashLine);
        painter.setPen(QPen(theme::well, 1.5));
        painter.setBrush(measuringInk);
        painter.drawEllipse(*at, 4, 4);
        paintTag(painter, *at - QPointF(0, 22), nameOf(*feature));
    }
    painter.restore();
}

} // namespace lucida

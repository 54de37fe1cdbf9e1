#include "widgets/views/deform_tool.h"

#include "core/deform/warp.h"
#include "core/volume/volume_properties.h"
#include "widgets/views/view.h"

#include <QLineF>
#include <QMouseEvent>

namespace lucida {

DeformTool::DeformTool(View& view, Workbench& workbench) : view_(view), workbench_(workbench) {
    view.installEventFilter(this);
}

Ray DeformTool::rayAt(const QPointF& position) const {
    return view_.camera().rayThrough(view_.toPicture(position));
}

std::optional<Hit> DeformTool::hitAt(const QPointF& position) const {
    for (const Hit& hit : hitsAlong(stroke_->start, rayAt(position)))
        if (hit.node == stroke_->target)
            return hit;
    return std::nullopt;
}

NodeId DeformTool::deformerFor(NodeId target, DeformKind kind, Document::Gesture gesture) {
    Document& document = workbench_.document;
    const std::vector<Deformer> acting = document.scene().placed(target).deformers;
    for (auto each = acting.rbegin(); each != acting.rend(); ++each)
        if (const DeformKind own = deformKindOf(*each->node);
            own == kind || own == DeformKind::Dissect)
            return each->node->id;
    // The parts of an assembly move together.
    NodePtr whole = document.scene().find(target);
    while (!whole->piece.empty() && document.scene().parentOf(whole->id)->data)
        whole = document.scene().parentOf(whole->id);
    NodeId added = Scene::rootId;
    document.edit(
        kind == DeformKind::Dissect ? "cut" : "drag handle",
        [&](Scene& scene) { added = addDeformer(scene, whole->id, kind); }, gesture);
    return added;
}

bool DeformTool::press(const QMouseEvent& event) {
    Document& document = workbench_.document;
    const Stroking tool = workbench_.pointer.stroking();
    if ((tool != Stroking::Incise && tool != Stroking::Grab) || view_.frameRequest().slice ||
        view_.cameraNode() || event.buttons() != Qt::LeftButton ||
        event.modifiers() != Qt::NoModifier)
        return false;
    // A drag that starts beside the model still turns the view.
    const std::vector<Hit> hits = hitsAlong(document.scene(), rayAt(event.position()));
    const NodePtr node = hits.empty() ? nullptr : document.scene().find(hits[0].node);
    if (!node || !Warp::canDeform(*node))
        return false;
    if (tool == Stroking::Incise && node->kind != &volumeKind()) {
        Q_EMIT workbench_.pointer.hinted(
            "Incisions are drawn on volumes. Add a knife or a peel to cut a mesh.");
        return false;
    }
    const Document::Gesture gesture = document.beginGesture();
    const NodeId deformer = deformerFor(
        node->id, tool == Stroking::Incise ? DeformKind::Dissect : DeformKind::Free, gesture);
    document.select(deformer);
    stroke_ = {document.scene(), node->id, deformer, gesture, event.position()};
    if (tool == Stroking::Grab)
        stroke_->held = rayAt(event.position()).at(hits[0].distance);
    else
        extendCut(event.position());
    return true;
}

void DeformTool::edit(const std::function<void(Node&, const Mat4&)>& change) {
    const PlacedNode start = stroke_->start.placed(stroke_->deformer);
    workbench_.document.edit(
        stroke_->held ? "drag handle" : "cut",
        [&](Scene& scene) {
            scene.edit(stroke_->deformer, [&](Node& node) {
                node.values = start.node->values;
                change(node, glm::inverse(start.toWorld));
            });
        },
        stroke_->gesture);
}

void DeformTool::extendCut(const QPointF& position) {
    const auto sourceAt = [&](const QPointF& at) {
        const std::optional<Hit> hit = hitAt(at);
        return hit ? std::optional(rayAt(at).at(hit->distance) + hit->toSource) : std::nullopt;
    };
    const std::optional<Vec3> point = sourceAt(position);
    if (!point ||
        incisionsOf(*stroke_->start.find(stroke_->deformer)).size() + stroke_->cut.size() >=
            IncisionPoint::most)
        return;
    // Against the normal of a patch some pixels wide, as that of one point is noisy.
    constexpr double aside = 7;
    const auto across = [&](const QPointF& way) {
        return sourceAt(position + way).value_or(*point) -
               sourceAt(position - way).value_or(*point);
    };
    const Vec3 normal = glm::cross(across({aside, 0}), across({0, aside}));
    Vec3 inwards = glm::length(normal) > 0 ? glm::normalize(normal) : rayAt(position).direction;
    inwards = glm::normalize(inwards + (stroke_->cut.empty() ? 0.3 * rayAt(position).direction
                                                             : 1.5 * stroke_->cut.back().inwards));
    stroke_->cut.push_back({stroke_->cut.empty(), *point, inwards});
    stroke_->last = position;
    edit([&](Node& node, const Mat4& toOwn) {
        std::vector<IncisionPoint> all = incisionsOf(node);
        for (const IncisionPoint& each : stroke_->cut)
            all.push_back(
                {each.starts, transformPoint(toOwn, each.point), Mat3(toOwn) * each.inwards});
        setIncisions(node, all);
    });
}

void DeformTool::dragHandle(const QPointF& position) {
    const Ray ray = rayAt(position);
    const Vec3 back = view_.camera().axes()[2];
    const Vec3 held = *stroke_->held;
    double distance = ray.toPlane(held, back);
    const bool dissects =
        deformKindOf(*stroke_->start.find(stroke_->deformer)) == DeformKind::Dissect;
    // A flap is lifted as it is pulled, clear of the tissue that it passes over.
    if (const std::optional<Hit> under = dissects ? hitAt(position) : std::nullopt)
        distance =
            std::min(distance, under->distance) - 0.5 * glm::distance(ray.at(distance), held);
    const Vec3 to = ray.at(distance);
    edit([&](Node& node, const Mat4& toOwn) {
        std::vector<DragHandle> all = handlesOf(node);
        const std::optional<Hit> hit = dissects ? hitAt(stroke_->last) : std::nullopt;
        if (all.size() < DragHandle::most)
            all.push_back({transformPoint(toOwn, held + (hit ? hit->toSource : Vec3(0))),
                           transformPoint(toOwn, to)});
        else
            Q_EMIT workbench_.pointer.hinted("This deformer has all the handles that it can.");
        setHandles(node, all);
    });
}

bool DeformTool::eventFilter(QObject* /*watched*/, QEvent* event) {
    constexpr double spacing = 9;
    const QEvent::Type type = event->type();
    if (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick)
        return stroke_ || press(*static_cast<QMouseEvent*>(event));
    if (stroke_ && type == QEvent::KeyPress &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
        workbench_.document.abandon(std::exchange(stroke_, std::nullopt)->gesture);
    if (!stroke_ || (type != QEvent::MouseMove && type != QEvent::MouseButtonRelease))
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    if (!mouse.buttons().testFlag(Qt::LeftButton))
        stroke_.reset();
    else if (stroke_->held)
        dragHandle(mouse.position());
    else if (QLineF(stroke_->last, mouse.position()).length() >= spacing)
        extendCut(mouse.position());
    return true;
}

} // namespace lucida

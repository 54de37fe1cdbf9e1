#include "widgets/views/example_brush.h"

#include "core/deform/warp.h"
#include "core/volume/volume_sight.h"
#include "widgets/views/view.h"

#include <QLineF>
#include <QMouseEvent>

namespace lucida {

/// All of it goes by the picture as it began. Otherwise hiding would dig ever deeper.
struct ExampleBrush::Stroke {
    PlacedNode placed;
    VolumeSight sight;
    bool keeps;
    Document::Gesture gesture;
    QPointF last{};
};

ExampleBrush::ExampleBrush(View& view, Workbench& workbench) : view_(view), workbench_(workbench) {
    view.installEventFilter(this);
}

ExampleBrush::~ExampleBrush() = default;

bool ExampleBrush::press(const QMouseEvent& event) {
    Document& document = workbench_.document;
    const NodePtr node = document.coloredNode();
    const Stroking stroking = workbench_.pointer.stroking();
    if (!workbench_.pointer.givesExamples() || !node || !takesExamples(*node) ||
        view_.cameraNode() || event.buttons() != Qt::LeftButton ||
        (event.modifiers() & ~Qt::ControlModifier) != Qt::NoModifier)
        return false;
    stroke_ = std::make_unique<Stroke>(
        Stroke{document.scene().placed(node->id), VolumeSight(*node, document.scene().time()),
               (stroking == Stroking::Keep) != event.modifiers().testFlag(Qt::ControlModifier),
               document.beginGesture()});
    // A drag that starts beside the volume still turns the view.
    if (!stroke_->placed.visible || !dab(event.position()))
        stroke_.reset();
    return stroke_ != nullptr;
}

bool ExampleBrush::dab(const QPointF& position) {
    const Scene& scene = workbench_.document.scene();
    const PlacedNode& placed = stroke_->placed;
    const bool keeps = stroke_->keeps;
    std::optional<Example> example;
    if (const Warp warp = view_.frameRequest().slice || placed.deformers.size() > maxDeformers
                              ? Warp()
                              : Warp(placed, scene.time());
        !warp.empty()) {
        const Ray ray = view_.camera().rayThrough(view_.toPicture(position));
        if (const std::optional<Hit> hit = pickWarped(scene, placed, warp, ray))
            example = Example::at(
                transformPoint(glm::inverse(placed.toWorld), ray.at(hit->distance) + hit->toSource),
                keeps);
    } else if (!view_.frameRequest().slice)
        example = stroke_->sight.exampleAlong(
            pickRayFor(scene, placed, view_.camera().rayThrough(view_.toPicture(position))), keeps);
    else if (const Vec3 own =
                 transformPoint(glm::inverse(placed.toWorld), *view_.pointAt(position));
             placed.node->data->probe(own, placed.node->fieldIndex(), scene.time()))
        example = Example::at(own, keeps);
    if (!example || !scene.find(placed.node->id))
        return false;
    stroke_->last = position;
    workbench_.document.edit(
        keeps ? "keep by example" : "hide by example",
        [&](Scene& changed) {
            changed.edit(placed.node->id, [&](Node& node) {
                addExample(node, *example);
                node.set(examples_property::applied, true);
            });
        },
        stroke_->gesture);
    return true;
}

bool ExampleBrush::eventFilter(QObject* /*watched*/, QEvent* event) {
    constexpr double spacing = 14;
    const QEvent::Type type = event->type();
    if (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick)
        return stroke_ || press(*static_cast<QMouseEvent*>(event));
    if (type == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        if (stroke_)
            workbench_.document.abandon(std::exchange(stroke_, nullptr)->gesture);
        workbench_.pointer.setStroking(Stroking::None);
    }
    if (!stroke_ || (type != QEvent::MouseMove && type != QEvent::MouseButtonRelease))
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    if (!mouse.buttons().testFlag(Qt::LeftButton))
        stroke_.reset();
    else if (QLineF(stroke_->last, mouse.position()).length() >= spacing)
        dab(mouse.position());
    return true;
}

} // namespace lucida

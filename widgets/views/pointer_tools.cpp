#include "widgets/views/pointer_tools.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/scene/distance.h"
#include "core/scene/probe.h"

#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/views/view.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>

#include <span>

namespace lucida {
namespace {

QString describePoint(const Scene& scene, const Vec3& point) {
    const std::vector<Reading> readings = probe(scene, point);
    QStringList parts;
    for (const auto& [node, values] : readings) {
        QStringList numbers;
        for (const double value : std::span(values).first(std::min<std::size_t>(values.size(), 9)))
            numbers << toQt(formatNumber(value, 6));
        parts << toQt(readings.size() > 1 ? node->name : node->shownField()->name) + "  " +
                     numbers.join(", ");
    }
    QStringList coordinates;
    for (int axis = 0; axis < 3; ++axis)
        coordinates << toQt(formatNumber(
            roundedTo(point[axis], std::max(scene.bounds().diagonal(), 1e-30) / 2000)));
    parts << "at " + coordinates.join(", ") + " " + toQt(unitLabel(scene));
    return readings.empty() ? QString() : parts.join("  ·  ");
}

} // namespace

PointerTools::PointerTools(View& view, Workbench& workbench) : view_(view), workbench_(workbench) {
    view.setMouseTracking(true);
    view.installEventFilter(this);
    // Scrolling through slices or time changes what is under a mouse that is still.
    connect(&view, &View::pictureChanged, this, [this] {
        if (mouse_ && !QGuiApplication::mouseButtons())
            describe();
    });
    connect(&workbench.pointer, &Pointer::measuringChanged, this, [this](bool on) {
        view_.setCursor(on ? Qt::CrossCursor : Qt::ArrowCursor);
        if (measuring_ && !on)
            cancel();
    });
}

std::vector<PointerTools::PlacedGrip> PointerTools::grips() const {
    std::vector<PlacedGrip> all;
    forEachGizmo(view_.frameRequest(), view_.size(), workbench_.document.selected()->id,
                 [&](const Gizmo& gizmo, const GizmoView& seen) {
                     for (const Grip& grip : gizmo.grips(seen))
                         if (const std::optional<QPointF> at = seen.toScreen(grip.position))
                             all.push_back({grip, seen.placed.node->id, *at});
                 });
    return all;
}

std::optional<PointerTools::PlacedGrip> PointerTools::gripAt(const QPointF& position) const {
    std::optional<PlacedGrip> nearest;
    double least = 10;
    for (const PlacedGrip& grip : grips())
        if (const double distance = QLineF(grip.at, position).length(); distance < least - 0.01) {
            least = distance;
            nearest = grip;
        }
    return nearest;
}

void PointerTools::paintGrips(QPainter& painter) const {
    const std::optional<PlacedGrip> hovered = mouse_ ? gripAt(*mouse_) : std::nullopt;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::well, 1.5));
    for (const PlacedGrip& grip : grips()) {
        const bool stressed = hovered && hovered->at == grip.at;
        painter.setBrush(stressed ? theme::text : theme::accent);
        if (stressed || grip.node == workbench_.document.selected()->id)
            painter.drawEllipse(grip.at, stressed ? 7 : 5.5, stressed ? 7 : 5.5);
    }
}

bool PointerTools::press(const QMouseEvent& event) {
    if (held_) // The second click of a measurement, which its release completes.
        return moved_ = true;
    if (event.button() != Qt::LeftButton || event.modifiers() != Qt::NoModifier)
        return false;
    Document& document = workbench_.document;
    gesture_ = document.beginGesture();
    moved_ = false;
    if (!workbench_.pointer.measuring()) {
        held_ = gripAt(event.position());
    } else if (const std::optional<Vec3> start = view_.pointAt(event.position())) {
        NodeId added = Scene::rootId;
        document.edit(
            "measure", [&](Scene& scene) { added = scene.add(makeDistance(*start, *start)); },
            gesture_);
        const auto stretch = [](Node& node, const GripMotion& motion) {
            node.set(distance_property::to, motion.onData.value_or(motion.inPlane));
        };
        held_ = {{*start, "measure", stretch}, added, event.position()};
        measuring_ = true;
    }
    return held_.has_value();
}

void PointerTools::drag(const QPointF& position) {
    moved_ = moved_ || QLineF(held_->at, position).length() > 3;
    if (!moved_)
        return;
    const Camera camera = view_.frameRequest().camera;
    const Ray ray = camera.rayThrough(view_.toPicture(position));
    const Vec3 back = camera.axes()[2];
    const GripMotion motion{
        ray,
        ray.at(glm::dot(held_->grip.position - ray.origin, back) / glm::dot(ray.direction, back)),
        view_.pointAt(position)};

    workbench_.document.edit(
        held_->grip.undoLabel,
        [&](Scene& scene) {
            scene.edit(held_->node, [&](Node& node) { held_->grip.move(node, motion); });
        },
        gesture_);
}

void PointerTools::release() {
    if (measuring_ &&
        !moved_) // A click and not a drag, so the end follows the mouse until the next.
        return;
    held_.reset();
    if (std::exchange(measuring_, false))
        workbench_.pointer.setMeasuring(false);
}

void PointerTools::cancel() {
    measuring_ = false;
    held_.reset();
    workbench_.document.abandon(gesture_);
}

void PointerTools::describe() const {
    const std::optional<Vec3> point = mouse_ ? view_.pointAt(*mouse_) : std::nullopt;
    Q_EMIT workbench_.pointer.described(point ? describePoint(workbench_.document.scene(), *point)
                                              : QString());
}

bool PointerTools::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::MouseButtonPress)
        return press(*static_cast<QMouseEvent*>(event));
    if (type == QEvent::MouseButtonRelease && held_) {
        release();
        return true;
    }
    if (type == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        if (held_)
            cancel();
        workbench_.pointer.setMeasuring(false);
    }
    if (type != QEvent::MouseMove && type != QEvent::Leave)
        return false;

    const auto hovered = [&] { return mouse_ && gripAt(*mouse_); };
    const bool wasHovered = hovered();
    const auto* move = type == QEvent::MouseMove ? static_cast<QMouseEvent*>(event) : nullptr;
    mouse_ = move ? std::optional(move->position()) : std::nullopt;
    if (held_ && move)
        drag(*mouse_);
    if (hovered() != wasHovered)
        view_.update();
    if (!move || !move->buttons() || view_.frameRequest().slice)
        describe();
    return held_ && move;
}

} // namespace lucida

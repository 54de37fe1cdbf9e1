#include "widgets/views/pointer_tools.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/scene/distance.h"
#include "core/scene/probe.h"

#include "core/scene/arrange.h"
#include "core/scene/gauges.h"
#include "core/scene/scene_properties.h"
#include "widgets/common/convert.h"
#include "widgets/common/etch.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/transform_grips.h"
#include "widgets/views/feature_tools.h"
#include "widgets/views/view.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>

#include <span>

namespace lucida {
namespace {

double distanceTo(const QPolygonF& line, const QPointF& point) {
    double least = infinity;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF along = line[i] - line[i - 1];
        const double share = QPointF::dotProduct(point - line[i - 1], along) /
                             std::max(QPointF::dotProduct(along, along), 1e-9);
        least = std::min(least,
                         QLineF(line[i - 1] + along * std::clamp(share, 0.0, 1.0), point).length());
    }
    return least;
}

/// `surface` is the name of what the point is on, if it is on anything.
QString describePoint(const Scene& scene, const Vec3& point, const QString& surface, double pixel) {
    const std::vector<Reading> readings =
        isReadyBelow(scene.root(), scene.time()) ? probe(scene, point) : std::vector<Reading>();
    QStringList parts;
    for (const auto& [node, values] : readings) {
        QStringList numbers;
        for (const double value : std::span(values).first(std::min<std::size_t>(values.size(), 9)))
            numbers << toQt(formatNumber(value, 6));
        parts << toQt(readings.size() > 1 ? node->name : node->shownField()->name) + "  " +
                     numbers.join(", ");
    }
    if (readings.empty())
        parts << surface;
    const double precision =
        std::max(std::min(scene.bounds().diagonal() / 2000, 10 * pixel), 1e-30);
    QStringList coordinates;
    for (int axis = 0; axis < 3; ++axis)
        coordinates << toQt(formatNumber(roundedTo(point[axis], precision)));
    parts << "at " + coordinates.join(", ") + " " + toQt(unitLabel(scene));
    return parts[0].isEmpty() ? QString() : parts.join("  ·  ");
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
    connect(&workbench.pointer, &Pointer::handlingChanged, &view, qOverload<>(&QWidget::update));
    const auto showTool = [&view, &pointer = workbench.pointer] {
        view.setCursor(pointer.cursor());
    };
    showTool();
    connect(&workbench.pointer, &Pointer::gaugingChanged, this, showTool);
    connect(&workbench.pointer, &Pointer::strokingChanged, this, showTool);
    connect(&workbench.pointer, &Pointer::measuringChanged, this, showTool);
    connect(&workbench.pointer, &Pointer::measuringChanged, this, [this](bool on) {
        if (measuring_ && !on)
            cancel();
    });
}

std::vector<PointerTools::PlacedGrip> PointerTools::grips() const {
    std::vector<PlacedGrip> all;
    const auto add = [&](const GizmoView& seen, const std::vector<Grip>& found) {
        for (const Grip& grip : found) {
            QPolygonF line;
            for (const Vec3& point : grip.line)
                if (const std::optional<QPointF> at = seen.toScreen(point))
                    line << *at;
            if (const std::optional<QPointF> at = seen.toScreen(grip.position))
                all.push_back({grip, seen.placed.node->id, *at, line});
        }
    };
    const FrameRequest request = view_.frameRequest();
    const NodeId selected = workbench_.document.selected()->id;
    forEachGizmo(request, view_.size(), selected, [&](const Gizmo& gizmo, const GizmoView& seen) {
        if (gizmo.grips)
            add(seen, gizmo.grips(seen));
    });
    const GizmoView seen{request, view_.size(), request.scene.placed(selected), true};
    add(seen, transformGrips(seen, workbench_.document.selection(), workbench_.pointer.handling()));
    return all;
}

std::optional<PointerTools::PlacedGrip> PointerTools::gripAt(const QPointF& position) const {
    std::optional<PlacedGrip> nearest;
    double least = 10;
    for (const PlacedGrip& grip : grips())
        if (const double distance =
                std::min(QLineF(grip.at, position).length(), 3 + distanceTo(grip.line, position));
            distance < least - 0.01) {
            least = distance;
            nearest = grip;
        }
    return nearest;
}

void PointerTools::paintGrips(QPainter& painter) const {
    const std::optional<PlacedGrip> hovered = mouse_ && !held_ ? gripAt(*mouse_) : std::nullopt;
    painter.setRenderHint(QPainter::Antialiasing);
    for (const PlacedGrip& grip : grips()) {
        const bool stressed =
            (hovered && hovered->at == grip.at) ||
            (held_ && held_->grip.displace && held_->grip.color == grip.grip.color);
        if (!stressed && grip.node != workbench_.document.selected()->id)
            continue;
        const QColor color = stressed                    ? Qt::white
                             : grip.grip.color.isValid() ? grip.grip.color
                                                         : theme::accent;
        etch(painter, color, 2.2, [&] { painter.drawPolyline(grip.line); });
        const double radius = stressed ? 7 : 5.5;
        const double rounding = grip.grip.square ? 1 : radius;
        painter.setPen(QPen(theme::well, 1.5));
        painter.setBrush(color);
        painter.drawRoundedRect(
            QRectF(grip.at - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)), rounding,
            rounding);
    }
}

std::optional<Feature> PointerTools::exactAt(const QMouseEvent& event) const {
    return event.modifiers().testFlag(Qt::ControlModifier) ? std::nullopt
                                                           : featureUnder(view_, event.position());
}

std::optional<Vec3> PointerTools::pointAt(const QMouseEvent& event) const {
    const std::optional<Feature> feature = exactAt(event);
    return feature ? feature->point : view_.pointAt(event.position());
}

bool PointerTools::press(const QMouseEvent& event) {
    if (held_) // The second click of a measurement, which its release completes.
        return moved_ = true;
    if (event.buttons() != Qt::LeftButton ||
        (event.modifiers() & ~Qt::ControlModifier) != Qt::NoModifier)
        return false;
    Document& document = workbench_.document;
    gesture_ = document.beginGesture();
    moved_ = false;
    pressed_ = event.position();
    if (!workbench_.pointer.measuring()) {
        held_ = gripAt(event.position());
        atPress_ = held_ ? document.scene() : Scene();
    } else if (const std::optional<Vec3> start = pointAt(event)) {
        NodeId added = Scene::rootId;
        document.edit(
            "measure", [&](Scene& scene) { added = scene.add(makeDistance(*start, *start)); },
            gesture_);
        const std::optional<Feature> from = exactAt(event);
        part_ = from ? from->node : Scene::rootId;
        const auto stretch = [from, start](Node& node, const GripMotion& motion) {
            std::array ends{from ? from->point : *start, motion.onData.value_or(motion.inPlane)};
            if (from && motion.feature)
                ends = spanBetween(*from, *motion.feature);
            node.set(distance_property::from, ends[0]);
            node.set(distance_property::to, ends[1]);
            node.set(distance_property::digits, from && motion.feature
                                                    ? PropertyValue(7.0)
                                                    : distance_property::digits.initial);
        };
        held_ = {{*start, "measure", stretch}, added, event.position()};
        measuring_ = true;
    }
    return held_.has_value();
}

void PointerTools::drag(const QMouseEvent& event) {
    const QPointF position = event.position();
    moved_ = moved_ || QLineF(pressed_, position).length() > 3;
    if (!moved_)
        return;
    const Camera camera = view_.frameRequest().camera;
    const Ray ray = camera.rayThrough(view_.toPicture(position));
    const Vec3 back = camera.axes()[2];
    const GripMotion motion{ray,
                            ray.at(ray.toPlane(held_->grip.position, back)),
                            held_->grip.displace ? std::nullopt : pointAt(event),
                            camera.rayThrough(view_.toPicture(pressed_)),
                            event.modifiers().testFlag(Qt::ControlModifier),
                            measuring_ ? exactAt(event) : std::nullopt};

    workbench_.document.edit(
        held_->grip.undoLabel,
        [&](Scene& scene) {
            if (!held_->grip.displace) {
                scene.edit(held_->node, [&](Node& node) { held_->grip.move(node, motion); });
            } else if (const Mat4 displacement = held_->grip.displace(motion);
                       std::isfinite(glm::length(displacement[3]))) {
                scene = atPress_;
                displace(scene, workbench_.document.selection(), displacement);
            }
        },
        gesture_);
}

void PointerTools::release(const QMouseEvent& event) {
    if (measuring_ &&
        !moved_) // A click and not a drag, so the end follows the mouse until the next.
        return;
    if (const std::optional<Feature> to = measuring_ ? exactAt(event) : std::nullopt;
        to && to->node == part_) {
        workbench_.document.edit(
            "measure", [&](Scene& scene) { fixToPart(scene, held_->node, part_); }, gesture_);
        workbench_.document.select(held_->node);
    }
    held_.reset();
    atPress_ = {};
    view_.update();
    if (std::exchange(measuring_, false))
        workbench_.pointer.setMeasuring(false);
}

void PointerTools::cancel() {
    measuring_ = false;
    held_.reset();
    atPress_ = {};
    workbench_.document.abandon(gesture_);
}

void PointerTools::describe() const {
    const Scene& scene = workbench_.document.scene();
    const double pixel = view_.camera().heightAtTarget() / view_.height();
    std::optional<Vec3> point;
    QString surface;
    if (mouse_ && view_.frameRequest().slice) {
        point = view_.pointAt(*mouse_);
    } else if (mouse_) {
        const Ray ray = view_.camera().rayThrough(view_.toPicture(*mouse_));
        if (const std::vector<Hit> hits = hitsAlong(scene, ray); !hits.empty()) {
            point = ray.at(hits[0].distance) + hits[0].toSource;
            surface = toQt(scene.find(hits[0].node)->name);
        }
    }
    const QString text = point ? describePoint(scene, *point, surface, pixel) : QString();
    Q_EMIT workbench_.pointer.described(text);
    Q_EMIT workbench_.values.pointed(point);
}

bool PointerTools::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::MouseButtonPress)
        return press(*static_cast<QMouseEvent*>(event));
    if (type == QEvent::MouseButtonRelease && held_) {
        release(*static_cast<QMouseEvent*>(event));
        return true;
    }
    if (type == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        if (held_)
            cancel();
        else
            workbench_.pointer.setHandling(Handling::None);
        workbench_.pointer.setMeasuring(false);
        workbench_.pointer.setGauging(Gauging::None);
    }
    if (type != QEvent::MouseMove && type != QEvent::Leave)
        return false;

    const auto hovered = [&] {
        const std::optional<PlacedGrip> grip = mouse_ ? gripAt(*mouse_) : std::nullopt;
        return grip ? std::optional(grip->at) : std::nullopt;
    };
    const std::optional<QPointF> wasHovered = hovered();
    const auto* move = type == QEvent::MouseMove ? static_cast<QMouseEvent*>(event) : nullptr;
    mouse_ = move ? std::optional(move->position()) : std::nullopt;
    if (held_ && move)
        drag(*move);
    if (hovered() != wasHovered)
        view_.update();
    if (!move || !move->buttons() || view_.frameRequest().slice)
        describe();
    // Between the two clicks of a measurement, the view still shows what the second would take.
    return held_ && move && move->buttons();
}

} // namespace lucida

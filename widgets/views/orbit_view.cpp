// The 3D view: the mouse orbits, pans and zooms its camera, carries the see-through lens, and
// selects with a click. A double click takes the slices to that point.
#include "core/scene/arrange.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/probe.h"
#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/views/feature_tools.h"
#include "widgets/views/navigator.h"
#include "widgets/views/selection_outline.h"
#include "widgets/views/view.h"
#include "widgets/views/view_cube.h"

#include "widgets/camera/camera_outline.h"
#include "widgets/views/flight.h"
#include "widgets/views/follower.h"
#include <QAction>
#include <QMouseEvent>
#include <QPainter>

namespace lucida {
namespace {

constexpr double markerRadius = 12;

class OrbitView final : public View {
public:
    explicit OrbitView(Workbench& workbench)
        : View(workbench), navigator_(*this), cameras_(workbench.cameras),
          pointer_(workbench.pointer), features_(*this, workbench), outline_(*this, workbench),
          flight_(*this, workbench), follower_(*this, workbench),
          subscription_(workbench.document.observe([this] { followUpAxis(); })) {
        addAction(
            makeAction(this, "Frame the selection (F)", "frame", {}, [this] { frameSelection(); }));
        QAction* parallel =
            makeAction(this, "Parallel projection (5)", "parallel", {}, [this](bool on) {
                moveCamera([on](Camera& camera) { camera.setParallel(on); });
            });
        parallel->setCheckable(true);
        connect(this, &View::cameraChanged, parallel,
                [this, parallel] { parallel->setChecked(camera().parallelHeight.has_value()); });
        addAction(parallel);
        connect(&cameras_, &CameraStates::changed, this, qOverload<>(&QWidget::update));
        addActions({flight_.action(), follower_.action()});
        for (const auto& [one, other] : {std::pair{flight_.action(), follower_.action()},
                                         {follower_.action(), flight_.action()}})
            connect(one, &QAction::triggered, other, [other = other] { other->setChecked(false); });
    }

    FrameRequest frameRequest() const override {
        FrameRequest request = View::frameRequest();
        request.lensCentre = lens_;
        return request;
    }

protected:
    void mousePressEvent(QMouseEvent* event) override { navigator_.press(*event); }

    void mouseMoveEvent(QMouseEvent* event) override {
        if (event->buttons())
            navigator_.drag(*event, follower_.place(), flight_.action()->isChecked());
        else
            hover(event->position());
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        if (!navigator_.release(*event))
            return;
        if (const std::optional<Int3> part = cube().partAt(event->position()))
            moveCamera([&](Camera& camera) { lookFromSide(camera, *part, up_); });
        else if (!follower_.click(event->position()) && !features_.click(event->position()))
            selectAt(event->position(),
                     event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
    }

    void mouseDoubleClickEvent(QMouseEvent* event) override {
        mousePressEvent(event);
        if (cube().partAt(event->position()) || pointer_.gauging() != Gauging::None)
            return;
        navigator_.forgetClick();
        if (const std::optional<Vec3> point = pointAt(event->position()))
            document().set(Scene::rootId, scene_property::crosshair, *point);
    }

    void wheelEvent(QWheelEvent* event) override {

        if (lens_ && event->modifiers().testFlag(Qt::ControlModifier)) {
            const double radius =
                document().scene().root().get(lens_property::radius) * wheelFactor(*event);
            document().set(Scene::rootId, lens_property::radius,
                           lens_property::radius.range.clamp(std::round(radius * 1000) / 1000),
                           lensGesture_);
        } else {
            navigator_.wheel(*event, follower_.place().has_value());
        }
    }

    void keyPressEvent(QKeyEvent* event) override {
        const std::vector<NodeId> ids =
            document().hasChosen() ? document().selection() : std::vector<NodeId>();
        if (event->matches(QKeySequence::Delete))
            document().edit("delete", [&](Scene& scene) { removeAll(scene, ids); });
        else
            View::keyPressEvent(event);
    }

    void leaveEvent(QEvent* /*event*/) override { hover(std::nullopt); }

    void paintAids(QPainter& painter) const override {
        outline_.paint(painter);
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        forEachGizmo(frameRequest(), size(), document().selected()->id,
                     [&](const Gizmo& /*gizmo*/, const GizmoView& seen) {
                         // From its own place, a frustum is only a frame around the picture.
                         if (const auto state = cameras_.find(seen.placed.node->id);
                             state && state->shot.camera.eye != camera().eye)
                             paintCameraOutline(painter, seen, *state);
                     });
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(16, 18, 23, 190));
        for (const auto& [node, at] : markers()) {
            painter.drawEllipse(at, markerRadius, markerRadius);
            theme::icon(toQt(node->kind->name))
                .paint(&painter, QRect(at.toPoint() - QPoint(8, 8), QSize(16, 16)));
        }
        painter.restore();
        features_.paint(painter);
        follower_.paint(painter);
        cube().paint(painter, hoveredSide_);
    }

private:
    ViewCube cube() const {
        const bool shown = document().scene().root().get(scene_property::cube);
        return {camera(), up_, shown ? size() : QSize(0, 0)};
    }

    void hover(const std::optional<QPointF>& position) {
        carryLens(position);
        features_.hover(position);
        if (const auto side = position ? cube().partAt(*position) : std::nullopt;
            std::exchange(hoveredSide_, side) != side)
            update();
    }

    /// The face under a click, if it is of the node that the click has selected.
    void markFace(const QPointF& position) {
        const std::optional<Feature> feature =
            featureAlong(document().scene(), camera().rayThrough(toPicture(position)));
        if (feature && feature->node == document().selected()->id)
            pointer_.mark({feature->node, feature->face}, feature->place);
        else
            pointer_.mark({});
    }

    /// Of the nodes with no body, except the selected one, which has grips there.
    std::vector<std::pair<NodePtr, QPointF>> markers() const {
        std::vector<std::pair<NodePtr, QPointF>> all;
        forEachGizmo(frameRequest(), size(), document().selected()->id,
                     [&](const Gizmo& gizmo, const GizmoView& seen) {
                         if (gizmo.marker && !seen.selected)
                             if (const auto at = seen.toScreen(transformPoint(
                                     seen.placed.toWorld, gizmo.marker(*seen.placed.node))))
                                 all.emplace_back(seen.placed.node, *at);
                     });
        return all;
    }

    /// Clicking again in the same place takes the next thing behind.
    void selectAt(const QPointF& position, bool toggles) {
        std::vector<NodeId> under;
        for (const auto& [node, at] : markers())
            if (QLineF(at, position).length() <= markerRadius)
                under.push_back(node->id);
        for (const Hit& hit :
             hitsAlong(document().scene(), camera().rayThrough(toPicture(position))))
            under.push_back(hit.node);
        const bool again =
            clicked_ && QLineF(*clicked_, position).length() <= Navigator::clickSlack;
        clicked_ = position;
        const auto current = std::ranges::find(under, document().selected()->id);
        if (under.empty() && !toggles)
            document().select(Scene::rootId);
        else if (!under.empty() && toggles)
            document().toggleSelected(under[0]);
        else if (!under.empty())
            document().select(again && under.end() - current > 1 ? current[1] : under[0]);
        markFace(position);
    }

    void carryLens(const std::optional<QPointF>& position) {
        std::optional<Vec2> centre;
        if (position && usesLens(document().scene().root()))
            centre = Vec2(position->x() / width(), 1 - position->y() / height());
        if (std::exchange(lens_, centre) == centre)
            return;
        lensGesture_ = document().beginGesture();
        refreshSoon();
    }

    /// A change of `scene.up` stands the camera upright again.
    void followUpAxis() {
        const Vec3 up = upOf(document().scene());
        if (std::exchange(up_, up) != up && camera().up != up)
            resetCamera();
    }

    Navigator navigator_;
    CameraStates& cameras_;
    std::optional<QPointF> clicked_;

    Vec3 up_ = upOf(document().scene());
    std::optional<Vec2> lens_;
    Document::Gesture lensGesture_ = Document::noGesture;
    std::optional<Int3> hoveredSide_;

    Pointer& pointer_;
    FeatureTools features_;
    SelectionOutline outline_;
    Flight flight_;
    Follower follower_;
    Document::Subscription subscription_;
};

} // namespace

ViewType orbitViewType() {
    return {"3d", "3D", [](Workbench& workbench) -> View* { return new OrbitView(workbench); }};
}

} // namespace lucida

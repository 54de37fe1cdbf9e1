// An axial, coronal or sagittal slice through the scene's crosshair.
#include "core/base/ticks.h"
#include "core/scene/scene_properties.h"
#include "core/scene/slice_plane.h"
#include "core/volume/slicing.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/views/navigator.h"
#include "widgets/views/view.h"

#include <QMouseEvent>

namespace lucida {
namespace {

class SliceView final : public View {
public:
    SliceView(Workbench& workbench, const SlicePlane& plane)
        : View(workbench), plane_(plane), values_(workbench.values),
          windowing_(makeAction(this, "Drag for window and level (or hold Ctrl)", "contrast")) {
        windowing_->setCheckable(true);
        addAction(windowing_);
        addAction(
            makeAction(this, "Frame the selection (F)", "frame", {}, [this] { frameSelection(); }));
    }

    FrameRequest frameRequest() const override {
        FrameRequest request = View::frameRequest();
        request.camera = throughCrosshair(request.camera, request.scene);
        request.slice = true;
        request.lit = values_.lit();
        return request;
    }

    std::optional<Vec3> pointAt(const QPointF& position) const override {
        const Camera seen = frameRequest().camera;
        return seen.target + seen.axes() * Vec3(toPicture(position) * seen.heightAtTarget(), 0);
    }

protected:
    Camera homeCamera() const override { return plane_.camera(document().scene(), aspect()); }

    Camera constrained(const Camera& camera) const override {
        Camera flat = camera;
        if (!flat.parallelHeight)
            flat.setParallel(true);
        if (flat.up != plane_.up || glm::distance(flat.axes()[2], plane_.back) > 1e-12)
            flat.lookFrom(plane_.back, plane_.up);
        return flat;
    }

    void mousePressEvent(QMouseEvent* event) override {
        last_ = pressed_ = toPicture(event->position());
        gesture_ = document().beginGesture();
        start_ = document().coloredNode();
        if (start_ && start_->kind != &volumeKind())
            start_ = nullptr;
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        const Vec2 here = toPicture(event->position());
        const Vec2 moved = here - std::exchange(last_, here);
        const bool left = event->buttons().testFlag(Qt::LeftButton);
        if (event->buttons().testFlag(Qt::MiddleButton) ||
            (left && event->modifiers().testFlag(Qt::ShiftModifier)))
            moveCamera([&](Camera& camera) { camera.pan(-moved); });
        else if (event->buttons().testFlag(Qt::RightButton))
            moveCamera([&](Camera& camera) { camera.zoom(std::exp(3 * moved.y), pressed_); });
        else if (left &&
                 windowing_->isChecked() != event->modifiers().testFlag(Qt::ControlModifier))
            dragWindow(here - pressed_);
        else if (left)
            moveCrosshair(*pointAt(event->position()));
    }

    void wheelEvent(QWheelEvent* event) override {
        const double notches = event->angleDelta().y() / double(QWheelEvent::DefaultDeltasPerStep);
        if (event->modifiers().testFlag(Qt::ControlModifier)) {
            moveCamera([&](Camera& camera) {
                camera.zoom(wheelFactor(*event), toPicture(event->position()));
            });
            return;
        }
        // A touchpad sends fractions of a notch, and slices are to be landed on.
        double whole = 0;
        scrolled_ = std::modf(scrolled_ + notches, &whole);
        stepSlices(whole);
    }

    void keyPressEvent(QKeyEvent* event) override {
        static const std::map<int, int> steps{
            {Qt::Key_Up, 1}, {Qt::Key_Down, -1}, {Qt::Key_PageUp, 10}, {Qt::Key_PageDown, -10}};
        if (steps.contains(event->key()))
            stepSlices(steps.at(event->key()));
        else
            View::keyPressEvent(event);
    }

private:
    void moveCrosshair(const Vec3& point) {
        if (const Box bounds = document().scene().bounds(); !bounds.empty())
            document().set(Scene::rootId, scene_property::crosshair,
                           glm::clamp(point, bounds.low, bounds.high));
    }

    void stepSlices(double count) {
        const Scene& scene = document().scene();
        moveCrosshair(steppedSlices(scene, scene.root().get(scene_property::crosshair),
                                    glm::abs(plane_.back), count));
    }

    /// To the right widens the window, and upwards raises its level.
    void dragWindow(const Vec2& moved) {
        if (!start_ || start_->kind != &volumeKind() || moved == Vec2(0))
            return;
        const double width = start_->get(volume_property::window);
        const double window = volume_property::window.range.clamp(width * std::exp(4 * moved.x));
        document().edit(
            "change window and level",
            [&](Scene& scene) {
                scene.set(start_->id, volume_property::window, roundedTo(window, window / 100));
                scene.set(start_->id, volume_property::level,
                          roundedTo(start_->get(volume_property::level) + 2 * moved.y * width,
                                    window / 100));
            },
            gesture_);
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override { start_.reset(); }

    const SlicePlane& plane_;
    const ValueLink& values_;
    QAction* windowing_;
    Vec2 pressed_{0};
    Vec2 last_{0};
    double scrolled_ = 0;
    NodePtr start_; ///< The volume as it was when the drag began.
    Document::Gesture gesture_ = Document::noGesture;
};

template <std::size_t Index>
ViewType sliceViewType() {
    return {
        std::string(slicePlanes[Index].name), capitalized(toQt(slicePlanes[Index].name)),
        [](Workbench& workbench) -> View* { return new SliceView(workbench, slicePlanes[Index]); }};
}

} // namespace

ViewType axialViewType() {
    return sliceViewType<0>();
}

ViewType coronalViewType() {
    return sliceViewType<1>();
}

ViewType sagittalViewType() {
    return sliceViewType<2>();
}

} // namespace lucida

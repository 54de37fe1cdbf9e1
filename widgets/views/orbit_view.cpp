// The 3D view: the mouse orbits, pans and zooms its camera. A double click takes the slices to that
// point.
#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/views/view.h"

#include <QMouseEvent>

#include <cmath>

namespace lucida {
namespace {

class OrbitView final : public View {
public:
    explicit OrbitView(Workbench& workbench) : View(workbench) {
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
    }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        last_ = pressed_ = toPicture(event->position());
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        constexpr double degreesPerHeight = 220;
        const Vec2 here = toPicture(event->position());
        const Vec2 moved = here - std::exchange(last_, here);
        const bool left = event->buttons().testFlag(Qt::LeftButton);
        moveCamera([&](Camera& camera) {
            if (event->buttons().testFlag(Qt::MiddleButton) ||
                (left && event->modifiers().testFlag(Qt::ShiftModifier)))
                camera.pan(-moved);
            else if (left)
                camera.orbit(-moved.x * degreesPerHeight, -moved.y * degreesPerHeight);
            else if (event->buttons().testFlag(Qt::RightButton))
                camera.zoom(std::exp(3 * moved.y), pressed_);
        });
    }

    void mouseDoubleClickEvent(QMouseEvent* event) override {
        mousePressEvent(event);
        if (const std::optional<Vec3> point = pointAt(event->position()))
            document().set(Scene::rootId, scene_property::crosshair, *point);
    }

    void wheelEvent(QWheelEvent* event) override {
        const double notches = event->angleDelta().y() / double(QWheelEvent::DefaultDeltasPerStep);
        moveCamera([&](Camera& camera) {
            camera.zoom(std::pow(1.15, notches), toPicture(event->position()));
        });
    }

private:
    Vec2 pressed_{0};
    Vec2 last_{0};
};

} // namespace

ViewType orbitViewType() {
    return {"3d", "3D", [](Workbench& workbench) -> View* { return new OrbitView(workbench); }};
}

} // namespace lucida

#include "core/scene/slice_plane.h"

#include "core/scene/scene_properties.h"

#include <algorithm>

namespace lucida {

Camera SlicePlane::camera(const Scene& scene, double aspect) const {
    Camera fitted{.eye = back, .up = up, .parallelHeight = 1};
    fitted.frame(scene.bounds(), aspect);
    return throughCrosshair(fitted, scene);
}

const SlicePlane* findSlicePlane(std::string_view name) {
    const auto* found = std::ranges::find(slicePlanes, name, &SlicePlane::name);
    return found == slicePlanes.end() ? nullptr : found;
}

Camera throughCrosshair(Camera camera, const Scene& scene) {
    const Vec3 back = camera.axes()[2];
    const Vec3 shift =
        back * glm::dot(back, scene.root().get(scene_property::crosshair) - camera.target);
    camera.eye += shift;
    camera.target += shift;
    return camera;
}

std::string directionName(const Vec3& direction, const Scene& scene) {
    const int axis = nearestAxis(direction);
    const bool rising = direction[axis] > 0;
    const bool patient = std::ranges::any_of(scene.nodes(), [](const PlacedNode& placed) {
        return placed.visible && placed.node->data && placed.node->data->anatomical;
    });
    return patient ? std::string(1, (rising ? "LPS" : "RAI")[axis])
                   : std::string(rising ? "+" : "−") + "XYZ"[axis];
}

} // namespace lucida

#include "widgets/gizmos/transform_grips.h"

#include "core/deform/warp.h"
#include "widgets/common/theme.h"

namespace lucida {
namespace {

double snapped(double value, double step, const GripMotion& motion) {
    return motion.snaps ? std::round(value / step) * step : value;
}

Vec3 onPlane(const Ray& ray, const Vec3& point, const Vec3& normal) {
    return ray.at(ray.toPlane(point, normal));
}

struct Stand {
    const GizmoView& view;
    Vec3 pivot;
    double length; ///< Of an arm, in scene units.
    Vec3 sight;    ///< Towards the eye.

    Grip arm(int axis, const Vec3& direction, const char* label) const {
        return {.position = pivot + direction * length,
                .undoLabel = label,
                .move = {},
                .line = {pivot + direction * (length / 7), pivot + direction * length},
                .color = theme::axisColors[axis]};
    }
};

std::vector<Grip> moveGrips(const Stand& stand) {
    const double step = roundNumber(stand.length / 8);
    std::vector<Grip> all{
        {.position = stand.pivot,
         .undoLabel = "move",
         .move = {},
         .displace =
             [pivot = stand.pivot,
              back = stand.view.request.camera.axes()[2]](const GripMotion& motion) {
                 return affine(Mat3(1), motion.inPlane - onPlane(motion.first, pivot, back));
             },
         .color = theme::text}};
    for (int axis = 0; axis < 3; ++axis) {
        const Ray track{stand.pivot, Mat3(1)[axis]};
        if (stand.view.isEndOn(track.origin, track.direction))
            continue;
        all.push_back(stand.arm(axis, track.direction, "move"));
        all.back().displace = [=](const GripMotion& motion) {
            return affine(Mat3(1), track.direction * snapped(track.nearestTo(motion.ray) -
                                                                 track.nearestTo(motion.first),
                                                             step, motion));
        };
    }
    return all;
}

std::vector<Grip> rotateGrips(const Stand& stand) {
    std::vector<Grip> all;
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3 normal = Mat3(1)[axis];
        const double openness = std::abs(glm::dot(normal, stand.sight));
        const Vec3 front =
            openness > 0.999 ? axesAround(normal)[0]
                             : glm::normalize(stand.sight - normal * glm::dot(normal, stand.sight));
        // Only the near half of a ring is shown, unless it is seen nearly face on.
        std::vector<Vec3> ring;
        const int reach = openness > 0.9 ? 180 : 100;
        for (int degrees = -reach; degrees <= reach; degrees += 5)
            ring.push_back(stand.pivot + rotation(normal, degrees) * front * stand.length);
        const auto turn = [=, pivot = stand.pivot, length = stand.length,
                           sight = stand.sight](const GripMotion& motion) {
            // A ring that is seen edge on is rolled by the mouse, as a wheel would be.
            const Vec3 plane = openness > 0.3 ? normal : sight;
            const Vec3 from = onPlane(motion.first, pivot, plane) - pivot;
            const Vec3 to = onPlane(motion.ray, pivot, plane) - pivot;
            const double radians =
                openness > 0.3
                    ? std::atan2(glm::dot(glm::cross(from, to), normal), glm::dot(from, to))
                    : glm::dot(to - from, glm::cross(normal, front)) / length;
            return about(
                pivot,
                rotation(normal, snapped(std::round(10 * glm::degrees(radians)) / 10, 15, motion)));
        };
        all.push_back(
            {ring[ring.size() / 2 + 8], "rotate", {}, turn, ring, theme::axisColors[axis]});
    }
    return all;
}

std::vector<Grip> scaleGrips(const Stand& stand) {
    const auto factor = [](double wanted, const GripMotion& motion) {
        return std::max(snapped(std::round(wanted * 100) / 100, 0.25, motion), 0.01);
    };
    const Mat3 camera = stand.view.request.camera.axes();
    std::vector<Grip> all{
        {.position = stand.pivot,
         .undoLabel = "scale",
         .move = {},
         .displace =
             [=, pivot = stand.pivot, length = stand.length](const GripMotion& motion) {
                 const Vec3 moved =
                     (motion.inPlane - onPlane(motion.first, pivot, camera[2])) * camera;
                 return about(pivot, Mat3(factor(std::exp2((moved.x + moved.y) / length), motion)));
             },
         .color = theme::text,
         .square = true}};
    const Mat3 axes =
        Mat3(stand.view.placed.toWorld * glm::inverse(stand.view.placed.node->placement));
    for (int axis = 0; axis < 3; ++axis) {
        const Ray track{stand.pivot, glm::normalize(axes[axis])};
        if (stand.view.isEndOn(track.origin, track.direction))
            continue;
        all.push_back(stand.arm(axis, track.direction, "scale"));
        all.back().square = true;
        all.back().displace = [=](const GripMotion& motion) {
            Vec3 factors(1);
            factors[axis] =
                factor(track.nearestTo(motion.ray) / track.nearestTo(motion.first), motion);
            return about(track.origin, axes * scaling(factors) * glm::inverse(axes));
        };
    }
    return all;
}

} // namespace

std::vector<Grip> transformGrips(const GizmoView& view, const std::vector<NodeId>& selection,
                                 Handling handling) {
    const Node& node = *view.placed.node;
    if (handling == Handling::None || view.request.slice || !view.placed.visible ||
        !node.kind->find(node_property::translation.key))
        return {};
    Box box;
    for (const NodeId id : selection)
        box.extend(view.request.scene.find(id)->kind == &deformerKind()
                       ? drawnBounds(view.request.scene, id)
                       : view.request.scene.bounds(id));

    const Camera& camera = view.request.camera;
    const double depth = glm::dot(camera.eye - box.centre(), camera.axes()[2]);
    if (box.empty() || depth <= 0)
        return {};
    constexpr double armPixels = 90;
    const double length = camera.heightAtTarget() * armPixels / view.size.height() *
                          (camera.parallelHeight ? 1 : depth / camera.distance());
    const Stand stand{view, box.centre(), length,
                      camera.parallelHeight ? camera.axes()[2]
                                            : glm::normalize(camera.eye - box.centre())};
    return handling == Handling::Move     ? moveGrips(stand)
           : handling == Handling::Rotate ? rotateGrips(stand)
                                          : scaleGrips(stand);
}

} // namespace lucida

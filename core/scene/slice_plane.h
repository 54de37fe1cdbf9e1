// The three standard slices. A slice is the plane through a parallel camera's target.
#pragma once

#include "core/scene/camera.h"
#include "core/scene/scene.h"

namespace lucida {

struct SlicePlane {
    std::string_view name; ///< As the kind of a view.
    Vec3 back;             ///< Towards the viewer.
    Vec3 up;

    /// Fits the scene, at its crosshair.
    Camera camera(const Scene& scene, double aspect) const;
};

/// As radiologists look at them: from the feet, from the front, and from the patient's left.
inline constexpr std::array<SlicePlane, 3> slicePlanes{{
    {"axial", {0, 0, -1}, {0, -1, 0}},
    {"coronal", {0, -1, 0}, {0, 0, 1}},
    {"sagittal", {1, 0, 0}, {0, 0, 1}},
}};

/// Null if `name` is not that of a slice.
const SlicePlane* findSlicePlane(std::string_view name);

/// The camera moved along its axis until its target is in the plane of the crosshair.
Camera throughCrosshair(Camera camera, const Scene& scene);

/// What to call a direction: L, R, A, P, S or I if the scene holds a patient, or else such as +X.
std::string directionName(const Vec3& direction, const Scene& scene);

} // namespace lucida

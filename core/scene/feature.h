// Something on exact geometry that can be measured: a corner, an edge or a face.
#pragma once

#include "core/scene/probe.h"

namespace lucida {

struct Feature {
    enum class Form {
        Point,
        Line,  ///< `direction` is along it.
        Plane, ///< `direction` is its normal.
        Round, ///< An arc, or a face that turns about an axis. `direction` is along that.
        Free,  ///< Any other edge or face. `direction` is its tangent or normal at the point.
    };

    Form form = Form::Point;
    bool isEdge = false;
    Vec3 point{0}; ///< On it, where it was picked.
    Vec3 direction{0};
    /// Of the circle through the point that has its radius or, if it is Free, its sharpest
    /// curvature.
    std::optional<Vec3> centre{};
    Vec3 across{0}; ///< Square to the plane of that circle.

    /// The face that the ray met, and where in that one's parameters.
    std::size_t face = 0;
    Vec2 place{0};
    NodeId node = Scene::rootId;
};

/// The nearest thing along a ray, in the scene's coordinates, if that has exact geometry. Corners
/// and edges count within `reach.low`, and `reach.high` more for each unit along the ray.
std::optional<Feature> featureAlong(const Scene& scene, const Ray& ray, Range reach = {});

/// The two points to measure between. Circles count by their centres, and lines, planes and axes
/// that are parallel by the shortest way across.
std::array<Vec3, 2> spanBetween(const Feature& from, const Feature& to);

/// An angle: its vertex, and a point on each of its sides.
struct Corner {
    Vec3 vertex;
    Vec3 from;
    Vec3 to;
};

/// Between two lines, axes or planes, or tangents to free forms, opening towards where they were
/// picked. Nothing if either is a point.
std::optional<Corner> cornerBetween(const Feature& from, const Feature& to);

} // namespace lucida

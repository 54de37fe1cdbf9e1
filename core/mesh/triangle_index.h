// Finds the triangles of a mesh along a ray or near a point, through Embree.
#pragma once

#include "core/mesh/geometry.h"

#include <memory>
#include <optional>

struct RTCSceneTy;

namespace lucida {

/// Everything here is without the geometry's origin. The geometry must outlive it.
class TriangleIndex {
public:
    struct Crossing {
        double t;
        std::uint32_t triangle;
    };
    struct Foot {
        std::uint32_t triangle;
        Vec3 weights; ///< Of its corners.
    };

    explicit TriangleIndex(const Geometry& geometry);

    std::optional<Crossing> firstCrossing(const Ray& ray, Range span) const;
    /// The nearest point on any triangle, if there is one within `reach`.
    std::optional<Foot> nearest(const Vec3& point, double reach) const;

private:
    const Geometry& geometry_;
    Box box_;
    std::shared_ptr<RTCSceneTy> scene_;
};

} // namespace lucida

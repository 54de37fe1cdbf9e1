// What is at a point of the scene, and what a picture shows along a ray.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

struct Reading {
    NodePtr node;
    std::vector<double> values; ///< The components of the field that the node shows.
};

/// From each visible node that has data there. Labels are not interpolated.
std::vector<Reading> probe(const Scene& scene, const Vec3& point);

/// What NodeKind::pick is given.
struct PickRay {
    Ray ray;    ///< In the node's coordinates, with t in scene units.
    Range span; ///< What the clip planes leave of it.
    double time = 0;
};

/// The nearest point that can be seen along a ray whose direction has unit length.
std::optional<Vec3> pick(const Scene& scene, const Ray& ray);

} // namespace lucida

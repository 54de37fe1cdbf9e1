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
    bool capped = false;          ///< The span starts at a cut that has caps.
    std::vector<double> planes{}; ///< Where it crosses each of the clip planes.
};

/// A ray of the scene as one node is asked about it.
PickRay pickRayFor(const Scene& scene, const PlacedNode& placed, const Ray& ray);

struct Hit {
    NodeId node;
    double distance;
    bool seenThrough = false;
    Vec3 toSource{0}; ///< From there to where the data has it, if it is deformed.
};

/// Where a ray whose direction has unit length first meets each visible node, the nearest first.
/// The ray is the cursor's, so those that the lens opens come last.
std::vector<Hit> hitsAlong(const Scene& scene, const Ray& ray);
/// The point of the nearest of those.
std::optional<Vec3> pick(const Scene& scene, const Ray& ray);

} // namespace lucida

// The exact point of a body along a ray or near a point, and what can be measured there.
#pragma once

#include "core/cad/body.h"
#include "core/scene/feature.h"

namespace lucida {

struct BodyPoint {
    std::size_t face = 0;
    Vec2 place{0}; ///< In the parameters of an exact face.
    Vec3 point{0};
    Vec3 normal{0};      ///< Outwards.
    double t = 0;        ///< Along the ray, or the distance from the point.
    bool leaves = false; ///< The ray meets the face from inside.
};

std::optional<BodyPoint> firstHit(const Body& body, const Ray& ray, Range span);
/// For NodeKind::pick and NodeKind::featureAt. A cap can be picked, and has no features.
std::optional<double> pickBody(const Body& body, const PickRay& query);
std::optional<Feature> featureOnBody(const Body& body, const PickRay& query, double reach);

/// On an exact face, if there is such a point within `reach` that is square below `point`.
std::optional<BodyPoint> nearestPoint(const Body& body, const Vec3& point, double reach);

/// Throws Cancelled.
double areaOf(const CadFace& face, const Progress& progress = {});

} // namespace lucida

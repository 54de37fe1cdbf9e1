// Closed surfaces through a row of sections, of which the walker is made.
#pragma once

#include "core/crowd/skinned_mesh.h"
#include <functional>

namespace lucida {

/// A rounded outline in a plane of constant z. At the two ends of a loft it is a point.
struct LoftSection {
    Vec3 centre{0};
    double halfWidth = 0; ///< Along x.
    double front = 0;     ///< To -y.
    double back = 0;
};

/// A point of a closed surface, from pole to pole by `along`, which runs from 0 to 1. `angle` runs
/// from -π to π, with 0 to the front.
using Shape = std::function<Vec3(double along, double angle)>;

/// `squareness` is 2 for ellipses. `relief` raises the surface outwards, at a point and an angle.
Shape loft(std::vector<LoftSection> sections, double squareness = 2,
           std::function<double(const Vec3&, double)> relief = {});
Shape ellipsoid(const Vec3& centre, const Mat3& axes);

struct Dressing {
    std::function<Skin(const Vec3&)> skin;
    Tint tint = Tint::None;
    /// Linear. The tint multiplies it.
    std::function<Vec3(const Vec3&)> color = [](const Vec3&) { return Vec3(1); };
    /// The rings before this one have `firstTint` instead.
    int firstRings = 0;
    Tint firstTint = Tint::None;
};

/// Adds a grid of `steps` along and around it, facing outwards. With a `side` of -1 it is mirrored
/// in x; the dressing is given the points from before that.
void addShape(SkinnedMesh& mesh, const Shape& shape, const Int2& steps, const Dressing& dressing,
              int side = 1);

/// 1 at 0, and 1/e at a distance of 1.
inline double bump(double x, double y = 0) {
    return std::exp(-x * x - y * y);
}

} // namespace lucida

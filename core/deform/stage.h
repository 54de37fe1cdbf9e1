// One deformation, as formulas both ways. Drawing needs only the way back: for a place in the
// picture, where its material came from. shaders/deform/kinds.glsl has the same.
#pragma once

#include "core/base/math.h"

#include <memory>
#include <vector>

namespace lucida {

/// In the order of the choices of `deform.kind`.
enum class DeformKind { Twist, Bend, Pull, Knife, Peel, Retract, Free, Dissect };

struct Undone {
    Vec3 source;
    /// Above 0 in the opening of a cut, where there is no material. About a distance near its
    /// walls.
    double gap = -infinity;
};

/// A deformation with no formula, on a grid of cubic cells. Nothing moves outside it.
struct ShiftGrid {
    ShiftGrid(const Box& box, double cell);

    Box box() const { return {origin, origin + spacing * Vec3(size - 1)}; }
    Vec3 pointOf(const Int3& node) const { return origin + spacing * Vec3(node); }
    /// Of one of its two arrays, trilinearly. `outside` is for a point that is.
    Vec4 sample(const std::vector<glm::vec4>& values, const Vec3& point, const Vec4& outside) const;

    Vec3 origin;
    double spacing;
    Int3 size;
    std::vector<glm::vec4> back;  ///< The shift to the source, and the gap.
    std::vector<glm::vec4> forth; ///< The shift from it.
};

/// All is in its own axes, which are rigid. Its box stands on the origin, and z runs up it.
struct Stage {
    /// Beyond the sides of its box, a deformation fades away by this many times their distance.
    static constexpr double fadesBy = 1.6;

    Vec3 apply(const Vec3& point) const;
    Undone undo(const Vec3& point) const;
    /// Holds all that it moves or cuts. It may be very large.
    Box influence() const;
    bool cuts() const { return kind >= DeformKind::Knife && kind != DeformKind::Free; }

    bool operator==(const Stage&) const = default;

    DeformKind kind = DeformKind::Twist;
    Mat4 toWorld{1};
    Vec3 size{1};      ///< Half the box's width and depth, and its whole height.
    double amount = 0; ///< In radians for a twist or a bend, and otherwise a fraction.
    std::shared_ptr<const ShiftGrid> grid{};
};

/// How a peel's flap is rolled up.
struct Curl {
    explicit Curl(const Stage& peel);

    Vec3 flap;    ///< Its thickness, half its width, and the height of its free end.
    double hinge; ///< The height at which it leaves the rest.
    double radius;
    double angle;
};

} // namespace lucida

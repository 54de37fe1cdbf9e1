// A material, as a region in the plane of value and gradient. Boundaries between materials are
// arches there, so those that share a range of values can still be told apart.
#pragma once

#include "core/base/math.h"

#include <array>
#include <string>
#include <vector>

namespace lucida {

struct Region {
    static constexpr std::size_t maxRegions = 64;
    static constexpr std::size_t maxDabs = 4096;

    enum class Shape {
        Box,      ///< Even, with soft sides.
        Triangle, ///< On its tip, and densest along its middle, which suits a boundary.
        Brush,
    };
    static constexpr std::array<const char*, 3> shapeNames{"box", "triangle", "brush"};

    /// From 0 to 1, at a value and a gradient.
    double weightAt(const Vec2& place) const;
    /// Paints an ellipse with these radii into a brush, which grows to hold it.
    void dab(const Vec2& centre, const Vec2& radii);
    /// Clamps its levels. Throws an Error if it is empty, or past a limit.
    void normalize();
    bool operator==(const Region&) const = default;

    std::string name{};
    Shape shape = Shape::Box;
    Range values{0, 1};
    Range gradients{0, 1}; ///< In the unit of TransferFunction::gradientOpacity.
    Vec3 color{1};         ///< sRGB.
    double opacity = 0.5;
    bool visible = true;
    /// The centres and radii of a brush's, as fractions of its ranges.
    std::vector<Vec4> dabs{};
};

/// The visible regions over a grid. Where they overlap, they absorb together.
struct RegionTable {
    static constexpr Int2 size{512, 128};

    explicit RegionTable(const std::vector<Region>& regions);

    /// Of the nearest entry: linear colour, and the opacity of a unit distance.
    const glm::vec4& at(const Vec2& place) const;
    /// The stretches of values at which anything may be seen, in order.
    std::vector<Range> visibleValues() const;

    /// The first and last columns and the last row are clear. Gradients start at 0.
    Vec2 origin{0};
    Vec2 spacing{1};
    std::vector<glm::vec4> entries;
};

} // namespace lucida

// Where a body's faces and edges are to be evaluated, so that no triangle strays by more than a
// view can see. It holds parameters and no points of surfaces: the GPU evaluates those.
//
// A face has one rectilinear grid, however unevenly that is spaced, so it has no cracks within it.
// Each cell is dropped if it is trimmed away, and is trimmed per fragment only if a curve is in it.
#pragma once

#include "core/cad/ribbons.h"
#include "core/cad/sight.h"

namespace lucida {

/// As shaders/cad/face.vert and evaluate.comp have it.
struct GridVertex {
    glm::vec3 position; ///< From the tessellation's origin.
    std::uint32_t face;
    glm::vec3 normal;
    std::uint32_t
        trimNode;    ///< Where a search starts, for the cell that has this as its first corner.
    glm::vec2 place; ///< As fractions of the face's domain.
    glm::vec2 cell;  ///< Counted in lines of the grid.
    glm::vec2 trimPlace;
    glm::u8vec4 color; ///< The roots of linear values, and opacity. All zero if the face has none.
    float flat;        ///< 1 on a plane.
};

/// Where a vertex is on its face.
struct GridSite {
    static constexpr std::uint32_t noPatch = ~0U;

    Vec2 local;          ///< The Bézier parameters.
    std::uint32_t patch; ///< With u running fastest. Facets have none, and come evaluated.
    std::array<std::uint32_t, 3> padding{};
};

/// Some entries of a list that follow each other.
struct Stretch {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

struct Tessellation {
    /// Of the whole body, to within `allowed` everywhere.
    Tessellation(const Body& body, double allowed);
    /// Of only what is in sight, about an origin and with trim curves of its own, so that floats
    /// serve at any zoom.
    Tessellation(const Body& body, const Sight& sight);

    /// Whether one of that second kind is good for another sight too.
    bool serves(const Sight& sight) const;

    /// What was left out or how finely it was taken, in a part of the body.
    struct Promise {
        Hull hull;
        double error;
    };
    struct FaceCells {
        Stretch whole; ///< Of `indices`.
        Stretch trimmed;
    };

    Vec3 origin{0};
    std::vector<GridVertex> vertices;
    std::vector<GridSite> sites;
    std::vector<std::uint32_t> indices; ///< Both triangles of a cell end with its first corner.
    std::vector<glm::vec4> trimTable;
    std::vector<FaceCells> faces;
    std::vector<RibbonVertex> ribbons;
    std::vector<Stretch> edges; ///< In segments.
    std::vector<Promise> promises;
};

/// The share of the allowed error that edges take.
inline constexpr double edgeErrorShare = 0.4;

} // namespace lucida

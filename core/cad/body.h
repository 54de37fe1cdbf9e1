// A solid or a sheet, with all that is worked out once to draw and to pick it. Every use of a part
// shares one.
#pragma once

#include "core/base/progress.h"
#include "core/cad/shapes.h"
#include "core/spline/hull.h"
#include "core/spline/trim_tree.h"

namespace lucida {

struct CadFace : FaceShape {
    CadFace() = default;
    explicit CadFace(FaceShape shape);

    bool isExact() const { return type != SurfaceType::Facets; }
    /// Places here are the surface's own parameters.
    bool contains(const Vec2& place) const {
        return tree.contains(surface.domain().fractionsOf(place));
    }
    /// A hair more than `part` is looked at, as the tree holds only floats.
    TrimTree::Cover coverOf(const Domain& part) const;
    SurfaceCell cell(const Domain& part) const { return {surface, flatness, part}; }
    /// Towards the outside.
    Vec3 normalAt(const Vec2& place) const;
    /// Gaussian and mean. The mean is positive where the face is convex.
    Vec2 curvaturesAt(const Vec2& place) const;

    /// Halves the domain, leaving out what is trimmed away. `visit` returns the direction in which
    /// to halve a cell further, or nothing.
    void search(const std::function<std::optional<int>(const SurfaceCell&)>& visit) const;

    TrimCurves trims;
    TrimTree tree;
    Flatness flatness; ///< Its cone is about the outward normals.
    Box bounds;
};

struct CadEdge : EdgeShape {
    /// Of the faces on its two sides, a fraction of the way along it. They are approximate, and
    /// zero if there is no such face or it is not exact.
    std::array<glm::vec3, 2> normalsAt(double fraction) const;
    /// Whether its faces are tangent along it.
    bool isSmooth() const;
    /// A closed surface meets itself there, and has no edge to show.
    bool isSeam() const { return faces.size() == 2 && faces[0] == faces[1]; }

    std::vector<std::uint32_t> faces{};
    const SplineCurve* onFirstFace = nullptr; ///< In its domain, if it is exact.
    Bending bending{};
    Box bounds{};
    double gap = 0; ///< How far its faces stand off it, as the file has them.
    std::vector<std::array<glm::vec3, 2>> normals{};
};

class Body {
public:
    /// Throws Cancelled.
    explicit Body(BodyShape shape, const Progress& progress = {});
    Body(const Body&) = delete;
    Body& operator=(const Body&) = delete;

    const std::vector<CadFace>& faces() const { return faces_; }
    const std::vector<CadEdge>& edges() const { return edges_; }
    const Box& bounds() const { return bounds_; }
    bool isClosed() const { return closed_; }
    /// It is closed, and its faces do look outwards, so from outside their backs are never seen.
    bool hidesItsInside() const { return hidesItsInside_; }
    /// Of the opacities of the faces that have a colour, and 1.
    double leastOpacity() const { return leastOpacity_; }

    struct Counts {
        std::size_t faces = 0;
        std::size_t exactFaces = 0;
        std::size_t splineFaces = 0;
        std::size_t patches = 0;
    };
    const Counts& counts() const { return counts_; }

private:
    void attachEdges();
    bool looksOutwards() const;

    std::vector<CadFace> faces_;
    std::vector<CadEdge> edges_;
    Box bounds_;
    Counts counts_;
    bool closed_;
    bool hidesItsInside_ = false;
    double leastOpacity_ = 1;
};

} // namespace lucida

// A boundary representation as plain values, which a reader or a generator fills in.
#pragma once

#include "core/spline/trim_curves.h"

#include <optional>
#include <string>

namespace lucida {

enum class SurfaceType {
    Plane,
    Cylinder,
    Cone,
    Sphere,
    Torus,
    Extrusion,
    Revolution,
    Spline,
    Offset,
    Facets
};
enum class CurveType { Line, Circle, Other };

struct EdgeShape {
    CurveType type = CurveType::Other;
    SplineCurve curve{};
};

/// An edge as one face has it. Its curve in the domain keeps step with the edge's own.
struct Coedge {
    std::optional<std::uint32_t> edge{}; ///< None where the surface has shrunk to a point.
    TrimCurve trim{};
};

/// The control points of a spline as it was modelled, with u running fastest.
struct ControlNet {
    std::size_t columns = 0;
    std::vector<Vec3> points{};
    bool rational = false;
};

/// Triangles, for a face that has no exact form. They run anticlockwise seen from outside.
struct Facets {
    std::vector<Vec3> points{};
    std::vector<glm::vec3> normals{}; ///< One for each point, or none.
    std::vector<glm::uvec3> triangles{};
};

struct FaceShape {
    SurfaceType type = SurfaceType::Spline;
    SplineSurface surface{};
    /// The outer one runs anticlockwise in the domain, and those of holes clockwise.
    std::vector<std::vector<Coedge>> loops{};
    bool reversed = false; ///< The outside is against the surface's normal.
    /// If it turns about an axis. That of a sphere or a torus starts at its centre.
    Ray axis{};
    /// The radius of a cylinder or a sphere, a torus's two, or a cone's half angle in radians.
    Vec2 sizes{0};
    ControlNet net{};
    Facets facets{};
    std::optional<Vec4> color{}; ///< Linear, with opacity.

    TrimCurves trimCurves() const;
};

/// One solid, or faces and edges that make none.
struct BodyShape {
    std::vector<FaceShape> faces{};
    std::vector<EdgeShape> edges{};
    bool closed = false;

    /// Adds a face of triangles, with its border as edges. Throws an Error if a corner is missing.
    void addFacets(Facets facets, const std::optional<Vec4>& color);
    void scale(double factor);
};

/// A part or an assembly, where it is used.
struct CadUse {
    std::string name{};
    Mat4 placement{1};
    std::optional<std::size_t> body{};
    std::optional<Vec4> color{};    ///< For the faces in it that have none.
    std::optional<Vec4> ownColor{}; ///< Of this use alone, for all of its faces.
    std::vector<CadUse> children{};
    bool hidden = false; ///< Until it is asked for.
};

struct CadShapes {
    CadUse root{};
    std::vector<BodyShape> bodies{};
    std::vector<std::string> warnings{};
    std::string unit{}; ///< Empty if the file does not say.

    /// Multiplies all lengths.
    void scale(double factor);
};

} // namespace lucida

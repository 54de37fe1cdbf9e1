// Polygons with their materials and fields, or an assembly of such meshes, or both.
#pragma once

#include "core/mesh/material.h"
#include "core/mesh/topology.h"
#include "core/mesh/triangle_index.h"
#include "core/scene/dataset.h"

namespace lucida {

class Mesh final : public Dataset {
public:
    /// With no materials it gets a stand-in. Throws an Error if the geometry does not hang together
    /// or the pieces are past the limits of an assembly.
    explicit Mesh(Geometry geometry, std::vector<Material> materials = {},
                  std::vector<Piece> parts = {});
    Mesh(const Mesh&) = delete;
    Mesh& operator=(const Mesh&) = delete;

    /// `values` has `components` numbers for each vertex.
    void addField(const std::string& name, int components, std::vector<float> values);

    const Geometry& geometry() const { return geometry_; }
    /// Lines and points have the first.
    const std::vector<Material>& materials() const { return materials_; }
    const std::vector<ShellKind>& shells() const { return shells_; }
    /// It must have triangles.
    const TriangleIndex& index() const { return index_.value(); }
    /// The value at a vertex, or the magnitude of its components.
    float valueAt(std::size_t field, std::size_t vertex) const;
    /// How far along the ray its own triangles or points are met. If `capped`, a span that starts
    /// inside a solid meets it there.
    std::optional<double> pick(const Ray& ray, Range span, bool capped) const;

    const NodeKind& kind() const override;
    Box bounds() const override { return bounds_; }
    Box ownBounds() const override { return ownBounds_; }
    void describe(Json& report) const override;
    /// At the nearest point of the surface, if that is within a thousandth of the mesh's size.
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

    /// Its fields are what it is about, so the first is shown from the start.
    bool showsFields = false;

private:
    /// With those of the pieces.
    struct Counts {
        std::size_t triangles = 0;
        std::size_t vertices = 0;
        std::size_t lines = 0;
        std::size_t points = 0;
        std::size_t parts = 0;
        int depth = 0;
        bool closed = true;
    };

    Geometry geometry_;
    std::vector<Material> materials_;
    std::vector<ShellKind> shells_;
    std::optional<TriangleIndex> index_;
    std::vector<std::vector<float>> values_; ///< For each of `fields`.
    Box ownBounds_;
    Box bounds_;
    Counts counts_;
};

} // namespace lucida

// A mesh in the form in which it is drawn. Vertex work is what a frame pays for, so vertices are
// shared wherever shading allows, and triangles come in small clusters that can be passed over.
#pragma once

#include "core/mesh/mesh.h"

namespace lucida {

/// A stretch of `DisplayMesh::indices`.
struct IndexRun {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// Neighbouring triangles that face much the same way.
struct Cluster {
    IndexRun run;
    glm::vec3 centre;
    float radius;
    glm::vec3 axis;
    float spread; ///< The sine of the greatest angle of a normal from the axis, or 1 if past 90
                  ///< degrees.
};

/// Fewer triangles for the same surface.
struct CoarseLevel {
    IndexRun run;
    double error; ///< In the mesh's units.
};

/// The triangles that have one material and are in one kind of shell.
struct Section {
    std::uint32_t material = 0;
    ShellKind shell = ShellKind::Open;
    double area = 0;
    std::vector<Cluster> clusters{};
    std::vector<CoarseLevel> levels{}; ///< Ever coarser.
};

struct DisplayMesh {
    /// Normals come from the file if `ownNormals` and it has them, and otherwise from the angle.
    DisplayMesh(const Mesh& mesh, double creaseDegrees, bool ownNormals);

    /// For each vertex, one of the geometry's that has its position, colour and values.
    std::vector<std::uint32_t> sources;
    std::vector<glm::vec3> normals;
    std::vector<std::uint32_t> indices;
    std::vector<Section> sections;
    IndexRun lines;
    IndexRun points;
    /// A few boxes that between them hold everything, more closely than one would.
    std::vector<Box> envelope;
    /// For each corner of the geometry's triangles, its vertex here.
    std::vector<std::uint32_t> vertexOfCorner;

    /// One attribute of the geometry's vertices, for these.
    template <class T>
    std::vector<T> gathered(const std::vector<T>& attribute) const {
        std::vector<T> result;
        result.reserve(attribute.empty() ? 0 : sources.size());
        for (std::size_t i = 0; !attribute.empty() && i < sources.size(); ++i)
            result.push_back(attribute[sources[i]]);
        return result;
    }
};

} // namespace lucida

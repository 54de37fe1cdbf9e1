#include "core/mesh/display_mesh.h"

#include "core/base/parallel.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace lucida {
namespace {

using Indices = std::vector<std::uint32_t>;

constexpr std::uint32_t none = ~0U;

/// For each vertex, a number that it shares with those that differ from it in their normal at most.
Indices likeVertices(const Mesh& mesh) {
    const Geometry& geometry = mesh.geometry();
    Indices classes(geometry.positions.size());
    std::iota(classes.begin(), classes.end(), 0);
    if (!mesh.fields.empty() || classes.empty())
        return classes;
    std::vector<meshopt_Stream> streams;
    const auto add = [&](const auto& attribute) {
        if (!attribute.empty())
            streams.push_back({attribute.data(), sizeof attribute[0], sizeof attribute[0]});
    };
    add(geometry.positions);
    add(geometry.uvs);
    add(geometry.colors);
    Indices all = classes;
    all.resize((all.size() + 2) / 3 * 3); // It takes only whole triangles.
    meshopt_generateVertexRemapMulti(classes.data(), all.data(), all.size(), classes.size(),
                                     streams.data(), streams.size());
    return classes;
}

/// Makes one vertex for each different pairing of a geometry's vertex with a normal.
class VertexPool {
public:
    VertexPool(const Mesh& mesh, DisplayMesh& into)
        : into_(into), classes_(likeVertices(mesh)), latest_(classes_.size(), none) {}

    std::uint32_t vertexFor(std::uint32_t source, const glm::vec3& normal) {
        constexpr int mostTried = 16; // The tip of a cone may have thousands.
        std::uint32_t& latest = latest_[classes_[source]];
        std::uint32_t vertex = latest;
        for (int tried = 0; vertex != none && tried < mostTried; vertex = earlier_[vertex], ++tried)
            if (const glm::vec3 gap = into_.normals[vertex] - normal; glm::dot(gap, gap) < 1e-7F)
                return vertex;
        earlier_.push_back(std::exchange(latest, std::uint32_t(into_.sources.size())));
        into_.sources.push_back(source);
        into_.normals.push_back(normal);
        return latest;
    }

private:
    DisplayMesh& into_;
    Indices classes_;
    Indices latest_;  ///< For each class, the last vertex made of it.
    Indices earlier_; ///< For each vertex, the one before it of the same class.
};

/// Some triangles with vertices of their own, so that the work on them does not grow with the rest.
struct Patch {
    Patch(std::span<const std::uint32_t> corners, const std::vector<glm::vec3>& all)
        : indices(corners.size()) {
        // A table over the vertices that lie between the first and the last in use.
        const auto [lowest, highest] = std::ranges::minmax(corners);
        Indices own(highest - lowest + 1, none);
        Indices fans;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            std::uint32_t& vertex = own[corners[i] - lowest];
            if (vertex == none) {
                vertex = std::uint32_t(vertices.size());
                vertices.push_back(corners[i]);
                positions.push_back(all[corners[i]]);
                fans.push_back(0);
            }
            indices[i] = vertex;
            largestFan = std::max<std::size_t>(largestFan, ++fans[vertex]);
        }
    }

    Indices vertices;
    std::vector<glm::vec3> positions;
    Indices indices;
    std::size_t largestFan = 0; ///< The most corners at one vertex.
};

/// Reorders `corners` into groups of neighbours, and returns how many corners each has.
std::vector<std::uint32_t> regroup(std::span<std::uint32_t> corners,
                                   const std::vector<glm::vec3>& positions) {
    constexpr std::size_t mostVertices = 128;
    constexpr std::size_t mostTriangles = 208;
    // The search takes time in the square of the triangles at a vertex, so vast fans stay in order.
    constexpr std::size_t largestFan = 1000;
    const Patch patch(corners, positions);
    std::vector<std::uint32_t> counts;
    if (patch.largestFan > largestFan) {
        for (std::size_t done = 0; done < corners.size(); done += counts.back())
            counts.push_back(std::uint32_t(std::min(3 * mostTriangles, corners.size() - done)));
        return counts;
    }
    std::vector<meshopt_Meshlet> meshlets(
        meshopt_buildMeshletsBound(corners.size(), mostVertices, mostTriangles));
    Indices vertices(meshlets.size() * mostVertices);
    std::vector<std::uint8_t> triangles(meshlets.size() * mostTriangles * 3);
    meshlets.resize(meshopt_buildMeshlets(meshlets.data(), vertices.data(), triangles.data(),
                                          patch.indices.data(), patch.indices.size(),
                                          &patch.positions[0].x, patch.positions.size(),
                                          sizeof(glm::vec3), mostVertices, mostTriangles, 0.7F));
    auto next = corners.begin();
    for (const meshopt_Meshlet& meshlet : meshlets) {
        counts.push_back(3 * meshlet.triangle_count);
        for (const std::uint8_t corner :
             std::span(triangles).subspan(meshlet.triangle_offset, counts.back()))
            *next++ = patch.vertices[vertices[meshlet.vertex_offset + corner]];
    }
    return counts;
}

/// Reorders `corners`, which start at `first` among all indices, into clusters.
std::vector<Cluster> clustersOf(std::span<std::uint32_t> corners, std::size_t first,
                                const std::vector<glm::vec3>& positions) {
    std::vector<Cluster> clusters;
    std::size_t done = 0;
    for (const std::uint32_t count : regroup(corners, positions)) {
        const std::span run = corners.subspan(done, count);
        Box box;
        for (const std::uint32_t vertex : run)
            box.extend(Vec3(positions[vertex]));
        const meshopt_Bounds cone = meshopt_computeClusterBounds(
            run.data(), run.size(), &positions[0].x, positions.size(), sizeof(glm::vec3));
        const glm::vec3 axis(cone.cone_axis[0], cone.cone_axis[1], cone.cone_axis[2]);
        clusters.push_back({{std::uint32_t(first + done), count},
                            box.centre(),
                            float(box.diagonal() / 2),
                            axis,
                            cone.cone_cutoff});
        done += count;
    }
    return clusters;
}

void addClusters(Section& section, Indices corners, const std::vector<glm::vec3>& positions,
                 Indices& indices) {
    // Long sections are sorted in space and clustered in stretches, each on a thread and in cache.
    constexpr std::size_t stretch = std::size_t(3) << 15U;
    if (corners.size() > stretch)
        meshopt_spatialSortTriangles(corners.data(), corners.data(), corners.size(),
                                     &positions[0].x, positions.size(), sizeof(glm::vec3));
    std::vector<std::vector<Cluster>> found((corners.size() + stretch - 1) / stretch);
    parallelEach(int(found.size()), [&](int i) {
        const std::size_t first = std::size_t(i) * stretch;
        found[i] =
            clustersOf(std::span(corners).subspan(first, std::min(stretch, corners.size() - first)),
                       indices.size() + first, positions);
    });
    for (const std::vector<Cluster>& clusters : found)
        section.clusters.insert(section.clusters.end(), clusters.begin(), clusters.end());
    indices.insert(indices.end(), corners.begin(), corners.end());
}

void addLevels(Section& section, const Indices& corners, const std::vector<glm::vec3>& positions,
               Indices& indices) {
    constexpr std::size_t fewest = std::size_t(3) * 200;
    if (corners.size() <= fewest)
        return;
    Patch patch(corners, positions);
    const float* points = &patch.positions[0].x;
    const double size = meshopt_simplifyScale(points, patch.positions.size(), sizeof(glm::vec3));
    for (Indices& finer = patch.indices; finer.size() > fewest;) {
        Indices fewer(finer.size());
        float error = 0;
        fewer.resize(meshopt_simplifySloppy(fewer.data(), finer.data(), finer.size(), points,
                                            patch.positions.size(), sizeof(glm::vec3),
                                            finer.size() / 9 * 3, 1, &error));
        if (fewer.empty())
            return;
        const double before = section.levels.empty() ? 0 : section.levels.back().error;
        section.levels.push_back({{std::uint32_t(indices.size()), std::uint32_t(fewer.size())},
                                  std::hypot(before, error * size)});
        for (const std::uint32_t vertex : fewer)
            indices.push_back(patch.vertices[vertex]);
        finer = std::move(fewer);
    }
}

/// The boxes of the elements whose first vertices lie in each cell of a coarse grid.
std::vector<Box> envelopeOf(const Geometry& geometry) {
    const int side = geometry.triangles.size() < 3000 ? 1 : 4;
    const Box whole = geometry.localBounds();
    if (side == 1 || !geometry.lines.empty() || !geometry.points.empty())
        return {whole};
    std::vector<Box> boxes(std::size_t(side) * side * side);
    const Vec3 cellsPerUnit =
        (side - 0.01) / glm::max(whole.high - whole.low, whole.diagonal() * 1e-6 + 1e-30);
    for (const Triangle& triangle : geometry.triangles) {
        const Int3 cell = (Vec3(geometry.positions[triangle.x]) - whole.low) * cellsPerUnit;
        for (int corner = 0; corner < 3; ++corner)
            boxes[(cell.z * side + cell.y) * side + cell.x].extend(
                Vec3(geometry.positions[triangle[corner]]));
    }
    std::erase_if(boxes, [](const Box& box) { return box.empty(); });
    return boxes;
}

} // namespace

DisplayMesh::DisplayMesh(const Mesh& mesh, double creaseDegrees, bool ownNormals) {
    const Geometry& geometry = mesh.geometry();
    const auto stated = [&](std::uint32_t vertex) {
        return ownNormals && !geometry.normals.empty() ? geometry.normals[vertex] : glm::vec3(0);
    };
    std::vector<glm::vec3> computed;
    VertexPool pool(mesh, *this);
    std::map<std::pair<std::uint32_t, ShellKind>, Indices> sorted;
    for (std::size_t i = 0; i < geometry.triangles.size(); ++i) {
        const Vec3 area = geometry.areaVector(geometry.triangles[i]);
        Indices& corners = sorted[{geometry.materialOf(i), mesh.shells()[i]}];
        for (int corner = 0; corner < 3; ++corner) {
            const std::uint32_t source = geometry.triangles[i][corner];
            const bool lacking = stated(source) == glm::vec3(0);
            if (lacking && computed.empty())
                computed = Topology(geometry).cornerNormals(creaseDegrees);
            // Some files wind their faces against their normals. The shader goes by the winding.
            const float sense =
                glm::dot(Vec3(stated(source)), area) < -0.3 * glm::length(area) ? -1 : 1;
            corners.push_back(pool.vertexFor(source, lacking ? computed[3 * i + corner]
                                                             : sense * stated(source)));
            vertexOfCorner.push_back(corners.back());
        }
    }
    for (const Edge& line : geometry.lines)
        for (int end = 0; end < 2; ++end)
            indices.push_back(pool.vertexFor(line[end], glm::vec3(0)));
    lines = {0, std::uint32_t(indices.size())};
    for (const std::uint32_t point : geometry.points)
        indices.push_back(pool.vertexFor(point, stated(point)));
    points = {lines.count, std::uint32_t(geometry.points.size())};

    envelope = envelopeOf(geometry);
    const std::vector<glm::vec3> positions = gathered(geometry.positions);
    for (const auto& [key, corners] : sorted) {
        Section& section = sections.emplace_back(Section{key.first, key.second});
        for (std::size_t i = 0; i < corners.size(); i += 3)
            section.area +=
                glm::length(geometry.areaVector(
                    {sources[corners[i]], sources[corners[i + 1]], sources[corners[i + 2]]})) /
                2;
        addClusters(section, corners, positions, indices);
        addLevels(section, corners, positions, indices);
    }
}

} // namespace lucida

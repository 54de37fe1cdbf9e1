#include "core/crowd/skinned_mesh.h"

#include "core/base/disjoint_sets.h"
#include <algorithm>
#include <meshoptimizer.h>

namespace lucida {
namespace {

Vec3 areaVectorOf(const SkinnedMesh& mesh, const Triangle& triangle) {
    const auto at = [&](int corner) {
        return Vec3(mesh.vertices[triangle[corner]].point.position);
    };
    return glm::cross(at(1) - at(0), at(2) - at(0));
}

/// Gives each corner that has no normal a vertex of its own, which is smooth short of a crease.
void supplyNormals(SkinnedMesh& mesh, const std::vector<std::uint32_t>& points) {
    constexpr float creaseCosine = 0.8F;
    constexpr std::size_t mostAround = 64;
    std::vector<std::vector<glm::vec3>> around(points.size());
    for (const Triangle& triangle : mesh.triangles)
        for (int corner = 0; corner < 3; ++corner)
            if (mesh.vertices[triangle[corner]].look.normal == glm::vec3(0) &&
                around[points[triangle[corner]]].size() < mostAround)
                around[points[triangle[corner]]].emplace_back(areaVectorOf(mesh, triangle));
    for (Triangle& triangle : mesh.triangles) {
        const glm::vec3 own = unitOrZero(areaVectorOf(mesh, triangle));
        for (int corner = 0; corner < 3; ++corner) {
            SkinnedVertex vertex = mesh.vertices[triangle[corner]];
            if (vertex.look.normal != glm::vec3(0))
                continue;
            glm::vec3 sum(0);
            for (const glm::vec3& area : around[points[triangle[corner]]])
                sum += glm::dot(unitOrZero(area), own) > creaseCosine ? area : glm::vec3(0);
            vertex.look.normal = sum == glm::vec3(0) ? own : unitOrZero(sum);
            triangle[corner] = std::uint32_t(mesh.vertices.size());
            mesh.vertices.push_back(vertex);
        }
    }
}

void orderForDrawing(SkinnedMesh& mesh) {
    std::uint32_t* const indices = &mesh.triangles[0].x;
    const std::vector<std::uint32_t> shared = mesh.numbered(sizeof(SkinnedVertex));
    std::vector<SkinnedVertex> distinct(mesh.vertices.size());
    for (std::size_t i = 0; i < shared.size(); ++i)
        distinct[shared[i]] = mesh.vertices[i];
    meshopt_remapIndexBuffer(indices, indices, 3 * mesh.triangles.size(), shared.data());
    for (std::size_t first = 0, end = 0; first < mesh.triangles.size(); first = end) {
        end = std::ranges::upper_bound(mesh.materials, mesh.materials[first]) -
              mesh.materials.begin();
        meshopt_optimizeVertexCache(indices + 3 * first, indices + 3 * first, 3 * (end - first),
                                    distinct.size());
    }
    mesh.vertices.resize(meshopt_optimizeVertexFetch(mesh.vertices.data(), indices,
                                                     3 * mesh.triangles.size(), distinct.data(),
                                                     distinct.size(), sizeof(SkinnedVertex)));
}

} // namespace

Skin Skin::of(std::vector<std::pair<float, std::uint16_t>> influences) {
    std::ranges::sort(influences, std::greater());
    influences.resize(std::min<std::size_t>(influences.size(), maxInfluences));
    double sum = 0;
    for (const auto& [weight, joint] : influences)
        sum += weight;
    Skin skin;
    for (std::size_t i = 0; i < influences.size() && influences[i].first > 0; ++i) {
        skin.weights[i] = float(influences[i].first / sum);
        skin.joints[i] = influences[i].second;
    }
    return skin;
}

int Skin::influences() const {
    return int(std::ranges::count_if(weights, [](float weight) { return weight > 0; }));
}

std::vector<std::uint32_t> SkinnedMesh::numbered(std::size_t bytes) const {
    std::vector<std::uint32_t> numbers(vertices.size());
    const meshopt_Stream stream{vertices.data(), bytes, sizeof(SkinnedVertex)};
    // It wants the corners of whole triangles.
    std::vector<std::uint32_t> corners((vertices.size() + 2) / 3 * 3);
    std::iota(corners.begin(), corners.begin() + std::ssize(vertices), 0U);
    meshopt_generateVertexRemapMulti(numbers.data(), corners.data(), corners.size(),
                                     vertices.size(), &stream, 1);
    return numbers;
}

std::size_t SkinnedMesh::tidy() {
    const auto isFinite = [](const auto& vector) {
        return std::isfinite(glm::dot(vector, vector));
    };
    for (auto& [point, look] : vertices) {
        point.position += 0.0F; // Minus zero has other bytes.
        look.normal = isFinite(look.normal) ? unitOrZero(look.normal) : glm::vec3(0);
        look.uv = isFinite(look.uv) ? look.uv : glm::vec2(0);
        look.color = isFinite(look.color) ? look.color : glm::vec4(1);
    }
    const std::vector<std::uint32_t> numbers = points();
    std::vector<std::pair<std::uint32_t, Triangle>> kept;
    std::size_t unusable = 0;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        const Triangle& t = triangles[i];
        if (!isFinite(areaVectorOf(*this, t)))
            ++unusable;
        else if (numbers[t.x] != numbers[t.y] && numbers[t.y] != numbers[t.z] &&
                 numbers[t.z] != numbers[t.x])
            kept.emplace_back(materials[i], t);
    }
    std::ranges::stable_sort(kept, {}, [](const auto& each) { return each.first; });
    triangles.clear();
    materials.clear();
    for (const auto& [material, triangle] : kept) {
        materials.push_back(material);
        triangles.push_back(triangle);
    }
    supplyNormals(*this, numbers);
    if (!triangles.empty())
        orderForDrawing(*this);
    return unusable;
}

bool SkinnedMesh::isSolidIn(const Pose& pose) const {
    const std::vector<std::uint32_t> numbers = points();
    DisjointSets shells(vertices.size());
    std::array<std::vector<std::uint64_t>, 2> edges; // Each way.
    for (const Triangle& triangle : triangles)
        for (int corner = 0; corner < 3; ++corner) {
            const std::uint32_t from = numbers[triangle[corner]];
            const std::uint32_t to = numbers[triangle[(corner + 1) % 3]];
            edges[from < to].push_back(std::uint64_t(std::min(from, to)) << 32U |
                                       std::max(from, to));
            shells.join(from, to);
        }
    for (std::vector<std::uint64_t>& list : edges)
        std::ranges::sort(list);
    std::vector<double> volumes(vertices.size());
    for (const Triangle& t : triangles)
        volumes[shells.find(numbers[t.x])] +=
            glm::determinant(Mat3(vertices[t.x].point.in(pose), vertices[t.y].point.in(pose),
                                  vertices[t.z].point.in(pose)));
    return edges[0] == edges[1] && std::ranges::min(volumes) >= 0;
}

} // namespace lucida

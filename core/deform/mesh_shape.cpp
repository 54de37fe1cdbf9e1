#include "core/deform/mesh_shape.h"

#include "core/base/parallel.h"
#include "core/volume/depth.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace lucida {
namespace {

constexpr double padding = 3;
constexpr int longestSide = 1024;
constexpr std::size_t mostCrossings = 512;

/// The grid is set off by odd fractions, so that its lines do not run along a model's faces and
/// edges.
MeshShape gridOver(const Box& part, double voxel) {
    const Vec3 origin = part.low - voxel * (padding - Vec3(0.4137, 0.2916, 0.3573));
    return {affine(Mat3(voxel), origin), Int3((part.high - origin) / voxel + padding) + 1};
}

std::span<float> allocate(Voxels& voxels, const Int3& size) {
    const auto memory = std::make_shared<Bytes>(voxelCount(size) * sizeof(float));
    voxels = {.type = VoxelType::Float32, .size = size, .memory = memory};
    return memory->as<float>();
}

struct Crossing {
    double place; ///< Along the line, in voxels.
    std::uint32_t triangle;
    bool enters;
};

/// Calls `visit` for each line of the grid along an axis, from several threads, with its first node
/// and all the places where it passes through the mesh.
template <class Visit>
void forEachLine(const Mesh& mesh, const MeshShape& shape, int axis, Visit visit) {
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    parallelEach(shape.size[v], [&](int row) {
        std::vector<Crossing> crossings;
        Int3 first(0);
        for (first[v] = row; first[u] < shape.size[u]; ++first[u]) {
            const Ray line{transformPoint(shape.gridToOwn, first) - mesh.geometry().origin,
                           Vec3(shape.gridToOwn[axis])};
            crossings.clear();
            for (Range span{-infinity, infinity}; crossings.size() < mostCrossings;) {
                const std::optional<TriangleIndex::Crossing> found =
                    mesh.index().firstCrossing(line, span);
                if (!found)
                    break;
                crossings.push_back({found->t, found->triangle,
                                     mesh.geometry().areaVector(
                                         mesh.geometry().triangles[found->triangle])[axis] < 0});
                span.low = found->t + 2e-3;
            }
            visit(first, crossings);
        }
    });
}

class FieldMaker {
public:
    FieldMaker(const Mesh& mesh, MeshShape& shape)
        : mesh_(mesh), shape_(shape),
          size_(shape.size), strides_{1, std::size_t(size_.x), voxelCount({size_.x, size_.y, 1})},
          values_(allocate(shape.values, size_)), votes_(values_.size()), crossed_(values_.size()) {
    }

    void make() {
        for (int axis = 0; axis < 3; ++axis)
            forEachLine(mesh_, shape_, axis,
                        [&](const Int3& first, const std::vector<Crossing>& crossings) {
                            vote(axis, first, crossings);
                        });
        measureNearSurface();
        thickenSheets();
        // Farther off, the distance is by way of the nodes that have been measured.
        std::vector<float> squares(values_.size());
        std::ranges::transform(values_, squares.begin(),
                               [](float distance) { return distance < 1 ? 0 : float(infinity); });
        spreadSquaredDistances(squares, size_, Vec3(1));
        for (std::size_t i = 0; i < values_.size(); ++i)
            values_[i] = (votes_[i] > 0 ? 1.0F : -1.0F) *
                         (std::isinf(values_[i]) ? std::min(std::sqrt(squares[i]) + 0.6F, 1e4F)
                                                 : values_[i]);
    }

    void measureAround(double depth) {
        measure(depth + 4, [&](std::size_t i) {
            return shape_.nearest[i] == 0 && values_[i] > 0 && std::abs(values_[i] - depth) < 2.6;
        });
    }

private:
    /// Sets the distance and the triangle of the nodes that are `wanted`, if they have one within
    /// `reach`.
    template <class Wanted>
    void measure(double reach, Wanted wanted) {
        const Geometry& geometry = mesh_.geometry();
        const double voxel = shape_.gridToOwn[0][0];
        parallelEach(size_.z, [&](int z) {
            for (Int3 at(0, 0, z); at.y < size_.y; ++at.y)
                for (at.x = 0; at.x < size_.x; ++at.x) {
                    const std::size_t i = voxelIndex(size_, at);
                    const Vec3 point = transformPoint(shape_.gridToOwn, at) - geometry.origin;
                    if (const auto foot = wanted(i) ? mesh_.index().nearest(point, reach * voxel)
                                                    : std::nullopt) {
                        const Triangle& corners = geometry.triangles[foot->triangle];
                        const Mat3 triangle(geometry.positions[corners.x],
                                            geometry.positions[corners.y],
                                            geometry.positions[corners.z]);
                        values_[i] = std::max(
                            float(glm::distance(point, triangle * foot->weights) / voxel), 1e-4F);
                        shape_.nearest[i] = foot->triangle + 1;
                    }
                }
        });
    }

    /// A line that has passed through a hole does not come out as it went in, and has no say.
    void vote(int axis, const Int3& first, const std::vector<Crossing>& crossings) {
        const bool balanced =
            2 * std::ranges::count_if(crossings, &Crossing::enters) == std::ssize(crossings);
        const std::size_t start = voxelIndex(size_, first);
        std::size_t passed = 0;
        int winding = 0;
        for (int i = 0; i < size_[axis]; ++i) {
            for (; passed < crossings.size() && crossings[passed].place < i; ++passed) {
                winding += crossings[passed].enters ? 1 : -1;
                if (i > 0)
                    crossed_[start + (i - 1) * strides_[axis]] |= 1U << unsigned(axis);
            }
            if (crossings.size() % 2 == 0)
                votes_[start + i * strides_[axis]] +=
                    (balanced ? winding != 0 : passed % 2 == 1) ? 1 : -1;
        }
    }

    /// At the corners of every cell that has a crossed edge.
    void measureNearSurface() {
        std::vector<std::uint8_t> near = crossed_;
        for (const std::size_t stride : strides_) {
            const std::vector<std::uint8_t> before = near;
            for (std::size_t i = stride; i < near.size(); ++i) {
                near[i] |= before[i - stride];
                near[i - stride] |= before[i];
            }
        }
        shape_.nearest.resize(values_.size());
        std::ranges::fill(values_, float(infinity));
        measure(1.8, [&](std::size_t i) { return near[i] != 0; });
    }

    /// Where a surface passes between two nodes that are both outside, the nearer is taken inside.
    void thickenSheets() {
        const std::vector<signed char> before = votes_;
        for (std::size_t i = 0; i < values_.size(); ++i)
            for (unsigned axis = 0; axis < 3 && crossed_[i] != 0; ++axis)
                if (const std::size_t next = i + strides_[axis];
                    (crossed_[i] >> axis & 1U) != 0 && before[i] <= 0 && before[next] <= 0) {
                    const std::size_t nearer = values_[i] < values_[next] ? i : next;
                    votes_[nearer] = 1;
                    values_[nearer] = std::clamp(values_[nearer], 0.6F, 1.0F);
                }
    }

    const Mesh& mesh_;
    MeshShape& shape_;
    Int3 size_;
    std::array<std::size_t, 3> strides_;
    std::span<float> values_;
    std::vector<signed char> votes_;
    std::vector<std::uint8_t> crossed_; ///< A bit for the edge along each axis from a node.
};

/// Numbers the triangles that are used in the order of the grid, so that neighbours are close in
/// memory.
void listTriangles(MeshShape& shape, std::size_t count) {
    std::vector<std::uint32_t> numbers(count + 1);
    for (std::uint32_t& entry : shape.nearest) {
        if (entry != 0 && numbers[entry] == 0) {
            shape.triangles.push_back(entry - 1);
            numbers[entry] = std::uint32_t(shape.triangles.size());
        }
        entry = numbers[entry];
    }
}

/// By a texel at every outline, so that filtering does not eat into it. The other maps trim it
/// again.
void widenMaps(MeshShape& shape, std::span<float> depths) {
    constexpr float cliff = 1.5;
    const Int3 size = shape.values.size;
    const std::size_t perMap = voxelCount({size.x, size.y, 1});
    for (const std::size_t stride : {std::size_t(1), std::size_t(size.x)}) {
        const std::vector<std::uint32_t> triangles = shape.nearest;
        const std::vector<float> before(depths.begin(), depths.end());
        for (std::size_t i = stride; i + stride < before.size(); ++i)
            for (const std::size_t other : {i - stride, i + stride})
                if (const float outwards = i / perMap % 2 == 0 ? -1 : 1;
                    other / perMap == i / perMap &&
                    outwards * (before[other] - depths[i]) > cliff) {
                    depths[i] = before[other];
                    shape.nearest[i] = triangles[other];
                }
    }
}

} // namespace

MeshShape MeshShape::field(const Mesh& mesh, const Box& part, double resolution, double wall) {
    const Vec3 extent = glm::max(part.high - part.low, part.diagonal() / 16);
    MeshShape shape =
        gridOver(part, std::max(std::cbrt(extent.x * extent.y * extent.z) / resolution,
                                part.diagonal() / longestSide));
    FieldMaker maker(mesh, shape);
    maker.make();
    if (wall > 0)
        maker.measureAround(std::max(wall / shape.gridToOwn[0][0], thinnestWall));
    listTriangles(shape, mesh.geometry().triangles.size());
    shape.ranges = BlockRanges(shape.values);
    return shape;
}

MeshShape MeshShape::depthMaps(const Mesh& mesh, const Box& part, int side) {
    const Vec3 extent = part.high - part.low;
    MeshShape shape =
        gridOver(part, std::max({extent.x, extent.y, extent.z}) / (side - 2 * padding - 1));
    shape.isMaps = true;
    const std::span<float> depths = allocate(shape.values, {side, side, 6});
    shape.nearest.resize(depths.size());
    for (std::size_t i = 0; i < depths.size(); ++i)
        depths[i] = float(i / voxelCount({side, side, 1}) % 2 == 0 ? 2 * side : -side);
    for (int axis = 0; axis < 3; ++axis)
        forEachLine(
            mesh, shape, axis, [&](const Int3& first, const std::vector<Crossing>& crossings) {
                for (int end = 0; end < 2 && !crossings.empty(); ++end) {
                    const std::size_t texel =
                        voxelIndex(shape.values.size,
                                   {first[(axis + 1) % 3], first[(axis + 2) % 3], 2 * axis + end});
                    depths[texel] = float((end == 0 ? crossings.front() : crossings.back()).place);
                    shape.nearest[texel] =
                        (end == 0 ? crossings.front() : crossings.back()).triangle + 1;
                }
            });
    widenMaps(shape, depths);
    listTriangles(shape, mesh.geometry().triangles.size());
    Voxels sampled;
    const std::span<float> all = allocate(sampled, shape.size);
    parallelEach(shape.size.z, [&](int z) {
        for (Int3 at(0, 0, z); at.y < shape.size.y; ++at.y)
            for (at.x = 0; at.x < shape.size.x; ++at.x) {
                float least = float(infinity);
                for (int map = 0; map < 6; ++map) {
                    const float depth = depths[voxelIndex(
                        shape.values.size, {at[(map / 2 + 1) % 3], at[(map / 2 + 2) % 3], map})];
                    least = std::min(least,
                                     (float(at[map / 2]) - depth) * (map % 2 == 0 ? 1.0F : -1.0F));
                }
                all[voxelIndex(shape.size, at)] = least;
            }
    });
    shape.ranges = BlockRanges(sampled, 1);
    return shape;
}

double MeshShape::at(const Vec3& position) const {
    if (!isMaps)
        return values.interpolated(position);
    double least = infinity;
    for (int map = 0; map < 6; ++map)
        least = std::min(
            least, (position[map / 2] - values.interpolated({position[(map / 2 + 1) % 3],
                                                             position[(map / 2 + 2) % 3], map})) *
                       (map % 2 == 0 ? 1 : -1));
    return least;
}

} // namespace lucida

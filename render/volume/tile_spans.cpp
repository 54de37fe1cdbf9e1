#include "render/volume/tile_spans.h"

#include "core/base/parallel.h"

#include <algorithm>

namespace lucida {
namespace {

/// More tiles than this would cost the CPU more than they save the GPU.
constexpr int maxTiles = 16384;

double largest(const Vec3& vector) {
    return std::max(vector.x, std::max(vector.y, vector.z));
}

/// All the rays of a tile: at t, they are within `radius + t * spread` of the axis along each
/// index.
struct Beam {
    Vec3 origin;
    Vec3 direction;
    Vec3 radius;
    Vec3 spread;

    /// The part of `span` in which some ray may be inside the box.
    Range clipped(Range span, const Box& box) const {
        const auto require = [&](double atZero, double slope) { // atZero + t * slope >= 0
            if (slope > 0)
                span.low = std::max(span.low, -atZero / slope);
            else if (slope < 0)
                span.high = std::min(span.high, -atZero / slope);
            else if (atZero < 0)
                span.high = -infinity;
        };
        for (int i = 0; i < 3; ++i) {
            require(origin[i] + radius[i] - box.low[i], direction[i] + spread[i]);
            require(box.high[i] - origin[i] + radius[i], spread[i] - direction[i]);
        }
        return span;
    }

    /// Moves from `t` towards `limit` for as long as the whole beam is in empty space.
    double march(const DistanceMap& map, double t, double limit) const {
        const double sign = limit > t ? 1 : -1;
        const double tPerVoxel = sign / largest(glm::abs(direction) + spread);
        const double blocksPerVoxel = 1.0 / map.side;
        const Vec3 lastBlock(map.size - 1);
        const double width = largest(radius);
        const double growth = largest(spread);
        while ((limit - t) * sign > 0) {
            // From outside the grid, nothing is nearer than it is to the closest point inside.
            const Int3 block(
                glm::clamp((origin + t * direction) * blocksPerVoxel, Vec3(0), lastBlock));
            const int distance = map.distances[voxelIndex(map.size, block)];
            const double clearance = (distance - 1) * map.side - width - t * growth;
            if (clearance < 0.25)
                break;
            t += clearance * tPerVoxel;
        }
        return t;
    }
};

} // namespace

TileSpans::TileSpans(const RayBundle& rays, const Int2& pixels, const Box& box,
                     const DistanceMap* map) {
    for (size = (pixels - 1) / side + 1; size.x * size.y > maxTiles; size = (pixels - 1) / side + 1)
        side *= 2;
    spans.resize(std::size_t(size.x) * size.y, {1, 0});
    columns.resize(size.y, {size.x, 0});
    if (map && map->occupied.empty())
        return;
    // A single slice reaches half a voxel before the first block.
    const Box visible = map ? Box{glm::max(box.low, map->occupied.low - 0.5),
                                  glm::min(box.high, map->occupied.high)}
                            : box;

    const auto reach = [&](const Mat3& m) {
        return (glm::abs(m[0]) + glm::abs(m[1])) * (side / 2.0);
    };
    const Vec3 radius = reach(rays.origin);
    const Vec3 spread = reach(rays.direction);
    parallelEach(size.y, [&](int y) {
        for (int x = 0; x < size.x; ++x) {
            const Vec3 centre((Vec2(x, y) + 0.5) * double(side), 1);
            const Beam beam{rays.origin * centre, rays.direction * centre, radius, spread};
            Range span = beam.clipped({0, rays.furthest}, visible);
            if (map && span.width() > 0)
                span.low = beam.march(*map, span.low, span.high);
            if (map && span.width() > 0)
                span.high = beam.march(*map, span.high, span.low);
            if (span.width() < 0)
                continue;
            spans[std::size_t(y) * size.x + x] = {span.low, span.high};
            columns[y] = {std::min(columns[y].x, x), x + 1};
        }
    });
}

void TileSpans::bind(gl::Program& program, const gl::Texture& texture) const {
    program.set("tileSpans", texture);
    program.set("tilesPerPixel", 1.0 / side);
    program.set("tilesPerRow", size.x);
}

// A scissor for each row of tiles. Two triangles for each would shade the pixels along their
// diagonal twice, and at this size that is half of them.
void TileSpans::draw(const PixelRect& area) const {
    for (int y = area.low.y / side; y * side < area.high.y; ++y)
        if (const PixelRect row =
                area.within({Int2(columns[y].x, y) * side, Int2(columns[y].y, y + 1) * side});
            !row.empty()) {
            gl::scissor(row);
            gl::drawEveryPixel();
        }
}

} // namespace lucida

#include "core/cells/locating.h"

#include "core/mesh/triangle_foot.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// How far outside a cell, in sizes of it, still counts as on its face.
constexpr double slack = 1e-5;

Vec4 weightsIn(const glm::dmat4x3& corners, const Vec3& point) {
    const Vec3 rest = glm::inverse(Mat3(corners[1] - corners[0], corners[2] - corners[0],
                                        corners[3] - corners[0])) *
                      (point - corners[0]);
    return {1 - rest.x - rest.y - rest.z, rest};
}

CellLocation onSimplex(const Simplex& simplex, const Vec4& weights) {
    CellLocation location{simplex.cell, {}};
    for (int k = 0; k < 4; ++k)
        location.blends.push_back({simplex.corners[k], weights[k]});
    return location;
}

/// By Newton's method from the centre. Nothing if the point is outside.
std::optional<CellLocation> inShape(const CellBody& body, std::uint32_t cell,
                                    const CellShape& shape, const Vec3& point) {
    const std::span<const std::uint32_t> nodes = body.simplices->cells.nodesOf(cell);
    const auto missAt = [&](const Vec3& place) {
        const std::vector<double> weights = shape.weightsAt(place);
        Vec3 sum(0);
        for (std::size_t i = 0; i < nodes.size(); ++i)
            sum += weights[i] * (Vec3(body.points[nodes[i]]) - point);
        return sum;
    };
    Vec3 place(0.3);
    for (int turn = 0; turn < 24; ++turn) {
        constexpr double nudge = 1e-6;
        const Vec3 miss = missAt(place);
        Mat3 slopes;
        for (int axis = 0; axis < 3; ++axis)
            slopes[axis] = (missAt(place - nudge * Mat3(1)[axis]) - miss) / -nudge;
        const Vec3 step = glm::inverse(slopes) * miss;
        place -= step;
        if (glm::length(step) < 1e-8 && shape.excessAt(place) <= slack) {
            CellLocation location{cell, {}};
            for (const double weight : shape.weightsAt(place))
                location.blends.push_back({nodes[location.blends.size()], weight});
            return location;
        }
        if (!(glm::length(step) >= 1e-8 && glm::length(place) < 100))
            break;
    }
    return std::nullopt;
}

std::optional<CellLocation> inSolid(const CellBody& body, const Vec3& point) {
    const Simplices& simplices = *body.simplices;
    // A curved cell bulges past its pieces, so those that the point is merely near are tried too.
    std::vector<std::pair<double, std::size_t>> near;
    body.search(
        [&](const Box& box) {
            const Vec3 margin = (box.high - box.low) / 8.0;
            return glm::clamp(point, box.low - margin, box.high + margin) == point;
        },
        [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < std::min(end, simplices.neighbours.size()); ++i) {
                const Vec4 weights = weightsIn(body.cornersOf(simplices.all[i]), point);
                if (glm::all(glm::greaterThan(weights, Vec4(-0.5))))
                    near.emplace_back(-std::min({weights.x, weights.y, weights.z, weights.w}), i);
            }
        });
    std::sort(near.begin(), near.end());
    near.resize(std::min<std::size_t>(near.size(), 24));
    for (const auto& [excess, index] : near) {
        const std::uint32_t cell = simplices.all[index].cell;
        if (const CellShape* shape = CellShape::of(simplices.cells.types[cell]))
            if (std::optional<CellLocation> found = inShape(body, cell, *shape, point))
                return found;
    }
    if (near.empty() || near[0].first > slack)
        return std::nullopt;
    const Simplex& holder = simplices.all[near[0].second];
    return onSimplex(holder, weightsIn(body.cornersOf(holder), point));
}

std::optional<CellLocation> onShell(const CellBody& body, const Vec3& point) {
    const Simplices& simplices = *body.simplices;
    double reach = body.bounds.diagonal() / 1000;
    std::optional<CellLocation> nearest;
    body.search(
        [&](const Box& box) {
            return glm::distance(glm::clamp(point, box.low, box.high), point) <= reach;
        },
        [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = std::max(begin, simplices.neighbours.size()); i < end; ++i) {
                const Mat3 corners(body.cornersOf(simplices.all[i]));
                const Vec3 weights = footOn(corners, point);
                if (const double gap = glm::distance(corners * weights, point); gap <= reach) {
                    reach = gap;
                    nearest = onSimplex(simplices.all[i], Vec4(weights, 0));
                }
            }
        });
    return nearest;
}

} // namespace

std::optional<CellLocation> locate(const CellBody& body, const Vec3& point) {
    std::optional<CellLocation> found = inSolid(body, point - body.origin);
    return found ? found : onShell(body, point - body.origin);
}

} // namespace lucida

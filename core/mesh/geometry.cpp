#include "core/mesh/geometry.h"

#include "core/base/bytes.h"
#include "core/base/error.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

/// Past this, the square of a length is no longer a float.
constexpr double furthest = 1e18;

bool isUsable(const Vec3& point) {
    return glm::all(glm::lessThan(glm::abs(point), Vec3(furthest)));
}

} // namespace

void Geometry::setPositions(std::span<const Vec3> absolute) {
    Box box;
    for (const Vec3& point : absolute)
        if (isUsable(point))
            box.extend(point);
    // Data near the origin is left there, and so keeps the very floats of its file.
    origin =
        !box.empty() && glm::length(box.centre()) > 2 * box.diagonal() ? box.centre() : Vec3(0);
    positions.resize(absolute.size());
    std::ranges::transform(absolute, positions.begin(),
                           [&](const Vec3& point) { return glm::vec3(point - origin); });
}

std::size_t Geometry::dropUnusable() {
    const auto bad = [&](std::uint32_t vertex) {
        if (vertex >= positions.size())
            throw Error(fmt::format("a face uses vertex {}, and there are only {}", vertex,
                                    positions.size()));
        return !isUsable(positions[vertex]);
    };
    std::size_t kept = 0;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if (std::ranges::any_of(
                std::array{bad(triangles[i].x), bad(triangles[i].y), bad(triangles[i].z)},
                std::identity()))
            continue;
        for (auto* perTriangle : {&materials, &polygons})
            if (!perTriangle->empty())
                (*perTriangle)[kept] = (*perTriangle)[i];
        triangles[kept++] = triangles[i];
    }
    std::size_t dropped = triangles.size() - kept;
    triangles.resize(kept);
    for (auto* perTriangle : {&materials, &polygons})
        perTriangle->resize(std::min(perTriangle->size(), kept));
    dropped += std::erase_if(lines, [&](const Edge& line) { return bad(line.x) || bad(line.y); });
    dropped += std::erase_if(points, bad);
    for (glm::vec3& point :
         positions) // Adding zero turns -0 into 0, so that equal points have equal bytes.
        point = isUsable(point) ? point + 0.F : glm::vec3(0);
    for (glm::vec3& normal : normals)
        normal = std::isnormal(glm::length(normal)) ? glm::normalize(normal) : glm::vec3(0);
    return dropped;
}

Box Geometry::localBounds() const {
    Box box;
    for (const Triangle& triangle : triangles)
        for (int corner = 0; corner < 3; ++corner)
            box.extend(Vec3(positions[triangle[corner]]));
    for (const Edge& line : lines)
        for (int end = 0; end < 2; ++end)
            box.extend(Vec3(positions[line[end]]));
    for (const std::uint32_t point : points)
        box.extend(Vec3(positions[point]));
    return box;
}

void checkElementCount(double count, const char* what) {
    if (!(count >= 0 && count <= Geometry::maxElements))
        throw Error(fmt::format("it claims {:.0f} {}, and a mesh can have at most {}", count, what,
                                Geometry::maxElements));
    constexpr double bytesEach = 100;
    requireMemory(count * bytesEach);
}

} // namespace lucida

#include "core/cells/volume/splats.h"

#include <cmath>

namespace lucida {
namespace {

std::int64_t twiceArea(const Int2& a, const Int2& b, const Int2& c) {
    return std::int64_t(b.x - a.x) * (c.y - a.y) - std::int64_t(b.y - a.y) * (c.x - a.x);
}

} // namespace

void Splats::add(const std::array<SplatCorner, 4>& corners) {
    const auto& [a, b, c, d] = corners;
    // The areas of the faces, with the sign of the way that they look. They sum to zero. The
    // corners of each sign, weighted by the area opposite, meet at the same point of the picture.
    const std::array areas{
        twiceArea(b.place, c.place, d.place), -twiceArea(a.place, c.place, d.place),
        twiceArea(a.place, b.place, d.place), -twiceArea(a.place, b.place, c.place)};
    std::array<Vec4, 2> ends{Vec4(0), Vec4(0)};
    double whole = 0;
    for (int k = 0; k < 4; ++k) {
        const auto weight = double(std::abs(areas[k]));
        ends[areas[k] > 0 ? 0 : 1] +=
            weight * Vec4(corners[k].place, corners[k].nearness, corners[k].value);
        whole += weight / 2;
    }
    if (whole == 0)
        return;
    const Vec4 front = ends[ends[0].z > ends[1].z ? 0 : 1] / whole;
    const Vec4 back = ends[ends[0].z > ends[1].z ? 1 : 0] / whole;
    const Int2 hub(std::lrint(front.x), std::lrint(front.y));

    const auto first = std::uint32_t(vertices.size());
    vertices.push_back({glm::vec2(hub) / float(SplatCorner::perPixel),
                        {front.z, front.z - back.z, front.w, back.w}});
    glm::uvec4 numbers(0);
    const auto numberOf = [&](int k) {
        if (const SplatCorner& at = corners[k]; numbers[k] == 0) {
            numbers[k] = std::uint32_t(vertices.size());
            vertices.push_back({glm::vec2(at.place) / float(SplatCorner::perPixel),
                                {at.nearness, 0, at.value, at.value}});
        }
        return numbers[k];
    };
    // An edge is on the outline if one of its faces looks at the eye and the other away.
    constexpr std::array<glm::ivec4, 6> edges{
        {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}}};
    for (const glm::ivec4& edge : edges) {
        if (areas[edge.z] == 0 || areas[edge.w] == 0 || (areas[edge.z] > 0) == (areas[edge.w] > 0))
            continue;
        const Int2& from = corners[edge.x].place;
        const Int2& to = corners[edge.y].place;
        // Rounding may have put the hub just outside.
        if ((twiceArea(from, to, hub) > 0) == (twiceArea(from, to, corners[edge.z].place) > 0))
            triangles.push_back({first, numberOf(edge.x), numberOf(edge.y)});
    }
}

} // namespace lucida

#include "core/light/microfacets.h"

#include "core/base/parallel.h"

#include <numbers>

namespace lucida {
namespace {

/// A Fibonacci lattice: an even fraction, and an angle.
Vec2 latticePoint(int index, int count) {
    return {(index + 0.5) / count, 2 * std::numbers::pi * index / std::numbers::phi};
}

/// Smith's lambda, for a direction at that cosine from the normal.
double hiddenArea(double cosine, double width) {
    return (std::sqrt(1 + width * width * (1 / (cosine * cosine) - 1)) - 1) / 2;
}

glm::vec2 albedoOf(double cosine, double roughness) {
    constexpr int count = 128;
    const double width = roughness * roughness;
    const Vec3 toEye(std::sqrt(1 - cosine * cosine), 0, cosine);
    const Vec3 stretched = glm::normalize(toEye * Vec3(width, width, 1));
    const double hidden = hiddenArea(cosine, width);
    Vec2 sum(0);
    for (int i = 0; i < count; ++i) {
        // The normals that the eye sees, from a spherical cap (J. Dupuy and A. Benyoub, 2023).
        const Vec2 point = latticePoint(i, count);
        const double z = point.x * (1 + stretched.z) - stretched.z;
        const Vec3 onCap(Vec2(std::cos(point.y), std::sin(point.y)) * std::sqrt(1 - z * z), z);
        const Vec3 facet = glm::normalize((onCap + stretched) * Vec3(width, width, 1));
        const double rise = glm::reflect(-toEye, facet).z;
        if (rise <= 0)
            continue;
        const double fresnel = std::pow(1 - glm::dot(toEye, facet), 5);
        sum += Vec2(1 - fresnel, fresnel) * (1 + hidden) / (1 + hidden + hiddenArea(rise, width));
    }
    return sum / double(count);
}

} // namespace

Vec3 facetNormal(int index, int count, double roughness) {
    const Vec2 point = latticePoint(index, count);
    const double squaredCosine = (1 - point.x) / (1 + (std::pow(roughness, 4) - 1) * point.x);
    return {Vec2(std::cos(point.y), std::sin(point.y)) * std::sqrt(1 - squaredCosine),
            std::sqrt(squaredCosine)};
}

std::vector<glm::vec2> facetAlbedos(int side) {
    // They change smoothly, so a few are worked out and the rest interpolated.
    constexpr int cells = 32;
    std::array<std::array<glm::vec2, cells + 1>, cells + 1> exact{};
    parallelEach(cells + 1, [&](int y) {
        for (int x = 0; x <= cells; ++x)
            exact[y][x] =
                albedoOf(std::max(double(x) / cells, 0.01), std::max(double(y) / cells, 0.01));
    });
    std::vector<glm::vec2> table;
    for (int i = 0; i < side * side; ++i) {
        const glm::vec2 place = Vec2(Int2(i % side, i / side)) * (cells / (side - 1.0));
        const Int2 cell = glm::min(Int2(place), cells - 1);
        const glm::vec2 share = place - glm::vec2(cell);
        const auto row = [&](int y) {
            return glm::mix(exact[y][cell.x], exact[y][cell.x + 1], share.x);
        };
        table.push_back(glm::mix(row(cell.y), row(cell.y + 1), share.y));
    }
    return table;
}

} // namespace lucida

#include "samples/shapes.h"

#include "core/base/color.h"

#include <numbers>

namespace lucida {
namespace {

using std::numbers::pi;

Vec2 polar(double radius, double angle) {
    return radius * Vec2(std::cos(angle), std::sin(angle));
}

/// Joins rings of equally many points, each to the next, with faces that look outwards.
Geometry skin(const std::vector<std::vector<Vec3>>& rings) {
    Geometry geometry;
    const auto around = std::uint32_t(rings[0].size());
    for (const std::vector<Vec3>& ring : rings)
        geometry.positions.insert(geometry.positions.end(), ring.begin(), ring.end());
    for (std::uint32_t below = 0; below + around < geometry.positions.size(); ++below) {
        const std::uint32_t next = below - below % around + (below + 1) % around;
        for (const Triangle& triangle :
             {Triangle(below, next, next + around), Triangle(below, next + around, below + around)})
            if (geometry.areaVector(triangle) != Vec3(0)) {
                geometry.triangles.push_back(triangle);
                geometry.polygons.push_back(below);
            }
    }
    return geometry;
}

} // namespace

Geometry lathe(const std::vector<Vec2>& outline, int segments) {
    std::vector<std::vector<Vec3>> rings;
    for (const Vec2& point : outline) {
        rings.emplace_back();
        for (int i = 0; i < segments; ++i)
            rings.back().emplace_back(polar(point.x, 2 * pi * i / segments), point.y);
    }
    return skin(rings);
}

Geometry sphere(double radius, int segments) {
    std::vector<Vec2> outline{{0, -radius}};
    for (int i = 1; i < segments / 2; ++i)
        outline.push_back(polar(radius, pi * (2.0 * i / segments - 0.5)));
    outline.emplace_back(0, radius);
    return lathe(outline, segments);
}

Geometry cuboid(const Vec3& size) {
    const Vec2 half = size / 2.0;
    return prism({half, {-half.x, half.y}, -half, {half.x, -half.y}}, size.z);
}

Geometry roundedBox(const Vec3& size, double radius) {
    constexpr int steps = 10;
    const Vec3 core = size / 2.0 - radius;
    std::vector<std::vector<Vec3>> rings{std::vector(4 * (steps + 1), Vec3(0, 0, -size.z / 2))};
    for (int level = 0; level < 2 * (steps + 1); ++level) {
        const bool upper = level > steps;
        const Vec2 arc = polar(radius, pi / 2 * (double(level - (upper ? 1 : 0)) / steps - 1));
        rings.emplace_back();
        for (int corner = 0; corner < 4; ++corner)
            for (int i = 0; i <= steps; ++i)
                rings.back().emplace_back(Vec2(core) *
                                                  glm::sign(polar(1, pi / 2 * (corner + 0.5))) +
                                              polar(arc.x < 1e-9 * radius ? 0 : arc.x,
                                                    pi / 2 * (corner + double(i) / steps)),
                                          arc.y + (upper ? core.z : -core.z));
    }
    rings.emplace_back(rings[0].size(), Vec3(0, 0, size.z / 2));
    return skin(rings);
}

Geometry prism(const std::vector<Vec2>& outline, double height) {
    std::vector<std::vector<Vec3>> rings;
    for (const Vec2& level : {Vec2(0, -0.5), Vec2(1, -0.5), Vec2(1, 0.5), Vec2(0, 0.5)}) {
        rings.emplace_back();
        for (const Vec2& point : outline)
            rings.back().emplace_back(point * level.x, level.y * height);
    }
    return skin(rings);
}

Geometry gear(int teeth, double module, double width) {
    const double pressureAngle = glm::radians(20.0);
    const double pitch = module * teeth / 2;
    const double base = pitch * std::cos(pressureAngle);
    const auto involute = [](double angle) { return std::tan(angle) - angle; };
    const auto halfTooth = [&](double radius) {
        return 0.97 * pi / 2 / teeth + involute(pressureAngle) -
               involute(std::acos(std::min(base / radius, 1.0))) + 1e-3 * (pitch - radius) / module;
    };
    constexpr int steps = 6;
    const Range flank{pitch - 1.25 * module, pitch + module};
    std::vector<Vec2> outline;
    for (int tooth = 0; tooth < teeth; ++tooth)
        for (int i = 0; i < 2 * (steps + 1); ++i) {
            const double radius = flank.at(double(i <= steps ? i : 2 * steps + 1 - i) / steps);
            outline.push_back(
                polar(radius, 2 * pi * tooth / teeth + (i <= steps ? -1 : 1) * halfTooth(radius)));
        }
    return prism(outline, width);
}

std::shared_ptr<Mesh> solidOf(Geometry geometry, const Vec3& srgb, double metallic,
                              double roughness) {
    return std::make_shared<Mesh>(std::move(geometry),
                                  std::vector{Material{.stated = true,
                                                       .color = srgbToLinear(srgb),
                                                       .metallic = metallic,
                                                       .roughness = roughness}});
}

Geometry hollowed(Geometry solid, const Geometry& cavity) {
    const auto first = std::uint32_t(solid.positions.size());
    solid.positions.insert(solid.positions.end(), cavity.positions.begin(), cavity.positions.end());
    for (std::size_t i = 0; i < cavity.triangles.size(); ++i) {
        solid.triangles.push_back(
            Triangle(cavity.triangles[i].x, cavity.triangles[i].z, cavity.triangles[i].y) + first);
        solid.polygons.push_back(cavity.polygons[i] + first);
    }
    return solid;
}

std::shared_ptr<Mesh> assembly(std::vector<Piece> pieces) {
    return std::make_shared<Mesh>(Geometry(), std::vector<Material>(), std::move(pieces));
}

} // namespace lucida

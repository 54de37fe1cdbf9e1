#include "core/light/surroundings.h"

#include "core/base/color.h"
#include "core/light/microfacets.h"

#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

using std::numbers::pi;

constexpr Int2 lightingSize(512, 256);
constexpr int widestBackdrop = 4096;
constexpr int roughnessLevels = 6;

template <class Visit>
void forEachTexel(const RadianceMap& map, Visit visit) {
    for (int y = 0; y < map.size.y; ++y) {
        const double solidAngle = map.solidAngleOf(y);
        for (int x = 0; x < map.size.x; ++x)
            visit(std::size_t(y) * map.size.x + x, map.directionOf({x, y}), solidAngle);
    }
}

std::array<Vec3, 9> diffuseOf(const RadianceMap& map) {
    // The square of each harmonic's normalization, times what the cosine lobe leaves of its band.
    constexpr std::array<double, 9> factors{1, 2, 2, 2, 3.75, 3.75, 3.75, 0.9375, 0.3125};
    std::array<Vec3, 9> sums{};
    forEachTexel(map, [&](std::size_t texel, const Vec3& direction, double solidAngle) {
        const std::array<double, 9> basis = harmonics(direction);
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums[i] += Vec3(map.texels[texel]) * (basis[i] * factors[i] * solidAngle / (4 * pi));
    });
    return sums;
}

/// `pyramid` is the map at sizes that halve. Each sample reads a level as coarse as the samples are
/// sparse (J. Krivanek and M. Colbert, 2008).
RadianceMap mirrored(const std::vector<RadianceMap>& pyramid, int level) {
    const double roughness = double(level) / (roughnessLevels - 1);
    const int count = 12 << level;
    const double texelAngle = pyramid[0].solidAngleOf(pyramid[0].size.y / 2);
    std::vector<std::pair<Vec3, const RadianceMap*>> samples;
    for (int i = 0; i < count; ++i) {
        const Vec3 facet = facetNormal(i, count, roughness);
        const double square = std::pow(roughness, 4);
        const double density =
            square / (4 * pi * std::pow(facet.z * facet.z * (square - 1) + 1, 2));
        const double coarseness = std::log2(1 / (count * density * texelAngle)) / 2;
        if (const Vec3 toLight = glm::reflect(Vec3(0, 0, -1), facet); toLight.z > 0)
            samples.emplace_back(toLight,
                                 &pyramid[std::size_t(std::clamp(std::round(coarseness), 0.0,
                                                                 roughnessLevels - 1.0))]);
    }
    return RadianceMap::from(pyramid[level].size, [&](const Vec3& direction) {
        const Mat3 axes = axesAround(direction);
        Vec4 sum(0);
        for (const auto& [toLight, source] : samples)
            sum += Vec4(source->along(axes * toLight), 1) * toLight.z;
        return Vec3(sum) / sum.w;
    });
}

Surroundings assemble(RadianceMap backdrop, RadianceMap sunless, Sun sun) {
    Surroundings result{std::move(backdrop), {}, diffuseOf(sunless.resized(lightingSize / 4)), sun};
    double brightest = 0;
    forEachTexel(RadianceMap{{64, 32}}, [&](std::size_t, const Vec3& normal, double) {
        Vec3 radiance = sun.strength * std::max(glm::dot(normal, sun.direction), 0.0);
        for (std::size_t i = 0; i < result.diffuse.size(); ++i)
            radiance += result.diffuse[i] * harmonics(normal)[i];
        brightest = std::max(brightest, relativeLuminance(radiance));
    });
    for (RadianceMap* map : {&result.backdrop, &sunless})
        for (glm::vec3& texel : map->texels)
            texel = glm::min(Vec3(texel) / brightest, 6e4); // The most that a half float holds.
    for (Vec3& factor : result.diffuse)
        factor /= brightest;
    result.sun.strength /= brightest;

    std::vector<RadianceMap> pyramid{sunless};
    while (pyramid.size() < roughnessLevels)
        pyramid.push_back(pyramid.back().resized(pyramid.back().size / 2));
    result.reflections.push_back(std::move(sunless));
    for (int level = 1; level < roughnessLevels; ++level)
        result.reflections.push_back(mirrored(pyramid, level));
    return result;
}

/// Moves whatever stands far above the mean, near the brightest texel, out of the map.
Sun extractSun(RadianceMap& map) {
    double mean = 0;
    double peak = 0;
    Vec3 brightest(0, 0, 1);
    forEachTexel(map, [&](std::size_t texel, const Vec3& direction, double solidAngle) {
        const double value = relativeLuminance(map.texels[texel]);
        mean += value * solidAngle / (4 * pi);
        if (value > peak) {
            peak = value;
            brightest = direction;
        }
    });
    const double ceiling = 20 * mean;
    const double reach = std::cos(glm::radians(8.0));
    Sun sun;
    Vec3 centre(0);
    forEachTexel(map, [&](std::size_t texel, const Vec3& direction, double solidAngle) {
        const double value = relativeLuminance(map.texels[texel]);
        if (value <= ceiling || glm::dot(direction, brightest) < reach)
            return;
        const Vec3 excess = Vec3(map.texels[texel]) * (1 - ceiling / value);
        map.texels[texel] -= excess;
        sun.strength += excess * (solidAngle / pi);
        centre += direction * relativeLuminance(excess * (solidAngle / pi));
    });
    if (centre == Vec3(0))
        return {};
    sun.direction = glm::normalize(centre);
    // The mean direction of a disc of radius r has a length of about 1 - r * r / 4.
    sun.size = std::max(
        2 * std::sqrt(std::max(1 - glm::length(centre) / relativeLuminance(sun.strength), 0.0)),
        0.005);
    return sun;
}

/// In kilocandelas a square metre, at a turbidity of 2.5.
Vec3 skyRadiance(const Vec3& direction, const Vec3& toSun) {
    constexpr double turbidity = 2.5;
    // Perez's five coefficients, each for the luminance and the chromaticities x and y.
    const Vec3 a = Vec3(0.1787, -0.0193, -0.0167) * turbidity + Vec3(-1.4630, -0.2592, -0.2608);
    const Vec3 b = Vec3(-0.3554, -0.0665, -0.0950) * turbidity + Vec3(0.4275, 0.0008, 0.0092);
    const Vec3 c = Vec3(-0.0227, -0.0004, -0.0079) * turbidity + Vec3(5.3251, 0.2125, 0.2102);
    const Vec3 d = Vec3(0.1206, -0.0641, -0.0441) * turbidity + Vec3(-2.5771, -0.8989, -1.6537);
    const Vec3 e = Vec3(-0.0670, -0.0033, -0.0109) * turbidity + Vec3(0.3703, 0.0452, 0.0529);
    const auto perez = [&](const Vec3& way) {
        const double cosine = std::clamp(glm::dot(way, toSun), -1.0, 1.0);
        return (1.0 + a * glm::exp(b / std::max(way.z, 0.02))) *
               (1.0 + c * glm::exp(d * std::acos(cosine)) + e * cosine * cosine);
    };
    const double t = std::acos(toSun.z);
    const auto chromaticity = [&](const Vec4& second, const Vec4& first, const Vec4& constant) {
        return glm::dot((second * turbidity + first) * turbidity + constant,
                        Vec4(t * t * t, t * t, t, 1));
    };
    const Vec3 zenith(
        (4.0453 * turbidity - 4.9710) * std::tan((4.0 / 9 - turbidity / 120) * (pi - 2 * t)) -
            0.2155 * turbidity + 2.4192,
        chromaticity({0.00166, -0.00375, 0.00209, 0}, {-0.02903, 0.06377, -0.03202, 0.00394},
                     {0.11693, -0.21196, 0.06052, 0.25886}),
        chromaticity({0.00275, -0.00610, 0.00317, 0}, {-0.04214, 0.08970, -0.04153, 0.00516},
                     {0.15346, -0.26756, 0.06670, 0.26688}));
    const Vec3 yxy = zenith * perez(direction) / perez({0, 0, 1});
    const Mat3 xyzToLinear(3.2406, -0.9689, 0.0557, -1.5372, 1.8758, -0.2040, -0.4986, 0.0415,
                           1.0570);
    return glm::max(xyzToLinear * Vec3(yxy.y, yxy.z, 1 - yxy.y - yxy.z) * (yxy.x / yxy.z), 0.0);
}

} // namespace

Surroundings Surroundings::fromPhotograph(const RadianceMap& map) {
    RadianceMap sunless = map.resized(lightingSize);
    const Sun sun = extractSun(sunless);
    return assemble(map.size.x > widestBackdrop || map.size.y > widestBackdrop
                        ? map.resized({widestBackdrop, widestBackdrop / 2})
                        : map,
                    std::move(sunless), sun);
}

Surroundings Surroundings::clearSky(double sunHeightDegrees) {
    // Over the left shoulder of the default camera.
    const Vec3 toSun =
        rotation({0, 0, 1}, -20) * rotation({-1, 0, 0}, sunHeightDegrees) * Vec3(0, -1, 0);
    // F. Kasten and A. Young, 1989.
    const double airMass = 1 / (toSun.z + 0.50572 * std::pow(sunHeightDegrees + 6.07995, -1.6364));
    constexpr double kiloluxAboveAir = 128;
    const Sun sun{toSun, kiloluxAboveAir / pi * glm::exp(-airMass * Vec3(0.13, 0.19, 0.3)),
                  std::tan(glm::radians(0.265))};
    const Vec3 ground =
        Vec3(0.36, 0.34, 0.3) * (sun.strength * toSun.z + 1.5 * skyRadiance({0, 0, 1}, toSun));
    const RadianceMap sky = RadianceMap::from(lightingSize, [&](const Vec3& direction) {
        // The model turns pink at the very horizon, so that band is left out.
        const Vec3 raised =
            glm::normalize(Vec3(Vec2(direction), 0.14 + std::max(direction.z, 0.0)));
        return glm::mix(ground, 1.6 * skyRadiance(raised, toSun),
                        glm::smoothstep(-0.04, 0.01, direction.z));
    });
    const RadianceMap backdrop = RadianceMap::from(lightingSize, [&](const Vec3& direction) {
        const double glare = std::exp((glm::dot(direction, toSun) - 1) * 8000);
        return sky.along(direction) + 40 * glare * sun.strength;
    });
    return assemble(backdrop, sky, sun);
}

std::array<double, 9> harmonics(const Vec3& d) {
    return {1,
            d.x,
            d.y,
            d.z,
            d.x * d.y,
            d.y * d.z,
            d.z * d.x,
            d.x * d.x - d.y * d.y,
            3 * d.z * d.z - 1};
}

} // namespace lucida

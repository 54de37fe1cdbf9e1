#include "core/crowd/impostors.h"

#include "core/base/color.h"
#include "core/base/parallel.h"
#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

using Ring = ImpostorRing;

constexpr double azimuthStep = 2 * std::numbers::pi / Ring::azimuths;
constexpr double elevationStep = std::numbers::pi / (Ring::rings - 1);

/// That of the mesh which the pictures are taken of.
double toleranceFor(const Box& body) {
    return body.diagonal() / Ring::side / 4;
}

glm::vec4 texelOf(const TextureMap& map, const glm::vec2& uv) {
    if (!map.image)
        return glm::vec4(1);
    Vec2 place = map.transform * Vec3(uv, 1);
    for (int axis = 0; axis < 2; ++axis)
        if (map.wrap[axis] != TextureMap::Wrap::Clamp)
            place[axis] = map.wrap[axis] == TextureMap::Wrap::Repeat
                              ? glm::fract(place[axis])
                              : 1 - std::abs(2 * glm::fract(place[axis] / 2) - 1);
    const Int2& size = map.image->size;
    const Int2 at = glm::clamp(Int2(glm::clamp(place, 0.0, 1.0) * Vec2(size)), Int2(0), size - 1);
    return glm::vec4(map.image->texels[std::size_t(at.y) * size.x + at.x]) / 255.0F;
}

std::uint32_t packBytes(const glm::vec3& fractions) {
    const glm::uvec3 bytes = glm::clamp(fractions, 0.0F, 1.0F) * 255.0F + 0.5F;
    return bytes.x | bytes.y << 8U | bytes.z << 16U;
}

/// A coarse level of the character, in one pose.
class Model {
public:
    Model(const Character& character, const std::vector<std::uint32_t>& cut, const Pose& pose,
          const glm::mat4& toMiddle) {
        const ClusterHierarchy& hierarchy = character.hierarchy;
        for (const std::uint32_t index : cut) {
            const BodyCluster& cluster = hierarchy.clusters[index];
            for (const Triangle& triangle :
                 std::span(hierarchy.triangles).subspan(cluster.firstTriangle, cluster.triangles))
                faces_.emplace_back(triangle - cluster.firstVertex + std::uint32_t(places_.size()),
                                    &character.materials[cluster.material]);
            for (auto [point, look] :
                 std::span(hierarchy.vertices).subspan(cluster.firstVertex, cluster.vertices)) {
                const glm::mat4 blend = toMiddle * glm::mat4(point.skin.blend(pose));
                places_.emplace_back(blend * glm::vec4(point.position, 1));
                look.normal = unitOrZero(cofactorsOf(blend) * look.normal);
                looks_.push_back(look);
            }
        }
    }

    /// Each texel has what is at its middle, so on average it covers as much as the mesh.
    Ring::Picture take(const glm::mat3& axes, float radius, std::span<glm::uvec2> texels) const {
        std::vector<glm::vec3> seen;
        seen.reserve(places_.size());
        glm::vec2 low(infinity);
        glm::vec2 high(-infinity);
        for (const glm::vec3& place : places_) {
            low = glm::min(low, glm::vec2(seen.emplace_back(place * axes)));
            high = glm::max(high, glm::vec2(seen.back()));
        }
        const Ring::Picture picture{low, glm::max(high - low, 1e-4F)};
        for (glm::vec3& place : seen)
            place = {(glm::vec2(place) - low) / picture.size * float(Ring::side) - 0.5F, place.z};

        std::array<Sample, std::size_t(Ring::side) * Ring::side> samples{};
        for (const Face& face : faces_)
            cover(face, {seen[face.first.x], seen[face.first.y], seen[face.first.z]}, samples);
        for (std::size_t i = 0; i < samples.size(); ++i)
            texels[i] = samples[i].face ? shade(samples[i], axes, radius) : glm::uvec2(0);
        return picture;
    }

private:
    using Face = std::pair<Triangle, const Material*>;
    struct Sample {
        const Face* face = nullptr;
        glm::vec3 weights{0};
        float depth = -std::numeric_limits<float>::max();
        float side = 1;
    };

    glm::vec2 uvAt(const Face& face, const glm::vec3& weights) const {
        return glm::mat3x2(looks_[face.first.x].uv, looks_[face.first.y].uv,
                           looks_[face.first.z].uv) *
               weights;
    }

    void cover(const Face& face, const glm::mat3& at, std::span<Sample> samples) const {
        const Int2 low = glm::max(glm::ceil(glm::min(at[0], glm::min(at[1], at[2]))), 0.0F);
        const Int2 high =
            glm::min(glm::floor(glm::max(at[0], glm::max(at[1], at[2]))), Ring::side - 1.0F);
        const glm::vec3 xs(at[0].x, at[1].x, at[2].x);
        const glm::vec3 ys(at[0].y, at[1].y, at[2].y);
        const Material& material = *face.second;
        const TextureMap& holes = material.maps[Material::Opacity];
        for (int y = low.y; y <= high.y; ++y)
            for (int x = low.x; x <= high.x; ++x) {
                const glm::vec3 areas = glm::cross(xs - float(x), ys - float(y));
                const float whole = areas.x + areas.y + areas.z;
                const glm::vec3 weights = areas / whole;
                Sample& sample = samples[y * Ring::side + x];
                if (!(weights.x >= 0 && weights.y >= 0 && weights.z >= 0 &&
                      (at * weights).z > sample.depth))
                    continue;
                const double opacity =
                    material.opacity *
                    (holes.image
                         ? glm::dot(Vec4(texelOf(holes, uvAt(face, weights))), holes.channel)
                         : 1);
                if (opacity >= (material.cutoff > 0 ? material.cutoff : 0.5))
                    sample = {&face, weights, (at * weights).z, glm::sign(whole)};
            }
    }

    glm::uvec2 shade(const Sample& sample, const glm::mat3& axes, float radius) const {
        const auto& [corners, material] = *sample.face;
        glm::vec3 color(0);
        glm::vec3 normal(0);
        for (int k = 0; k < 3; ++k) {
            color += glm::vec3(looks_[corners[k]].color) * sample.weights[k];
            normal += looks_[corners[k]].normal * sample.weights[k];
        }
        const glm::vec2 uv = uvAt(*sample.face, sample.weights);
        color *= material->color;
        if (const TextureMap& map = material->maps[Material::Color]; map.image)
            color *= srgbToLinear(Vec3(texelOf(map, uv)));
        const auto share = [&, &maps = material->maps](Material::Map map, double factor) {
            return std::clamp(factor * (maps[map].image ? glm::dot(Vec4(texelOf(maps[map], uv)),
                                                                   maps[map].channel)
                                                        : 1),
                              0.0, 1.0);
        };
        const auto finish =
            std::uint32_t(std::lround(share(Material::Metallic, material->metallic)) |
                          std::lround(15 * share(Material::Roughness, material->roughness)) << 1);
        const std::uint32_t tint = std::uint32_t(looks_[corners.x].tint) + 1;
        return {packBytes(glm::sqrt(color)) | tint << 24U | finish << 27U,
                packBytes(0.5F + 0.5F * sample.side * unitOrZero(normal * axes)) |
                    packBytes(glm::vec3(0.5F + 0.5F * sample.depth / radius)) << 24U};
    }

    std::vector<glm::vec3> places_;
    std::vector<VertexLook> looks_;
    std::vector<Face> faces_;
};

} // namespace

ImpostorRing::ImpostorRing(const Character& character, std::size_t clip, int ring)
    : pictures(std::size_t(phases + 1) * azimuths), texels(pictures.size() * side * side) {
    const Gait& gait = character.gaits[clip];
    const Mat4 toBody = character.toBody(clip);
    const Box body = gait.bounds.transformed(toBody);
    radius = float(body.diagonal() / 2);
    const std::vector<std::uint32_t> cut =
        character.hierarchy.cutAt(toleranceFor(body) / glm::length(toBody[0]));
    parallelEach(phases + 1, [&](int phase) {
        const Model model(character, cut,
                          gait.poseAt(double(phase) / phases, phase < phases ? 1 : 0),
                          affine(Mat3(1), -body.centre()) * toBody);
        for (int azimuth = 0; azimuth < azimuths; ++azimuth) {
            const std::size_t index = std::size_t(phase) * azimuths + azimuth;
            pictures[index] = model.take(
                axesOf({ring, azimuth}), radius,
                std::span(texels).subspan(index * side * side, std::size_t(side) * side));
        }
    });
}

double ImpostorRing::errorOf(const Character& character, std::size_t clip) {
    const Gait& gait = character.gaits[clip];
    const Mat4 toBody = character.toBody(clip);
    const Box body = gait.bounds.transformed(toBody);
    float byPhase = 0;
    for (int phase = 0; phase < phases; ++phase) {
        const Pose taken = gait.poseAt(double(phase) / phases);
        for (const double aside : {-0.5, 0.5}) {
            const Pose wanted = gait.poseAt(glm::fract((phase + aside) / phases));
            for (const SkinnedPoint& point : character.outermost)
                byPhase = std::max(byPhase, glm::distance(point.in(taken), point.in(wanted)));
        }
    }
    // They are in different directions, and seldom at their worst together.
    const Vec3 half = (body.high - body.low) / 2.0;
    return glm::length(
        Vec4(byPhase * glm::length(toBody[0]), glm::length(Vec2(half)) * azimuthStep / 2,
             glm::length(half) * elevationStep / 2, glm::length(half) / side + toleranceFor(body)));
}

Int2 ImpostorRing::viewFrom(const glm::vec3& direction) {
    const float elevation = std::atan2(direction.z, glm::length(glm::vec2(direction)));
    return {int(std::lround(elevation / elevationStep)) + rings / 2,
            (int(std::lround(std::atan2(direction.y, direction.x) / azimuthStep)) + azimuths) %
                azimuths};
}

const glm::mat3& ImpostorRing::axesOf(const Int2& view) {
    static const std::vector<glm::mat3> all = [] {
        std::vector<glm::mat3> made;
        for (int ring = -rings / 2; ring <= rings / 2; ++ring)
            for (int azimuth = 0; azimuth < azimuths; ++azimuth) {
                const Vec2 level(std::cos(azimuth * azimuthStep), std::sin(azimuth * azimuthStep));
                const Vec3 back(level * std::cos(ring * elevationStep),
                                std::sin(ring * elevationStep));
                const Vec3 right(-level.y, level.x, 0);
                made.emplace_back(right, glm::cross(back, right), back);
            }
        return made;
    }();
    return all[view.x * azimuths + view.y];
}

} // namespace lucida

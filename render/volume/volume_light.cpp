#include "render/volume/volume_light.h"

#include "core/base/color.h"
#include "core/base/memo.h"
#include "core/base/parallel.h"
#include "core/volume/volume_properties.h"
#include "core/volume/volume_sight.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

constexpr int directionsPerPass = 6;
constexpr double goldenShare = 0.6180339887498949;

struct CachedShadowGrid : ShadowGrid {
    using ShadowGrid::ShadowGrid;
    static constexpr std::size_t mostIdle = 4;
};

bool hasPlace(const Light& light) {
    return light.type != LightType::Directional;
}

Vec3 towards(const Light& light, const Vec3& point) {
    return hasPlace(light) && light.position != point ? glm::normalize(light.position - point)
                                                      : -light.direction;
}

/// The factor on its strength.
double falloffOf(const Light& light, const Vec3& point) {
    if (!hasPlace(light))
        return 1;
    const double square = std::max(
        {glm::dot(light.position - point, light.position - point), light.size * light.size, 1e-30});
    const double window = std::max(1 - std::pow(square / (light.range * light.range), 2), 0.0);
    const double cone = std::clamp(
        light.coneCosines.fractionOf(-glm::dot(towards(light, point), light.direction)), 0.0, 1.0);
    return window * window * cone * cone * (3 - 2 * cone) / square;
}

/// Of `count` that cover a sphere evenly.
Vec3 onSphere(int index, int count) {
    const double height = 1 - (2 * index + 1.0) / count;
    const double angle = 2 * std::numbers::pi * goldenShare * index;
    return {std::sqrt(1 - height * height) * Vec2(std::cos(angle), std::sin(angle)), height};
}

struct Emitter {
    Vec4 place;
    Vec3 strength;
    const Light* light = nullptr;
    std::vector<float> arriving{};
};

} // namespace

VolumeLight::VolumeLight(Gpu& gpu, const PlacedGrid& grid, const PlacedNode& placed, const Box& box,
                         const std::shared_ptr<const Classifier>& classifier, const Warp& warp)
    : request_(grid.request), indexToWorld_(grid.indexToWorld), environment_(gpu, request_),
      centre_(transformPoint(indexToWorld_, box.centre())), lights_(environment_.rig()) {
    for (const PlacedNode& other : request_.scene.nodes())
        if (other.visible && other.node->kind == &lightKind())
            lights_.push_back(lightOf(other, request_.scene));
    std::ranges::stable_sort(lights_, std::greater(), [&](const Light& light) {
        return relativeLuminance(light.strength) * falloffOf(light, centre_);
    });
    lights_.resize(std::clamp<std::size_t>(lights_.size(), 1, mostLights), {.strength = Vec3(0)});

    const Node& node = grid.node;
    const auto& volume = static_cast<const Volume&>(*node.data);
    const Mat4 fullToWorld = placed.toWorld * volume.indexToWorld();
    const Box full = box.transformed(glm::inverse(fullToWorld) * indexToWorld_);
    const int side = std::min(int(node.get(volume_property::shadowResolution)),
                              request_.coarseness > 1 ? 40 : 512);
    const double unit = node.get(volume_property::unitDistance);
    std::vector<Vec4> planes;
    for (const Cut& cut : placed.cuts)
        planes.push_back(cut.plane * fullToWorld);
    const auto key = std::tuple(node.get(volume_property::transfer), Identity{classifier}, side,
                                unit, planes, full.low, full.high, fullToWorld, node.valueKind(),
                                warp, croppedIndices(node).low, croppedIndices(node).high);
    grid_ = gpu.resources().get<CachedShadowGrid>(
        volume.step(node.fieldIndex(), request_.scene.time()).scalar, key, [&] {
            const VolumeSight sight(node, request_.scene.time());
            const Mat4 toFull = glm::inverse(fullToWorld);
            const Box cropped = croppedIndices(node);
            const auto opacityAt = [&](const Int3& at) {
                if (warp.empty())
                    return sight.opacityAt(glm::clamp(at, Int3(0), volume.size() - 1));
                const auto [source, gap] = warp.undo(transformPoint(fullToWorld, at));
                const Vec3 index = transformPoint(toFull, source);
                return gap <= 0 && glm::clamp(index, cropped.low, cropped.high) == index
                           ? sight.opacityAt(Int3(index + 0.5))
                           : 0;
            };
            return std::make_shared<CachedShadowGrid>(
                full, fullToWorld, std::min(side, gpu.device().max3dTextureSide),
                [&](const Int3& at) {
                    const bool isCut = std::ranges::any_of(planes, [&](const Vec4& plane) {
                        return glm::dot(plane, Vec4(at, 1)) < 0;
                    });
                    const double opacity = isCut ? 0 : opacityAt(at);
                    return opacity > 0 ? -std::log(std::max(1 - opacity, 1e-3)) / unit : 0;
                });
        });
}

void VolumeLight::draw(int pass) {
    const int passes = std::max(request_.passes, 1);
    std::vector<Emitter> emitters;
    for (const Light& light : lights_) {
        const Vec3 aside = passes > 1 ? light.size * onSphere(pass % passes, passes) : Vec3(0);
        // Any but the key light is taken to fall on surfaces at a middling angle.
        emitters.push_back(
            {hasPlace(light) ? Vec4(light.position + aside, 1) : Vec4(aside - light.direction, 0),
             0.35 * light.strength, &light});
    }
    for (int i = 0; environment_.hasAmbient() && i < directionsPerPass; ++i) {
        const Vec3 direction = onSphere(i * passes + pass % passes, directionsPerPass * passes);
        emitters.push_back(
            {Vec4(direction, 0), environment_.ambientFrom(direction) / double(directionsPerPass)});
    }
    const Int3 size = grid_->size;
    parallelEach(int(emitters.size()), [&](int index) {
        Emitter& emitter = emitters[index];
        const bool isShadowed =
            !emitter.light || emitter.light->shadows || !hasPlace(*emitter.light);
        emitter.arriving = isShadowed ? grid_->transmittancesFrom(emitter.place)
                                      : std::vector<float>(voxelCount(size), 1);
        for (int i = 0;
             emitter.light && hasPlace(*emitter.light) && i < std::ssize(emitter.arriving); ++i)
            emitter.arriving[i] *=
                float(falloffOf(*emitter.light, transformPoint(grid_->cellToWorld,
                                                               Int3(i % size.x, i / size.x % size.y,
                                                                    i / size.x / size.y))));
    });

    const auto keyScale = float(1 / std::max(keyFalloff(), 1e-30));
    std::vector<glm::u8vec4> texels(voxelCount(size));
    parallelFor(texels.size(), 1U << 14U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            glm::vec3 around(0);
            for (std::size_t k = 1; k < emitters.size(); ++k)
                around += glm::vec3(emitters[k].strength) * emitters[k].arriving[i];
            texels[i] = glm::sqrt(glm::min(
                            glm::vec4(around / 4.0F, emitters[0].arriving[i] * keyScale), 1.0F)) *
                            255.0F +
                        0.5F;
        }
    });
    field_ = {"light field", GL_RGBA8, size};
    glTextureSubImage3D(field_.name(), 0, 0, 0, 0, size.x, size.y, size.z, GL_RGBA,
                        GL_UNSIGNED_BYTE, texels.data());
}

double VolumeLight::keyFalloff() const {
    return falloffOf(lights_[0], centre_) * (hasPlace(lights_[0]) ? 4 : 1);
}

void VolumeLight::bind(gl::Program& program, int pass, const Mat3& lightingToView) {
    if (std::exchange(pass_, pass) != pass)
        draw(pass);
    const Mat4 toCell = glm::inverse(grid_->cellToWorld) * indexToWorld_;
    const Vec3 size(grid_->size);
    const Vec3 cell = spacingOf(grid_->cellToWorld);
    program.set("lightField", field_);
    program.set("toLight", towards(lights_[0], centre_) * request_.camera.axes());
    program.set("lightScale", Vec3(toCell[0].x, toCell[1].y, toCell[2].z) / size);
    program.set("lightOffset", (Vec3(toCell[3]) + 0.5) / size);
    program.set("normalToStep", glm::inverse(Mat3(indexToWorld_)) * request_.camera.axes() *
                                    lightingToView * (1.5 * std::max({cell.x, cell.y, cell.z})));
    program.set("keyStrength", lights_[0].strength * keyFalloff());
}

} // namespace lucida

#include "render/light/environment.h"

#include "core/light/lighting_properties.h"
#include "core/light/panorama.h"
#include "core/light/surroundings.h"

#include <epoxy/gl.h>

namespace lucida {

struct GpuSurroundings {
    static constexpr std::size_t mostIdle = 4;

    explicit GpuSurroundings(const Surroundings& source)
        : backdrop(upload("backdrop", std::span(&source.backdrop, 1))),
          reflections(upload("reflections", source.reflections)), levels(source.reflections.size()),
          texels(source.backdrop.texels.size()), diffuse(source.diffuse), sun(source.sun) {}

    static gl::Texture upload(const char* label, std::span<const RadianceMap> maps) {
        gl::Texture texture(label, GL_RGBA16F, maps[0].size, int(maps.size()));
        glTextureParameteri(texture.name(), GL_TEXTURE_WRAP_S, GL_REPEAT);
        for (int level = 0; level < std::ssize(maps); ++level)
            glTextureSubImage2D(texture.name(), level, 0, 0, maps[level].size.x, maps[level].size.y,
                                GL_RGB, GL_FLOAT, maps[level].texels.data());
        return texture;
    }

    Vec3 diffuseAt(const Vec3& normal) const {
        Vec3 sum(0);
        for (std::size_t i = 0; i < diffuse.size(); ++i)
            sum += diffuse[i] * harmonics(normal)[i];
        return sum;
    }
    std::size_t bytes() const { return 8 * texels; }

    gl::Texture backdrop;
    gl::Texture reflections;
    std::size_t levels;
    std::size_t texels;
    std::array<Vec3, 9> diffuse;
    Sun sun;
};

namespace property = lighting_property;

Environment::Environment(Gpu& gpu, const FrameRequest& request)
    : viewToWorld_(request.camera.axes()) {
    const Node& root = request.scene.root();
    const std::string& kind = root.get(property::environment);
    backdrop_ = !request.transparent && root.get(property::backdrop);
    strength_ = root.get(property::illuminance) / root.get(property::whiteLevel);
    if (const auto panorama = shownPanorama(root)) {
        surroundings_ = gpu.resources().get<GpuSurroundings>(panorama, 0.0, [&] {
            return std::make_shared<GpuSurroundings>(Surroundings::fromPhotograph(panorama->map()));
        });
    } else if (const double height = root.get(property::sunHeight); kind == "sky") {
        surroundings_ = gpu.resources().get<GpuSurroundings>(gpu.self(), height, [&] {
            return std::make_shared<GpuSurroundings>(Surroundings::clearSky(height));
        });
    } else if (kind == "uniform") {
        above_ = below_ = Vec3(strength_);
    } else if (kind != "none") {
        setUpStudio(request.scene, kind == "headlight");
    }
    if (!surroundings_)
        return;
    const Mat3 toWorld =
        uprightAxes(upOf(request.scene)) * rotation({0, 0, 1}, root.get(property::rotation));
    viewToEnvironment_ = glm::transpose(toWorld) * viewToWorld_;
    if (const Sun& sun = surroundings_->sun; sun.strength != Vec3(0))
        rig_.push_back({.direction = -(toWorld * sun.direction),
                        .strength = sun.strength * strength_,
                        .size = sun.size,
                        .shadows = true});
}

void Environment::setUpStudio(const Scene& scene, bool keyOnly) {
    const auto add = [&](const Vec3& toLight, const Vec3& strength, double size) {
        rig_.push_back({.direction = -(viewToWorld_ * glm::normalize(toLight)),
                        .strength = strength * strength_,
                        .size = size,
                        .shadows = rig_.empty()});
    };
    const Vec3 toKey = toKeyLight(scene);
    const double keySize = std::tan(glm::radians(scene.root().get(property::softness) / 2));
    add(toKey, keyOnly ? Vec3(1) : Vec3(0.75, 0.73, 0.7), keySize);
    if (keyOnly)
        return;
    // A cool fill from the other side keeps shadows readable, and a rim light parts outlines from a
    // dark background. No two faces of a box come out alike.
    const double side = toKey.x > 0 ? -1 : 1;
    add({0.8 * side, -0.1, 0.55}, {0.1, 0.11, 0.13}, 0.4);
    add({0.55 * side, 0.55, -0.62}, {0.3, 0.31, 0.33}, 0.3);
    above_ = Vec3(0.3, 0.31, 0.33) * strength_;
    below_ = Vec3(0.07, 0.067, 0.063) * strength_;
}

Vec3 Environment::ambientFrom(const Vec3& direction) const {
    const Vec3 inView = direction * viewToWorld_;
    if (!surroundings_)
        return glm::mix(below_, above_, glm::smoothstep(-0.3, 0.3, inView.y));
    return glm::max(surroundings_->diffuseAt(viewToEnvironment_ * inView), 0.0) * strength_;
}

void Environment::bind(gl::Program& program) const {
    for (std::size_t i = 0; i < rig_.size(); ++i) {
        program.set("rigDirections", i, Vec4(-rig_[i].direction * viewToWorld_, rig_[i].size));
        program.set("rigStrengths", i, rig_[i].strength);
    }
    program.set("domeAbove", above_);
    program.set("domeBelow", below_);
    if (!surroundings_)
        return;
    program.set("viewToEnvironment", viewToEnvironment_);
    program.set("environmentStrength", strength_);
    program.set("backdrop", surroundings_->backdrop);
    program.set("reflections", surroundings_->reflections);
    program.set("roughestLevel", double(surroundings_->levels - 1));
    for (std::size_t i = 0; i < surroundings_->diffuse.size(); ++i)
        program.set("diffuseFactors", i, surroundings_->diffuse[i]);
}

void Environment::drawBackdrop(Gpu& gpu, const FrameRequest& request,
                               const Vec2& pixelOffset) const {
    if (!hasBackdrop())
        return;
    gl::Program& program = gpu.use(backdropRecipe());
    bind(program);
    // A parallel view would see one colour, so it keeps the backdrop of its perspective.
    const bool ofWhole = request.camera.parallelHeight.has_value();
    const Camera& camera = ofWhole ? request.wholeCamera() : request.camera;
    const Vec2 size = ofWhole ? request.wholeSize() : request.size;
    const Vec2 corner = ofWhole ? request.origin() : Int2(0);
    program.set("pixelToSlope", Vec3(corner + pixelOffset + camera.shift * size.y - size / 2.0,
                                     2 * std::tan(glm::radians(camera.fovDegrees / 2)) / size.y));
    gl::drawEveryPixel();
}

} // namespace lucida

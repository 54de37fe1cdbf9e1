// The technique for volumes in a slice. It samples on the CPU, where the full data always is: a
// slice needs one sample a pixel, and stays exact when the GPU holds only a reduced copy.
#include "core/base/parallel.h"
#include "core/scene/scene_properties.h"
#include "core/volume/slicing.h"
#include "core/volume/volume_properties.h"
#include "render/frame/technique.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

const ShaderRecipe copyRecipe{.fragment = {"frame/copy.frag"}};

class Slice final : public Sheet {
public:
    Slice(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed)
        : gpu_(gpu), texture_("slice", GL_RGBA32F, request.size) {
        const Slicer slicer(placed, request.scene.time(),
                            request.lit.node == placed.node->id ? std::optional(request.lit.region)
                                                                : std::nullopt);
        const Int2 size = request.size;
        const Mat3 perPixel = request.camera.axes() * (request.camera.heightAtTarget() / size.y);
        std::vector<glm::vec4> pixels(std::size_t(size.x) * size.y);
        parallelEach(size.y, [&](int y) {
            const Vec3 first =
                request.camera.target + perPixel * Vec3(Vec2(0.5, y + 0.5) - Vec2(size) / 2.0, 0);
            slicer.fill({first, perPixel[0]},
                        std::span(pixels).subspan(std::size_t(y) * size.x, size.x));
        });
        glTextureSubImage2D(texture_.name(), 0, 0, 0, size.x, size.y, GL_RGBA, GL_FLOAT,
                            pixels.data());
    }

    void draw() override {
        gpu_.use(copyRecipe).set("source", texture_);
        gl::drawEveryPixel();
    }

private:
    Gpu& gpu_;
    gl::Texture texture_;
};

} // namespace

Technique volumeSlicing() {
    return {
        .kind = &volumeKind(),
        .prepareSlice =
            [](Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, Drawing& drawing) {
                drawing.sheets.push_back(std::make_unique<Slice>(gpu, request, placed));
            },
        .recipes = [] { return std::vector{copyRecipe}; }};
}

} // namespace lucida

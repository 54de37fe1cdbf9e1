#include "render/surface/ground.h"

#include "core/base/color.h"
#include "core/light/lighting_properties.h"

namespace lucida {
namespace {

class Ground final : public Surface {
public:
    Ground(const Vec3& up, const Box& above) : up_(up), radius_(1.6 * above.diagonal()) {
        // A hair lower, so that it does not fight with a flat base.
        centre_ = above.centre() + up * (glm::dot(above.low - above.centre(), up) - 1e-4 * radius_);
        bounds = {centre_ - (1.0 - up) * radius_, centre_ + (1.0 - up) * radius_};
        castsShadows = false;
    }

    void draw(SurfacePass& pass) override {
        if (gl::Program* program = pass.use(groundRecipe())) {
            program->set("groundCentre", transformPoint(pass.view.worldToView, centre_));
            program->set("groundNormal", Mat3(pass.view.worldToView) * up_);
            program->set("groundRadius", radius_);
            program->set("groundColor", srgbToLinear(pass.request.scene.root().get(
                                            lighting_property::groundColor)));
            gl::drawEveryPixel();
        }
    }

private:
    Vec3 up_;
    double radius_;
    Vec3 centre_{0};
};

} // namespace

ShaderRecipe groundRecipe() {
    return {.fragment = {"surface/ground.glsl"}, .defines = {"GROUND", "OWN_DEPTH"}};
}

std::unique_ptr<Surface> makeGround(const FrameRequest& request, const Box& bounds) {
    if (request.silhouette || bounds.diagonal() == 0 ||
        !request.scene.root().get(lighting_property::ground))
        return nullptr;
    return std::make_unique<Ground>(upOf(request.scene), bounds);
}

} // namespace lucida

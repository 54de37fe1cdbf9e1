#include "render/surface/contour.h"

#include "render/gl/vertex_array.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

class Contour final : public Sheet {
public:
    Contour(Gpu& gpu, const std::vector<glm::vec2>& ends, const Vec3& color)
        : gpu_(gpu), ends_("contour", ends), color_(color) {}

    void draw() override {
        if (ends_.bytes() == 0)
            return;
        gpu_.use(contourRecipe()).set("ink", color_);
        const gl::VertexArray array({{sizeof(glm::vec2), {{0, 2}}}});
        array.feed(0, ends_);
        glDrawArrays(GL_LINES, 0, GLsizei(ends_.bytes() / sizeof(glm::vec2)));
    }

    bool isOnTop() const override { return true; }

private:
    Gpu& gpu_;
    gl::Buffer ends_;
    Vec3 color_;
};

} // namespace

Mat4 worldToSlice(const FrameRequest& request) {
    const Camera& camera = request.camera;
    const Vec2 half = Vec2(request.size) / double(request.size.y) * (camera.heightAtTarget() / 2);
    return glm::inverse(affine(camera.axes() * scaling({half, 1}), camera.target));
}

std::unique_ptr<Sheet> makeContour(Gpu& gpu, const std::vector<glm::vec2>& ends,
                                   const Vec3& color) {
    const double brightest = std::max({color.x, color.y, color.z});
    return std::make_unique<Contour>(gpu, ends, brightest > 0 ? color / brightest : Vec3(1));
}

ShaderRecipe contourRecipe() {
    return {.vertex = "surface/contour.vert", .fragment = {"surface/contour.frag"}};
}

bool missesSlice(const FrameRequest& request, const Box& box, const Mat4& toWorld) {
    const Box seen = box.transformed(worldToSlice(request) * toWorld);
    return seen.low.z > 0 || seen.high.z < 0;
}

} // namespace lucida

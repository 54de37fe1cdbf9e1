#include "render/cells/error_view.h"

#include "core/base/color.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

namespace lucida {
namespace {

class ErrorView final : public StandIn {
public:
    ErrorView(Gpu& gpu, std::unique_ptr<Medium> tried, std::unique_ptr<Medium> exact,
              Drawing& drawing)
        : StandIn(std::move(exact)), gpu_(gpu), tried_(std::move(tried)), drawing_(drawing),
          notice_(drawing.notices.size()) {
        drawing.notices.push_back(total_.text());
    }

    void draw(const Pass& pass, const RayCompany& company) override {
        GLint framebuffer = 0;
        glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
        const std::vector<glm::vec4> tried = pixelsOf(*tried_, pass, company);
        std::vector<glm::vec4> exact = pixelsOf(original(), pass, company);
        PictureError later;
        for (std::size_t i = 0; i < exact.size(); ++i)
            exact[i].x = float((pass.index == 0 ? total_ : later).add(tried[i], exact[i]));
        const PixelRect& area = pass.area;
        glTextureSubImage2D(scratch_.texture().name(), 0, area.low.x, area.low.y, area.size().x,
                            area.size().y, GL_RGBA, GL_FLOAT, exact.data());
        glBindFramebuffer(GL_FRAMEBUFFER, GLuint(framebuffer));
        gl::scissor(area);
        ShaderRecipe recipe = errorRecipe();
        recipe.define("VEIL", company.veiled);
        gpu_.use(recipe).set("errors", scratch_.texture());
        gl::drawEveryPixel();

        drawing_.notices[notice_] = total_.text();
        drawing_.tallies["comparedPixels"] = total_.pixels;
        drawing_.tallies["differingPixels"] = total_.differing;
        drawing_.tallies["greatestDifference"] = std::size_t(total_.greatest);
    }

private:
    std::vector<glm::vec4> pixelsOf(Medium& medium, const Pass& pass, const RayCompany& company) {
        const PixelRect& area = pass.area;
        scratch_.reserve("compared volume", GL_RGBA32F, company.view.size);
        scratch_.bind(company.view.size);
        gl::scissor(area);
        glClear(GL_COLOR_BUFFER_BIT);
        medium.draw(pass, {company.view, company.opaqueDepths});
        std::vector<glm::vec4> pixels(area.count());
        glReadPixels(area.low.x, area.low.y, area.size().x, area.size().y, GL_RGBA, GL_FLOAT,
                     pixels.data());
        return pixels;
    }

    Gpu& gpu_;
    std::unique_ptr<Medium> tried_;
    Drawing& drawing_;
    std::size_t notice_;
    gl::Target scratch_;
    PictureError total_;
};

} // namespace

int PictureError::add(const glm::vec4& tried, const glm::vec4& exact) {
    if (tried.w <= 0 && exact.w <= 0)
        return -1;
    const Int3 levels(glm::abs(linearToSrgb(Vec3(tried)) - linearToSrgb(Vec3(exact))) * 255.0 +
                      0.5);
    const int error = std::max({levels.x, levels.y, levels.z});
    ++pixels;
    differing += error > 0 ? 1 : 0;
    sum += std::size_t(error);
    greatest = std::max(greatest, error);
    return error;
}

std::string PictureError::text() const {
    if (differing == 0)
        return "No pixel differs from the exact picture";
    return fmt::format(
        "{:.3g}% of pixels differ from the exact picture, by {:.1f} levels of 255 on average and "
        "{} at most. Red is 1 level, and white 12",
        100 * double(differing) / double(pixels), double(sum) / double(differing), greatest);
}

std::unique_ptr<Medium> makeErrorView(Gpu& gpu, std::unique_ptr<Medium> tried,
                                      std::unique_ptr<Medium> exact, Drawing& drawing) {
    return std::make_unique<ErrorView>(gpu, std::move(tried), std::move(exact), drawing);
}

ShaderRecipe errorRecipe() {
    return {.fragment = {"cells/error.frag"}};
}

} // namespace lucida

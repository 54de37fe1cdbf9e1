#include "render/crowd/impostor_drawing.h"

#include "core/crowd/impostors.h"
#include <algorithm>
#include <epoxy/gl.h>

namespace lucida {
namespace {

struct GpuRing {
    static constexpr std::size_t mostIdle = std::size_t(2) * ImpostorRing::rings;
    static constexpr std::size_t mostVariants = ImpostorRing::rings;

    explicit GpuRing(const ImpostorRing& ring)
        : pictures(ring.pictures), radius(ring.radius),
          texels("impostors", GL_RG32UI, std::as_bytes(std::span(ring.texels))) {}
    std::size_t bytes() const {
        return pictures.size() * ImpostorRing::side * ImpostorRing::side * sizeof(glm::uvec2);
    }

    std::vector<ImpostorRing::Picture> pictures;
    float radius;
    gl::Texture texels;
};

/// As shaders/crowd/impostor.vert reads it, in the camera's axes.
struct Card {
    glm::vec3 corner;
    std::int32_t firstTexel;
    glm::vec3 across;
    float thickness;
    glm::vec3 upward;
    std::int32_t part;
    PackedColors colors;
    glm::vec2 padding{0};
};

ShaderRecipe recipeFor(Paint paint) {
    ShaderRecipe recipe{
        .vertex = "crowd/impostor.vert",
        .fragment = {"crowd/impostor.glsl"},
        .defines = {"OWN_DEPTH", "PARTS", "SIDE " + std::to_string(ImpostorRing::side)}};
    definePaint(recipe, paint);
    return recipe;
}

} // namespace

std::size_t drawImpostors(SurfacePass& pass, const Cast& cast, const Selection& selection) {
    gl::Program* program = selection.impostors.empty() || pass.output == SurfaceOutput::Winding
                               ? nullptr
                               : pass.use(recipeFor(selection.color ? Paint::Given : cast.paint),
                                          {cast.opacities, true});
    if (!program)
        return 0;
    program->set("viewToClip", pass.view.viewToClip);
    const Mat4 stageToView = pass.view.worldToView * cast.stageToWorld;
    const glm::mat4 toView = stageToView;
    const glm::vec4 eye = glm::inverse(stageToView)[pass.view.isPerspective() ? 3 : 2];
    const glm::vec4 middle(cast.crowd.bodyBox().centre(), 1);
    std::array<std::shared_ptr<const GpuRing>, ImpostorRing::rings> rings;
    std::array<std::vector<Card>, ImpostorRing::rings> cards;
    for (const auto& [index, figure, footprint, tolerance] : selection.impostors) {
        const glm::vec3 centre = figure.toStage * middle;
        const Int2 view = ImpostorRing::viewFrom(glm::inverse(glm::mat3(figure.toStage)) *
                                                 (glm::vec3(eye) - eye.w * centre));
        std::shared_ptr<const GpuRing>& ring = rings[view.x];
        const std::size_t clip = cast.crowd.plan().clip;
        if (!ring)
            ring = pass.gpu.resources().get<GpuRing>(
                cast.crowd.character(), std::pair(clip, view.x), [&] {
                    return std::make_shared<GpuRing>(ImpostorRing(cast.character(), clip, view.x));
                });
        const int number = ImpostorRing::pictureOf(view.y, figure.phase, figure.swing < 0.5F);
        const auto& [low, size] = ring->pictures[number];
        const glm::mat3 axes =
            glm::mat3(toView) * glm::mat3(figure.toStage) * ImpostorRing::axesOf(view);
        cards[view.x].push_back(
            {glm::vec3(toView * glm::vec4(centre, 1)) + axes * glm::vec3(low, 0),
             number * ImpostorRing::side * ImpostorRing::side,
             axes[0] * size.x,
             glm::length(axes[2]) * ring->radius,
             axes[1] * size.y,
             int(index) * cast.partsEach(),
             {cast, index, selection.color}});
    }

    std::size_t calls = 0;
    const std::size_t most = pass.gpu.isSoftware() ? SurfacePass::trianglesPerBatch : SIZE_MAX / 2;
    for (std::size_t i = 0; i < rings.size(); ++i) {
        if (cards[i].empty())
            continue;
        const gl::Texture list("impostor cards", GL_RGBA32UI, std::as_bytes(std::span(cards[i])));
        program->set("cards", list);
        program->set("impostorTexels", rings[i]->texels);
        for (std::size_t first = 0; first < cards[i].size(); first += most, ++calls) {
            const std::size_t count = std::min(most, cards[i].size() - first);
            glDrawArrays(GL_TRIANGLES, GLint(6 * first), GLsizei(6 * count));
            pass.countTriangles(2 * count);
        }
    }
    return calls;
}

std::vector<ShaderRecipe> impostorRecipes() {
    std::vector<ShaderRecipe> all;
    for (const Paint paint : {Paint::Own, Paint::Given, Paint::Clusters, Paint::Levels})
        std::ranges::copy(SurfacePass::recipesFor(recipeFor(paint)), std::back_inserter(all));
    return all;
}

} // namespace lucida

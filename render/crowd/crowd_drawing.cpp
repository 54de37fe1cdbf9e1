// The technique for characters and trajectories: the people, their floor and their trails.

#include "render/crowd/impostor_drawing.h"
#include "render/crowd/people_surface.h"
#include "render/crowd/strokes.h"
#include "render/gl/vertex_array.h"
#include <algorithm>
#include <epoxy/gl.h>

namespace lucida {
namespace {

ShaderRecipe floorRecipe() {
    return {.vertex = "crowd/floor.vert", .fragment = {"crowd/floor.glsl"}};
}

class Floor final : public Surface {
public:
    Floor(const Cast& cast, const Surface& people)
        : corners_("floor", cast.crowd.motion()->floor), stageToWorld_(cast.stageToWorld) {
        look.cuts = people.look.cuts;
        bounds = people.bounds;
        castsShadows = false;
        drawsLast = true;
    }

    void draw(SurfacePass& pass) override {
        gl::Program* program = corners_.bytes() > 0 ? pass.use(floorRecipe()) : nullptr;
        if (!program)
            return;
        const Mat4 toView = pass.view.worldToView * stageToWorld_;
        program->set("modelToClip", pass.view.viewToClip * toView);
        program->set("floorNormal", glm::normalize(Vec3(0, 0, 1) * glm::inverse(Mat3(toView))));
        const gl::VertexArray array({{sizeof(glm::vec3), {{0, 3}}}});
        array.feed(0, corners_);
        const std::size_t count = corners_.bytes() / sizeof(glm::vec3);
        glDrawArrays(GL_TRIANGLES, 0, GLsizei(count));
        pass.countTriangles(count / 3);
    }

private:
    gl::Buffer corners_;
    Mat4 stageToWorld_;
};

void prepare(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, Drawing& drawing) {
    auto people = std::make_unique<PeopleSurface>(gpu, request, placed, drawing);
    const auto add = [&](std::unique_ptr<Surface> surface) {
        if (surface)
            drawing.surfaces.push_back(std::move(surface));
    };
    const bool paved = showsFloor(*placed.node) &&
                       (people->look.opacity > 0 || placed.node->get(crowd_property::opacity) == 0);
    auto floor = paved ? std::make_unique<Floor>(people->cast(), *people) : nullptr;
    if (const std::optional<FrozenView> frozen = FrozenView::of(*placed.node);
        frozen && !request.silhouette) {
        people->freeze(gpu, request, frozen->camera, frozen->size);
        add(makeFrustum(*frozen, people->bounds));
    }
    add(makeTrails(request, people->cast(), *people, drawing.notices));
    add(std::move(people));
    add(std::move(floor)); // Last, so that it is not shaded where people cover it.
}

/// After all other nodes, so that a frozen view has their surfaces to cull by.
void prepareAll(Gpu& gpu, const FrameRequest& request, const std::vector<PlacedNode>& nodes,
                Drawing& drawing) {
    for (const PlacedNode& placed : nodes)
        blameFile(placed.node->source.location, [&] { prepare(gpu, request, placed, drawing); });
}

std::vector<ShaderRecipe> recipes() {
    std::vector<ShaderRecipe> all = BodyDrawing::recipes();
    for (const std::vector<ShaderRecipe>& more :
         {impostorRecipes(), SurfacePass::recipesFor(floorRecipe()),
          SurfacePass::recipesFor(strokeRecipe())})
        all.insert(all.end(), more.begin(), more.end());
    return all;
}

} // namespace

Technique characterDrawing() {
    return {.kind = &characterKind(), .prepareAll = prepareAll, .recipes = recipes};
}

Technique trajectoryDrawing() {
    return {.kind = &trajectoriesKind(), .prepareAll = prepareAll, .recipes = [] {
                return std::vector<ShaderRecipe>();
            }};
}

} // namespace lucida

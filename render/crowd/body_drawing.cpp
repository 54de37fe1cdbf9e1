#include "render/crowd/body_drawing.h"

#include "core/mesh/mesh_properties.h"
#include "core/scene/opacity_properties.h"
#include "render/gl/vertex_array.h"
#include <algorithm>
#include <bit>
#include <epoxy/gl.h>
#include <unordered_map>

namespace lucida {

/// The full mesh and then the hierarchy.
struct GpuCharacter {
    static constexpr std::size_t mostIdle = 4;

    explicit GpuCharacter(const Character& character) {
        const auto joined = [](auto first, const auto& second) {
            first.insert(first.end(), second.begin(), second.end());
            return first;
        };
        vertices = {"character vertices",
                    joined(character.mesh.vertices, character.hierarchy.vertices)};
        indices = {"character indices",
                   joined(character.mesh.triangles, character.hierarchy.triangles)};
        std::vector<glm::vec2> own(character.mesh.vertices.size());
        const float top = float(
            std::ranges::max(character.hierarchy.clusters, {}, &BodyCluster::level).level + 1);
        for (const BodyCluster& cluster : character.hierarchy.clusters)
            own.resize(own.size() + cluster.vertices,
                       {randomOf(cluster.firstTriangle, 0),
                        std::log2(1 + float(cluster.level) / 6) / std::log2(1 + top / 6)});
        labels = {"cluster labels", own};
        for (const SkinnedVertex& vertex : character.mesh.vertices) {
            traits.colors = traits.colors || vertex.look.color != glm::vec4(1) || character.tinted;
            traits.uvs = traits.uvs || vertex.look.uv != glm::vec2(0);
            traits.opacities = traits.opacities.united({vertex.look.color.w, vertex.look.color.w});
        }
    }

    std::size_t bytes() const { return vertices.bytes() + indices.bytes() + labels.bytes(); }

    gl::Buffer vertices;
    gl::Buffer indices;
    gl::Buffer labels; ///< For each vertex, a number for its cluster and one for its level.
    VertexTraits traits;
};

namespace {

/// As shaders/crowd/body.vert reads it.
struct Instance {
    glm::mat3x4 toView;
    PackedColors colors;
    std::int32_t firstRow; ///< Of its pose.
    std::int32_t firstPart;
};

std::vector<gl::VertexStream> streams() {
    constexpr auto whole = gl::Attribute::Type::Integer;
    constexpr std::size_t skin = offsetof(SkinnedPoint, skin);
    constexpr std::size_t weights = skin + offsetof(Skin, weights);
    constexpr std::size_t look = offsetof(SkinnedVertex, look);
    return {{sizeof(SkinnedVertex),
             {{0, 3},
              {skin, 4, whole},
              {weights, 4},
              {weights + 16, 4},
              {look + offsetof(VertexLook, uv), 2},
              {look + offsetof(VertexLook, color), 4},
              {look + offsetof(VertexLook, tint), 1, whole},
              {look + offsetof(VertexLook, normal), 3}}},
            {sizeof(glm::vec2), {{0, 2}}},
            {sizeof(Instance), {{0, 4}, {16, 4}, {32, 4}, {48, 4, whole}, {64, 4, whole}}, true}};
}

ShaderRecipe recipeFor(int influences, Paint paint, bool tinted) {
    ShaderRecipe recipe{.vertex = "crowd/body.vert",
                        .fragment = {"mesh/material.glsl"},
                        .defines = {"PARTS", "INFLUENCES " + std::to_string(influences)}};
    recipe.define("TINTED", tinted && paint == Paint::Own);
    definePaint(recipe, paint);
    return recipe;
}

/// Divides commands so that none has many more than `most` triangles.
std::vector<DrawCommand> divided(const std::vector<DrawCommand>& commands, std::size_t most) {
    std::vector<DrawCommand> pieces;
    for (const DrawCommand& command : commands) {
        const auto indices = std::uint32_t(std::min<std::size_t>(command.indices, 3 * most));
        const auto instances = std::uint32_t(3 * most / indices);
        for (std::uint32_t instance = 0; instance < command.instances; instance += instances)
            for (std::uint32_t index = 0; index < command.indices; index += indices)
                pieces.push_back({std::min(indices, command.indices - index),
                                  std::min(instances, command.instances - instance),
                                  command.firstIndex + index, command.baseVertex,
                                  command.firstInstance + instance});
    }
    return pieces;
}

/// A software driver's threads wait for each call to end, and a GPU's watchdog for none too long.
std::size_t submit(SurfacePass& pass, const std::vector<DrawCommand>& whole) {
    const std::size_t most =
        pass.gpu.isSoftware() ? 3 * SurfacePass::trianglesPerBatch : std::size_t(1) << 25U;
    const std::vector<DrawCommand> commands = divided(whole, most);
    const gl::Buffer buffer("draw commands", commands);
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, buffer.name());
    std::size_t calls = 0;
    for (std::size_t first = 0, end = 0; first < commands.size(); first = end, ++calls) {
        std::size_t triangles = 0;
        for (; end < commands.size() && triangles < most; ++end)
            triangles += std::size_t(commands[end].indices / 3) * commands[end].instances;
        glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT,
                                    reinterpret_cast<const void*>(first * sizeof(DrawCommand)),
                                    GLsizei(end - first), 0);
        pass.countTriangles(triangles);
    }
    return calls;
}

} // namespace

BodyDrawing::BodyDrawing(Gpu& gpu, const FrameRequest& request, const Cast& cast)
    : cast_(cast), character_(gpu.resources().get<GpuCharacter>(cast.crowd.character(), 0, [&] {
          return std::make_shared<GpuCharacter>(cast.character());
      })) {
    Node plain{.kind = &meshKind()};
    plain.values[opacity_property::texture.key] = cast.node.get(opacity_property::texture);
    const std::vector<std::uint32_t>& used = cast.character().mesh.materials;
    for (Material material : cast.character().materials) {
        const bool isUsed = std::ranges::binary_search(used, own_.size());
        own_.emplace_back(gpu, plain, character_->traits, material, request.silhouette);
        material.color = Vec3(1);
        material.emission = Vec3(0);
        material.metallic = 0;
        material.maps[Material::Color] = {};
        material.usesVertexOpacity = true;
        plain.values[opacity_property::texture.key] =
            cast.opacities.low < 1 || cast.node.get(opacity_property::texture);
        painted_.emplace_back(gpu, plain,
                              VertexTraits{character_->traits.uvs, true, cast.opacities}, material,
                              request.silhouette);
        const Coverage& shown = (cast.paint == Paint::Own ? own_ : painted_).back().coverage();
        if (isUsed)
            coverage_ = {coverage_.opacities.united(shown.opacities),
                         coverage_.holes || shown.holes};
    }
}

std::size_t BodyDrawing::draw(SurfacePass& pass, const Selection& selection, bool nearOnly) const {
    if (selection.bodies.empty())
        return 0;
    const Mat4 stageToView = pass.view.worldToView * cast_.stageToWorld;
    const glm::mat4 toView = stageToView;
    const glm::mat4 toBody = cast_.crowd.toBody();
    Pose poses;
    std::unordered_map<std::uint64_t, std::int32_t> firstRows;
    std::vector<Instance> instances;
    instances.reserve(selection.bodies.size());
    for (const auto& [index, figure, footprint, tolerance] : selection.bodies) {
        const auto [pose, isNew] = firstRows.try_emplace(
            std::bit_cast<std::uint64_t>(std::array{figure.phase, figure.swing}), 3 * poses.size());
        if (isNew)
            cast_.crowd.gait().appendPose(figure.phase, figure.swing, poses);
        instances.push_back({glm::transpose(toView * glm::mat4(figure.toStage) * toBody),
                             {cast_, index, selection.color},
                             pose->second,
                             int(index) * cast_.partsEach()});
    }
    const gl::Texture rows(
        "poses", GL_RGBA32F, poses.size() * sizeof(glm::mat3x4), [&](std::span<std::byte> bytes) {
            std::ranges::transform(poses, reinterpret_cast<glm::mat3x4*>(bytes.data()),
                                   [](const glm::mat4x3& joint) { return glm::transpose(joint); });
        });
    const gl::Buffer buffer("people", instances);
    const gl::VertexArray array(streams());
    array.feed(0, character_->vertices);
    array.feed(1, character_->labels);
    array.feed(2, buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, character_->indices.name());

    const bool mirrored = glm::determinant(Mat3(cast_.stageToWorld)) < 0;
    glFrontFace(mirrored ? GL_CW : GL_CCW);
    glCullFace(GL_BACK);
    (nearOnly ? glEnable : glDisable)(GL_CULL_FACE);
    const Paint paint = pass.output == SurfaceOutput::Shadow && cast_.opacities.low == 1
                            ? Paint::Own
                        : selection.color ? Paint::Given
                                          : cast_.paint;
    const MeshMaterial cap(Vec3(0.4), 1);
    std::size_t calls = 0;
    for (std::size_t i = 0; i < own_.size(); ++i) {
        const MeshMaterial& material = pass.output == SurfaceOutput::Winding ? cap
                                       : paint == Paint::Own                 ? own_[i]
                                                                             : painted_[i];
        gl::Program* program = selection.commands[i].empty()
                                   ? nullptr
                                   : material.use(pass, recipeFor(cast_.character().influences,
                                                                  paint, cast_.character().tinted));
        if (!program)
            continue;
        program->set("viewToClip", pass.view.viewToClip);
        program->set("poseRows", rows);
        program->set("handedness", mirrored ? -1.0 : 1.0);
        calls += submit(pass, selection.commands[i]);
    }
    glDisable(GL_CULL_FACE);
    return calls;
}

std::vector<ShaderRecipe> BodyDrawing::recipes() {
    std::vector<ShaderRecipe> all;
    for (const auto& [influences, paint] :
         {std::pair{1, Paint::Own}, {3, Paint::Given}, {4, Paint::Clusters}, {8, Paint::Levels}}) {
        ShaderRecipe recipe = recipeFor(influences, paint, true);
        recipe.defines.insert(recipe.defines.end(), {"VERTEX_COLORS", "UVS", "NORMAL_MAP"});
        std::ranges::copy(SurfacePass::recipesFor(recipe), std::back_inserter(all));
    }
    all.push_back(SurfacePass::recipesFor(recipeFor(2, Paint::Own, false))[0]);
    return all;
}

} // namespace lucida

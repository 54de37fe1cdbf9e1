#include "render/deform/mesh_casting.h"

#include "core/base/color.h"
#include "core/deform/mesh_shape.h"
#include "core/mesh/mesh_properties.h"
#include "render/deform/gpu_warp.h"
#include "render/volume/tile_spans.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace lucida {
namespace {

namespace property = deform_property;

/// The planes of each triangle in the grid, and then its vertices and material. The first is no
/// triangle.
std::vector<glm::vec4> triangleRowsOf(const MeshShape& shape, const Mesh& mesh,
                                      const DisplayMesh& display) {
    const Geometry& geometry = mesh.geometry();
    const Mat4 toGrid = glm::inverse(shape.gridToOwn) * affine(Mat3(1), geometry.origin);
    // As bits of floats, these would otherwise be too small for a GPU to keep.
    const auto asFloat = [](std::uint32_t number) {
        return std::bit_cast<float>(number | 0x40000000U);
    };
    std::vector<glm::vec4> rows(4, glm::vec4(1));
    for (const std::uint32_t index : shape.triangles) {
        const auto cornerAt = [&](int k) {
            return transformPoint(toGrid, geometry.positions[geometry.triangles[index][k]]);
        };
        const Vec3 first = cornerAt(0);
        const Vec3 normal = glm::normalize(glm::cross(cornerAt(1) - first, cornerAt(2) - first));
        const Mat4 planes = glm::transpose(
            glm::inverse(affine(Mat3(cornerAt(1) - first, cornerAt(2) - first, normal), first)));
        const std::uint32_t* const vertices = &display.vertexOfCorner[3 * std::size_t(index)];
        rows.insert(rows.end(), {planes[0],
                                 planes[1],
                                 planes[2],
                                 {asFloat(vertices[0]), asFloat(vertices[1]), asFloat(vertices[2]),
                                  asFloat(geometry.materialOf(index))}});
    }
    return rows;
}

struct GpuShape {
    static constexpr std::size_t mostIdle = 1024;
    static constexpr std::size_t mostVariants = 3;

    GpuShape(MeshShape made, const Mesh& mesh, const DisplayMesh& display)
        : shape(std::move(made)), values("mesh shape", GL_R32F, shape.values.size),
          nearest("nearest triangles", GL_R32UI, shape.values.size),
          held(shape.bytes() + 64 * shape.triangles.size()) {
        const Int3& size = shape.values.size;
        glTextureSubImage3D(values.name(), 0, 0, 0, 0, size.x, size.y, size.z, GL_RED, GL_FLOAT,
                            shape.values.data());
        glTextureSubImage3D(nearest.name(), 0, 0, 0, 0, size.x, size.y, size.z, GL_RED_INTEGER,
                            GL_UNSIGNED_INT, shape.nearest.data());
        nearest.unfilter();
        const std::vector<glm::vec4> all = triangleRowsOf(shape, mesh, display);
        rows = {"triangle rows", GL_RGBA32F, std::as_bytes(std::span(all))};
        materials.insert(0);
        for (const std::uint32_t triangle : shape.triangles)
            materials.insert(mesh.geometry().materialOf(triangle));
        shape.values.memory.reset();
        shape.nearest = {};
    }
    std::size_t bytes() const { return held; }

    MeshShape shape; ///< Without what is in the textures.
    gl::Texture values;
    gl::Texture nearest;
    gl::Texture rows;
    std::set<std::uint32_t> materials;
    std::size_t held;
};

struct FilledBlocks : DistanceMap {
    using DistanceMap::DistanceMap;
    static constexpr std::size_t mostIdle = 1024;
    static constexpr std::size_t mostVariants = 2;
    std::size_t bytes() const { return distances.size(); }
};

ShaderRecipe castRecipe(const std::vector<Stage>& stages, bool maps, const std::string& interior) {
    ShaderRecipe recipe{.fragment = {"deform/cast.glsl"}, .defines = GpuWarp::definesFor(stages)};
    recipe.defines.insert(recipe.defines.end(), {"OWN_DEPTH", "CAST"});
    recipe.define("DEPTH_MAPS", maps);
    recipe.define("THICK", interior == "thick");
    recipe.define("HOLLOW", interior == "hollow");
    return recipe;
}

class CastMesh final : public Surface {
public:
    CastMesh(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, const Warp& warp,
             DrawnMesh drawn)
        : drawn_(std::move(drawn)), settings_(warp.leader()),
          interior_(warp.cuts() ? settings_.get(property::interior) : "hollow") {
        const Box part = castPartOf(request, placed, warp);
        const Box own = placed.node->data->ownBounds();
        const bool isThick = interior_ == "thick";
        const double thickness = settings_.get(property::wall) / 100 * own.diagonal();
        findShape(gpu, placed, isThick ? own : part,
                  isThick && request.coarseness <= 1 ? thickness : 0);
        const MeshShape& shape = shape_->shape;
        const double voxel = shape.gridToOwn[0][0];
        wall_ = std::max(thickness / voxel, MeshShape::thinnestWall);
        // The two parts overlap a little, so that there is no crack between them.
        part_ = part.transformed(glm::inverse(shape.gridToOwn));
        part_ = {part_.low - glm::mix(Vec3(0.2), Vec3(2), glm::lessThanEqual(part.low, own.low)),
                 part_.high +
                     glm::mix(Vec3(0.2), Vec3(2), glm::greaterThanEqual(part.high, own.high))};
        const Range levels{0, isThick                                        ? wall_
                              : interior_ == "solid" || !placed.cuts.empty() ? infinity
                                                                             : 0};
        const auto filled = gpu.resources().get<FilledBlocks>(shape_, levels, [&] {
            return std::make_shared<FilledBlocks>(shape.ranges, std::vector{levels});
        });
        warp_.emplace(gpu, request, placed.node->data, warp, placed.toWorld * shape.gridToOwn,
                      isThick ? Box{Vec3(0), shape.size - 1} : part_, filled);
        bounds = warp_->box().transformed(warp_->spaceToWorld());
        const GpuMesh& mesh = *drawn_.mesh;
        const gl::Buffer none;
        for (const auto& [name, format, buffer] :
             {std::tuple("vertexNormals", GL_RGB32F, &mesh.normals),
              {"vertexUvs", GL_RG32F, &mesh.uvs},
              {"vertexColors", GL_RGBA32F, &mesh.colors},
              {"vertexValues", GL_R32F, drawn_.values ? &drawn_.values->buffer : &none}})
            if (buffer->bytes() > 0)
                attributes_.emplace_back(name, gl::Texture(name, format, *buffer));
    }

    void draw(SurfacePass& pass) override {
        if (pass.output == SurfaceOutput::Winding)
            return;
        const Projection& view = pass.view;
        const double step = bounds.diagonal() / 1000;
        const RayBundle rays(view.camera, view.size, warp_->spaceToWorld(), warp_->box(), step);
        if (!tiles_ || tiledFor_ != std::pair(view.camera, view.size)) {
            tiledFor_ = {view.camera, view.size};
            tiles_.emplace(rays, view.size, warp_->box(), &warp_->distances());
            tileTexture_ = {"tile spans", GL_RG32F, std::as_bytes(std::span(tiles_->spans))};
        }
        for (const std::uint32_t material : shape_->materials)
            if (gl::Program* program = drawn_.materials[material].use(
                    pass, castRecipe(warp_->warp().stages(), shape_->shape.isMaps, interior_))) {
                bind(*program, view);
                program->set("tToDepth", Vec2(step, rays.start));
                program->set("materialIndex", int(material));
                program->set("drawsInside", material == 0 ? 1 : 0);
                tiles_->bind(*program, tileTexture_);
                tiles_->draw(pass.area());
            }
    }

private:
    void findShape(Gpu& gpu, const PlacedNode& placed, const Box& part, double wall) {
        const auto& mesh = static_cast<const Mesh&>(*placed.node->data);
        const bool maps = settings_.get(property::shape) == "depth-maps";
        // The many small parts of an assembly share out the detail, in steps of an octave.
        const double share = part.transformed(placed.toWorld).diagonal() /
                             glm::length(stageOf(placed.deformers.back(), 0).size * Vec3(2, 2, 1));
        const double detail = placed.node->piece.empty()
                                  ? 1
                                  : std::exp2(std::clamp(std::ceil(std::log2(share)), -3.0, 0.0));
        const double resolution =
            std::max(std::round(detail * settings_.get(property::resolution)), 16.0);
        shape_ = gpu.resources().get<GpuShape>(
            drawn_.mesh, std::tuple(part.low, part.high, maps, resolution, wall), [&] {
                return std::make_shared<GpuShape>(
                    maps ? MeshShape::depthMaps(mesh, part, int(resolution))
                         : MeshShape::field(mesh, part, resolution, wall),
                    mesh, drawn_.mesh->display);
            });
    }

    void bind(gl::Program& program, const Projection& view) const {
        warp_->bind(program);
        for (const auto& [name, texture] : attributes_)
            program.set(name, texture);
        program.set("shapeValues", shape_->values);
        program.set("nearestTriangles", shape_->nearest);
        program.set("triangleRows", shape_->rows);
        program.set("viewToSpace", glm::inverse(view.worldToView * warp_->spaceToWorld()));
        program.set("spaceSize", warp_->box().high);
        program.set("wallVoxels", wall_);
        program.set("partLow", part_.low);
        program.set("partHigh", part_.high);
        program.set("insideColor", srgbToLinear(settings_.get(property::insideColor)));
    }

    DrawnMesh drawn_;
    const Node& settings_;
    std::string interior_;
    std::shared_ptr<const GpuShape> shape_;
    Box part_; ///< In the grid.
    double wall_ = 0;
    std::optional<GpuWarp> warp_;
    std::vector<std::pair<const char*, gl::Texture>> attributes_;
    std::pair<Camera, Int2> tiledFor_;
    std::optional<TileSpans> tiles_;
    gl::Texture tileTexture_;
};

} // namespace

Box castPartOf(const FrameRequest& request, const PlacedNode& placed, const Warp& warp) {
    constexpr double steps = 8;
    const Box whole = placed.node->data->ownBounds();
    const Box moved = warp.movedPartOf(whole, placed.toWorld);
    const Vec3 extent = glm::max(whole.high - whole.low, 1e-9 * whole.diagonal());
    const Vec3 flat(glm::lessThan(extent, Vec3(whole.diagonal() / 1000)));
    const Vec3 low =
        glm::max(glm::floor((moved.low - whole.low) / extent * steps - 0.1) / steps - flat, 0.0);
    const Vec3 high =
        glm::min(glm::ceil((moved.high - whole.low) / extent * steps + 0.1) / steps + flat, 1.0);
    // A cut would show the far side of a hollow mesh, in the colour of its inside.
    if (warp.cuts() && warp.leader().get(property::interior) == "hollow")
        return whole;
    // While a deformer is dragged, one shape of the whole serves wherever it goes.
    if (const Vec3 share = high - low; request.coarseness > 1 || share.x * share.y * share.z > 0.7)
        return whole;
    return {whole.low + low * extent, whole.high - (1.0 - high) * extent};
}

std::unique_ptr<Surface> castMesh(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                                  const Warp& warp, const DrawnMesh& drawn,
                                  const Surface& rasterized) {
    auto surface = std::make_unique<CastMesh>(gpu, request, placed, warp, drawn);
    surface->look = rasterized.look;
    // It may have moved across planes that the mesh at rest lies wholly to one side of.
    if (rasterized.look.opacity == 0 && !request.silhouette)
        surface->look.opacity = placed.node->get(mesh_property::opacity);
    surface->look.cuts = placed.cuts;
    surface->opacities = rasterized.opacities;
    surface->lit = rasterized.lit;
    return surface;
}

std::vector<ShaderRecipe> meshCastingRecipes() {
    std::vector<ShaderRecipe> all;
    for (int i = 0; i < 4; ++i) {
        ShaderRecipe recipe = castRecipe({{DeformKind(2 * i)}, {DeformKind(2 * i + 1)}}, i == 1,
                                         property::interior.choices[i % 3]);
        for (const char* define : {"UVS", "COLOR_MAP", "NORMAL_MAP", "VERTEX_COLORS", "FIELD"})
            recipe.define(define, i == 2);
        std::ranges::copy(SurfacePass::recipesFor(recipe), std::back_inserter(all));
    }
    return all;
}

} // namespace lucida

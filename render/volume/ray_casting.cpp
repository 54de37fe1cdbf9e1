// The technique for volume nodes: gathers what shaders/volume/raycast.frag needs, and draws the
// tiles that have anything to show. docs/volumes.md describes the method.
#include "core/base/color.h"

#include "core/base/text.h"
#include "core/volume/volume.h"

#include "render/cells/cell_projection.h"
#include "render/frame/technique.h"

#include "core/volume/bcc_spline.h"
#include "render/deform/gpu_warp.h"
#include "render/volume/memory_plan.h"
#include "render/volume/ray_setup.h"
#include "render/volume/raycast_variant.h"
#include "render/volume/tile_spans.h"
#include "render/volume/volume_light.h"
#include "render/volume/volume_look.h"
#include "render/volume/voxel_colors.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

namespace property = volume_property;

/// A draw takes at most this many samples of a ray. llvmpipe silently ends a shader's loops after
/// 65,535 turns in all, and a GPU's watchdog ends a long draw.
constexpr int samplesPerChunk = 8192;
constexpr int turnsPerChunk = 48'000;

struct GpuBccSpline {
    static constexpr std::size_t mostIdle = 2;

    explicit GpuBccSpline(int order) : texture("BCC spline", GL_RGBA32F, Int3(BccSpline::side)) {
        constexpr int side = BccSpline::side;
        glTextureSubImage3D(texture.name(), 0, 0, 0, 0, side, side, side, GL_RGBA, GL_FLOAT,
                            BccSpline::of(order).table().data());
    }
    static std::size_t bytes() { return voxelCount(Int3(BccSpline::side)) * sizeof(glm::vec4); }

    gl::Texture texture;
};

/// A grid of very flat voxels would need a great many steps of its finest spacing to cross one.
constexpr double maxAnisotropy = 8;

double stepLength(const Node& node, const Mat4& indexToWorld, const Int3& size) {
    Range spacings{infinity, 0};
    for (int axis = 0; axis < 3; ++axis)
        if (const double spacing = spacingOf(indexToWorld)[axis]; size[axis] > 1 || size == Int3(1))
            spacings = spacings.united({spacing, spacing});
    return node.get(property::step) * std::max(spacings.low, spacings.high / maxAnisotropy);
}

bool isSheared(const Mat3& axes) {
    const auto cosine = [&](int a, int b) {
        return std::abs(glm::dot(glm::normalize(axes[a]), glm::normalize(axes[b])));
    };
    return std::max({cosine(0, 1), cosine(1, 2), cosine(2, 0)}) > 1e-4;
}

/// Bricks need only its side of each axis, so a parallel view's is very far back along all three.
Vec3 eyeInIndices(const PlacedGrid& grid) {
    const Camera& camera = grid.request.camera;
    const Mat4 toIndex = glm::inverse(grid.indexToWorld);
    return camera.parallelHeight ? 1e8 * glm::sign(Mat3(toIndex) * camera.axes()[2])
                                 : transformPoint(toIndex, camera.eye);
}

PlacedGrid gridOf(const FrameRequest& request, const PlacedNode& placed, const DrawnVoxels& drawn) {
    const auto& volume = static_cast<const Volume&>(*placed.node->data);
    const Mat4 indexToWorld = placed.toWorld * volume.indexToWorld() * Mat4(scaling(drawn.scale));
    return {request,
            *placed.node,
            indexToWorld,
            {volume.filledIndices().low / drawn.scale, volume.filledIndices().high / drawn.scale},
            stepLength(*placed.node, indexToWorld, volume.size()) * request.coarseness};
}

class RayCaster final : public Medium {
public:
    RayCaster(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
              std::vector<std::string>& notices)
        : gpu_(gpu), request_(request), node_(*placed.node), drawn_(gpu, request.scene, node_),
          voxels_(drawn_.step.scalar),
          grid_(gridOf(request, placed, drawn_)), cropped_{croppedIndices(node_).low / drawn_.scale,
                                                           croppedIndices(node_).high /
                                                               drawn_.scale} {
        chooseVariant();
        look_.emplace(gpu, grid_, placed, drawn_, variant_, notices);
        deform(placed, notices);
        const Box seen = warp_ ? space_->box : cropped_;
        rays_.emplace(request.camera, request.size, space_->indexToWorld, space_->box, grid_.step);
        cuts_ = cutsOf(*space_, placed, seen);
        variant_.cut = !cuts_.empty();
        bounds = seen.transformed(space_->indexToWorld);
        step = grid_.step;
        if (variant_.shadows)
            light_.emplace(gpu, *space_, placed, seen, look_->classifier(),
                           warp_ ? warp_->warp() : Warp());
        upload();
        tiles_.emplace(*rays_, request.size, seen,
                       warp_ ? &warp_->distances() : look_->distances().get());
        tileTexture_ = {"tile spans", GL_RG32F, std::as_bytes(std::span(tiles_->spans))};
        if (variant_.inParts)
            rayStates_ = {"ray states", GL_RGBA32F, request.size};
        if (drawn_.reduction > 1)
            notices.push_back(fmt::format(
                "{} is drawn at 1/{} resolution, to fit the GPU memory budget of "
                "{} (gpu.memory-budget)",
                node_.name, drawn_.reduction, formatBytes(double(memoryBudget(request.scene)))));
    }

    bool isLayer() const override { return variant_.mode != VolumeMode::Composite; }
    bool drawsAlone() const override { return true; }
    ShaderPart component() const override { return variant_.component(); }
    std::size_t partCount() const override { return brickOrder_.size(); }

    void bind(gl::Program& program, const Pass& pass, std::size_t part) override {
        look_->bind(program, *gpuVoxels_);
        if (spline_)
            program.set("splineTable", spline_->texture);
        bindRays(program, pass);
        bindModes(program);
        if (warp_) {
            warp_->bind(program);
            program.set("sourceLow", cropped_.low);
            program.set("sourceHigh", cropped_.high);
        }
        bindCuts(program, *space_, cuts_);
        bindLight(program, pass);
        gpuVoxels_->bind(program, brickOrder_[part]);
        if (colors_)
            program.set("voxelColors", colors_->textures[brickOrder_[part]]);
    }

    void draw(const Pass& pass, const RayCompany& company) override {
        gl::Program& program =
            gpu_.use(variant_.recipe(company.opaqueDepths, company.lists, company.veiled));
        company.bind(program);
        if (variant_.inParts)
            glBindImageTexture(0, rayStates_.name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);
        for (std::size_t part = 0; part < partCount(); ++part) {
            bind(program, pass, part);
            for (int chunk = 0; chunk < chunks_; ++chunk) {
                program.set("chunk", Vec2(chunk, chunk + 1) * double(chunkSamples_));
                tiles_->draw(pass.area);
                if (variant_.inParts)
                    glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
            }
        }
    }

private:
    void chooseVariant() {
        const VolumeMode mode = volumeMode(node_);
        const ValueKind values = node_.valueKind();
        variant_ = {.mode = mode,
                    .floats = voxels_->type == VoxelType::Float32,
                    .lit = isLit(node_),
                    .sheared = isSheared(Mat3(grid_.indexToWorld)),
                    .leaping = node_.get(property::leaping) && mode != VolumeMode::Average,

                    .values = values,
                    .reconstruction = reconstructionOf(node_),
                    .shadows = hasShadows(node_)};
        variant_.reconstruction.bodyCentred &= drawn_.reduction == 1;
        const Vec3 spacing = spacingOf(grid_.indexToWorld);
        const double stepVoxels = grid_.step / std::min({spacing.x, spacing.y, spacing.z});
        // A segment must not reach back out of its brick.
        variant_.preIntegrated = isPreIntegrated(node_) && (stepVoxels <= Brick::apron / 2.0 ||
                                                            bricksFor(gpu_, *voxels_).size() == 1);
        variant_.longSegments = variant_.preIntegrated && node_.get(property::step) > 1;
    }

    void deform(const PlacedNode& placed, std::vector<std::string>& notices) {
        if (const Warp warp(placed, request_.scene.time());
            !warp.empty() && bricksFor(gpu_, *voxels_).size() > 1)
            notices.push_back(
                node_.name +
                " is too large to be deformed. A lower gpu.memory-budget would make it smaller");
        else if (!warp.empty())
            warp_.emplace(gpu_, request_, node_.data, warp, grid_.indexToWorld, cropped_,
                          look_->distances());
        space_.emplace(grid_);
        if (!warp_)
            return;
        space_->indexToWorld = warp_->spaceToWorld();
        space_->box = warp_->box();
        variant_.warp = GpuWarp::definesFor(warp_->warp().stages());
    }

    void upload() {
        // The faster layouts interpolate, and shorten the steepest gradients.
        if (variant_.values == ValueKind::Continuous && !variant_.reconstruction.bodyCentred &&
            !look_->needsExactGradients())
            variant_.layout = chooseLayout(
                gpu_, *voxels_, variant_.lit || variant_.gradientOpacity || variant_.materials,
                drawn_.allowance);
        if (const int order = variant_.bccOrder(); order > 0) {
            spline_ = gpu_.resources().get<GpuBccSpline>(
                gpu_.self(), order, [&] { return std::make_shared<GpuBccSpline>(order); });
            turnsPerSample = (2 * std::pow(order + 1, 3) + 2) * (variant_.preIntegrated ? 3 : 1);
            chunkSamples_ = int(turnsPerChunk / turnsPerSample);
        }
        gpuVoxels_ = gpu_.resources().get<GpuVoxels>(voxels_, variant_.layout, [&] {
            return std::make_shared<GpuVoxels>(gpu_, *voxels_, variant_.layout);
        });
        const std::vector<Brick>& bricks = gpuVoxels_->bricks();
        if (variant_.values == ValueKind::Color)
            colors_ = gpu_.resources().get<GpuColors>(voxels_, 0, [&] {
                return std::make_shared<GpuColors>(gpu_, drawn_.step.components,
                                                   colorScale(*node_.shownField()), bricks);
            });
        for (const Brick& brick : bricks) {
            const double longestRay = (warp_ ? space_->box : Box{Vec3(0), brick.size})
                                              .transformed(grid_.indexToWorld)
                                              .diagonal() /
                                          grid_.step +
                                      2;
            chunks_ = std::max(chunks_, int(longestRay / chunkSamples_) + 1);
        }
        brickOrder_ = frontToBack(bricks, eyeInIndices(grid_));
        variant_.inParts = chunks_ > 1 || bricks.size() > 1;
    }

    void bindLight(gl::Program& program, const Pass& pass) {
        if (!variant_.lit)
            return;
        // The gradient of labels is that of being inside one, which counts as the whole range.
        const Vec3 unit = variant_.values == ValueKind::Labels
                              ? Vec3(node_.shownField()->statistics.histogram.range().width())
                              : gpuVoxels_->gradientUnit() * voxels_->slope;
        program.set("gradientUnits",
                    unit / node_.shownField()->statistics.histogram.range().width());
        const Mat3 gridToView = bindLighting(program, grid_, unit);
        if (light_)
            light_->bind(program, pass.index, variant_.sheared ? Mat3(1) : gridToView);
    }

    void bindRays(gl::Program& program, const Pass& pass) const {
        const Mat3 shift(Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(pass.pixelOffset, 1));
        program.set("pixelToOrigin", rays_->origin * shift);
        program.set("pixelToDirection", rays_->direction * shift);
        program.set("pixelToView", rays_->view * shift);
        program.set("tToDepth", Vec2(grid_.step, rays_->start));
        program.set("boxLow", space_->box.low);
        program.set("boxHigh", space_->box.high);
        program.set("jitter", node_.get(property::jitter) ? 1.0 : 0.0);
        // Over the passes of a picture, each ray's offsets divide the step evenly.
        program.set("passPhase", Vec3(double(pass.index) / request_.passes, request_.origin()));
        tiles_->bind(program, tileTexture_);
    }

    void bindModes(gl::Program& program) const {
        const TransferFunction& function = node_.get(property::transfer);
        const double isovalue = node_.get(property::isovalue);
        program.set("opacityGain", 1 / std::max(function.peakOpacity(), 1e-12));
        program.set("level", voxels_->toStored(isovalue) / gpuVoxels_->valueUnit());
        program.set("surfaceColor", srgbToLinear(function.colorAt(isovalue)));
    }

    Gpu& gpu_;
    const FrameRequest& request_;
    const Node& node_;
    DrawnVoxels drawn_;
    VoxelsPtr voxels_;
    PlacedGrid grid_;
    Box cropped_;
    std::optional<GpuWarp> warp_;
    std::optional<PlacedGrid>
        space_; ///< That rays are followed in: the grid, unless it is deformed.
    std::optional<RayBundle> rays_;
    std::vector<Cut> cuts_;
    std::vector<std::size_t> brickOrder_; ///< From the eye.
    int chunks_ = 1;
    int chunkSamples_ = samplesPerChunk;
    RaycastVariant variant_;
    std::shared_ptr<const GpuVoxels> gpuVoxels_;
    std::shared_ptr<const GpuColors> colors_;
    std::shared_ptr<const GpuBccSpline> spline_;
    std::optional<VolumeLook> look_;
    std::optional<VolumeLight> light_;
    std::optional<TileSpans> tiles_;
    gl::Texture tileTexture_;
    gl::Texture rayStates_;
};

} // namespace

Technique volumeRayCasting() {
    return {
        .kind = &volumeKind(),
        .prepare =
            [](Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, Drawing& drawing) {
                std::unique_ptr<Medium> rays =
                    std::make_unique<RayCaster>(gpu, request, placed, drawing.notices);
                drawing.media.push_back(
                    isProjected(*placed.node) && placed.deformers.empty()
                        ? projectVolume(gpu, request, placed, std::move(rays), drawing)
                        : std::move(rays));
            },
        .recipes = RaycastVariant::allRecipes};
}

} // namespace lucida

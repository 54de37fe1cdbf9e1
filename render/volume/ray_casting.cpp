// The technique for volume nodes: gathers what shaders/volume/raycast.frag needs, and draws the
// tiles that have anything to show. docs/volumes.md describes the method.
#include "core/base/color.h"

#include "core/base/text.h"
#include "core/volume/volume.h"
#include "render/frame/technique.h"
#include "render/volume/classification.h"
#include "render/volume/memory_plan.h"
#include "render/volume/ray_setup.h"
#include "render/volume/raycast_variant.h"
#include "render/volume/tile_spans.h"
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

/// The values that can change a pixel.
std::vector<Range> visibleValues(const Node& node, const TransferTable& table) {
    const VolumeMode mode = volumeMode(node);
    if (mode == VolumeMode::Isosurface)
        return {{node.get(property::isovalue), infinity}};
    std::vector<Range> visible = table.visibleValues();
    // In a projection a hidden value still wins over the visible ones on one side of it.
    if (mode == VolumeMode::Maximum && !visible.empty())
        return {{visible.front().low, infinity}};
    if (mode == VolumeMode::Minimum && !visible.empty())
        return {{-infinity, visible.back().high}};
    return visible;
}

/// Out to multiples of `grain`. Leaping a little less changes no pixel, and lets most previews of a
/// dragged point find their distance map in the cache.
std::vector<Range> widened(const std::vector<Range>& ranges, double grain) {
    std::vector<Range> wider;
    for (const Range& range : ranges) {
        const Range next = range.united(
            {std::floor(range.low / grain) * grain, std::ceil(range.high / grain) * grain});
        if (!wider.empty() && next.low <= wider.back().high)
            wider.back().high = next.high;
        else
            wider.push_back(next);
    }
    return wider;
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

class RayCaster final : public Drawable {
public:
    RayCaster(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed)
        : gpu_(gpu), request_(request), node_(*placed.node), drawn_(gpu, request.scene, node_),
          voxels_(drawn_.step.scalar), grid_(gridOf(request, placed, drawn_)),
          rays_(request.camera, request.size, grid_.indexToWorld, grid_.box, grid_.step) {
        const Box cropped{croppedIndices(node_).low / drawn_.scale,
                          croppedIndices(node_).high / drawn_.scale};
        cuts_ = cutsOf(grid_, placed, cropped);
        chooseVariant();
        upload();
        classify();
        tiles_.emplace(rays_, request.size, cropped, distances_ ? &distances_->map : nullptr);
        tileTexture_ = {"tile spans", GL_RG32F, std::as_bytes(std::span(tiles_->spans))};
        if (variant_.inParts)
            rayStates_ = {"ray states", GL_RGBA32F, request.size};
        if (drawn_.reduction > 1)
            notice = fmt::format("{} is drawn at 1/{} resolution, to fit the GPU memory budget of "
                                 "{} (gpu.memory-budget)",
                                 node_.name, drawn_.reduction,
                                 formatBytes(double(memoryBudget(request.scene))));
    }

    void draw(const Pass& pass) override {
        gl::Program& program = gpu_.use(variant_.recipe());
        table_->bind(program, *voxels_, gpuVoxels_->valueUnit());
        if (distances_)
            distances_->bind(program);
        bindRays(program, pass);
        bindModes(program);
        bindCuts(program, grid_, cuts_);
        bindGradients(program);
        if (variant_.inParts)
            glBindImageTexture(0, rayStates_.name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);
        for (const std::size_t brick : frontToBack(gpuVoxels_->bricks(), eyeInIndices(grid_))) {
            gpuVoxels_->bind(program, brick);
            if (colors_)
                program.set("voxelColors", colors_->textures[brick]);
            for (int chunk = 0; chunk < chunks_; ++chunk) {
                program.set("chunk", Vec2(chunk, chunk + 1) * double(samplesPerChunk));
                drawTiles(pass.rows);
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
                    .cut = !cuts_.empty(),
                    .values = values,
                    .gradientOpacity = mode == VolumeMode::Composite &&
                                       values != ValueKind::Labels &&
                                       !node_.get(property::transfer).gradientOpacity.empty()};
        // The faster layouts interpolate, and shorten the steepest gradients.
        if (values == ValueKind::Continuous && !variant_.gradientOpacity)
            variant_.layout = chooseLayout(gpu_, *voxels_, variant_.lit, drawn_.allowance);
    }

    void upload() {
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
            const double longestRay =
                Box{Vec3(0), brick.size}.transformed(grid_.indexToWorld).diagonal() / grid_.step +
                2;
            chunks_ = std::max(chunks_, int(longestRay / samplesPerChunk) + 1);
        }
        variant_.inParts = chunks_ > 1 || bricks.size() > 1;
    }

    double stepThickness() const { return grid_.step / node_.get(property::unitDistance); }

    void classify() {
        const TransferFunction& function = node_.get(property::transfer);
        const Range values = node_.shownField()->statistics.range;
        // With a gradient opacity, the shader can correct for the step only after applying that.
        const bool corrected = variant_.mode == VolumeMode::Composite && !variant_.gradientOpacity;
        table_ =
            GpuTransferTable::get(gpu_, voxels_, function, values, corrected ? stepThickness() : 1);
        if (variant_.gradientOpacity)
            gradientTable_ = GpuTransferTable::get(
                gpu_, voxels_, {function.gradientOpacity, {ColorStop()}}, {0, infinity}, 1);
        if (!variant_.leaping)
            return;
        const std::vector<Range> visible = visibleValues(node_, table_->table);
        const double grain = node_.shownField()->statistics.histogram.range().width() / 24;
        distances_ = GpuDistanceMap::get(
            gpu_, voxels_, request_.coarseness > 1 ? widened(visible, grain) : visible);
    }

    void bindGradients(gl::Program& program) const {
        const Vec3 unit = gpuVoxels_->gradientUnit() * voxels_->slope;
        // The gradient of labels is that of being inside one, which counts as the whole range.
        if (variant_.lit)
            bindLighting(program, grid_,
                         variant_.values == ValueKind::Labels
                             ? Vec3(node_.shownField()->statistics.histogram.range().width())
                             : unit);
        if (!gradientTable_)
            return;
        gradientTable_->bindAsGradientOpacity(program);
        program.set("stepThickness", stepThickness());
        program.set("gradientToMagnitude",
                    glm::transpose(glm::inverse(Mat3(grid_.indexToWorld))) *
                        scaling(unit * (grid_.meanSpacing() / drawn_.reduction)));
    }

    void bindRays(gl::Program& program, const Pass& pass) const {
        const Mat3 shift(Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(pass.pixelOffset, 1));
        program.set("pixelToOrigin", rays_.origin * shift);
        program.set("pixelToDirection", rays_.direction * shift);
        program.set("pixelToView", rays_.view * shift);
        program.set("boxLow", grid_.box.low);
        program.set("boxHigh", grid_.box.high);
        program.set("jitter", node_.get(property::jitter) ? 1.0 : 0.0);
        // Over the passes of a picture, each ray's offsets divide the step evenly.
        program.set("passPhase", double(pass.index) / request_.passes);
        program.set("tileSpans", tileTexture_);
        program.set("tilesPerPixel", 1.0 / tiles_->side);
        program.set("tilesPerRow", tiles_->size.x);
    }

    void bindModes(gl::Program& program) const {
        const TransferFunction& function = node_.get(property::transfer);
        const double isovalue = node_.get(property::isovalue);
        program.set("opacityGain", 1 / std::max(function.peakOpacity(), 1e-12));
        program.set("level", voxels_->toStored(isovalue) / gpuVoxels_->valueUnit());
        program.set("surfaceColor", srgbToLinear(function.colorAt(isovalue)));
    }

    /// A scissor for each row of tiles. Two triangles for each would shade the pixels along their
    /// diagonal twice, and at this size that is half of them.
    void drawTiles(const Int2& rows) const {
        const int side = tiles_->side;
        for (int y = rows.x / side; y * side < rows.y; ++y) {
            const Int2 columns = tiles_->columns[y];
            const Int2 low(columns.x * side, std::max(y * side, rows.x));
            const Int2 high(columns.y * side, std::min((y + 1) * side, rows.y));
            if (low.x < high.x) {
                gl::scissor(low, high - low);
                gl::drawEveryPixel();
            }
        }
    }

    Gpu& gpu_;
    const FrameRequest& request_;
    const Node& node_;
    DrawnVoxels drawn_;
    VoxelsPtr voxels_;
    PlacedGrid grid_;
    RayBundle rays_;
    std::vector<Vec4> cuts_;
    int chunks_ = 1;
    RaycastVariant variant_;
    std::shared_ptr<const GpuVoxels> gpuVoxels_;
    std::shared_ptr<const GpuColors> colors_;
    std::shared_ptr<const GpuTransferTable> table_;
    std::shared_ptr<const GpuTransferTable> gradientTable_;
    std::shared_ptr<const GpuDistanceMap> distances_;
    std::optional<TileSpans> tiles_;
    gl::Texture tileTexture_;
    gl::Texture rayStates_;
};

} // namespace

Technique volumeRayCasting() {
    return {.kind = &volumeKind(),
            .prepare = [](Gpu& gpu, const FrameRequest& request,
                          const PlacedNode& placed) -> std::unique_ptr<Drawable> {
                return blameFile(placed.node->source.location,
                                 [&] { return std::make_unique<RayCaster>(gpu, request, placed); });
            },
            .recipes = RaycastVariant::allRecipes};
}

} // namespace lucida

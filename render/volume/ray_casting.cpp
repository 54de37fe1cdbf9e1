// The technique for volume nodes: gathers what shaders/volume/raycast.frag needs, and draws the
// tiles that have anything to show. docs/volumes.md describes the method.
#include "core/base/color.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume.h"
#include "render/frame/technique.h"
#include "render/volume/classification.h"
#include "render/volume/raycast_variant.h"
#include "render/volume/tile_spans.h"

#include <epoxy/gl.h>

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

class RayCaster final : public Drawable {
public:
    RayCaster(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed)
        : gpu_(gpu), request_(request), node_(*placed.node),
          volume_(static_cast<const Volume&>(*node_.data)),
          voxels_(volume_.step(node_.fieldIndex(), request.scene.root().get(scene_property::time))
                      .scalar),
          indexToWorld_(placed.toWorld * volume_.indexToWorld()), box_(volume_.filledIndices()),
          step_(stepLength(node_, indexToWorld_, volume_.size()) * request.coarseness),
          rays_(request.camera, request.size, indexToWorld_, box_, step_) {
        const double longestRay = box_.transformed(indexToWorld_).diagonal() / step_ + 2;
        chunks_ = int(longestRay / samplesPerChunk) + 1;
        const VolumeMode mode = volumeMode(node_);
        variant_ = {.layout = chooseLayout(gpu, *voxels_, isLit(node_)),
                    .mode = mode,
                    .floats = voxels_->type == VoxelType::Float32,
                    .lit = isLit(node_),
                    .sheared = isSheared(Mat3(indexToWorld_)),
                    .leaping = node_.get(property::leaping) && mode != VolumeMode::Average,
                    .chunked = chunks_ > 1};

        gpuVoxels_ = gpu.resources().get<GpuVoxels>(voxels_, variant_.layout, [&] {
            return std::make_shared<GpuVoxels>(gpu, *voxels_, variant_.layout);
        });
        const double thickness =
            mode == VolumeMode::Composite ? step_ / node_.get(property::unitDistance) : 1;
        table_ = GpuTransferTable::get(gpu, voxels_, node_.get(property::transfer),
                                       node_.shownField()->statistics.range, thickness);
        if (variant_.leaping)
            distances_ = GpuDistanceMap::get(gpu, voxels_, visibleValues(node_, table_->table));
        tiles_.emplace(rays_, request.size, box_, distances_ ? &distances_->map : nullptr);
        tileTexture_ = {"tile spans", GL_RG32F, std::as_bytes(std::span(tiles_->spans))};
        if (variant_.chunked)
            rayStates_ = {"ray states", GL_RGBA32F, request.size};
    }

    void draw(const Pass& pass) override {
        gl::Program& program = gpu_.use(variant_.recipe());
        gpuVoxels_->bind(program);
        table_->bind(program, *voxels_, gpuVoxels_->valueUnit());
        if (distances_)
            distances_->bind(program);
        bindRays(program, pass);
        bindModes(program);
        if (variant_.lit)
            bindLighting(program);
        if (variant_.chunked)
            glBindImageTexture(0, rayStates_.name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);

        for (int chunk = 0; chunk < chunks_; ++chunk) {
            program.set("chunk", Vec2(chunk, chunk + 1) * double(samplesPerChunk));
            program.set("isLastChunk", int(chunk + 1 == chunks_));
            drawTiles(pass.rows);
            if (variant_.chunked)
                glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
        }
    }

private:
    void bindRays(gl::Program& program, const Pass& pass) const {
        const Mat3 shift(Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(pass.pixelOffset, 1));
        program.set("pixelToOrigin", rays_.origin * shift);
        program.set("pixelToDirection", rays_.direction * shift);
        program.set("pixelToView", rays_.view * shift);
        program.set("boxLow", box_.low);
        program.set("boxHigh", box_.high);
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

    void bindLighting(gl::Program& program) const {
        // A gradient counts as weak, with no direction to speak of, if it would take ten times the
        // volume's length to cross the field's range. That is the shader's unit.
        const double length = box_.transformed(indexToWorld_).diagonal();
        double weak = node_.shownField()->statistics.histogram.range().width() / (10 * length);
        if (variant_.mode == VolumeMode::Isosurface)
            weak /= 1000;
        const Mat3 toView = glm::transpose(request_.camera.axes()) *
                            glm::transpose(glm::inverse(Mat3(indexToWorld_))) *
                            scaling(gpuVoxels_->gradientUnit() * (voxels_->slope / weak));
        // Without shear, the shader lights in the grid's own axes, where gradients need only
        // scaling.
        const Vec3 scale = spacingOf(Mat4(toView));
        program.set("gradientToView", toView);
        program.set("gradientScale", scale);
        program.set("viewToLighting",
                    variant_.sheared ? Mat3(1) : glm::transpose(toView * scaling(1.0 / scale)));

        const Node& root = request_.scene.root();
        program.set("toLight",
                    rotation({0, 1, 0}, root.get(scene_property::lightAzimuth)) *
                        rotation({-1, 0, 0}, root.get(scene_property::lightElevation))[2]);
        program.set("finish", Vec4(node_.get(property::ambient), node_.get(property::diffuse),
                                   node_.get(property::specular), node_.get(property::shininess)));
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
    const Volume& volume_;
    VoxelsPtr voxels_;
    Mat4 indexToWorld_;
    Box box_;
    double step_;
    RayBundle rays_;
    int chunks_ = 1;
    RaycastVariant variant_;
    std::shared_ptr<const GpuVoxels> gpuVoxels_;
    std::shared_ptr<const GpuTransferTable> table_;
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

#include "render/volume/volume_look.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <cmath>

namespace lucida {

struct GpuRegionTable {
    static constexpr std::size_t mostIdle = 8;

    explicit GpuRegionTable(const std::vector<Region>& regions)
        : table(regions), visible(table.visibleValues()),
          texture("materials", GL_RGBA32F, std::as_bytes(std::span(table.entries))) {}
    std::size_t bytes() const { return 2 * table.entries.size() * sizeof(glm::vec4); }

    RegionTable table;
    std::vector<Range> visible;
    gl::Texture texture;
};

/// As shaders/volume/pre_integration.glsl takes them.
struct GpuRunningSums {
    static constexpr std::size_t mostIdle = 8;

    explicit GpuRunningSums(const TransferTable& table) : count(table.entries.size() + 1) {
        const auto absorbed = [](const glm::vec4& entry) {
            return Vec4(Vec3(entry), 1) * -std::log2(std::max(1.0 - entry.w, 1e-7));
        };
        double whole = 1e-30;
        for (const glm::vec4& entry : table.entries)
            whole += absorbed(entry).w;
        halvings = whole / 2e9;
        std::vector<glm::ivec4> sums{glm::ivec4(0)};
        std::vector<int> moments{0};
        Vec4 sum(0);
        double moment = 0;
        for (const glm::vec4& entry : table.entries) {
            moment +=
                absorbed(entry).w * (double(sums.size()) - 0.5) / double(table.entries.size());
            moments.push_back(int(moment / halvings));
            sums.emplace_back((sum += absorbed(entry)) / halvings);
        }
        momentTexture = {"running moments", GL_R32I, std::as_bytes(std::span(moments))};
        texture = {"running sums", GL_RGBA32I, std::as_bytes(std::span(sums))};
        first = absorbed(table.entries.front()) / halvings;
        last = absorbed(table.entries.back()) / halvings;
    }
    std::size_t bytes() const { return count * 5 * sizeof(int); }

    std::size_t count;
    double halvings; ///< In a unit distance, for a sum of 1.
    Vec4 first;
    Vec4 last;
    gl::Texture texture;
    gl::Texture momentTexture;
};

namespace {

namespace property = volume_property;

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

} // namespace

VolumeLook::VolumeLook(Gpu& gpu, const PlacedGrid& grid, const PlacedNode& placed,
                       const DrawnVoxels& drawn, RaycastVariant& variant,
                       std::vector<std::string>& notices)
    : grid_(grid), drawn_(drawn),
      stepThickness_(grid.step / grid.node.get(property::unitDistance)) {
    const Node& node = grid.node;
    const VoxelsPtr& voxels = drawn.step.scalar;
    const TransferFunction& function = node.get(property::transfer);
    const bool isComposite = variant.mode == VolumeMode::Composite;
    if (isComposite && variant.values != ValueKind::Labels && !function.gradientOpacity.empty())
        gradientTable_ = GpuTransferTable::get(
            gpu, voxels, {function.gradientOpacity, {ColorStop()}}, {0, infinity}, 1);
    if (showsMaterials(node))
        regions_ = gpu.resources().get<GpuRegionTable>(voxels, function.regions, [&] {
            return std::make_shared<GpuRegionTable>(function.regions);
        });
    if (isClassified(node))
        examples_ = GpuClassifier::get(gpu, grid.request.scene, placed, notices);
    variant.gradientOpacity = gradientTable_ != nullptr;
    variant.materials = regions_ != nullptr;
    variant.examples = examples_ != nullptr;

    // Where the shader changes opacities, it can correct them for the step only after that.
    const bool corrected = isComposite && !variant.scalesOpacity() && !variant.preIntegrated;
    table_ = GpuTransferTable::get(gpu, voxels, function, node.shownField()->statistics.range,
                                   corrected ? stepThickness_ : 1);
    if (examples_ && !regions_ && !gradientTable_)
        halvings_ = GpuTransferTable::inHalvings(gpu, table_);
    if (variant.preIntegrated)
        sums_ = gpu.resources().get<GpuRunningSums>(
            table_, 0, [&] { return std::make_shared<GpuRunningSums>(table_->table); });
    if (variant.leaping)
        findEmptySpace(gpu, variant.reconstruction);
}

void VolumeLook::findEmptySpace(Gpu& gpu, const Reconstruction& reconstruction) {
    const std::vector<Range> visible =
        regions_ ? regions_->visible : visibleValues(grid_.node, table_->table);
    const double grain = grid_.node.shownField()->statistics.histogram.range().width() / 24;
    const VoxelsPtr& voxels = drawn_.step.scalar;
    const bool masks = examples_ && examples_->classifier->factors.size == voxels->size;
    distances_ = GpuDistanceMap::get(
        gpu, voxels, grid_.request.coarseness > 1 ? widened(visible, grain) : visible,
        reconstruction.overreach(),
        masks ? VoxelsPtr(examples_->classifier, &examples_->classifier->factors) : nullptr);
}

bool VolumeLook::needsExactGradients() const {
    const Voxels& voxels = *drawn_.step.scalar;
    const Vec3 spacing = spacingOf(grid_.indexToWorld);
    // They shorten a difference between neighbours that is past half of the type's range.
    const double kept = std::array{63.0, 16000.0, infinity}[std::size_t(voxels.type)] *
                        voxels.slope * grid_.meanSpacing() /
                        std::max({spacing.x, spacing.y, spacing.z}) / drawn_.reduction;
    const std::vector<OpacityPoint>& byGradient =
        grid_.node.get(property::transfer).gradientOpacity;
    return (gradientTable_ && byGradient.back().value > kept) ||
           (regions_ && regions_->table.spacing.y * RegionTable::size.y > kept);
}

void VolumeLook::bind(gl::Program& program, const GpuVoxels& uploaded) const {
    const Voxels& voxels = *drawn_.step.scalar;
    (halvings_ ? halvings_ : table_)->bind(program, voxels, uploaded.valueUnit());
    if (distances_)
        distances_->bind(program);
    if (sums_) {
        program.set("runningSums", sums_->texture);
        program.set("runningMoments", sums_->momentTexture);
        program.set("sumToHalvings", sums_->halvings * stepThickness_);
        program.set("firstEntry", sums_->first);
        program.set("finalEntry", sums_->last);
    }
    if (gradientTable_)
        gradientTable_->bindAsGradientOpacity(program);
    if (regions_) {
        const RegionTable& table = regions_->table;
        program.set("regionTable", regions_->texture);
        program.set("regionTableShape", Vec3(voxels.toStored(table.origin.x) / uploaded.valueUnit(),
                                             uploaded.valueUnit() * voxels.slope / table.spacing.x,
                                             1 / table.spacing.y));
    }
    if (examples_)
        examples_->bind(program, voxels.size);
    program.set("stepThickness", stepThickness_);
    program.set("gradientToMagnitude", glm::transpose(glm::inverse(Mat3(grid_.indexToWorld))) *
                                           scaling(uploaded.gradientUnit() * voxels.slope *
                                                   (grid_.meanSpacing() / drawn_.reduction)));
}

} // namespace lucida

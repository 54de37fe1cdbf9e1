#include "render/volume/example_factors.h"

#include "core/base/memo.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/transfer/fitted_functions.h"
#include "core/volume/depth.h"
#include "core/volume/derivatives.h"
#include "core/volume/examples/last_classifiers.h"
#include "core/volume/reduction.h"
#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"
#include "render/volume/expression.h"
#include "render/volume/memory_plan.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

namespace property = examples_property;

struct CachedFeature {
    static constexpr std::size_t mostIdle = 12;
    std::size_t bytes() const { return grid->levels.count(); }
    std::shared_ptr<const FeatureGrid> grid;
};

/// The value that parts the subject from the background.
double outsideOf(const FieldStatistics& field) {
    return std::lerp(field.background, fitIsovalue(field), 0.6);
}

/// Of cells, which fills one line of a processor's cache.
constexpr Int3 tile(4, 2, 2);

Int3 tilesOf(const Int3& size) {
    return (size + tile - 1) / tile;
}

/// Each word has the eight corners of a cell in four bits each, so a sample takes one fetch.
void packCorners(const Voxels& factors, std::uint32_t* words) {
    const Int3 size = factors.size;
    const Int3 tiles = tilesOf(size);
    parallelEach(size.z, [&](int z) {
        std::vector<std::uint32_t> edges(size.x + 1);
        for (int y = 0; y < size.y; ++y) {
            std::ranges::fill(edges, 0);
            for (int corner = 0; corner < 4; ++corner) {
                const Int3 first = glm::min(Int3(0, y + corner % 2, z + corner / 2), size - 1);
                const auto* const row =
                    reinterpret_cast<const std::uint8_t*>(factors.data()) + voxelIndex(size, first);
                for (int x = 0; x < size.x; ++x)
                    edges[x] |= std::uint32_t(row[x] >> 4U) << unsigned(8 * corner);
            }
            edges.back() = edges[size.x - 1];
            std::uint32_t* const start = words + voxelIndex(tiles, {0, y / 2, z / 2}) * 16 +
                                         std::size_t(y % 2 * 4 + z % 2 * 8);
            for (int x = 0; x < size.x; ++x)
                start[x / 4 * 16 + x % 4] = edges[x] | edges[x + 1] << 4U;
        }
    });
}

/// Another volume, as it lies over the classifier's grid.
struct Other {
    float at(const Int3& voxel) const {
        const Vec3 position = transformPoint(fromGrid, voxel);
        return float(
            glm::distance(position, glm::clamp(position, Vec3(0), Vec3(voxels->size - 1))) <= 0.5
                ? voxels->interpolated(position)
                : statistics->background);
    }

    VoxelsPtr voxels;
    const FieldStatistics* statistics = nullptr;
    Mat4 fromGrid{1};
};

class FeatureMaker {
public:
    FeatureMaker(Gpu& gpu, const Scene& scene, const PlacedNode& placed,
                 std::vector<std::string>& notices)
        : gpu_(gpu), node_(*placed.node), notices_(notices) {
        const auto& volume = static_cast<const Volume&>(*node_.data);
        full_ = voxels_ = volume.step(node_.fieldIndex(), scene.time()).scalar;
        while (!fits(reducedSize(full_->size, reduction_)))
            ++reduction_;
        if (reduction_ > 1)
            voxels_ = reducedVoxels(gpu, full_, reduction_, false);
        gridToOwn = volume.indexToWorld() * Mat4(scaling(Vec3(glm::max(full_->size - 1, 1)) /
                                                         Vec3(glm::max(voxels_->size - 1, 1))));
        findOther(scene, placed);
    }

    Features make() {
        const Derivatives derivatives(*voxels_, gridToOwn, reduction_);
        const Int3 size = voxels_->size;
        const auto valuesOf = [](const FieldStatistics& field) { return field.histogram.range(); };
        if (node_.get(property::byValue))
            add("value", [&] {
                return FeatureGrid("Value", size, valuesOf(node_.shownField()->statistics),
                                   [&](const Int3& at) { return voxels_->at(at); });
            });
        if (node_.get(property::byGradient))
            add("gradient", [&] {
                return FeatureGrid("Gradient", size, [&](const Int3& at) {
                    return glm::length(derivatives.gradientAt(at));
                });
            });
        if (node_.get(property::bySecondDerivative))
            add("second", [&] {
                return FeatureGrid("Second derivative", size,
                                   [&](const Int3& at) { return derivatives.secondAt(at); });
            });
        const Vec3 lengths = Vec3(size - 1) * spacingOf(gridToOwn);
        const Vec3 perIndex =
            spacingOf(gridToOwn) / std::max({lengths.x, lengths.y, lengths.z, 1e-30});
        for (int axis = 0; axis < 3 && node_.get(property::byPosition); ++axis)
            add(std::string{char('i' + axis)}, [&] {
                return FeatureGrid(std::string{char('i' + axis)}, size, {0, 1},
                                   [&](const Int3& at) { return at[axis] * perIndex[axis]; });
            });
        if (node_.get(property::byDepth))
            add("depth", [&] { return depthFeature(); });
        if (other_.voxels)
            add(
                "other",
                [&] {
                    return FeatureGrid("Other volume", size, valuesOf(*other_.statistics),
                                       [&](const Int3& at) { return other_.at(at); });
                },
                true);
        if (const std::string& expression = node_.get(property::expression);
            !trimmed(expression).empty())
            addExpression(expression, derivatives);
        return features_;
    }

    bool lacksOther() const { return !other_.voxels && !node_.get(property::otherVolume).empty(); }

    Mat4 gridToOwn{1};

private:
    bool fits(const Int3& size) const {
        return voxelCount(tilesOf(size) * tile) <=
                   std::min(GpuClassifier::mostVoxels, gpu_.device().maxBufferTexels) ||
               size == Int3(1);
    }

    /// It saturates at a third of the greatest, so that all of the inside is alike.
    FeatureGrid depthFeature() const {
        const std::vector<float> depths =
            depthsBelow(*voxels_, outsideOf(node_.shownField()->statistics), spacingOf(gridToOwn));
        return {"Depth",
                voxels_->size,
                {0, std::clamp(std::ranges::max(depths) / 3.0, 1e-30, 1e30)},
                [&](const Int3& at) { return depths[voxelIndex(voxels_->size, at)]; }};
    }

    void findOther(const Scene& scene, const PlacedNode& own) {
        const std::string& name = node_.get(property::otherVolume);
        for (const PlacedNode& placed : name.empty() ? std::vector<PlacedNode>() : scene.nodes())
            if (const Node& node = *placed.node; node.kind == &volumeKind() && node.data &&
                                                 node.name == name && node.id != node_.id) {
                const auto& volume = static_cast<const Volume&>(*node.data);
                other_ = {volume.step(node.fieldIndex(), scene.time()).scalar,
                          &node.shownField()->statistics,
                          glm::inverse(placed.toWorld * volume.indexToWorld()) * own.toWorld *
                              gridToOwn};
            }
        if (lacksOther())
            notices_.push_back("Examples are not compared by " + inQuotes(name) +
                               ", as there is no other volume of that name");
    }

    void add(const std::string& key, const std::function<FeatureGrid()>& make,
             bool usesOther = false) {
        const Other other = usesOther ? other_ : Other();
        features_.push_back(
            gpu_.resources()
                .get<CachedFeature>(full_, std::tuple(key, Identity{other.voxels}, other.fromGrid),
                                    [&] {
                                        return std::make_shared<CachedFeature>(
                                            CachedFeature{std::make_shared<FeatureGrid>(make())});
                                    })
                ->grid);
    }

    void addExpression(const std::string& expression, const Derivatives& derivatives) {
        if (const std::string problem = problemInExpression(gpu_, expression); !problem.empty()) {
            notices_.push_back("The examples' expression is not used: " + problem);
            return;
        }
        add(
            "=" + expression,
            [&] {
                const Int3 size = voxels_->size;
                const std::vector<float> values =
                    evaluateExpression(gpu_, expression, size, [&](const Int3& at) {
                        return ExpressionInput{derivatives.gradientAt(at), float(voxels_->at(at)),
                                               Vec3(at) / Vec3(glm::max(size - 1, 1)),
                                               float(derivatives.secondAt(at)),
                                               glm::vec4(other_.voxels ? other_.at(at) : 0)};
                    });
                return FeatureGrid("Expression", size,
                                   [&](const Int3& at) { return values[voxelIndex(size, at)]; });
            },
            true);
    }

    Gpu& gpu_;
    const Node& node_;
    std::vector<std::string>& notices_;
    VoxelsPtr full_;
    VoxelsPtr voxels_;
    int reduction_ = 1;
    Other other_;
    Features features_;
};

} // namespace

std::shared_ptr<const GpuClassifier> GpuClassifier::get(Gpu& gpu, const Scene& scene,
                                                        const PlacedNode& placed,
                                                        std::vector<std::string>& notices) {
    const Node& node = *placed.node;
    FeatureMaker maker(gpu, scene, placed, notices);
    const Features features = maker.make();
    std::shared_ptr<const GpuClassifier> result;
    if (features.empty()) {
        notices.emplace_back("Examples need at least one feature to be compared by");
    } else {
        const auto power = int(std::lround(node.get(property::sharpness)));
        std::vector<Identity> identities;
        for (const auto& feature : features)
            identities.push_back({feature});
        result = gpu.resources().get<GpuClassifier>(
            node.data, std::tuple(identities, node.get(property::list), power), [&] {
                return std::make_shared<GpuClassifier>(std::make_shared<Classifier>(
                    features, glm::inverse(maker.gridToOwn), examplesOf(node), power));
            });
    }
    // A thumbnail is of the node alone, and so may lack a feature.
    if (!maker.lacksOther())
        noteClassifier(node, result ? result->classifier : nullptr);
    return result;
}

GpuClassifier::GpuClassifier(std::shared_ptr<const Classifier> made) : classifier(std::move(made)) {
    const Voxels& factors = classifier->factors;
    texture = {"example factors", GL_R32UI,
               voxelCount(tilesOf(factors.size) * tile) * sizeof(std::uint32_t),
               [&](std::span<std::byte> memory) {
                   packCorners(factors, reinterpret_cast<std::uint32_t*>(memory.data()));
               }};
}

void GpuClassifier::bind(gl::Program& program, const Int3& grid) const {
    const Int3 size = classifier->factors.size;
    const Vec3 tiles = tilesOf(size);
    program.set("exampleFactors", texture);
    program.set("factorScale", Vec3(size - 1) / Vec3(glm::max(grid - 1, 1)));
    program.set("factorStrides", Vec3(tiles.x, tiles.x * tiles.y, 0) * double(voxelCount(tile)));
}

} // namespace lucida

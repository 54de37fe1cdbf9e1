#include "render/volume/memory_plan.h"

#include "core/scene/scene_properties.h"
#include "core/volume/reduction.h"
#include "core/volume/volume_properties.h"
#include "render/frame/technique.h"

#include <algorithm>

namespace lucida {
namespace {

struct Claim {
    const Voxels* voxels;
    std::size_t bytesPerVoxel;
    int reduction = 1;

    std::size_t bytes() const {
        return voxelCount(reducedSize(voxels->size, reduction)) * bytesPerVoxel;
    }
};

const FieldStep& stepOf(const Scene& scene, const Node& node) {
    return static_cast<const Volume&>(*node.data).step(node.fieldIndex(), scene.time());
}

struct Reduced {
    static constexpr std::size_t mostIdle = 256;
    std::size_t bytes() const { return 0; } // It is not on the GPU, and is small beside its source.

    VoxelsPtr voxels;
};

} // namespace

VoxelsPtr reducedVoxels(Gpu& gpu, const VoxelsPtr& voxels, int factor, bool labels) {
    const auto make = [&] {
        return std::make_shared<Reduced>(Reduced{reduce(*voxels, factor, labels)});
    };
    return gpu.resources().get<Reduced>(voxels, std::pair(factor, labels), make)->voxels;
}

DrawnVoxels::DrawnVoxels(Gpu& gpu, const Scene& scene, const Node& node)
    : step(stepOf(scene, node)) {
    std::vector<Claim> claims;
    std::size_t total = 0;
    for (const PlacedNode& placed : scene.nodes()) {
        if (!placed.visible || placed.node->kind != &volumeKind() || !placed.node->data)
            continue;
        const Voxels* voxels = stepOf(scene, *placed.node).scalar.get();
        const std::size_t colorBytes = placed.node->valueKind() == ValueKind::Color ? 4 : 0;
        if (std::ranges::count(claims, voxels, &Claim::voxels) == 0)
            total +=
                claims.emplace_back(Claim{voxels, voxels->bytesPerVoxel() + colorBytes}).bytes();
    }
    const std::size_t budget = memoryBudget(scene);
    while (total > budget) {
        Claim& largest = *std::ranges::max_element(claims, {}, &Claim::bytes);
        if (largest.bytes() <= 1024)
            break;
        total -= largest.bytes();
        ++largest.reduction;
        total += largest.bytes();
    }
    const Claim& own = *std::ranges::find(claims, step.scalar.get(), &Claim::voxels);
    reduction = own.reduction;
    allowance = own.bytes() + (budget - std::min(total, budget)) / claims.size();

    step.components.resize(node.valueKind() == ValueKind::Color ? 3 : 0);
    if (reduction == 1)
        return;
    const Int3 full = step.scalar->size;
    const bool labels = node.valueKind() == ValueKind::Labels;
    const auto replace = [&](VoxelsPtr& voxels) {
        voxels = reducedVoxels(gpu, voxels, reduction, labels);
    };
    replace(step.scalar);
    std::ranges::for_each(step.components, replace);
    scale = Vec3(glm::max(full - 1, 1)) / Vec3(glm::max(step.scalar->size - 1, 1));
}

} // namespace lucida

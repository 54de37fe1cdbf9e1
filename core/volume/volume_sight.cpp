#include "core/volume/volume_sight.h"

#include "core/base/memo.h"
#include "core/volume/examples/last_classifiers.h"
#include "core/volume/volume_properties.h"

#include <algorithm>
#include <cmath>

namespace lucida {

VolumeSight::VolumeSight(const Node& node, double time)
    : node_(node), volume_(static_cast<const Volume&>(*node.data)),
      voxels_(*volume_.step(node.fieldIndex(), time).scalar),
      function_(node.get(volume_property::transfer)),
      reconstruction_(reconstructionOf(node).quick()),
      derivatives_(voxels_, volume_.indexToWorld()), byGradient_{function_.gradientOpacity},
      classifier_(isClassified(node) ? lastClassifierOf(node) : nullptr) {
    if (node.valueKind() == ValueKind::Labels)
        byGradient_.opacity.clear();
    // The mouse asks again and again with the same materials.
    static const Memo<std::vector<Region>, RegionTable, 2> tables;
    if (showsMaterials(node))
        regions_ = tables.get(function_.regions, [&] { return RegionTable(function_.regions); });
}

template <class Position>
double VolumeSight::opacityOf(double value, const Position& position) const {
    double opacity = !std::isfinite(value) ? 0 : regions_ ? 1 : function_.opacityAt(value);
    if (opacity > 0 && (regions_ || !byGradient_.opacity.empty())) {
        const double gradient = glm::length(derivatives_.gradientAt(position));
        opacity *= regions_ ? regions_->at({value, gradient}).w : 1;
        opacity *= byGradient_.opacity.empty()
                       ? 1
                       : byGradient_.opacityAt(std::isfinite(gradient) ? gradient : 0);
    }
    return opacity > 0 && classifier_
               ? opacityOver(std::min(opacity, 1 - 1e-7), classifier_->factorAt(transformPoint(
                                                              volume_.indexToWorld(), position)))
               : opacity;
}

double VolumeSight::opacityAt(const Vec3& position) const {
    return opacityOf(valueAt(position), position);
}

double VolumeSight::opacityAt(const Int3& voxel) const {
    return opacityOf(voxels_.at(voxel), voxel);
}

std::vector<VolumeSight::Contribution> VolumeSight::along(const PickRay& query,
                                                          double samplesPerVoxel) const {
    const Ray ray = query.ray.transformed(glm::inverse(volume_.indexToWorld()));
    const Box box = croppedIndices(node_);
    const Range span = ray.within(query.span, box);
    std::vector<Contribution> all;
    if (span.width() <= 0 || box.empty())
        return all;
    // Few enough to follow the mouse on the GUI thread.
    const double steps =
        std::ceil(std::min(samplesPerVoxel * span.width() * glm::length(ray.direction), 16384.0));
    const double thickness = span.width() / steps / node_.get(volume_property::unitDistance);
    double clear = 1;
    for (double i = 0.5; i < steps && clear > 1e-3; ++i) {
        const double distance = span.at(i / steps);
        const double value = valueAt(ray.at(distance));
        if (const double opacity = opacityOf(value, ray.at(distance)); opacity > 0) {
            all.push_back(
                {distance, span.width() / steps, value, clear * opacityOver(opacity, thickness)});
            clear -= all.back().share;
        }
    }
    return all;
}

std::optional<Example> VolumeSight::exampleAlong(const PickRay& query, bool keeps) const {
    const std::vector<Contribution> all = along(query);
    double whole = 0;
    for (const Contribution& each : all)
        whole += each.share;
    if (whole < 0.02)
        return std::nullopt;
    Example example{keeps, query.ray};
    std::size_t next = 0;
    double sum = 0;
    for (const Contribution& each : all)
        for (sum += each.share; next < Example::depthCount &&
                                (double(next) + 0.5) * whole <= sum * Example::depthCount;
             ++next)
            example.depths[next] = each.distance;
    return example;
}

std::optional<Vec2> valueAndGradientAt(const Scene& scene, NodeId id, const Vec3& point) {
    const PlacedNode placed = scene.placed(id);
    const auto& volume = static_cast<const Volume&>(*placed.node->data);
    const Voxels& voxels = *volume.step(placed.node->fieldIndex(), scene.time()).scalar;
    const Vec3 index = transformPoint(glm::inverse(placed.toWorld * volume.indexToWorld()), point);
    const Vec2 place(voxels.interpolated(index),
                     glm::length(Derivatives(voxels, volume.indexToWorld()).gradientAt(index)));
    const bool inside =
        glm::distance(index, glm::clamp(index, Vec3(0), Vec3(voxels.size - 1))) <= 0.5;
    return inside && std::isfinite(place.x + place.y) ? std::optional(place) : std::nullopt;
}

std::vector<double> visibilityOf(const Scene& scene, NodeId id, const Camera& camera, double aspect,
                                 Range values, int bins, const Progress& progress) {
    constexpr int across = 56;
    const PlacedNode placed = scene.placed(id);
    const VolumeSight sight(*placed.node, scene.time());
    std::vector<double> shares(bins);
    for (int i = 0; i < across * across; ++i) {
        progress.report(double(i) / (across * across));
        const Vec2 place =
            ((Vec2(Int2(i % across, i / across)) + 0.5) / double(across) - 0.5) * Vec2(aspect, 1);
        for (const auto& [distance, length, value, share] :
             sight.along(pickRayFor(scene, placed, camera.rayThrough(place)), 1.5))
            if (values.contains(value))
                shares[std::min(int(values.fractionOf(value) * bins), bins - 1)] +=
                    share / (across * across);
    }
    return shares;
}

} // namespace lucida

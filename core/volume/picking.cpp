#include "core/volume/picking.h"

#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"
#include "core/volume/volume_sight.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

/// `values` are at even steps. Gives a position among them.
std::optional<double> pickAmong(const Node& node, const std::vector<double>& values) {
    const TransferFunction& function = node.get(volume_property::transfer);
    const auto ifSeen = [&](double value, auto position) {
        return function.opacityAt(value) > 0 ? std::optional(double(position)) : std::nullopt;
    };
    std::vector<double> finite = values;
    std::erase_if(finite, [](double value) { return !std::isfinite(value); });
    if (finite.empty())
        return std::nullopt;

    const VolumeMode mode = volumeMode(node);
    if (mode == VolumeMode::Maximum || mode == VolumeMode::Minimum) {
        const double extreme =
            mode == VolumeMode::Maximum ? std::ranges::max(finite) : std::ranges::min(finite);
        return ifSeen(extreme, std::ranges::find(values, extreme) - values.begin());
    }
    if (mode == VolumeMode::Average)
        return ifSeen(std::reduce(finite.begin(), finite.end()) / double(finite.size()),
                      values.size() / 2);
    const double level = node.get(volume_property::isovalue);
    for (std::size_t i = 1; i < values.size(); ++i)
        if ((values[i] >= level) != (values[0] >= level)) {
            const double back = (values[i] - level) / (values[i] - values[i - 1]);
            return double(i) -
                   (std::isfinite(back) && node.valueKind() != ValueKind::Labels ? back : 0);
        }
    return std::nullopt;
}

/// Where half of the ray's light has been gathered.
std::optional<double> pickInMedium(const Node& node, const PickRay& query) {
    constexpr double faintest = 0.05;
    const std::vector<VolumeSight::Contribution> all = VolumeSight(node, query.time).along(query);
    double whole = 0;
    for (const VolumeSight::Contribution& each : all)
        whole += each.share;
    double sum = 0;
    for (const VolumeSight::Contribution& each : all)
        if ((sum += each.share) >= whole / 2 && whole >= faintest)
            return each.distance - each.length / 2;
    return std::nullopt;
}

} // namespace

std::optional<double> pickVolume(const Node& node, const PickRay& query) {
    if (volumeMode(node) == VolumeMode::Composite)
        return pickInMedium(node, query);
    const auto& volume = static_cast<const Volume&>(*node.data);
    const Ray ray = query.ray.transformed(glm::inverse(volume.indexToWorld()));
    const Box box = croppedIndices(node);
    const Range span = ray.within(query.span, box);
    if (span.width() <= 0 || box.empty())
        return std::nullopt;

    // Few enough to follow the mouse on the GUI thread.
    const int steps = int(std::clamp(4 * span.width() * glm::length(ray.direction), 1.0, 16384.0));
    const Voxels& voxels = *volume.step(node.fieldIndex(), query.time).scalar;
    const Reconstruction reconstruction = reconstructionOf(node).quick();
    std::vector<double> values(steps + 1);
    for (int i = 0; i <= steps; ++i) {
        const Vec3 index = ray.at(span.at(double(i) / steps));
        values[i] = reconstruction.at(voxels, index);
    }
    if (query.capped && span.low == query.span.low && volumeMode(node) == VolumeMode::Isosurface &&
        values[0] >= node.get(volume_property::isovalue))
        return span.low;
    const auto position = pickAmong(node, values);
    return position ? std::optional(span.at(*position / steps)) : std::nullopt;
}

} // namespace lucida

#include "core/volume/picking.h"

#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

/// `values` are at even steps of `thickness` unit distances. Gives a position among them.
std::optional<double> pickAmong(const Node& node, const std::vector<double>& values,
                                double thickness) {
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
    if (mode == VolumeMode::Isosurface) {
        const double level = node.get(volume_property::isovalue);
        for (std::size_t i = 1; i < values.size(); ++i)
            if ((values[i] >= level) != (values[0] >= level)) {
                const double back = (values[i] - level) / (values[i] - values[i - 1]);
                return double(i) -
                       (std::isfinite(back) && node.valueKind() != ValueKind::Labels ? back : 0);
            }
        return std::nullopt;
    }

    std::vector<double> absorbed;
    double sum = 0;
    for (const double value : values) {
        sum += std::isfinite(value) ? (1 - sum) * opacityOver(function.opacityAt(value), thickness)
                                    : 0;
        absorbed.push_back(sum);
    }
    constexpr double faintest = 0.05;
    if (sum < faintest)
        return std::nullopt;
    return std::ranges::lower_bound(absorbed, sum / 2) - absorbed.begin();
}

} // namespace

std::optional<double> pickVolume(const Node& node, const PickRay& query) {
    const auto& volume = static_cast<const Volume&>(*node.data);
    const Ray ray = query.ray.transformed(glm::inverse(volume.indexToWorld()));
    const Box box = croppedIndices(node);
    Range span = query.span;
    for (int axis = 0; axis < 3; ++axis) {
        span = ray.within(span, Vec4(Mat3(1)[axis], -box.low[axis]));
        span = ray.within(span, Vec4(-Mat3(1)[axis], box.high[axis]));
    }
    if (span.width() <= 0 || box.empty())
        return std::nullopt;

    // Few enough to follow the mouse on the GUI thread.
    const int steps = int(std::clamp(4 * span.width() * glm::length(ray.direction), 1.0, 16384.0));
    const Voxels& voxels = *volume.step(node.fieldIndex(), query.time).scalar;
    const bool labels = node.valueKind() == ValueKind::Labels;
    std::vector<double> values(steps + 1);
    for (int i = 0; i <= steps; ++i) {
        const Vec3 index = ray.at(span.at(double(i) / steps));
        values[i] = voxels.interpolated(labels ? glm::round(index) : index);
    }
    const auto position =
        pickAmong(node, values, span.width() / steps / node.get(volume_property::unitDistance));
    return position ? std::optional(span.at(*position / steps)) : std::nullopt;
}

} // namespace lucida

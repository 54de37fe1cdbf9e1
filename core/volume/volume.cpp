#include "core/volume/volume.h"

#include "core/volume/labels.h"
#include "core/volume/reconstruction.h"
#include "core/volume/statistics.h"
#include "core/volume/volume_properties.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace lucida {

Vec3 spacingOf(const Mat4& indexToWorld) {
    const Mat3 axes(indexToWorld);
    return {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])};
}

Volume::Volume(const Int3& size, const Mat4& indexToWorld)
    : size_(size), indexToWorld_(indexToWorld) {
    const Vec3 spacing = spacingOf(indexToWorld);
    const double squareness = glm::determinant(Mat3(indexToWorld) * scaling(1.0 / spacing));
    if (!std::isfinite(squareness + glm::length(indexToWorld[3])) || std::abs(squareness) < 1e-6)
        throw Error("its spacing, axes or origin are zero, parallel or not finite");
}

Field& Volume::add(const std::string& name, std::vector<FieldStep> steps) {
    Field field{name, std::max(1, int(steps.front().components.size())), {}};
    for (int copy = 2; std::ranges::count(fields, field.name, &Field::name) > 0; ++copy)
        field.name = name + " " + std::to_string(copy);
    std::vector<VoxelsPtr> scalars;
    for (const FieldStep& step : steps_.emplace_back(std::move(steps)))
        scalars.push_back(step.scalar);
    field.statistics = measureField(scalars);
    return fields.emplace_back(std::move(field));
}

void Volume::addField(const std::string& name, Samples samples, const Path& file) {
    const std::optional<ValueKind> stated = samples.kind;
    const bool bytes = samples.layout.type == SampleType::UInt8;
    Field& field = add(name, toVoxels(std::move(samples)));
    if (stated)
        field.kind = *stated;
    else if (bytes && (field.components == 3 || field.components == 4))
        field.kind = ValueKind::Color;
    else if (field.components == 1 &&
             looksLikeLabels(name + " " + file.filename().string(), *steps_.back().front().scalar,
                             field.statistics))
        field.kind = ValueKind::Labels;
}

void Volume::addChannels(Samples samples) {
    const std::vector<FieldStep> all = toComponents(std::move(samples));
    for (std::size_t channel = 0; channel < all.front().components.size(); ++channel) {
        std::vector<FieldStep> steps;
        for (const FieldStep& step : all)
            steps.push_back({step.components[channel], {}});
        add("channel " + std::to_string(channel + 1), std::move(steps));
    }
}

const FieldStep& Volume::step(std::size_t field, double time) const {
    const std::vector<FieldStep>& steps = steps_.at(field);
    return steps[std::lround(std::clamp(time, 0.0, double(steps.size() - 1)))];
}

Box Volume::filledIndices() const {
    const Vec3 margin = Vec3(glm::equal(size_, Int3(1))) / 2.0;
    return {-margin, Vec3(size_ - 1) + margin};
}

const NodeKind& Volume::kind() const {
    return volumeKind();
}

Box Volume::bounds() const {
    return Box{Vec3(0), Vec3(size_ - 1)}.transformed(indexToWorld_);
}

Vec3 Volume::middle() const {
    return transformPoint(indexToWorld_, size_ / 2);
}

int Volume::timeSteps() const {
    std::size_t most = 1;
    for (const auto& steps : steps_)
        most = std::max(most, steps.size());
    return int(most);
}

void Volume::describe(Json& report) const {
    report["dimensions"] = {size_.x, size_.y, size_.z};
    report["spacing"] = toJson(spacingOf(indexToWorld_));
    if (bodyCentred) {
        report["dimensions"] = {size_.x / 2, size_.y / 2, size_.z / 2, 2};
        report["spacing"] = toJson(2.0 * spacingOf(indexToWorld_));
        report["lattice"] = "bcc";
    }
}

std::optional<std::vector<double>> Volume::probe(const Vec3& point, std::size_t field, double time,
                                                 bool nearest) const {
    Vec3 position = transformPoint(glm::inverse(indexToWorld_), point);
    // Headers hold positions in floats or a few decimals, so "on a sample" needs some slack.
    const Vec3 voxel = glm::round(position);
    position = glm::mix(position, voxel, glm::lessThan(glm::abs(position - voxel), Vec3(1e-9)));
    const Box filled = filledIndices();
    if (glm::distance(position, glm::clamp(position, filled.low, filled.high)) > 1e-4)
        return std::nullopt;

    const auto& [scalar, components] = step(field, time);
    std::vector<double> values;
    for (const VoxelsPtr& part : components.empty() ? std::vector{scalar} : components)
        values.push_back(Reconstruction{nearest ? Filter::Nearest : Filter::Linear, bodyCentred}.at(
            *part, position));
    return values;
}

Range colorScale(const Field& field) {
    // The magnitude of white is that of one component times the root of their number.
    const double high = field.statistics.range.high;
    const double root = std::sqrt(field.components) * 1.0001;
    return {0, high <= root ? 1 : high <= 255 * root ? 255 : high / std::sqrt(field.components)};
}

} // namespace lucida

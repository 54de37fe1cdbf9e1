#include "core/volume/volume.h"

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

void Volume::addField(const std::string& name, Samples samples) {
    Field field{name, int(samples.layout.components), {}};
    for (int copy = 2; std::ranges::count(fields, field.name, &Field::name) > 0; ++copy)
        field.name = name + " " + std::to_string(copy);
    std::vector<VoxelsPtr> scalars;
    for (const FieldStep& step : steps_.emplace_back(toVoxels(std::move(samples))))
        scalars.push_back(step.scalar);
    field.statistics = measureField(scalars);
    fields.push_back(std::move(field));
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

int Volume::timeSteps() const {
    std::size_t most = 1;
    for (const auto& steps : steps_)
        most = std::max(most, steps.size());
    return int(most);
}

void Volume::describe(Json& report) const {
    report["dimensions"] = {size_.x, size_.y, size_.z};
    report["spacing"] = toJson(spacingOf(indexToWorld_));
}

std::optional<std::vector<double>> Volume::probe(const Vec3& point, std::size_t field,
                                                 double time) const {
    Vec3 position = transformPoint(glm::inverse(indexToWorld_), point);
    // Headers hold positions in floats or a few decimals, so "on a sample" needs some slack.
    const Vec3 nearest = glm::round(position);
    position = glm::mix(position, nearest, glm::lessThan(glm::abs(position - nearest), Vec3(1e-9)));
    const Box filled = filledIndices();
    if (glm::distance(position, glm::clamp(position, filled.low, filled.high)) > 1e-4)
        return std::nullopt;

    const auto& [scalar, components] = step(field, time);
    std::vector<double> values;
    for (const VoxelsPtr& part : components.empty() ? std::vector{scalar} : components)
        values.push_back(part->interpolated(position));
    return values;
}

} // namespace lucida

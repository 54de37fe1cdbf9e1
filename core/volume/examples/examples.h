// Clicks that say "keep this" or "hide this", and the settings that extend them to a whole volume.
#pragma once

#include "core/scene/node.h"

namespace lucida {

/// It records where a ray's light came from, and not what was there. So it outlasts a change of
/// features.
struct Example {
    static constexpr std::size_t maxExamples = 256;
    static constexpr std::size_t depthCount = 16;
    /// In the property: 1 or 0, the ray's origin and direction, and the depths.
    static constexpr std::size_t numbers = 7 + depthCount;

    /// Of one point.
    static Example at(const Vec3& point, bool keeps) { return {keeps, {point, Vec3(0)}}; }

    Vec3 middle() const { return ray.at(depths[depthCount / 2]); }

    bool keeps = true;
    Ray ray{}; ///< In the node's coordinates.
    /// Each stands for an equal share of what the ray showed.
    std::array<double, depthCount> depths{};
};

namespace examples_property {
extern const Property<std::vector<double>> list;
extern const Property<bool> applied;
extern const Property<double> sharpness;
extern const Property<bool> byValue;
extern const Property<bool> byGradient;
extern const Property<bool> bySecondDerivative;
extern const Property<bool> byPosition;
extern const Property<bool> byDepth;
extern const Property<std::string> otherVolume;
extern const Property<std::string> expression;
} // namespace examples_property

/// `own`, followed by those above.
std::vector<const PropertySpec*> withExamplesProperties(std::vector<const PropertySpec*> own);

std::vector<Example> examplesOf(const Node& node);
/// Past the limit, the oldest give way.
void setExamples(Node& node, const std::vector<Example>& examples);

void addExample(Node& node, const Example& example);

/// Whether it is a volume that is drawn in a way that examples can change.
bool takesExamples(const Node& node);
/// Whether it has examples that are to change its picture.
bool isClassified(const Node& node);

} // namespace lucida

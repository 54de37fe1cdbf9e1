// A lamp in the scene: directional, point or spot, in photometric units.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace lamp_property {
extern const Property<std::string> type;
extern const Property<Vec3> position;
extern const Property<Vec3> target;
extern const Property<Vec3> color;
extern const Property<double> illuminance;
extern const Property<double> intensity;
extern const Property<double> cone;
extern const Property<double> blend;
extern const Property<double> width;
extern const Property<double> radius;
extern const Property<double> range;
extern const Property<bool> shadows;
} // namespace lamp_property

/// In the order of the choices of `lamp.type`.
enum class LightType { Directional, Point, Spot };

/// A source of light as it stands in the scene. Its strength is in white levels.
struct Light {
    LightType type = LightType::Directional;
    Vec3 position{0};
    Vec3 direction{0, 0, -1}; ///< In which it shines, of unit length.
    /// The illuminance that it gives: if it has a position, at one scene unit from that.
    Vec3 strength{1};
    /// Its radius, or for a directional light the tangent of half its width.
    double size = 0;
    double range = infinity;   ///< Its light fades to nothing by this distance.
    Range coneCosines{-2, -1}; ///< Where a spot's light begins, and where it is full.
    bool shadows = false;
};

/// That are visible at once.
inline constexpr std::size_t maxLights = 1024;

const NodeKind& lightKind();
LightType lightType(const Node& node);
/// A lamp at `position` that lights `target` to about half the scene's white level.
Node makeLight(LightType type, const Vec3& position, const Vec3& target, const Scene& scene);
Light lightOf(const PlacedNode& placed, const Scene& scene);

} // namespace lucida

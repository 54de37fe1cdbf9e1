// How the scene as a whole is lit. The root node holds these.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace lighting_property {
extern const Property<double> azimuth;
extern const Property<double> elevation;
extern const Property<double> whiteLevel;
extern const Property<std::string> environment;
extern const Property<double> illuminance;
extern const Property<double> rotation;
extern const Property<double> sunHeight;
extern const Property<bool> backdrop;
extern const Property<bool> shadows;
extern const Property<double> softness;
extern const Property<double> shadowResolution;
extern const Property<bool> occlusion;
extern const Property<double> occlusionReach;
extern const Property<bool> ground;
extern const Property<Vec3> groundColor;
extern const Property<double> groundOpacity;
} // namespace lighting_property

std::vector<const PropertySpec*> lightingProperties();

/// Towards the studio's key light, in the camera's axes.
Vec3 toKeyLight(const Scene& scene);

} // namespace lucida

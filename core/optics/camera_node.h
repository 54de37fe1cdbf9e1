// A camera in the scene: where it stands, and how it is set.
#pragma once

#include "core/optics/camera_settings.h"
#include "core/scene/scene.h"

namespace lucida {

namespace camera_property {
extern const Property<std::string> model;
extern const Property<std::string> sensor;
extern const Property<double> focalLength;
extern const Property<bool> autofocus;
extern const Property<double> focusDistance;
extern const Property<double> focusAcross;
extern const Property<double> focusUp;
extern const Property<std::string> mode;
extern const Property<double> fNumber;
extern const Property<double> shutter;
extern const Property<double> iso;
extern const Property<double> compensation;
extern const Property<std::string> metering;
extern const Property<double> whiteBalance;
extern const Property<double> blades;
extern const Property<bool> noise;
extern const Property<bool> vignetting;
extern const Property<bool> distortion;
extern const Property<bool> diffraction;
extern const Property<bool> shake;
extern const Property<Vec3> position;
extern const Property<Vec3> target;
extern const Property<Vec3> up;
extern const Property<double> photoSize;
extern const Property<double> photoSamples;
extern const Property<std::string> bracketing;
extern const Property<double> bracketCount;
extern const Property<double> bracketStep;
extern const Property<bool> grid;
extern const Property<bool> clipping;
extern const Property<bool> peaking;
} // namespace camera_property

const NodeKind& cameraKind();
bool isSlr(const Node& node);

} // namespace lucida

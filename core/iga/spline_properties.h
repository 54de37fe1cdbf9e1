// The settings of a node of spline patches.
#pragma once

#include "core/scene/node.h"

namespace lucida {

class SplineModel;

namespace spline_property {
extern const Property<std::string> field;
extern const Property<double> modulus;
extern const Property<double> poissonRatio;
extern const Property<bool> planeStress;
extern const Property<std::string> displacement;
extern const Property<double> deformation;
extern const Property<std::string> style;
extern const Property<TransferFunction> transfer;
extern const Property<double> unitDistance;
extern const Property<double> samples;
extern const Property<std::vector<double>> isovalues;
extern const Property<double> isosurfaceOpacity;
extern const Property<double> boundaryOpacity;
extern const Property<double> cutOpacity;
extern const Property<double> contours;
extern const Property<bool> knotLines;
extern const Property<bool> patchBorders;
extern const Property<bool> controlNet;
extern const Property<bool> lighting;
} // namespace spline_property

const NodeKind& splineKind();

/// These are for a node of that kind that has its data.
const SplineModel& splinesOf(const Node& node);
bool showsVolume(const Node& node);
/// Whether it shows a volume or any isosurface.
bool showsInside(const Node& node);

} // namespace lucida

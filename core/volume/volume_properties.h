// The settings of a volume node.
#pragma once

#include "core/scene/node.h"
#include "core/volume/reconstruction.h"

namespace lucida {

namespace volume_property {
extern const Property<std::string> field;
extern const Property<std::string> values;
extern const Property<std::string> mode;
extern const Property<std::string> method;
extern const Property<TransferFunction> transfer;
extern const Property<double> isovalue;
extern const Property<double> unitDistance;
extern const Property<bool> shading;
extern const Property<double> ambient;
extern const Property<double> diffuse;
extern const Property<double> specular;
extern const Property<double> shininess;
extern const Property<double> step;
extern const Property<std::string> filter;
extern const Property<bool> preIntegration;
extern const Property<bool> shadows;
extern const Property<double> shadowResolution;
extern const Property<bool> caption;
extern const Property<bool> jitter;
extern const Property<bool> leaping;
extern const Property<bool> crop;
extern const Property<Vec3> cropLow;
extern const Property<Vec3> cropHigh;
extern const Property<double> window;
extern const Property<double> level;
extern const Property<bool> sliceColors;
extern const Property<double> sliceOpacity;
} // namespace volume_property

/// In the order of the choices of `volume.mode`.
enum class VolumeMode { Composite, Maximum, Minimum, Average, Isosurface };

VolumeMode volumeMode(const Node& node);

/// Whether the node's mode and settings call for lighting.
bool isLit(const Node& node);

/// Whether it is lit by the scene's lights, as they come through it.
bool hasShadows(const Node& node);

/// Whether the materials of its transfer function take the place of the curve.
bool showsMaterials(const Node& node);

/// Whether the transfer function is integrated between samples.
bool isPreIntegrated(const Node& node);

/// The node must have its data.
Reconstruction reconstructionOf(const Node& node);

/// The voxel indices that the crop box leaves. The node must have its data.
Box croppedIndices(const Node& node);

/// Whether it is drawn as projected tetrahedra.
bool isProjected(const Node& node);

const NodeKind& volumeKind();

} // namespace lucida

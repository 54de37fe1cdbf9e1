// The settings of a CAD node.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace cad_property {
extern const Property<std::string> style;
extern const Property<std::string> field;
extern const Property<TransferFunction> transfer;
extern const Property<double> stripes;
extern const Property<double> stripeAngle;
extern const Property<bool> edges;
extern const Property<Vec3> edgeColor;
extern const Property<double> edgeWidth;
extern const Property<double> isolines;
extern const Property<bool> controlNets;
extern const Property<Vec3> color;
extern const Property<bool> ownColors;
extern const Property<bool> lighting;
extern const Property<double> metallic;
extern const Property<double> roughness;
extern const Property<double> opacity;
extern const Property<double> pixelError;
} // namespace cad_property

/// In the order of the choices of `cad.style`.
enum class CadStyle { Shaded, HiddenLine, Wireframe, Zebra, Density };

CadStyle cadStyle(const Node& node);
const NodeKind& cadKind();

} // namespace lucida

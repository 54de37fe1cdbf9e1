// The settings of a mesh node.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace mesh_property {
extern const Property<std::string> field;
extern const Property<TransferFunction> transfer;
extern const Property<std::string> style;
extern const Property<bool> edges;
extern const Property<Vec3> edgeColor;
extern const Property<double> pointSize;
extern const Property<Vec3> color;
extern const Property<bool> ownColors;
extern const Property<double> metallic;
extern const Property<double> roughness;
extern const Property<bool> ownFinish;
extern const Property<bool> lighting;
extern const Property<double> creaseAngle;
extern const Property<bool> ownNormals;
extern const Property<double> opacity;
} // namespace mesh_property

/// In the order of the choices of `mesh.style`.
enum class MeshStyle { Surface, SurfaceAndWireframe, Wireframe, Points };
MeshStyle meshStyle(const Node& node);

const NodeKind& meshKind();

} // namespace lucida

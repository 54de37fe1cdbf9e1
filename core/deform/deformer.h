// A node that deforms the meshes and volumes in the group that it is in, as they are drawn.
#pragma once

#include "core/deform/stage.h"
#include "core/scene/scene.h"

namespace lucida {

namespace deform_property {
extern const Property<std::string> kind;
extern const Property<double> amount;
extern const Property<double> duration;
extern const Property<Vec3> size;
extern const Property<double> reach;
extern const Property<double> stiffness;
extern const Property<double> cutDepth;
extern const Property<std::vector<double>> handles;
extern const Property<std::vector<double>> incisions;
extern const Property<std::string> interior;
extern const Property<double> wall;
extern const Property<Vec3> insideColor;
extern const Property<std::string> shape;
extern const Property<double> resolution;
} // namespace deform_property

/// On any one node.
inline constexpr std::size_t maxDeformers = 4;

const NodeKind& deformerKind();
DeformKind deformKindOf(const Node& node);
/// Whether it follows handles, and has no formula.
bool isHandled(const Node& node);

/// One that fills `box` and acts along the third of `axes`, which must be of the scene's own.
Node makeDeformer(DeformKind kind, const Box& box, const Mat3& axes = Mat3(1));

/// Adds one to a node, which fills all that is at or below that and acts along the scene's up.
NodeId addDeformer(Scene& scene, NodeId parent, DeformKind kind);

/// Its amount at a time, as a Stage has it.
double amountAt(const Node& node, double time);
/// With no grid.
Stage stageOf(const Deformer& deformer, double time);

/// Points of these are in the deformer's own coordinates.
struct DragHandle {
    static constexpr std::size_t most = 32;

    Vec3 from;
    Vec3 to;
};

struct IncisionPoint {
    static constexpr std::size_t most = 512;

    bool starts; ///< A new cut, and not the next stretch of the last.
    Vec3 point;
    Vec3 inwards; ///< A direction.
};

std::vector<DragHandle> handlesOf(const Node& node);
void setHandles(Node& node, const std::vector<DragHandle>& handles);
std::vector<IncisionPoint> incisionsOf(const Node& node);
void setIncisions(Node& node, const std::vector<IncisionPoint>& points);

} // namespace lucida

// What users do with the nodes that they have selected. No list of ids may hold the root, or a node
// that is inside another in the list.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

std::size_t indexAmongSiblings(const Scene& scene, NodeId id);

/// As Scene::move, and the node stays where it is in space.
void reparent(Scene& scene, NodeId id, NodeId parent, std::size_t index);
/// Puts each copy after its original, and returns the copies.
std::vector<NodeId> duplicate(Scene& scene, const std::vector<NodeId>& ids);
/// Makes a group where the first of them is, and returns it. There must be at least one.
NodeId group(Scene& scene, const std::vector<NodeId>& ids);
void removeAll(Scene& scene, const std::vector<NodeId>& ids);
/// Hides all data but these. Lights, environments and clip planes stay as they are.
void isolate(Scene& scene, const std::vector<NodeId>& ids);
/// Shows all data again.
void showAll(Scene& scene);
/// Applies `motion`, in the coordinates of the scene, to those that have a transform.
void displace(Scene& scene, const std::vector<NodeId>& ids, const Mat4& motion);

} // namespace lucida

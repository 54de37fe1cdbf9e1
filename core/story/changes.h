// The settings in which two states of a scene differ, as a list that can be applied.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

/// One property of one node.
struct Slot {
    NodeId node = Scene::rootId;
    const PropertySpec* property = nullptr;

    auto operator<=>(const Slot&) const = default;
};

struct Change {
    Slot slot;
    PropertyValue value;
};

using Changes = std::vector<Change>;

/// What `to` has where it differs from `from`, in the nodes that both have. A property that is
/// reset by one of those is listed too. The order is that of the tree, and then of the inspector.
Changes changesBetween(const Scene& from, const Scene& to);

/// Each change is to its own node, and not to that node's pieces. One is passed over if its node
/// has gone, or no longer offers the choice.
Scene withChanges(Scene scene, const Changes& changes);

/// What would make `scene` look as `earlier` did: the changes back, and those that hide new nodes.
Changes changesBackTo(const Scene& scene, const Scene& earlier);

/// Such as "Step 0.5, Filter cubic": the first few labels, each once, with their values.
std::string describe(const Changes& changes, const Scene& scene);

} // namespace lucida

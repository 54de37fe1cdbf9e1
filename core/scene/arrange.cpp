#include "core/scene/arrange.h"

#include "core/scene/steady_motion.h"

#include <algorithm>

namespace lucida {
namespace {

NodeId addAfter(Scene& scene, const Node& node, NodeId sibling) {
    const NodeId added = scene.add(node);
    scene.move(added, scene.parentOf(sibling)->id, indexAmongSiblings(scene, sibling) + 1);
    return added;
}

bool hasBody(const Node& node) {
    return (node.data && !node.data->bounds().empty()) ||
           std::ranges::any_of(node.children, [](const NodePtr& child) { return hasBody(*child); });
}

/// Returns whether any of `ids` is at or below the node.
bool keepOnly(Node& node, const std::vector<NodeId>& ids) {
    bool kept = std::ranges::count(ids, node.id) > 0;
    if (Node pruned = node; !kept) {
        editChildren(pruned, [&](Node& child) { kept = keepOnly(child, ids) || kept; });
        if (kept) // Otherwise hiding this one node is enough, and is easier to take back.
            node = std::move(pruned);
    }
    if (node.id != Scene::rootId && (kept || hasBody(node)))
        node.set(node_property::visible, kept);
    return kept;
}

void showBelow(Node& node) {
    editChildren(node, [](Node& child) {
        if (hasBody(child))
            child.set(node_property::visible, true);
        showBelow(child);
    });
}

} // namespace

std::size_t indexAmongSiblings(const Scene& scene, NodeId id) {
    const NodePtr parent = scene.parentOf(id);
    return std::size_t(std::ranges::find(parent->children, id, &Node::id) -
                       parent->children.begin());
}

void reparent(Scene& scene, NodeId id, NodeId parent, std::size_t index) {
    // As it stands before anything has moved.
    const Mat4 before = scene.placed(id, 0).toWorld;
    scene.move(id, parent, index);
    if (scene.placed(id, 0).toWorld != before)
        scene.edit(id, [toParent = glm::inverse(scene.placed(parent, 0).toWorld) *
                                   before](Node& node) { node.setTransform(toParent); });
}

std::vector<NodeId> duplicate(Scene& scene, const std::vector<NodeId>& ids) {
    std::vector<NodeId> copies;
    for (const NodeId id : ids) {
        Node copy = *scene.find(id);
        copy.name += " copy";
        copies.push_back(addAfter(scene, copy, id));
    }
    return copies;
}

NodeId group(Scene& scene, const std::vector<NodeId>& ids) {
    const NodeId added = addAfter(scene, {.kind = &groupKind(), .name = "Group"}, ids.front());
    for (const NodeId id : ids)
        reparent(scene, id, added, SIZE_MAX);
    return added;
}

void isolate(Scene& scene, const std::vector<NodeId>& ids) {
    scene.edit(Scene::rootId, [&](Node& root) { keepOnly(root, ids); });
}

void showAll(Scene& scene) {
    scene.edit(Scene::rootId, showBelow);
}

void displace(Scene& scene, const std::vector<NodeId>& ids, const Mat4& motion) {
    for (const NodeId id : ids) {
        const PlacedNode placed = scene.placed(id);
        const Mat4 parent = placed.toWorld * glm::inverse(placed.node->transform() *
                                                          spinOf(*placed.node, scene.time()));
        scene.edit(id, [&](Node& node) {
            node.setTransform(glm::inverse(parent) * motion * parent * node.transform());
        });
    }
}

void removeAll(Scene& scene, const std::vector<NodeId>& ids) {
    for (const NodeId id : ids)
        scene.remove(id);
}

} // namespace lucida

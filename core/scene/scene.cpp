#include "core/scene/scene.h"

#include "core/base/units.h"
#include "core/scene/scene_properties.h"

#include <algorithm>

namespace lucida {
namespace {

NodePtr findBelow(const NodePtr& node, const std::function<bool(const Node&)>& matches) {
    if (matches(*node))
        return node;
    for (const NodePtr& child : node->children)
        if (NodePtr found = findBelow(child, matches))
            return found;
    return nullptr;
}

NodePtr withId(const NodePtr& top, NodeId id) {
    return findBelow(top, [id](const Node& node) { return node.id == id; });
}

bool statesUnit(const Node& node) {
    return node.data && node.data->unit;
}

void place(const NodePtr& node, const PlacedNode& parent, std::vector<PlacedNode>& list) {
    const PlacedNode placed{node, parent.toWorld * node->transform(),
                            parent.visible && node->get(node_property::visible)};
    list.push_back(placed);
    for (const NodePtr& child : node->children)
        place(child, placed, list);
}

/// The edited tree, or null if the node is not in it.
NodePtr edited(const Node& node, NodeId id, const std::function<void(Node&)>& change) {
    if (node.id == id) {
        auto copy = std::make_shared<Node>(node);
        change(*copy);
        return copy;
    }
    for (std::size_t i = 0; i < node.children.size(); ++i)
        if (NodePtr child = edited(*node.children[i], id, change)) {
            auto copy = std::make_shared<Node>(node);
            copy->children[i] = std::move(child);
            return copy;
        }
    return nullptr;
}

/// In all but the properties that invalidate less than `least`.
bool alike(const Node& a, const Node& b, Invalidates least) {
    if (&a == &b)
        return true;
    const bool whole = least == Invalidates::Overlay;
    if (a.kind != b.kind || a.data != b.data ||
        (whole && (a.name != b.name || a.source != b.source)))
        return false;
    for (const PropertySpec* property : a.kind->properties)
        if (property->invalidates >= least && a.value(*property) != b.value(*property))
            return false;
    const auto counted = [whole](std::vector<NodePtr> nodes) {
        std::erase_if(nodes,
                      [whole](const NodePtr& node) { return !whole && node->kind->isOverlay; });
        return nodes;
    };
    return std::ranges::equal(
        counted(a.children), counted(b.children),
        [&](const NodePtr& x, const NodePtr& y) { return alike(*x, *y, least); });
}

} // namespace

Scene::Scene() {
    Node root{.id = rootId, .kind = &rootKind(), .name = "Scene"};
    root.fillDefaults();
    root_ = std::make_shared<Node>(std::move(root));
}

NodePtr Scene::find(NodeId id) const {
    return withId(root_, id);
}

NodePtr Scene::parentOf(NodeId id) const {
    return findBelow(root_, [id](const Node& node) {
        return std::ranges::count(node.children, id, &Node::id) > 0;
    });
}

std::vector<PlacedNode> Scene::nodes() const {
    std::vector<PlacedNode> list;
    place(root_, {}, list);
    return list;
}

Box Scene::bounds(NodeId id) const {
    const NodePtr top = find(id);
    Box box;
    for (const auto& [node, toWorld, visible] : nodes())
        if (top && visible && node->data && (id == rootId || withId(top, node->id)))
            box.extend(node->data->bounds().transformed(toWorld));
    return box;
}

void Scene::renumber(Node& node) {
    node.id = nextId_++;
    node.fillDefaults();
    for (NodePtr& child : node.children) {
        Node copy = *child;
        renumber(copy);
        child = std::make_shared<Node>(std::move(copy));
    }
}

NodeId Scene::add(Node node, NodeId parent) {
    renumber(node);
    const auto added = std::make_shared<const Node>(std::move(node));
    edit(parent, [&](Node& holder) { holder.children.push_back(added); });
    return added->id;
}

double Scene::adoptUnit(const std::optional<std::string>& unit) {
    if (!unit)
        return 1;
    if (!findBelow(root_, statesUnit))
        set(rootId, scene_property::unit, *unit);
    return metresPerUnit(*unit) / metresPerUnit(root_->get(scene_property::unit));
}

NodeId Scene::addData(const Source& source, DatasetPtr data) {
    Node node{.kind = &data->kind(), .name = displayName(source), .source = source};
    node.values[node_property::scale.key] = Vec3(adoptUnit(data->unit));
    if (empty())
        set(rootId, scene_property::crosshair, data->middle() * node.get(node_property::scale));
    node.data = std::move(data);
    return add(std::move(node));
}

NodeId Scene::addScene(const Scene& other, const std::string& name) {
    Node group{.kind = &groupKind(), .name = name, .children = other.root_->children};
    if (findBelow(other.root_, statesUnit))
        group.set(node_property::scale, Vec3(adoptUnit(other.root_->get(scene_property::unit))));
    return add(std::move(group));
}

void Scene::remove(NodeId id) {
    if (const NodePtr parent = parentOf(id))
        edit(parent->id, [id](Node& holder) {
            std::erase_if(holder.children, [id](const NodePtr& child) { return child->id == id; });
        });
}

void Scene::move(NodeId id, NodeId parent, std::size_t index) {
    const NodePtr node = find(id);
    if (!node || !find(parent) || withId(node, parent))
        return;
    remove(id);
    edit(parent, [&](Node& holder) {
        const auto position = std::ptrdiff_t(std::min(index, holder.children.size()));
        holder.children.insert(holder.children.begin() + position, node);
    });
}

void Scene::edit(NodeId id, const std::function<void(Node&)>& change) {
    if (NodePtr root = edited(*root_, id, change))
        root_ = std::move(root);
}

void Scene::set(NodeId id, const PropertySpec& property, const PropertyValue& value) {
    edit(id, [&](Node& node) { node.set(property, value); });
}

void Scene::setEverywhere(const PropertySpec& property, const PropertyValue& value) {
    std::exception_ptr refusal;
    bool accepted = false;
    for (const PlacedNode& placed : nodes()) {
        if (!placed.node->kind->find(property.key))
            continue;
        try {
            set(placed.node->id, property, value);
            accepted = true;
        } catch (const FileError&) {
            refusal = std::current_exception();
        }
    }
    if (refusal && !accepted)
        std::rethrow_exception(refusal);
}

bool Scene::operator==(const Scene& other) const {
    return alike(*root_, *other.root_, Invalidates::Overlay);
}

bool Scene::drawsLike(const Scene& other, bool inSlices) const {
    return alike(*root_, *other.root_, inSlices ? Invalidates::Slices : Invalidates::Picture);
}

std::string unitLabel(const Scene& scene) {
    const std::string& unit = scene.root().get(scene_property::unit);
    const bool known = unit != std::get<std::string>(scene_property::unit.initial) ||
                       findBelow(scene.find(Scene::rootId), statesUnit);
    return known ? unit : "units";
}

} // namespace lucida

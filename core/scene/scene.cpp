#include "core/scene/scene.h"

#include "core/base/units.h"
#include "core/deform/deformer.h"
#include "core/scene/clip_plane.h"
#include "core/scene/explosion.h"
#include "core/scene/scene_properties.h"
#include "core/scene/steady_motion.h"

#include <algorithm>
#include <numeric>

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

PlacedNode placedIn(const PlacedNode& parent, const NodePtr& node, double time) {
    PlacedNode placed{node,
                      parent.toWorld *
                          movedSteadily(*node, explodedTransform(parent.node.get(), *node), time),
                      parent.visible && node->get(node_property::visible), parent.cuts};
    for (const NodePtr& child : node->children)
        if (const std::optional<Cut> cut = cutOf(*child, placed.toWorld))
            placed.cuts.push_back(*cut);
    for (const NodePtr& child : node->children)
        if (child->kind == &deformerKind() && child->get(node_property::visible))
            placed.deformers.push_back({child, placed.toWorld * child->transform()});
    placed.deformers.insert(placed.deformers.end(), parent.deformers.begin(),
                            parent.deformers.end());
    return placed;
}

void place(const PlacedNode& placed, double time, std::vector<PlacedNode>& list) {
    list.push_back(placed);
    for (const NodePtr& child : placed.node->children)
        place(placedIn(placed, child, time), time, list);
}

/// Appends the node with that id and then its ancestors, if it is at or below `node`.
bool trace(const NodePtr& node, NodeId id, std::vector<NodePtr>& path) {
    const bool found =
        node->id == id || std::ranges::any_of(node->children, [&](const NodePtr& child) {
            return trace(child, id, path);
        });
    if (found)
        path.push_back(node);
    return found;
}

/// Changes every node below this one.
void editBelow(Node& node, const std::function<void(Node&)>& change) {
    editChildren(node, [&](Node& child) {
        change(child);
        editBelow(child, change);
    });
}

/// By value, as a setting may exchange the data that holds them.
void applySettings(Node& node, std::map<std::string, std::string> settings) {
    node.fillDefaults();
    for (const PropertySpec* property : node.kind->properties)
        if (const auto text = settings.extract(property->key))
            node.set(*property, property->parse(text.mapped()));
}

void addFixtures(Node& node) {
    for (const Fixture& fixture : node.data->fixtures) {
        Node child{.kind = fixture.kind, .name = fixture.name};
        applySettings(child, fixture.settings);
        node.children.push_back(std::make_shared<Node>(std::move(child)));
    }
}

void addPieces(Node& node) {
    for (const Piece& piece : node.data->pieces) {
        Node child{.kind = &piece.data->kind(),
                   .name = piece.name,
                   .source = node.source,
                   .data = piece.data,
                   .piece = node.piece,
                   .placement = piece.placement};
        child.piece.push_back(node.children.size());
        applySettings(child, piece.settings);
        addPieces(child);
        addFixtures(child);
        // As Scene::set does, what is set on an assembly is set on all that it is made of.
        std::map<std::string, std::string> inherited = piece.settings;
        std::erase_if(inherited, [](const auto& setting) {
            return groupKind().find(setting.first) != nullptr;
        });
        if (!inherited.empty())
            editBelow(child, [&](Node& below) { applySettings(below, inherited); });
        node.children.push_back(std::make_shared<Node>(std::move(child)));
    }
}

bool offers(const Node& node, const PropertySpec& property, const PropertyValue& value) {
    return node.kind->find(property.key) &&
           (!property.choicesFor ||
            (node.data &&
             std::ranges::count(property.choicesFor(node), std::get<std::string>(value)) > 0));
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
    if (a.kind != b.kind || a.data != b.data || a.placement != b.placement ||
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
    place(placedIn({}, root_, time()), time(), list);
    return list;
}

double Scene::time() const {
    return root_->get(scene_property::time);
}

PlacedNode Scene::placed(NodeId id) const {
    return placed(id, time());
}

PlacedNode Scene::placed(NodeId id, double time) const {
    std::vector<NodePtr> path;
    trace(root_, id, path);
    return std::accumulate(path.rbegin(), path.rend(), PlacedNode(),
                           [time](const PlacedNode& parent, const NodePtr& node) {
                               return placedIn(parent, node, time);
                           });
}

Box Scene::bounds(NodeId id) const {
    std::vector<PlacedNode> below;
    if (const PlacedNode top = placed(id); top.node)
        place(top, time(), below);
    Box box;
    for (const PlacedNode& each : below)
        if (each.visible && each.node->data)
            box.extend(each.node->data->ownBounds().transformed(each.toWorld));
    return box;
}

void Scene::renumber(Node& node) {
    const auto number = [this](Node& each) {
        each.id = nextId_++;
        each.fillDefaults();
    };
    number(node);
    editBelow(node, number);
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

Vec3 Scene::adoptUpAxis(const Dataset& data) {
    if (data.up && bounds().empty())
        set(rootId, scene_property::up, scene_property::up.choices[data.up->axis]);
    // A custom is too weak a reason to move anything out of its own coordinates.
    const auto statesUp = [](const Dataset* of) { return of && of->up && of->up->stated; };
    if (!statesUp(&data) ||
        !findBelow(root_, [&](const Node& node) { return statesUp(node.data.get()); }))
        return Vec3(0);
    return glm::cross(Mat3(1)[data.up->axis], upOf(*this));
}

NodeId Scene::addData(const Source& source, DatasetPtr data) {
    Node node{.kind = &data->kind(), .name = displayName(source), .source = source};
    node.values[node_property::scale.key] = Vec3(adoptUnit(data->unit));
    const Vec3 upright = adoptUpAxis(*data);
    if (empty())
        edit(rootId, [&](Node& root) { applySettings(root, data->sceneSettings); });
    if (bounds().empty() && !data->bounds().empty())
        set(rootId, scene_property::crosshair, data->middle() * node.get(node_property::scale));
    node.data = std::move(data);
    if (upright != Vec3(0)) // About the origin, so that what stood on the floor still does.
        node.setTransform(Mat4(rotation(upright, 90)) * node.transform());
    applySettings(node, node.data->firstSettings);
    addPieces(node);
    addFixtures(node);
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
    edit(id, [&](Node& node) {
        node.set(property, value);
        if (node.data && !isNodeProperty(property))
            editBelow(node, [&](Node& below) {
                // A function is in the values of one field.
                const bool suits = &property != node.kind->transfer || !below.shownField() ||
                                   !node.shownField() ||
                                   below.shownField()->name == node.shownField()->name;
                if (suits && offers(below, property, value))
                    below.set(property, value);
            });
    });
}

bool Scene::setEverywhere(const PropertySpec& property, const PropertyValue& value) {
    std::exception_ptr refusal;
    bool accepted = false;
    const auto offer = [&](Node& node) {
        // A piece already moves with its assembly, and would otherwise move twice.
        if (!node.kind->find(property.key) || (!node.piece.empty() && isNodeProperty(property)))
            return;
        try {
            node.set(property, value);
            accepted = true;
        } catch (const FileError&) {
            refusal = std::current_exception();
        }
    };
    edit(rootId, [&](Node& root) {
        offer(root);
        editBelow(root, offer);
        if (refusal && !accepted)
            std::rethrow_exception(refusal);
    });
    return accepted;
}

bool Scene::operator==(const Scene& other) const {
    return story_ == other.story_ && alike(*root_, *other.root_, Invalidates::Overlay);
}

bool Scene::drawsLike(const Scene& other, bool inSlices) const {
    return alike(*root_, *other.root_, inSlices ? Invalidates::Slices : Invalidates::Picture);
}

Vec3 upOf(const Scene& scene) {
    return Mat3(1)[scene.root().get(scene_property::up)[0] - 'x'];
}

Camera firstCamera(const Scene& scene, double aspect, const Vec3& up) {
    const std::vector<NodePtr>& top = scene.root().children;
    if (top.size() == 1 && top[0]->data && top[0]->data->firstView &&
        top[0]->transform() == Mat4(1) && top[0]->data->firstView->up == up)
        return *top[0]->data->firstView;
    return defaultCamera(scene.bounds(), aspect, up);
}

void editChildren(Node& node, const std::function<void(Node&)>& change) {
    for (NodePtr& child : node.children) {
        Node copy = *child;
        change(copy);
        child = std::make_shared<Node>(std::move(copy));
    }
}

void forEachBelow(const Node& node, const std::function<void(const Node&)>& visit) {
    visit(node);
    for (const NodePtr& child : node.children)
        forEachBelow(*child, visit);
}

bool anyBelow(const Node& node, const std::function<bool(const Node&)>& suits) {
    return suits(node) || std::ranges::any_of(node.children, [&](const NodePtr& child) {
               return anyBelow(*child, suits);
           });
}

std::string unitLabel(const Scene& scene) {
    const std::string& unit = scene.root().get(scene_property::unit);
    const bool known = unit != std::get<std::string>(scene_property::unit.initial) ||
                       findBelow(scene.find(Scene::rootId), statesUnit);
    return known ? unit : "units";
}

} // namespace lucida

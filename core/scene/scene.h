// The tree of nodes, as a value. Copies share every node, and an edit copies only the path to the
// node that it changes, so a snapshot for undo or for the render thread costs next to nothing.
#pragma once

#include "core/scene/node.h"

namespace lucida {

/// A node together with what its ancestors make of it.
struct PlacedNode {
    NodePtr node;
    Mat4 toWorld{1};
    bool visible = true;
};

class Scene {
public:
    static constexpr NodeId rootId = 0;

    Scene();

    const Node& root() const { return *root_; }
    bool empty() const { return root_->children.empty(); }

    /// Null if there is no such node.
    NodePtr find(NodeId id) const;
    /// Null for the root.
    NodePtr parentOf(NodeId id) const;

    /// Every node, parents before their children.
    std::vector<PlacedNode> nodes() const;

    /// Of the visible data at or below a node, in scene units.
    Box bounds(NodeId id = rootId) const;

    /// Adds a subtree, with new ids throughout, as the last child of `parent`.
    NodeId add(Node node, NodeId parent = rootId);

    /// Adds a node for data. The first data to state a unit gives the scene its unit, and later
    /// data is scaled to that.
    NodeId addData(const Source& source, DatasetPtr data);

    /// Adds all that another scene holds, as a group in this scene's unit.
    NodeId addScene(const Scene& other, const std::string& name);

    void remove(NodeId id);

    /// Makes a node the child at `index` of `parent`, unless `parent` is inside it.
    void move(NodeId id, NodeId parent, std::size_t index);

    /// Replaces a node by a changed copy. The scene stays as it was if `change` throws.
    void edit(NodeId id, const std::function<void(Node&)>& change);

    void set(NodeId id, const PropertySpec& property, const PropertyValue& value);
    /// Sets a property on every node that has it. A choice that depends on the data is set
    /// wherever it is offered, and is an Error only if that is nowhere.
    void setEverywhere(const PropertySpec& property, const PropertyValue& value);

    /// Whether the two hold the same nodes with the same settings.
    bool operator==(const Scene& other) const;
    /// Whether the two agree in all that a 3D picture, or a slice, shows.
    bool drawsLike(const Scene& other, bool inSlices = false) const;

private:
    void renumber(Node& node);
    /// The factor from `unit` to the scene's, which becomes `unit` if no data has stated one.
    double adoptUnit(const std::optional<std::string>& unit);

    NodePtr root_;
    NodeId nextId_ = 1;
};

/// The scene's unit as lengths are labelled: "units" if neither a file nor the user has given one.
std::string unitLabel(const Scene& scene);

} // namespace lucida

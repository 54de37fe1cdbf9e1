// The tree of nodes, as a value. Copies share every node, and an edit copies only the path to the
// node that it changes, so a snapshot for undo or for the render thread costs next to nothing.
#pragma once

#include "core/scene/node.h"

namespace lucida {

/// A clip plane in the scene. What stays is where `dot(plane, (point, 1))` is not negative.
struct Cut {
    Vec4 plane;
    bool capped = true;
};

/// A visible deformer, where it stands.
struct Deformer {
    NodePtr node;
    Mat4 toWorld{1};
};

/// A node together with what its ancestors make of it.
struct PlacedNode {
    NodePtr node;
    Mat4 toWorld{1};
    bool visible = true;
    std::vector<Cut> cuts{}; ///< Of the visible clip planes beside it and beside its ancestors.
    std::vector<Deformer> deformers{}; ///< Likewise. They act in this order, the nearest first.
};

struct Story;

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

    /// One of them. Its node is null if there is no such id.
    PlacedNode placed(NodeId id) const;
    /// The same at another time.
    PlacedNode placed(NodeId id, double time) const;
    double time() const;
    /// Of the visible data at or below a node, in scene units.
    Box bounds(NodeId id = rootId) const;

    /// Adds a subtree, with new ids throughout, as the last child of `parent`.
    NodeId add(Node node, NodeId parent = rootId);

    /// Adds a node for data, with a child for each piece. The first data to state a unit gives the
    /// scene its unit, and later data is scaled to that. The same goes for the up axis.
    NodeId addData(const Source& source, DatasetPtr data);

    /// Adds all that another scene holds, as a group in this scene's unit.
    NodeId addScene(const Scene& other, const std::string& name);

    void remove(NodeId id);

    /// Makes a node the child at `index` of `parent`, unless `parent` is inside it.
    void move(NodeId id, NodeId parent, std::size_t index);

    /// Replaces a node by a changed copy. The scene stays as it was if `change` throws.
    void edit(NodeId id, const std::function<void(Node&)>& change);

    /// On an assembly, also sets it on the pieces that have it, unless it is one that every node
    /// has.
    void set(NodeId id, const PropertySpec& property, const PropertyValue& value);
    /// Sets a property on every node that has it. A choice that depends on the data is set
    /// wherever it is offered, and is an Error only if that is nowhere. Returns whether any node
    /// took it.
    bool setEverywhere(const PropertySpec& property, const PropertyValue& value);

    /// The steps of its lesson or film, if it has any. See core/story.
    const std::shared_ptr<const Story>& story() const { return story_; }
    void setStory(std::shared_ptr<const Story> story) { story_ = std::move(story); }

    /// Whether the two hold the same nodes with the same settings, and share their story.
    bool operator==(const Scene& other) const;
    /// Whether the two agree in all that a 3D picture, or a slice, shows.
    bool drawsLike(const Scene& other, bool inSlices = false) const;

private:
    void renumber(Node& node);
    /// The factor from `unit` to the scene's, which becomes `unit` if no data has stated one.
    double adoptUnit(const std::optional<std::string>& unit);

    /// The axis of the quarter turn that stands data upright in the scene, or zero if it needs
    /// none.
    Vec3 adoptUpAxis(const Dataset& data);

    NodePtr root_;
    std::shared_ptr<const Story> story_;
    NodeId nextId_ = 1;
};

/// The direction that `scene.up` names.
Vec3 upOf(const Scene& scene);
/// How a scene is first seen, in a picture `aspect` times as wide as it is high.
Camera firstCamera(const Scene& scene, double aspect, const Vec3& up);

/// Replaces each child of the node by a changed copy.
void editChildren(Node& node, const std::function<void(Node&)>& change);
/// Calls `visit` on the node and on everything in it.
void forEachBelow(const Node& node, const std::function<void(const Node&)>& visit);
/// Whether the node or anything in it suits.
bool anyBelow(const Node& node, const std::function<bool(const Node&)>& suits);

/// The scene's unit as lengths are labelled: "units" if neither a file nor the user has given one.
std::string unitLabel(const Scene& scene);

} // namespace lucida

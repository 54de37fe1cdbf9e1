// One entry of the scene tree. A node in a scene is never changed: an edit makes a copy.
#pragma once

#include "core/scene/dataset.h"
#include "core/scene/property.h"

#include <cstdint>

namespace lucida {

/// Stays the same across edits and undo, and is unique within a scene.
using NodeId = std::uint32_t;
using NodePtr = std::shared_ptr<const Node>;

struct PickRay;
struct Feature;

/// What a sort of node is called and which properties it has.
struct NodeKind {
    std::string name; ///< As in scene files and `lucida info`.
    /// In the order of the inspector. A derived default may use those before it.
    std::vector<const PropertySpec*> properties;
    bool holdsData = false;
    /// The properties that `--field`, `--tf`, the legend and the editor work on, if it has them.
    const Property<std::string>* field = nullptr;
    const Property<TransferFunction>* transfer = nullptr;

    const Property<std::string>* valueKind = nullptr;

    /// How far along a ray the thing lies that a picture shows there, if the kind can be pointed
    /// at.
    std::optional<double> (*pick)(const Node&, const PickRay&) = nullptr;
    /// It is painted over pictures, and never drawn into them.
    bool isOverlay = false;
    /// What there is to measure where a ray meets it, if the kind has exact geometry. Corners and
    /// edges within `reach` are taken in place of the face. All is in the node's coordinates.
    std::optional<Feature> (*featureAt)(const Node&, const PickRay&, double reach) = nullptr;

    /// Brings a node that has its data into line with its settings, once one has changed from what
    /// it was in `before`, or once it has been given the data. It may exchange that for a
    /// variation.
    void (*adapt)(Node&, const Node* before) = nullptr;

    /// Into how many flat bands the node's colours are divided, or 0 if they are smooth.
    int (*bands)(const Node&) = nullptr;

    const PropertySpec* find(std::string_view key) const;
};

struct Node {
    /// As the value of the property that names a field, shows none.
    static constexpr const char* noField = "none";

    NodeId id = 0;
    const NodeKind* kind = nullptr;
    std::string name{};
    Source source{};
    DatasetPtr data{};
    std::string whyMissing{}; ///< If it should hold data and has none.
    std::map<std::string, PropertyValue, std::less<>> values{};
    std::vector<NodePtr> children{};
    /// Which piece of the source's data it holds: an index into `pieces` at each level.
    std::vector<std::size_t> piece{};
    Mat4 placement{1}; ///< That piece's, which applies before the node's own move.

    const PropertyValue& value(const PropertySpec& property) const;
    template <class T>
    const T& get(const Property<T>& property) const {
        return std::get<T>(value(property));
    }

    std::size_t indexOfChoice(const Property<std::string>& property) const;
    /// For an enumeration that is in the order of the property's choices.
    template <class Enum>
    Enum chosen(const Property<std::string>& property) const {
        return Enum(indexOfChoice(property));
    }

    /// Also resets the properties that follow this one. Throws an Error if it is not allowed.
    void set(const PropertySpec& property, PropertyValue newValue);
    PropertyValue defaultValue(const PropertySpec& property) const;
    /// Gives every property that has no value yet its default.
    void fillDefaults();

    /// From the node's coordinates to its parent's.
    Mat4 transform() const;
    /// The node's rotation.
    Mat3 turn() const;
    /// Sets the position, rotation and scale that give this transform, or the nearest without
    /// shear. Does nothing if it would take a mirror image, or the kind has no such properties.
    void setTransform(const Mat4& toParent);

    /// The index in `data->fields` of the field that is shown.
    std::size_t fieldIndex() const;
    ValueKind valueKind() const;
    bool lacksData() const { return kind->holdsData && !data; }
    /// Gives the node its data, or its piece of that, and keeps its settings. Returns a warning, or
    /// nothing. Throws a FileError if there is no such piece or it is of another kind.
    std::optional<std::string> attach(DatasetPtr loaded);
    /// The field that is shown, or null if the node has none.
    const Field* shownField() const;
};

/// The properties that every node but the root has.
namespace node_property {
extern const Property<bool> visible;
extern const Property<Vec3> translation;
extern const Property<Vec3> rotation;
extern const Property<Vec3> scale;
} // namespace node_property

/// `own`, followed by the properties above and those of steady motion.
std::vector<const PropertySpec*> withNodeProperties(std::vector<const PropertySpec*> own);

/// Whether it is one of those, which a node's children are subject to without having it themselves.
bool isNodeProperty(const PropertySpec& property);

/// Whether both are parts of one assembly, and of the same kind.
bool arePiecesOfOne(const Node& a, const Node& b);

const NodeKind& groupKind();

/// For PropertySpec::choicesFor.
std::vector<std::string> fieldNames(const Node& node);
std::vector<std::string> fieldNamesOrNone(const Node& node);

} // namespace lucida

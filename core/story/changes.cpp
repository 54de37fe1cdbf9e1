#include "core/story/changes.h"

#include "core/base/text.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace lucida {
namespace {

using ChangesByNode = std::unordered_multimap<NodeId, const Change*>;

void applyToNode(Node& node, const ChangesByNode& changes) {
    const auto [first, end] = changes.equal_range(node.id);
    // In the order of declaration, so that none resets one that has been set.
    for (const PropertySpec* property : node.kind->properties)
        for (auto entry = first; entry != end; ++entry)
            try {
                if (entry->second->slot.property == property)
                    node.set(*property, entry->second->value);
            } catch (const FileError&) {
                // The data has changed since, and the node keeps what it has.
            }
}

/// Nodes with no change at or below them stay shared.
NodePtr changed(const NodePtr& node, const ChangesByNode& changes) {
    std::vector<NodePtr> children;
    children.reserve(node->children.size());
    for (const NodePtr& child : node->children)
        children.push_back(changed(child, changes));
    if (children == node->children && !changes.contains(node->id))
        return node;
    Node copy = *node;
    copy.children = std::move(children);
    applyToNode(copy, changes);
    return std::make_shared<const Node>(std::move(copy));
}

std::string numberWithUnit(double number, const std::string& unit) {
    if (unit == "s" && number > 0 && number < 0.3)
        return "1/" + formatNumber(std::round(1 / number)) + " s";
    const bool isShort = !unit.empty() && unit.size() <= 7 && unit.find(' ') == std::string::npos;
    return formatNumber(number, number < 1000 ? 3 : 6) + (isShort ? " " + unit : "");
}

std::string wordsFor(const Change& change, const Scene& scene) {
    const PropertySpec& property = *change.slot.property;
    if (const NodePtr node =
            &property == &node_property::visible ? scene.find(change.slot.node) : nullptr)
        return node->name + (std::get<bool>(change.value) ? " shown" : " hidden");
    if (const auto* flag = std::get_if<bool>(&change.value))
        return property.label + (*flag ? " on" : " off");
    if (const auto* number = std::get_if<double>(&change.value))
        return property.label + " " + numberWithUnit(*number, property.unit);
    return property.type == PropertyType::Choice ? property.label + " " + formatValue(change.value)
                                                 : property.label;
}

} // namespace

Changes changesBetween(const Scene& from, const Scene& to) {
    std::unordered_map<NodeId, const Node*> earlier;
    forEachBelow(from.root(), [&](const Node& node) { earlier[node.id] = &node; });
    Changes changes;
    forEachBelow(to.root(), [&](const Node& node) {
        const auto found = earlier.find(node.id);
        if (found == earlier.end() || found->second == &node || found->second->kind != node.kind)
            return;
        const auto differs = [&](const PropertySpec* property) {
            return node.value(*property) != found->second->value(*property);
        };
        for (const PropertySpec* property : node.kind->properties)
            if (differs(property) || std::ranges::any_of(property->follows, differs))
                changes.push_back({{node.id, property}, node.value(*property)});
    });
    return changes;
}

Scene withChanges(Scene scene, const Changes& changes) {
    ChangesByNode byNode;
    for (const Change& change : changes)
        byNode.emplace(change.slot.node, &change);
    if (!changes.empty())
        scene.edit(Scene::rootId, [&, was = scene.find(Scene::rootId)](Node& root) {
            root = *changed(was, byNode);
        });
    return scene;
}

Changes changesBackTo(const Scene& scene, const Scene& earlier) {
    Changes changes = changesBetween(scene, earlier);
    std::set<NodeId> known;
    forEachBelow(earlier.root(), [&](const Node& node) { known.insert(node.id); });
    // A new group of old nodes must not hide those.
    const std::function<bool(const Node&)> hideNew = [&](const Node& node) {
        bool isNew = !known.contains(node.id);
        std::vector<NodeId> added;
        for (const NodePtr& child : node.children)
            if (hideNew(*child))
                added.push_back(child->id);
            else
                isNew = false;
        if (!isNew)
            for (const NodeId id : added)
                changes.push_back({{id, &node_property::visible}, false});
        return isNew;
    };
    hideNew(scene.root());
    return changes;
}

std::string describe(const Changes& changes, const Scene& scene) {
    constexpr std::size_t most = 3;
    std::vector<std::string> words;
    for (const Change& change : changes)
        if (std::string text = wordsFor(change, scene); std::ranges::count(words, text) == 0) {
            if (words.size() == most)
                return joined(words, ", ") + ", …";
            words.push_back(std::move(text));
        }
    return joined(words, ", ");
}

} // namespace lucida

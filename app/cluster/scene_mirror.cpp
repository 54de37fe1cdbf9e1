#include "app/cluster/scene_mirror.h"

#include "core/scene/node_kinds.h"
#include "core/scene/scene_file.h"
#include "core/story/changes.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

/// Files are named from the root of the file system.
const Path anywhere = "/scene.lucida";

std::vector<std::string> whatIsMissing(const Scene& scene) {
    std::vector<std::string> reasons;
    forEachBelow(scene.root(), [&](const Node& node) {
        if (node.lacksData())
            reasons.push_back(node.whyMissing);
    });
    return reasons;
}

} // namespace

void SceneMirror::adopt(const Scene& scene) {
    scene_ = scene;
    order_.clear();
    forEachBelow(scene.root(), [&](const Node& node) { order_.push_back(node.id); });
}

std::size_t SceneMirror::indexOf(NodeId id) const {
    return std::size_t(std::ranges::find(order_, id) - order_.begin()) % order_.size();
}

NodeId SceneMirror::nodeAt(std::size_t index) const {
    return order_.at(index);
}

Json SceneMirror::update(Scene scene) {
    scene.setStory(nullptr);
    const Changes changes = changesBetween(scene_, scene);
    std::vector<NodeId> order;
    forEachBelow(scene.root(), [&](const Node& node) { order.push_back(node.id); });
    const bool sameTree = order == order_ && withChanges(scene_, changes) == scene;
    adopt(scene);
    if (!sameTree)
        return {{"scene", workspaceToJson({scene}, anywhere)},
                {"missing", whatIsMissing(scene).size()}};
    Json list = Json::array();
    for (const auto& [slot, value] : changes)
        list.push_back(Json::array({indexOf(slot.node), slot.property->key, toJson(value)}));
    return {{"changes", list}};
}

void SceneMirror::apply(const Json& update) {
    if (update.contains("changes")) {
        Changes changes;
        for (const Json& change : update["changes"]) {
            const PropertySpec& property = propertyWithKey(change[1].get<std::string>());
            changes.push_back({{nodeAt(change[0]), &property}, property.fromJson(change[2])});
        }
        scene_ = withChanges(scene_, changes);
        return;
    }
    const auto before = std::exchange(loaded_, {});
    const auto load = [&](const Source& source, const Progress& progress) {
        const auto found =
            std::ranges::find(before, source, [](const auto& entry) { return entry.first; });
        return loaded_
            .emplace_back(source, found != before.end() ? found->second : loader_(source, progress))
            .second;
    };
    adopt(workspaceFromJson(update["scene"], anywhere, load).scene);
    if (const std::vector<std::string> missing = whatIsMissing(scene_);
        missing.size() > update["missing"])
        throw Error(missing.back());
}

} // namespace lucida

#include "core/story/story_json.h"

#include "core/base/text.h"
#include "core/optics/shot.h"
#include "core/scene/camera_json.h"
#include "core/scene/node_kinds.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

/// A node goes by its name if no other has that, or else by its index at each level of the tree.
class NodeNames {
public:
    explicit NodeNames(const Scene& scene) {
        std::vector<std::size_t> path;
        enter(scene.root(), path);
    }

    /// Null if the node is not in the scene.
    Json nameOf(NodeId id) const {
        const auto found = places_.find(id);
        if (found == places_.end())
            return {};
        const auto& [node, path] = found->second;
        return id != Scene::rootId && byName_.count(node->name) == 1 ? Json(node->name)
                                                                     : Json(path);
    }

    const Node* find(const Json& name) const {
        if (name.is_string()) {
            const auto found = byName_.lower_bound(name.get<std::string>());
            return found != byName_.end() && found->first == name ? found->second : nullptr;
        }
        const Node* node = places_.at(Scene::rootId).first;
        for (const double index : asNumbers(name, "a node that is not named"))
            node = node && index >= 0 && index < double(node->children.size())
                       ? node->children[std::size_t(index)].get()
                       : nullptr;
        return node;
    }

private:
    void enter(const Node& node, std::vector<std::size_t>& path) {
        places_[node.id] = {&node, path};
        byName_.emplace(node.name, &node);
        for (path.push_back(0); path.back() < node.children.size(); ++path.back())
            enter(*node.children[path.back()], path);
        path.pop_back();
    }

    std::map<NodeId, std::pair<const Node*, std::vector<std::size_t>>> places_;
    std::multimap<std::string, const Node*> byName_;
};

Json toJson(const Changes& changes, const NodeNames& names) {
    Json groups = Json::array();
    for (const auto& [slot, value] : changes) {
        const Json name = names.nameOf(slot.node);
        if (name.is_null())
            continue;
        if (groups.empty() || groups.back()["node"] != name)
            groups.push_back({{"node", name}});
        groups.back()[slot.property->key] = lucida::toJson(value);
    }
    return groups;
}

class StepReader {
public:
    StepReader(const Scene& scene, std::vector<std::string>& warnings)
        : scene_(scene), names_(scene),
          warnings_(warnings), view_{.camera = firstCamera(scene, 1.5, upOf(scene))} {}

    /// Adds the step, and returns the scene as it has it.
    Scene read(const Json& json, std::vector<StoryStep>& steps) {
        if (!json.is_object())
            throw Error("it must be an object");
        static const std::vector<std::string> members{"title", "caption", "travel",  "hold",
                                                      "view",  "set",     "compare", "controls"};
        for (const auto& item : json.items())
            if (std::ranges::count(members, item.key()) == 0)
                warn("a step has no " + inQuotes(item.key()) + "; the nearest is " +
                     nearestWord(item.key(), members));
        StoryStep step{.title = textOf(json, "title"), .caption = textOf(json, "caption")};
        for (const auto& [key, seconds] : {std::pair{"travel", &step.travel}, {"hold", &step.hold}})
            if (json.contains(key) &&
                !StoryStep::secondsRange.contains(*seconds = asNumber(json[key], key)))
                throw Error(fmt::format("{} must be from 0 to {} seconds", key,
                                        StoryStep::secondsRange.high));
        if (json.contains("view"))
            readView(json["view"]);
        step.view = view_;
        Scene look = json.contains("set") ? applied(scene_, json["set"]) : scene_;
        if (json.contains("compare"))
            step.compared = changesBetween(look, applied(look, json["compare"]));
        if (json.contains("controls"))
            for (const Json& control : asList(json["controls"], "controls"))
                if (const std::optional<Slot> slot = controlOf(control))
                    step.controls.push_back(*slot);
        if (step.controls.size() > StoryStep::maxControls)
            throw Error(fmt::format("it has more than {} controls", StoryStep::maxControls));
        steps.push_back(std::move(step));
        return look;
    }

private:
    static std::string textOf(const Json& json, const char* key) {
        std::string text = json.contains(key) ? asText(json[key], key) : "";
        if (text.size() > StoryStep::maxTextBytes)
            throw Error(fmt::format("its {} has more than {} bytes", key, StoryStep::maxTextBytes));
        return text;
    }

    void readView(const Json& json) {
        if (!json.is_object())
            throw Error("view must be an object");
        view_ = {.kind = json.contains("kind") ? asText(json["kind"], "a view's kind") : "3d",
                 .camera = json.contains("camera") ? cameraFromJson(json["camera"]) : view_.camera};
        if (json.contains("orbit")) {
            const std::vector<double> degrees = asNumbers(json["orbit"], "orbit");
            if (degrees.size() != 2)
                throw Error("orbit must be two angles");
            view_.camera.orbit(degrees[0], degrees[1]);
        }
        if (json.contains("zoom"))
            view_.camera.zoom(std::max(asNumber(json["zoom"], "zoom"), 1e-9));
        view_.camera.check();
        if (view_.kind != cameraViewKind)
            return;
        const NodePtr first = findCamera(scene_);
        const Node* camera = json.contains("through") ? nodeOf(json["through"]) : first.get();
        if (camera && camera->kind == &cameraKind())
            view_.through = camera->id;
        else
            view_.kind = "3d";
    }

    const Node* nodeOf(const Json& name) {
        const Node* node = names_.find(name);
        if (!node)
            warn("there is no node " +
                 (name.is_string() ? inQuotes(name.get<std::string>()) : name.dump()));
        return node;
    }

    /// Null, with a warning, if there is no such key, or the node does not have it.
    const PropertySpec* propertyOf(const std::string& key, const Node* node) {
        try {
            const PropertySpec& property = propertyWithKey(key);
            if (!node || node->kind->find(key))
                return &property;
            warn(fmt::format("a {} has no property {}", node->kind->name, inQuotes(key)));
        } catch (const UsageError& error) {
            warn(error.what());
        }
        return nullptr;
    }

    /// A group that names no node goes for all that have its keys, as `--set` does.
    Scene applied(Scene look, const Json& groups) {
        Changes changes;
        for (const Json& group : groups.is_array() ? groups : Json::array({groups})) {
            if (!group.is_object())
                throw Error("settings must be an object of keys and values, or a list of those");
            const Node* named = group.contains("node") ? nodeOf(group["node"]) : nullptr;
            if (!named && group.contains("node"))
                continue;
            for (const auto& item : group.items()) {
                const PropertySpec* property =
                    item.key() == "node" ? nullptr : propertyOf(item.key(), named);
                if (!property)
                    continue;
                const PropertyValue value = property->fromJson(item.value());
                if (named)
                    changes.push_back({{named->id, property}, value});
                else
                    forEachBelow(scene_.root(), [&](const Node& node) {
                        if (node.kind->find(property->key) &&
                            (node.piece.empty() || !isNodeProperty(*property)))
                            changes.push_back({{node.id, property}, value});
                    });
            }
        }
        return withChanges(std::move(look), changes);
    }

    /// A bare key is of the first node that has it.
    std::optional<Slot> controlOf(const Json& json) {
        const std::string key = asText(json.is_object() ? member(json, "key") : json, "a control");
        const Node* node = nullptr;
        if (json.is_object() && json.contains("node"))
            node = nodeOf(json["node"]);
        else
            forEachBelow(scene_.root(), [&](const Node& each) {
                node = !node && each.kind->find(key) ? &each : node;
            });
        const PropertySpec* property = propertyOf(key, node);
        return node && property ? std::optional(Slot{node->id, property}) : std::nullopt;
    }

    void warn(const std::string& cause) {
        if (const std::string text = "part of a step is ignored, as " + cause;
            std::ranges::count(warnings_, text) == 0)
            warnings_.push_back(text);
    }

    const Scene& scene_;
    NodeNames names_;
    std::vector<std::string>& warnings_;
    Viewpoint view_; ///< A step with none has that of the one before.
};

} // namespace

Json storyToJson(const Scene& scene) {
    const NodeNames names(scene);
    const Story& story = storyOf(scene);
    Json json{{"title", story.title}, {"steps", Json::array()}};
    for (const StoryStep& step : story.steps) {
        Json view{{"kind", step.view.kind}, {"camera", toJson(step.view.camera)}};
        if (const Json name = names.nameOf(step.view.through);
            step.view.through != Scene::rootId && !name.is_null())
            view["through"] = name;
        Json& saved = json["steps"].emplace_back(Json{{"title", step.title},
                                                      {"caption", step.caption},
                                                      {"travel", step.travel},
                                                      {"hold", step.hold},
                                                      {"view", view},
                                                      {"set", toJson(step.settings, names)}});
        if (!step.compared.empty())
            saved["compare"] = toJson(step.compared, names);
        for (const Slot& control : step.controls)
            if (const Json name = names.nameOf(control.node); !name.is_null())
                saved["controls"].push_back({{"node", name}, {"key", control.property->key}});
    }
    return json;
}

void readStory(Scene& scene, const Json& json, std::vector<std::string>& warnings) {
    const Json& steps = asList(member(json, "steps"), "steps");
    if (steps.size() > Story::maxSteps)
        throw Error(fmt::format("it has more than {} steps", Story::maxSteps));
    editStory(scene, [&](Story& story) {
        story = {.title = json.contains("title") ? asText(json["title"], "title") : ""};
        StepReader reader(scene, warnings);
        std::vector<Scene> looks;
        for (const Json& step : steps)
            try {
                looks.push_back(reader.read(step, story.steps));
            } catch (const Error& error) {
                throw Error(fmt::format("step {}: {}", looks.size() + 1, error.what()));
            }
        story.settle(looks, scene);
    });
}

Scene withSettings(const Scene& scene, const Json& json, std::vector<std::string>& warnings) {
    std::vector<StoryStep> unused;
    return StepReader(scene, warnings).read({{"set", json}}, unused);
}

} // namespace lucida

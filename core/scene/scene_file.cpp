#include "core/scene/scene_file.h"

#include "core/base/file_format.h"
#include "core/base/text.h"
#include "core/scene/camera_json.h"
#include "core/scene/node_kinds.h"
#include "core/scene/scene_properties.h"
#include "core/story/story_json.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

constexpr const char* formatName = "lucida-scene";

/// The folder that the file really is in, so that ".." means the same to us and to the system.
Path folderOf(const Path& file) {
    std::error_code failure;
    const Path absolute = std::filesystem::absolute(file, failure);
    const Path real = std::filesystem::weakly_canonical(absolute, failure);
    return (failure ? absolute : real).parent_path();
}

std::string relativeLocation(const Source& source, const Path& folder) {
    if (source.isSample())
        return source.location;
    // The last part stays as it is named: a link's own name may be what tells its format.
    Path path = std::filesystem::absolute(source.location);
    if (!path.has_filename())
        path = path.parent_path();
    std::error_code failure;
    const Path parent = std::filesystem::relative(path.parent_path(), folder, failure);
    if (failure || parent.empty())
        return path.string();
    const std::string relative = (parent / path.filename()).lexically_normal().generic_string();
    return Source{relative}.isSample() ? "./" + relative : relative;
}

bool isFolder(const Node& node) {
    std::error_code failure;
    return node.lacksData() ? node.source.wasFolder
                            : is_directory(Path(node.source.location), failure);
}

Json nodeToJson(const Node& node, const Path& folder) {
    Json json{{"kind", node.kind->name}, {"name", node.name}};
    if (node.kind->holdsData)
        json["source"] = relativeLocation(node.source, folder) + (isFolder(node) ? "/" : "");
    if (!node.source.part.empty())
        json["part"] = node.source.part;
    if (!node.piece.empty())
        json["piece"] = node.piece;
    if (!node.source.options.empty())
        json["options"] = node.source.options;
    // An assembly may have thousands of pieces, so theirs are written only where they are changed.
    for (const PropertySpec* property : node.kind->properties)
        if (node.values.contains(property->key) &&
            (node.piece.empty() || property->derive || node.value(*property) != property->initial))
            json["properties"][property->key] = toJson(node.value(*property));
    for (const NodePtr& child : node.children)
        json["children"].push_back(nodeToJson(*child, folder));
    return json;
}

Json viewToJson(const ViewState& view) {

    Json json{{"kind", view.kind},
              {"name", view.name},
              {"linked", view.linked},
              {"camera", toJson(view.camera)}};
    if (!view.through.empty())
        json["through"] = view.through;
    return json;
}

ViewState viewFromJson(const Json& json) {
    ViewState view{.camera = cameraFromJson(member(json, "camera"))};
    if (json.contains("kind"))
        view.kind = asText(json["kind"], "a view's kind");
    if (json.contains("name"))
        view.name = asText(json["name"], "a view's name");
    if (json.contains("linked"))
        view.linked = asFlag(json["linked"], "linked");
    if (json.contains("through"))
        view.through = asText(json["through"], "through");
    return view;
}

const Json& objectOrEmpty(const Json& json, const std::string& key) {
    static const Json empty = Json::object();
    if (json.contains(key) && !json[key].is_object())
        throw Error(key + " must be an object");
    return json.contains(key) ? json[key] : empty;
}

/// Reads the whole tree before it loads any data, so that a mistake in the file shows at once.
class TreeReader {
public:
    TreeReader(const Path& path, std::vector<std::string>& warnings)
        : path_(path), folder_(folderOf(path)), warnings_(warnings) {}

    std::shared_ptr<Node> read(const Json& json, bool isRoot) {
        auto node = std::make_shared<Node>();
        node->kind = &kindOf(json, isRoot);
        if (node->kind->holdsData) {
            node->source.location = asText(member(json, "source"), "source");
            node->source.wasFolder = node->source.location.ends_with('/');
            if (const Path path = (folder_ / node->source.location).lexically_normal();
                !node->source.isSample())
                node->source.location = path.has_filename() ? path : path.parent_path();
            if (json.contains("part"))
                node->source.part = asText(json["part"], "part");
            for (const auto& [key, value] : objectOrEmpty(json, "options").items())
                node->source.options[key] = asText(value, key);
            if (json.contains("piece"))
                for (const double index : asNumbers(json["piece"], "piece"))
                    node->piece.push_back(std::size_t(index < 0 ? 1e9 : std::min(index, 1e9)));
            withData_.push_back(node);
        }
        node->name = json.contains("name")   ? asText(json["name"], "name")
                     : node->kind->holdsData ? displayName(node->source)
                                             : node->kind->name;
        for (const auto& [key, value] : objectOrEmpty(json, "properties").items()) {
            if (const PropertySpec* property = node->kind->find(key))
                node->values[key] = property->fromJson(value);
            else
                warn(fmt::format("a {} has no property {}, so it is ignored", node->kind->name,
                                 inQuotes(key)));
        }
        if (json.contains("children"))
            for (const Json& child : asList(json["children"], "children"))
                node->children.push_back(read(child, false));
        return node;
    }

    void loadData(const DataLoader& loader, const Progress& progress) {
        struct Loaded {
            Source source;
            DatasetPtr data{};
            std::string failure{};
        };
        std::vector<Loaded> files;
        for (const auto& node : withData_)
            if (std::ranges::count(files, node->source, &Loaded::source) == 0)
                files.push_back({node->source});
        for (std::size_t i = 0; i < files.size(); ++i) {
            try {
                files[i].data = loader(files[i].source, progress.share(i, files.size()));
            } catch (const FileError& error) {
                files[i].failure = error.what();
            }
        }
        for (const auto& node : withData_) {
            const Loaded& file = *std::ranges::find(files, node->source, &Loaded::source);
            node->whyMissing = file.failure;
            try {
                if (const auto warning = file.data ? node->attach(file.data) : std::nullopt)
                    warn(*warning);
            } catch (const FileError& error) {
                node->whyMissing = error.what();
            }
        }
    }

private:
    static const NodeKind& kindOf(const Json& json, bool isRoot) {
        const std::string name = asText(member(json, "kind"), "a node's kind");
        const auto kind = std::ranges::find(nodeKinds(), name, &NodeKind::name);
        if (kind == nodeKinds().end())
            throw Error(inQuotes(name) + " is not a kind of node");
        if (isRoot != (*kind == &rootKind()))
            throw Error("the root, and no other node, must be of the kind \"scene\"");
        return **kind;
    }

    void warn(const std::string& text) { warnings_.push_back(path_.string() + ": " + text); }

    Path path_;
    Path folder_;
    std::vector<std::string>& warnings_;
    std::vector<std::shared_ptr<Node>> withData_;
};

} // namespace

bool isSceneFile(const Path& path) {
    if (hasSuffix(path, ".lucida"))
        return true;
    try {
        const std::string start = decodeText(readFileStart(path, 256));
        return trimmed(start).starts_with('{') && start.find(formatName) != std::string::npos;
    } catch (const Error&) {
        return false;
    }
}

Json workspaceToJson(const Workspace& workspace, const Path& path) {
    Json json{{"format", formatName},
              {"version", sceneFormatVersion},
              {"root", nodeToJson(workspace.scene.root(), folderOf(path))}};
    if (workspace.scene.story())
        json["story"] = storyToJson(workspace.scene);
    if (!workspace.autosaveOf.empty())
        json["autosaveOf"] = workspace.autosaveOf;
    for (const ViewState& view : workspace.views)
        json["views"].push_back(viewToJson(view));
    for (const auto& [area, state] : workspace.layout)
        json["layout"][area] = state;
    return json;
}

void saveWorkspace(const Path& path, const Workspace& workspace) {
    writeFileAtomically(path, formatJson(workspaceToJson(workspace, path)));
}

Workspace workspaceFromJson(const Json& json, const Path& path, const DataLoader& loader,
                            const Progress& progress) {
    checkFormat(json, formatName, "a Lucida scene", sceneFormatVersion);

    Workspace workspace;
    if (json.contains("views"))
        for (const Json& view : asList(json["views"], "views"))
            workspace.views.push_back(viewFromJson(view));
    if (workspace.views.size() > maxViews)
        throw Error(fmt::format("it has more than {} views", maxViews));
    for (const auto& [area, state] : objectOrEmpty(json, "layout").items())
        workspace.layout[area] = asText(state, "a layout");

    if (json.contains("autosaveOf"))
        workspace.autosaveOf = asText(json["autosaveOf"], "autosaveOf");

    TreeReader reader(path, workspace.warnings);
    const NodePtr root = reader.read(member(json, "root"), true);
    reader.loadData(loader, progress);
    for (const auto& [key, value] : root->values)
        workspace.scene.set(Scene::rootId, *rootKind().find(key), value);
    for (const NodePtr& child : root->children)
        workspace.scene.add(*child);
    if (!root->values.contains(scene_property::crosshair.key) && !workspace.scene.bounds().empty())
        workspace.scene.set(Scene::rootId, scene_property::crosshair,
                            workspace.scene.bounds().centre());
    if (json.contains("story")) {
        std::vector<std::string> warnings;
        readStory(workspace.scene, json["story"], warnings);
        for (const std::string& warning : warnings)
            workspace.warnings.push_back(path.string() + ": " + warning);
    }
    return workspace;
}

Workspace loadWorkspace(const Path& path, const DataLoader& loader, const Progress& progress) {
    return blameFile(path.string(), [&] {
        return workspaceFromJson(parseJson(readTextFile(path)), path, loader, progress);
    });
}

} // namespace lucida

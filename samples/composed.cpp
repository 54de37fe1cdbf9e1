#include "samples/composed.h"

#include "core/base/embedded_file.h"
#include "core/base/text.h"
#include "core/scene/camera_json.h"
#include "core/story/story_json.h"
#include "samples/samples.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <span>

namespace lucida {

std::span<const EmbeddedFile> embeddedScenes();

namespace {

Workspace compose(const Json& json, const Progress& progress) {
    Workspace workspace;
    Scene& scene = workspace.scene;
    const Json& parts = member(json, "open");
    for (const auto& part : parts.items()) {
        const Source source{part.value()};
        const Progress share = progress.share(scene.root().children.size(), parts.size());
        scene.edit(scene.addData(source, loadSampleOrFile(source, share)),
                   [&](Node& node) { node.name = part.key(); });
    }
    if (json.contains("set"))
        scene = withSettings(scene, json["set"], workspace.warnings);
    if (json.contains("story"))
        readStory(scene, json["story"], workspace.warnings);
    if (const std::vector<StoryStep> steps = storyOf(scene).steps; !steps.empty()) {
        scene = withChanges(scene, steps[0].settings);
        workspace.views.push_back({.kind = steps[0].view.kind, .camera = steps[0].view.camera});
    }
    for (const Json& view : json.value("views", Json::array()))
        workspace.views.push_back(
            {.kind = view["kind"], .name = view["name"], .camera = cameraFromJson(view["camera"])});
    return workspace;
}

} // namespace

const std::vector<ComposedSample>& composedSamples() {
    static const std::vector<ComposedSample> registry = [] {
        std::vector<ComposedSample> all;
        for (const EmbeddedFile& file : embeddedScenes()) {
            const Json json = parseJson(file.contents);
            all.push_back({{json["source"]}, json["title"], json["description"], file.contents});
        }
        return all;
    }();
    return registry;
}

std::vector<std::string> composedNames(bool lessons) {
    std::vector<std::string> names;
    for (const ComposedSample& sample : composedSamples())
        if (sample.source.isLesson() == lessons)
            names.push_back(displayName(sample.source));
    return names;
}

const ComposedSample* findComposed(const Source& source) {
    if (source.isSample())
        for (const ComposedSample& sample : composedSamples())
            if (sample.source.location == lowerCase(source.location))
                return &sample;
    return nullptr;
}

std::vector<OpenedFile> openFilesAndSamples(const std::vector<Source>& sources,
                                            const Progress& progress) {
    std::vector<OpenedFile> files;
    for (const Source& source : sources) {
        const Progress part = progress.share(files.size(), sources.size());
        const ComposedSample* found = findComposed(source);
        if (!found && source.isLesson())
            throw FileError(source.location,
                            "there is no such lesson, only " + joined(composedNames(true), ", "));
        files.push_back(found ? OpenedFile{source, compose(parseJson(found->json), part)}
                              : openFiles({source}, loadSampleOrFile, part).front());
    }
    return files;
}

} // namespace lucida

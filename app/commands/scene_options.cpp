#include "app/commands/scene_options.h"

#include "app/commands/camera_options.h"

#include "app/commands/terminal_progress.h"
#include "core/base/text.h"
#include "core/deform/deformer.h"
#include "core/io/reader.h"
#include "core/scene/clip_plane.h"
#include "core/scene/node_kinds.h"
#include "core/scene/probe.h"
#include "core/scene/scene_properties.h"
#include "core/transfer/preset_files.h"
#include "core/volume/volume_presets.h"
#include "samples/composed.h"
#include "samples/samples.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

/// In the order in which the properties are declared, so that none resets one that was given.
std::vector<Setting> parseSettings(const SceneOptions& options) {
    std::vector<Setting> settings;
    for (const std::string_view text : options.settings) {
        const std::size_t sign = text.find('=');
        const PropertySpec& property = propertyWithKey(trimmed(text.substr(0, sign)));
        if (sign == std::string::npos)
            throw UsageError("--set takes KEY=VALUE, and " + property.key + " has no value");
        settings.push_back({&property, property.parse(text.substr(sign + 1))});
    }

    const std::vector<const PropertySpec*> all = allProperties();
    std::ranges::stable_sort(settings, {}, [&](const Setting& setting) {
        return std::ranges::find(all, setting.property);
    });
    return settings;
}

/// Wherever there is such a field. It is an Error only if that is nowhere.
void showField(Scene& scene, const std::string& name) {
    std::exception_ptr refusal;
    bool accepted = false;
    for (const NodeKind* kind : nodeKinds()) {
        try {
            accepted = (kind->field && scene.setEverywhere(*kind->field, name)) || accepted;
        } catch (const FileError&) {
            refusal = std::current_exception();
        }
    }
    if (refusal && !accepted)
        std::rethrow_exception(refusal);
}

/// A choice or a list that has no effect would otherwise give another picture than was asked for.
void warnOfIdleSettings(Workspace& workspace, const std::vector<Setting>& settings) {
    const Node& root = workspace.scene.root();
    for (const auto& [property, value] : settings) {
        bool offered = false;
        bool applies = false;
        for (const PlacedNode& placed : workspace.scene.nodes())
            if (const Node& node = *placed.node; node.data && node.kind->find(property->key)) {
                offered = true;
                applies = applies || !property->appliesTo || property->appliesTo(node);
            }
        if (offered && !applies && value != property->initial && !property->choicesFor &&
            (property->type == PropertyType::Choice || property->type == PropertyType::Numbers))
            workspace.warnings.push_back(property->key +
                                         " has no effect on this data with these settings");
        if (property == &scene_property::time && timeStepsBelow(root) > 1 &&
            workspace.scene.time() > lastTimeBelow(root) + 0.5)
            workspace.warnings.push_back(fmt::format(
                "the time is past the last step, {}, which is taken instead", lastTimeBelow(root)));
    }
}

/// Each goes to the first volume that its point is in.
void addExamples(Scene& scene, const std::vector<Example>& examples) {
    for (const Example& example : examples) {
        const Vec3& point = example.ray.origin;
        const std::vector<Reading> readings = probe(scene, point);
        const auto found = std::ranges::find_if(
            readings, [](const Reading& each) { return takesExamples(*each.node); });
        if (found == readings.end())
            throw UsageError("the example at " + formatValue(point) +
                             (readings.empty()
                                  ? " is outside the data; lucida info gives its bounds"
                                  : " needs a volume in the composite mode"));
        const Vec3 own = transformPoint(glm::inverse(scene.placed(found->node->id).toWorld), point);
        scene.edit(found->node->id,
                   [&](Node& node) { addExample(node, Example::at(own, example.keeps)); });
    }
}

bool isDeforming(const Setting& setting) {
    return setting.property->key.starts_with("deform.");
}

/// What is animated cannot be deformed, so it is taken as meshes at rest.
std::vector<Source> heldStill(std::vector<Source> files) {
    for (Source& file : files)
        if (file.part.empty() &&
            std::ranges::any_of(std::array{".glb", ".gltf", ".fbx", ".dae"},
                                [&](const char* end) { return hasSuffix(file.location, end); }))
            file.part = "still";
    return files;
}

/// They are added last, so as to fill the data wherever the settings have put it.
void addDeformers(Scene& scene, const std::vector<Setting>& settings,
                  std::vector<SceneOptions::Deformation> wanted) {
    const bool any =
        anyBelow(scene.root(), [](const Node& node) { return node.kind == &deformerKind(); });
    if (!any && wanted.empty() && std::ranges::any_of(settings, isDeforming))
        wanted.emplace_back();
    for (const auto& [kind, amount] : wanted) {
        const Box box = scene.bounds();
        Node node = makeDeformer(DeformKind::Twist, box.empty() ? Box{Vec3(0), Vec3(1)} : box);
        if (!kind.empty())
            node.set(deform_property::kind, deform_property::kind.parse(kind));
        for (const Setting& setting : settings)
            if (isDeforming(setting) &&
                (kind.empty() || setting.property != &deform_property::kind))
                node.set(*setting.property, setting.value);
        if (amount)
            node.set(deform_property::amount, *amount);
        else if (isHandled(node) &&
                 std::ranges::count(settings, &deform_property::amount, &Setting::property) == 0)
            node.set(deform_property::amount, 100.0);
        scene.add(node);
    }
}

void applyEverywhere(Scene& scene, const Preset& preset) {
    for (const PlacedNode& placed : scene.nodes())
        if (const Field* field = placed.node->shownField(); field && placed.node->kind->transfer)
            scene.edit(placed.node->id, [&](Node& node) {
                applyPreset(node, preset, field->statistics.histogram.range(), scene);
            });
}

} // namespace

void SceneOptions::checkSettings() const {
    parseSettings(*this);
}

bool SceneOptions::sets(const PropertySpec& property) const {
    return std::ranges::count(parseSettings(*this), &property, &Setting::property) > 0;
}

void SceneOptions::agreeToTypedSnippets(SnippetConsent& consent) const {
    for (const Setting& setting : parseSettings(*this))
        if (setting.property->type == PropertyType::Code)
            consent.agree(std::get<std::string>(setting.value));
}

Workspace SceneOptions::load(const Progress& progress) const {
    const std::vector<Setting> parsed = parseSettings(*this);
    std::vector<std::string> warnings;
    const std::optional<Preset> preset =
        transfer ? std::optional(resolvePreset(*transfer, &warnings)) : std::nullopt;
    const bool deforms = !deformations.empty() || std::ranges::any_of(parsed, isDeforming);
    Workspace workspace = combine(openFilesAndSamples(
        withoutRepeatedSeries(withSolutionsAttached(deforms ? heldStill(files) : files),
                              progress.part(0, 0)),
        progress));
    workspace.warnings.insert(workspace.warnings.end(), warnings.begin(), warnings.end());
    for (const Ray& plane : clipPlanes)
        workspace.scene.add(makeClipPlane(plane.origin, plane.direction));

    if (field)
        showField(workspace.scene, *field);
    // A preset fits the field as the settings leave it, and they then overrule the preset.
    for (const bool afterPreset : {false, true}) {
        if (afterPreset && preset)
            applyEverywhere(workspace.scene, *preset);
        for (const Setting& setting : parsed)
            workspace.scene.setEverywhere(*setting.property, setting.value);
    }
    addExamples(workspace.scene, examples);
    addDeformers(workspace.scene, parsed, deformations);
    setUpCameras(workspace, parsed, aspect);
    warnOfIdleSettings(workspace, parsed);
    return workspace;
}

Workspace loadForCommand(const SceneOptions& options) {
    Workspace workspace = options.load(terminalProgress("loading"));
    for (const PlacedNode& placed : workspace.scene.nodes())
        if (placed.node->lacksData())
            throw Error("the scene's data cannot be loaded: " + placed.node->whyMissing +
                        ". Open the scene in the window to locate it");
    for (const std::string& warning : workspace.warnings)
        fmt::print(stderr, "lucida: warning: {}\n", warning);
    return workspace;
}

} // namespace lucida

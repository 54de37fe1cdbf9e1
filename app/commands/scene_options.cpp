#include "app/commands/scene_options.h"

#include "core/base/stopwatch.h"
#include "core/base/text.h"
#include "core/io/reader.h"
#include "core/scene/clip_plane.h"
#include "core/scene/node_kinds.h"
#include "core/transfer/preset_files.h"
#include "core/volume/volume_presets.h"
#include "samples/samples.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

namespace lucida {
namespace {

struct Setting {
    const PropertySpec* property;
    PropertyValue value;

    bool resetsOthers() const {
        return std::ranges::any_of(allProperties(), [&](const PropertySpec* other) {
            return std::ranges::count(other->follows, property) > 0;
        });
    }
};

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
    for (const NodeKind* kind : nodeKinds())
        if (options.field && kind->field)
            settings.push_back({kind->field, *options.field});
    const std::vector<const PropertySpec*> all = allProperties();
    std::ranges::stable_sort(settings, {}, [&](const Setting& setting) {
        return std::ranges::find(all, setting.property);
    });
    return settings;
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

Workspace SceneOptions::load(const Progress& progress) const {
    const std::vector<Setting> parsed = parseSettings(*this);
    std::vector<std::string> warnings;
    const std::optional<Preset> preset =
        transfer ? std::optional(resolvePreset(*transfer, &warnings)) : std::nullopt;
    Workspace workspace = combine(
        openFiles(withoutRepeatedSeries(files, progress.part(0, 0)), loadSampleOrFile, progress));
    workspace.warnings.insert(workspace.warnings.end(), warnings.begin(), warnings.end());
    for (const Ray& plane : clipPlanes)
        workspace.scene.add(makeClipPlane(plane.origin, plane.direction));

    // A preset fits the field that is chosen, and other settings overrule the preset.
    for (const bool afterPreset : {false, true}) {
        if (afterPreset && preset)
            applyEverywhere(workspace.scene, *preset);
        for (const Setting& setting : parsed)
            if (afterPreset || setting.resetsOthers())
                workspace.scene.setEverywhere(*setting.property, setting.value);
    }
    return workspace;
}

Workspace loadForCommand(const SceneOptions& options) {
    const Stopwatch stopwatch;
    const bool watched = isatty(STDERR_FILENO) != 0;
    Workspace workspace = options.load(Progress([&](double fraction) {
        // Whatever is printed next writes over the line.
        if (watched && stopwatch.milliseconds() > 500)
            fmt::print(stderr, "{:12}\r",
                       fraction < 1 ? fmt::format("loading {:.0f}%", 100 * fraction) : "");
        return true;
    }));
    for (const PlacedNode& placed : workspace.scene.nodes())
        if (placed.node->lacksData())
            throw Error("the scene's data cannot be loaded: " + placed.node->whyMissing +
                        ". Open the scene in the window to locate it");
    for (const std::string& warning : workspace.warnings)
        fmt::print(stderr, "lucida: warning: {}\n", warning);
    return workspace;
}

} // namespace lucida

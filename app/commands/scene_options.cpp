#include "app/commands/scene_options.h"

#include "core/base/stopwatch.h"
#include "core/base/text.h"
#include "core/scene/node_kinds.h"
#include "core/transfer/preset_files.h"
#include "samples/samples.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

namespace lucida {
namespace {

struct Setting {
    const PropertySpec* property;
    PropertyValue value;
};

/// In the order given, except that those which reset others come first.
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
    std::ranges::stable_partition(settings, [&](const Setting& setting) {
        return std::ranges::count(all, setting.property, &PropertySpec::follows) > 0;
    });
    return settings;
}

void applyPreset(Scene& scene, const Preset& preset) {
    for (const PlacedNode& placed : scene.nodes()) {
        const Node& node = *placed.node;
        if (const Field* field = node.shownField(); field && node.kind->transfer)
            scene.set(node.id, *node.kind->transfer,
                      preset.applied(node.get(*node.kind->transfer), field->statistics,
                                     field->statistics.histogram.range()));
    }
}

} // namespace

void SceneOptions::checkSettings() const {
    parseSettings(*this);
}

Workspace SceneOptions::load(const Progress& progress) const {
    const std::vector<Setting> parsed = parseSettings(*this);
    const std::optional<Preset> preset =
        transfer ? std::optional(resolvePreset(*transfer)) : std::nullopt;
    Workspace workspace = combine(openFiles(files, loadSampleOrFile, progress));
    for (const auto& [property, value] : parsed)
        workspace.scene.setEverywhere(*property, value);
    if (preset)
        applyPreset(workspace.scene, *preset);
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
    for (const std::string& warning : workspace.warnings)
        fmt::print(stderr, "lucida: warning: {}\n", warning);
    return workspace;
}

} // namespace lucida

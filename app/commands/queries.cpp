// The commands that answer in text: info, probe and options.
#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/scene/line_plot.h"
#include "core/scene/node_kinds.h"
#include "core/scene/probe.h"
#include "core/scene/summary.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

std::string wrapped(std::string_view text, std::string_view indent) {
    constexpr std::size_t width = 80;
    std::string lines;
    std::string line;
    for (const std::string_view word : split(text, " ")) {
        if (!line.empty() && line.size() + 1 + word.size() > width)
            lines += std::exchange(line, {}) + "\n";
        line += std::string(line.empty() ? indent : " ") + std::string(word);
    }
    return lines + line + "\n";
}

} // namespace

void runInfo(const SceneOptions& input, bool asJson) {
    const Scene scene = loadForCommand(input).scene;
    Json summaries = Json::array();
    for (const PlacedNode& placed : scene.nodes())
        if (placed.node->data && placed.node->piece.empty())
            summaries.push_back(summaryOf(placed, scene));
    if (asJson)
        fmt::print("{}", formatJson(summaries.size() == 1 ? summaries[0] : summaries));
    else
        for (const Json& summary : summaries)
            fmt::print("{}", formatSummary(summary));
}

void runProbe(const SceneOptions& input, const Vec3& point) {
    const Scene scene = loadForCommand(input).scene;
    for (const auto& [node, values] : probe(scene, point)) {
        if (input.field && node->shownField()->name != *input.field)
            continue;
        std::vector<std::string> words;
        for (const double value : values)
            words.push_back(formatNumber(value));
        fmt::print("{}\n", joined(words, " "));
        return;
    }
    fmt::print("outside\n");
}

void runLineProbe(const SceneOptions& input, const Vec3& from, const Vec3& to, int count) {
    fmt::print("{}", LinePlot(loadForCommand(input).scene, from, to, count).csv());
}

void runOptions() {
    for (const PropertySpec* property : allProperties()) {
        fmt::print("{}  ({}{}; default: {})\n{}", property->key, property->expectation(),
                   property->unit.empty() ? "" : ", in " + property->unit,
                   property->derivedAs.empty() ? formatValue(property->initial)
                                               : property->derivedAs,
                   wrapped(property->help, "    "));
    }
}

} // namespace lucida

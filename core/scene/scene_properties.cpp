#include "core/scene/scene_properties.h"

#include "core/base/units.h"
#include "core/deform/deformer.h"
#include "core/light/lighting_properties.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/output_properties.h"
#include "core/scene/steady_motion.h"

#include <algorithm>

namespace lucida {

const Property<std::string> scene_property::unit{{
    .key = "scene.unit",
    .label = "Unit",
    .type = PropertyType::Choice,
    .choices = lengthUnitSymbols(),
    .initial = "m",
    .help = "What one scene unit is. Changing it relabels lengths and moves nothing, though lamps, "
            "whose light falls off in metres, change in strength.",
    .derivedAs = "that of the first file that states one, or m",
}};

const Property<std::string> scene_property::up{{
    .key = "scene.up",
    .label = "Up",
    .type = PropertyType::Choice,
    .choices = {"x", "y", "z"},
    .initial = "z",
    .help = "The axis that cameras orbit about, and that the ground and the sky are square to.",
    .derivedAs = "that of the first file, or z",
}};

const Property<Vec3> scene_property::background{{
    .key = "scene.background",
    .label = "Background",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.055, 0.063, 0.078),
    .help = "The colour behind everything.",
}};

const Property<double> scene_property::time{{
    .key = "scene.time",
    .label = "Time",
    .unit = "steps, or seconds",
    .initial = 0.0,
    .help = "The moment that is shown. A volume shows its nearest step, counting from 0. "
            "Characters, crowds and nodes in motion count seconds.",
    .viewpoint = true,
    .sliderFor =
        [](const Node& root) {
            return Range{0, lastTimeBelow(root)};
        },
    .appliesTo = [](const Node& root) { return lastTimeBelow(root) > 0; },
}};

const Property<bool> scene_property::legend{{
    .key = "overlay.legend",
    .label = "Legend",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Shows which colour stands for which value. The window starts with it on.",
    .invalidates = Invalidates::Overlay,
}};

const Property<bool> scene_property::axes{{
    .key = "overlay.axes",
    .label = "Axes",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Shows which way x, y and z point, and in slices the crosshair and the scale. The "
            "window starts with it on.",
    .invalidates = Invalidates::Overlay,
}};

const Property<bool> scene_property::cube{{
    .key = "overlay.cube",
    .label = "View cube",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Shows the cube whose faces, edges and corners turn a 3D view. It is never in a saved "
            "picture.",
    .invalidates = Invalidates::Overlay,
}};

const Property<Vec3> scene_property::crosshair{{
    .key = "slice.crosshair",
    .label = "Crosshair",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "The point that every slice passes through.",
    .invalidates = Invalidates::Overlay,
    .viewpoint = true,
    .derivedAs = "the middle of the first data",
}};

const Property<double> scene_property::memoryBudget{{
    .key = "gpu.memory-budget",
    .label = "Memory",
    .unit = "MiB",
    .range = {1, 1 << 20},
    .initial = 3072.0,
    .help = "The most that visible volumes may take on the GPU. Past it they are drawn at a lower "
            "resolution, and the view says so. Slices and probes always use the full data.",
    .sliderFor =
        [](const Node&) {
            return Range{128, 32768};
        },
    .logarithmic = true,
}};

const NodeKind& rootKind() {
    namespace p = scene_property;
    static const NodeKind kind{
        .name = "scene", .properties = [] {
            std::vector<const PropertySpec*> all{&p::unit, &p::up, &p::background, &p::time};
            for (const auto& more : {lightingProperties(), lensProperties()})
                all.insert(all.end(), more.begin(), more.end());
            all.insert(all.end(), {&p::legend, &p::axes, &p::cube});
            std::ranges::copy(outputProperties(), std::back_inserter(all));
            all.insert(all.end(), {&p::crosshair, &p::memoryBudget});
            return all;
        }()};
    return kind;
}

int timeStepsBelow(const Node& node) {
    int steps = node.data && node.data->duration() == 0 ? node.data->timeSteps() : 1;
    for (const NodePtr& child : node.children)
        steps = std::max(steps, timeStepsBelow(*child));
    return steps;
}

double durationBelow(const Node& node) {
    double seconds = std::max(node.data ? node.data->duration() : 0,
                              movesSteadily(node) ? steadyMotionSeconds : 0);
    seconds = std::max(seconds, node.get(deform_property::duration));
    for (const NodePtr& child : node.children)
        seconds = std::max(seconds, durationBelow(*child));
    return seconds;
}

double lastTimeBelow(const Node& node) {
    return std::max(durationBelow(node), timeStepsBelow(node) - 1.0);
}

bool isReadyBelow(const Node& node, double time) {
    return (!node.data || node.data->isReadyAt(time)) &&
           std::ranges::all_of(node.children,
                               [&](const NodePtr& child) { return isReadyBelow(*child, time); });
}

} // namespace lucida

#include "core/scene/scene_properties.h"

#include "core/base/units.h"

#include <algorithm>

namespace lucida {

const Property<std::string> scene_property::unit{{
    .key = "scene.unit",
    .label = "Unit",
    .type = PropertyType::Choice,
    .choices = lengthUnitSymbols(),
    .initial = "m",
    .help = "What one scene unit is. Changing it relabels lengths and moves nothing.",
    .invalidates = Invalidates::Overlay,
    .derivedAs = "that of the first file that states one, or m",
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
    .unit = "steps",
    .initial = 0.0,
    .help = "The moment that is shown. A volume shows its nearest step, counting from 0.",
    .viewpoint = true,
    .sliderFor =
        [](const Node& root) {
            return Range{0, timeStepsBelow(root) - 1.0};
        },
    .appliesTo = [](const Node& root) { return timeStepsBelow(root) > 1; },
}};

const Property<double> scene_property::lightAzimuth{{
    .key = "light.azimuth",
    .label = "Azimuth",
    .unit = "degrees",
    .range = {-90, 90},
    .initial = -25.0,
    .help = "How far to the right of the camera the light stands. It moves with the camera.",
}};

const Property<double> scene_property::lightElevation{{
    .key = "light.elevation",
    .label = "Elevation",
    .unit = "degrees",
    .range = {-90, 90},
    .initial = 25.0,
    .help = "How far above the camera the light stands.",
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
    static const NodeKind kind{.name = "scene",
                               .properties = {&p::unit, &p::background, &p::time, &p::lightAzimuth,
                                              &p::lightElevation, &p::legend, &p::axes,
                                              &p::crosshair, &p::memoryBudget}};
    return kind;
}

int timeStepsBelow(const Node& node) {
    int steps = node.data ? node.data->timeSteps() : 1;
    for (const NodePtr& child : node.children)
        steps = std::max(steps, timeStepsBelow(*child));
    return steps;
}

} // namespace lucida

#include "core/volume/volume_properties.h"

#include "core/transfer/fitted_functions.h"

#include <algorithm>

namespace lucida {
namespace {

std::vector<std::string> fieldNames(const Node& node) {
    std::vector<std::string> names;
    for (const Field& field : node.data->fields)
        names.push_back(field.name);
    return names;
}

/// The first field that varies.
PropertyValue defaultField(const Node& node) {
    const std::vector<Field>& fields = node.data->fields;
    const auto varies = [](const Field& field) { return field.statistics.range.width() > 0; };
    const auto found = std::ranges::find_if(fields, varies);
    return (found == fields.end() ? fields.front() : *found).name;
}

double defaultUnitDistance(const Node& node) {
    const Mat4 scale(scaling(node.get(node_property::scale)));
    const double diagonal = node.data->bounds().transformed(scale).diagonal();
    return diagonal > 0 ? volume_property::unitDistance.range.clamp(roundNumber(diagonal / 256))
                        : 1;
}

bool canBeLit(const Node& node) {
    return volumeMode(node) == VolumeMode::Composite || volumeMode(node) == VolumeMode::Isosurface;
}

} // namespace

const Property<std::string> volume_property::field{{
    .key = "volume.field",
    .label = "Field",
    .type = PropertyType::Choice,
    .initial = "",
    .help = "The array that is shown. One with several components shows its magnitude.",
    .derive = defaultField,
    .derivedAs = "the first that varies",
    .choicesFor = fieldNames,
    .appliesTo = [](const Node& node) { return node.data && node.data->fields.size() > 1; },
}};

const Property<std::string> volume_property::mode{{
    .key = "volume.mode",
    .label = "Mode",
    .type = PropertyType::Choice,
    .choices = {"composite", "maximum", "minimum", "average", "isosurface"},
    .initial = "composite",
    .help = "How the values along a ray make a pixel: as a translucent medium, by their maximum, "
            "minimum or average, or as the surface at one value.",
}};

const Property<TransferFunction> volume_property::transfer{{
    .key = "volume.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour and opacity of each value. On the command line --tf is easier.",
    .derive = [](const Node& node) -> PropertyValue {
        const Field& shown = *node.shownField();
        return shown.firstLook ? *shown.firstLook : fitAutomatic(shown.statistics);
    },
    .derivedAs = "fitted to the histogram",
    .follows = &field,
}};

const Property<double> volume_property::isovalue{{
    .key = "volume.isovalue",
    .label = "Isovalue",
    .initial = 0.0,
    .help = "The value whose surface the isosurface mode shows.",
    .derive = [](const Node& node) -> PropertyValue {
        return fitIsovalue(node.shownField()->statistics);
    },
    .derivedAs = "between the background and the subject",
    .follows = &field,
    .sliderFor = [](const Node& node) { return node.shownField()->statistics.histogram.range(); },
    .appliesTo = [](const Node& node) { return volumeMode(node) == VolumeMode::Isosurface; },
}};

const Property<double> volume_property::unitDistance{{
    .key = "volume.unit-distance",
    .label = "Unit distance",
    .unit = sceneUnits,
    .range = {1e-20, 1e20},
    .initial = 1.0,
    .help = "The thickness that has the opacity given by the transfer function. A longer one makes "
            "the whole volume clearer.",
    .derive = [](const Node& node) -> PropertyValue { return defaultUnitDistance(node); },
    .derivedAs = "about 1/256 of the diagonal",
    .sliderFor =
        [](const Node& node) {
            return Range{defaultUnitDistance(node) / 10, defaultUnitDistance(node) * 100};
        },
    .logarithmic = true,
    .appliesTo = [](const Node& node) { return volumeMode(node) == VolumeMode::Composite; },
}};

const Property<bool> volume_property::shading{{
    .key = "volume.shading",
    .label = "Lighting",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Lights the volume by its gradient. Without it colours are exactly the legend's.",
    .appliesTo = canBeLit,
}};

const Property<double> volume_property::ambient{{
    .key = "volume.ambient",
    .label = "Ambient",
    .range = {0, 1},
    .initial = 0.12,
    .help = "The share of its colour that a surface shows whichever way it faces.",
    .appliesTo = isLit,
}};

const Property<double> volume_property::diffuse{{
    .key = "volume.diffuse",
    .label = "Diffuse",
    .range = {0, 1},
    .initial = 0.88,
    .help = "The share that is added when it faces the light.",
    .appliesTo = isLit,
}};

const Property<double> volume_property::specular{{
    .key = "volume.specular",
    .label = "Specular",
    .range = {0, 1},
    .initial = 0.15,
    .help = "The brightness of highlights.",
    .appliesTo = isLit,
}};

const Property<double> volume_property::shininess{{
    .key = "volume.shininess",
    .label = "Shininess",
    .range = {1, 200},
    .initial = 30.0,
    .help = "The specular exponent. A higher one gives smaller highlights.",
    .logarithmic = true,
    .appliesTo = isLit,
}};

const Property<double> volume_property::step{{
    .key = "volume.step",
    .label = "Step",
    .unit = "voxels",
    .range = {0.01, 16},
    .initial = 0.5,
    .help = "The distance between samples along a ray, in the finest spacing of the grid.",
    .sliderFor =
        [](const Node&) {
            return Range{0.1, 4};
        },
    .logarithmic = true,
}};

const Property<bool> volume_property::jitter{{
    .key = "volume.jitter",
    .label = "Ray jitter",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Staggers the samples of neighbouring rays, which turns rings into a fine grain that "
            "refinement removes.",
}};

const Property<bool> volume_property::leaping{{
    .key = "volume.leaping",
    .label = "Skip empty space",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Leaps over whatever the transfer function hides. It changes the speed and not the "
            "picture.",
    .appliesTo = [](const Node& node) { return volumeMode(node) != VolumeMode::Average; },
}};

VolumeMode volumeMode(const Node& node) {
    const std::vector<std::string>& modes = volume_property::mode.choices;
    return VolumeMode(std::ranges::find(modes, node.get(volume_property::mode)) - modes.begin());
}

bool isLit(const Node& node) {
    return canBeLit(node) && node.get(volume_property::shading);
}

const NodeKind& volumeKind() {
    namespace p = volume_property;
    static const NodeKind kind{
        .name = "volume",
        .properties =
            withNodeProperties({&p::field, &p::mode, &p::transfer, &p::isovalue, &p::unitDistance,
                                &p::shading, &p::ambient, &p::diffuse, &p::specular, &p::shininess,
                                &p::step, &p::jitter, &p::leaping}),
        .holdsData = true,
        .field = &p::field,
        .transfer = &p::transfer};
    return kind;
}

} // namespace lucida

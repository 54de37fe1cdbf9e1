#include "core/volume/volume_properties.h"

#include "core/base/ticks.h"
#include "core/transfer/fitted_functions.h"
#include "core/transfer/label_colors.h"
#include "core/volume/examples/examples.h"
#include "core/volume/picking.h"
#include "core/volume/volume.h"

#include <algorithm>

namespace lucida {
namespace {

/// The first field that varies, and a measurement before any labels.
PropertyValue defaultField(const Node& node) {
    const auto rank = [](const Field& field) {
        return field.statistics.range.width() <= 0 ? 2 : field.kind == ValueKind::Labels ? 1 : 0;
    };
    return std::ranges::min_element(node.data->fields, {}, rank)->name;
}

Range defaultWindow(const Node& node) {
    const Field& field = *node.shownField();
    const Histogram& histogram = field.statistics.histogram;
    const Range bulk{histogram.quantile(0.001), histogram.quantile(0.999)};
    return field.firstWindow.value_or(
        bulk.width() > histogram.range().width() / 20 ? bulk : histogram.range());
}

bool isWindowed(const Node& node) {
    return node.valueKind() == ValueKind::Continuous && !node.get(volume_property::sliceColors);
}

bool isCropped(const Node& node) {
    return node.get(volume_property::crop);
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

bool canBeProjected(const Node& node) {
    return volumeMode(node) == VolumeMode::Composite && node.valueKind() == ValueKind::Continuous;
}

bool canBePreIntegrated(const Node& node) {
    const TransferFunction& function = node.get(volume_property::transfer);
    return canBeProjected(node) && node.get(volume_property::filter) != "nearest" &&
           function.regions.empty() && function.gradientOpacity.empty() && !isClassified(node);
}

bool canHaveShadows(const Node& node) {
    return isLit(node) && volumeMode(node) == VolumeMode::Composite;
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

const Property<std::string> volume_property::values{{
    .key = "volume.values",
    .label = "Values",
    .type = PropertyType::Choice,
    .choices = {"continuous", "labels", "color"},
    .initial = "continuous",
    .help = "What the numbers stand for: a quantity; labels, which are never interpolated; or, if "
            "there are three or four components, a colour whose magnitude sets the opacity.",
    .derive = [](const Node& node) -> PropertyValue {
        return values.choices[std::size_t(node.shownField()->kind)];
    },
    .derivedAs = "what the file says, or else a guess from its name and values",
    .follows = {&field},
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

const Property<std::string> volume_property::method{{
    .key = "volume.method",
    .label = "Method",
    .type = PropertyType::Choice,
    .choices = {"raycast", "project"},
    .initial = "raycast",
    .help =
        "project draws five tetrahedra between each eight voxels, unlit. It is far slower, and is "
        "there to be compared.",
    .appliesTo = canBeProjected,
}};

const Property<TransferFunction> volume_property::transfer{{
    .key = "volume.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour and opacity of each value. On the command line --tf is easier.",
    .derive = [](const Node& node) -> PropertyValue {
        const Field& shown = *node.shownField();
        if (node.valueKind() == ValueKind::Labels)
            return fitLabels(shown.statistics);
        return shown.firstLook ? *shown.firstLook : fitAutomatic(shown.statistics);
    },
    .derivedAs = "fitted to the histogram",
    .follows = {&field, &values},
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
    .follows = {&field},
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
    .appliesTo = [](const Node& node) { return isLit(node) && !hasShadows(node); },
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

const Property<std::string> volume_property::filter{{
    .key = "volume.filter",
    .label = "Filter",
    .type = PropertyType::Choice,
    .choices = {"nearest", "linear", "cubic"},
    .initial = "linear",
    .help = "How values between samples are found, in slices too. cubic is the tricubic B-spline, "
            "which smooths a little. On a BCC lattice they are its B-splines of order 0, 1 and 3.",
    .appliesTo = [](const Node& node) { return node.valueKind() == ValueKind::Continuous; },
}};

const Property<bool> volume_property::preIntegration{{
    .key = "volume.pre-integration",
    .label = "Pre-integration",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Counts all the values that the field passes between two samples, so that no peak of "
            "opacity is stepped over. It is not needed, and not done, if the opacity has no peak "
            "and the step is at most a voxel.",
    .appliesTo = canBePreIntegrated,
}};

const Property<bool> volume_property::shadows{{
    .key = "volume.shadows",
    .label = "Shadows",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Lights it by the scene's lamps and surroundings as their light comes through it, with "
            "soft shadows and ambient light: cinematic rendering.",
    .appliesTo = canHaveShadows,
}};

const Property<double> volume_property::shadowResolution{{
    .key = "volume.shadow-resolution",
    .label = "Shadow detail",
    .range = {16, 512},
    .initial = 128.0,
    .help = "How many cells the light is carried through, along the longest side.",
    .logarithmic = true,
    .appliesTo = hasShadows,
}};

const Property<bool> volume_property::caption{{
    .key = "volume.caption",
    .label = "Show name",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Writes the node's name beneath it in 3D pictures.",
    .invalidates = Invalidates::Overlay,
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

const Property<bool> volume_property::crop{{
    .key = "crop.enabled",
    .label = "Crop box",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Shows only what is inside a box, whose faces can be dragged in a 3D view.",
}};

const Property<Vec3> volume_property::cropLow{{
    .key = "crop.low",
    .label = "From",
    .type = PropertyType::Vector,
    .range = {0, 1},
    .initial = Vec3(0),
    .help = "Where the crop box starts, as fractions of the grid along its own axes.",
    .appliesTo = isCropped,
}};

const Property<Vec3> volume_property::cropHigh{{
    .key = "crop.high",
    .label = "To",
    .type = PropertyType::Vector,
    .range = {0, 1},
    .initial = Vec3(1),
    .help = "Where the crop box ends.",
    .appliesTo = isCropped,
}};

const Property<double> volume_property::window{{
    .key = "slice.window",
    .label = "Window",
    .range = {1e-300, infinity},
    .initial = 1.0,
    .help = "The width of the values that slices show from black to white.",
    .invalidates = Invalidates::Slices,
    .derive = [](const Node& node) -> PropertyValue {
        return roundedTo(defaultWindow(node).width(), defaultWindow(node).width() / 100);
    },
    .derivedAs = "the file's, or else nearly all values",
    .follows = {&field},
    .sliderFor =
        [](const Node& node) {
            const double width = node.shownField()->statistics.histogram.range().width();
            return Range{width / 200, width * 2};
        },
    .logarithmic = true,
    .appliesTo = isWindowed,
}};

const Property<double> volume_property::level{{
    .key = "slice.level",
    .label = "Level",
    .initial = 0.5,
    .help = "The value that slices show as middle grey.",
    .invalidates = Invalidates::Slices,
    .derive = [](const Node& node) -> PropertyValue {
        return roundedTo(defaultWindow(node).at(0.5), defaultWindow(node).width() / 100);
    },
    .derivedAs = "the middle of the window",
    .follows = {&field},
    .sliderFor = [](const Node& node) { return node.shownField()->statistics.histogram.range(); },
    .appliesTo = isWindowed,
}};

const Property<bool> volume_property::sliceColors{{
    .key = "slice.colored",
    .label = "In colour",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Slices take the colours of the transfer function in place of greys.",
    .invalidates = Invalidates::Slices,
    .appliesTo = [](const Node& node) { return node.valueKind() == ValueKind::Continuous; },
}};

const Property<double> volume_property::sliceOpacity{{
    .key = "slice.opacity",
    .label = "Opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "How much a slice covers those of the volumes before it in the tree.",
    .invalidates = Invalidates::Slices,
    .derive = [](const Node& node) -> PropertyValue {
        return node.valueKind() == ValueKind::Labels ? 0.5 : 1.0;
    },
    .derivedAs = "1, or 0.5 for labels",
    .follows = {&field, &values},
}};

Box croppedIndices(const Node& node) {
    const Box whole = static_cast<const Volume&>(*node.data).filledIndices();
    if (!isCropped(node))
        return whole;
    const Vec3& a = node.get(volume_property::cropLow);
    const Vec3& b = node.get(volume_property::cropHigh);
    return {glm::mix(whole.low, whole.high, glm::min(a, b)),
            glm::mix(whole.low, whole.high, glm::max(a, b))};
}

VolumeMode volumeMode(const Node& node) {
    return node.chosen<VolumeMode>(volume_property::mode);
}

bool isLit(const Node& node) {
    return canBeLit(node) && node.get(volume_property::shading);
}

bool hasShadows(const Node& node) {
    return canHaveShadows(node) && node.get(volume_property::shadows);
}

bool showsMaterials(const Node& node) {
    return node.kind == &volumeKind() && canBeProjected(node) &&
           !node.get(volume_property::transfer).regions.empty();
}

bool isPreIntegrated(const Node& node) {
    return canBePreIntegrated(node) && node.get(volume_property::preIntegration) &&
           (node.get(volume_property::transfer).hasPeak() || node.get(volume_property::step) > 1);
}

Reconstruction reconstructionOf(const Node& node) {
    if (node.valueKind() != ValueKind::Continuous)
        return {node.valueKind() == ValueKind::Labels ? Filter::Nearest : Filter::Linear};
    return {node.chosen<Filter>(volume_property::filter),
            static_cast<const Volume&>(*node.data).bodyCentred};
}

bool isProjected(const Node& node) {
    return canBeProjected(node) && node.get(volume_property::method) == "project";
}

const NodeKind& volumeKind() {
    namespace p = volume_property;
    static const NodeKind kind{
        .name = "volume",
        .properties = withNodeProperties(withExamplesProperties(
            {&p::field,       &p::values,         &p::mode,     &p::method,    &p::transfer,
             &p::isovalue,    &p::unitDistance,   &p::shading,  &p::shadows,   &p::shadowResolution,
             &p::ambient,     &p::diffuse,        &p::specular, &p::shininess, &p::filter,
             &p::step,        &p::preIntegration, &p::jitter,   &p::leaping,   &p::caption,
             &p::crop,        &p::cropLow,        &p::cropHigh, &p::window,    &p::level,
             &p::sliceColors, &p::sliceOpacity})),
        .holdsData = true,
        .field = &p::field,
        .transfer = &p::transfer,
        .valueKind = &p::values,
        .pick = pickVolume};
    return kind;
}

} // namespace lucida

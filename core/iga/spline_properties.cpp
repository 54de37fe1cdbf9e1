#include "core/iga/spline_properties.h"

#include "core/iga/field_survey.h"
#include "core/iga/spline_model.h"
#include "core/iga/spline_picking.h"
#include "core/scene/field_properties.h"
#include "core/scene/opacity_properties.h"
#include "core/transfer/presets.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = spline_property;

Quantity::Kind quantityOf(const Node& node) {
    return splinesOf(node).quantity(node.fieldIndex()).kind;
}

bool hasSolids(const Node& node) {
    return splinesOf(node).geometry()->hasSolids();
}

bool showsStress(const Node& node) {
    return quantityOf(node) == Quantity::Kind::VonMises;
}

std::vector<std::string> displacements(const Node& node) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < node.data->fields.size(); ++i)
        if (splinesOf(node).canDeform(i))
            names.push_back(node.data->fields[i].name);
    return names;
}

/// Nothing if the node has no such field.
std::optional<std::size_t> displacementOf(const Node& node) {
    for (std::size_t i = 0; i < node.data->fields.size(); ++i)
        if (node.data->fields[i].name == node.get(p::displacement) && splinesOf(node).canDeform(i))
            return i;
    return std::nullopt;
}

PropertyValue firstColors(const Node& node) {
    const bool isJacobian = quantityOf(node) == Quantity::Kind::Jacobian;
    const Range values = isJacobian ? Range{0, 1} : shownRange(node);
    TransferFunction function = node.shownField()->firstLook.value_or(TransferFunction{
        {{values.low, 1}, {values.high, 1}}}.recolored(builtInColorMap("viridis"), values));
    if (showsVolume(node))
        function.opacity = {{values.low, 0}, {values.at(0.5), 0.015}, {values.high, 0.1}};
    if (constexpr Vec3 alarm(1, 0.1, 0.1); isJacobian && shownRange(node).low < clearlyInverted)
        function.colors.insert(function.colors.begin(), {{-0.1, alarm}, {0, alarm}});
    return function;
}

PropertyValue openedOpacity(const Node& node) {
    return showsInside(node) ? 0.1 : 1.0;
}

double defaultUnitDistance(const Node& node) {
    return usualUnitDistance(node, node.data->bounds());
}

void adapt(Node& node, const Node* before) {
    if (!displacementOf(node))
        node.values[p::displacement.key] = node.defaultValue(p::displacement);
    const Elasticity material{node.get(p::modulus), node.get(p::poissonRatio),
                              node.get(p::planeStress) && !hasSolids(node)};
    const std::optional<std::size_t> moving = displacementOf(node);
    const Deformation deformation = moving && node.get(p::deformation) != 0
                                        ? Deformation{*moving, node.get(p::deformation)}
                                        : Deformation();
    if (material != splinesOf(node).material() || deformation != splinesOf(node).deformation())
        node.data = splinesOf(node).varied(material, deformation);
    if (!before)
        return;
    keepFractions(node, *before, p::isovalues);
    followDefaults(node, *before, {&p::boundaryOpacity, &p::cutOpacity});
    if (showsVolume(node) != showsVolume(*before))
        changeOpacitiesForStyle(node, showsVolume(node));
}

} // namespace

const Property<std::string> p::field{{
    .key = "spline.field",
    .label = "Field",
    .type = PropertyType::Choice,
    .initial = "",
    .help = "A solution, which if it is a vector shows its magnitude; one of its components; its "
            "von Mises stress, if it is a displacement; or the scaled Jacobian of the geometry.",
    .derive = [](const Node& node) -> PropertyValue { return node.data->fields[0].name; },
    .derivedAs = "the first solution, or else scaled-jacobian",
    .choicesFor = fieldNames,
}};

const Property<double> p::modulus{{
    .key = "spline.youngs-modulus",
    .label = "Young's modulus",
    .range = {1e-15, 1e20},
    .initial = Elasticity().modulus,
    .help = "For the von Mises stress, which comes out in the same unit. The default is steel's, "
            "in MPa.",
    .sliderFor =
        [](const Node&) {
            return Range{1, 1e12};
        },
    .logarithmic = true,
    .appliesTo = showsStress,
}};

const Property<double> p::poissonRatio{{
    .key = "spline.poissons-ratio",
    .label = "Poisson's ratio",
    .range = {-0.99, 0.5},
    .initial = Elasticity().poissonRatio,
    .help = "For the von Mises stress.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 0.5};
        },
    .appliesTo = showsStress,
}};

const Property<bool> p::planeStress =
    flagProperty("spline.plane-stress", "Plane stress", false,
                 "Takes planar patches for a thin plate. Otherwise they are in plane strain.",
                 [](const Node& node) { return showsStress(node) && !hasSolids(node); });

const Property<std::string> p::displacement{{
    .key = "spline.displacement",
    .label = "Deform by",
    .type = PropertyType::Choice,
    .initial = "",
    .help = "The solution that moves the points: a vector, or on planar patches also a number, "
            "which raises them.",
    .derive = [](const Node& node) -> PropertyValue {
        const std::vector<std::string> names = displacements(node);
        return names.empty() ? "" : names[0];
    },
    .derivedAs = "the first such",
    .choicesFor = displacements,
    .appliesTo = [](const Node& node) { return displacements(node).size() > 1; },
}};

const Property<double> p::deformation{{
    .key = "spline.deformation",
    .label = "Deformation",
    .range = {-1e20, 1e20},
    .initial = 0.0,
    .help = "The factor on the displacement. 0 shows the shape at rest, and 1 as it truly deforms.",
    .sliderFor =
        [](const Node& node) {
            return Range{0, roundNumber(node.data->bounds().diagonal() / 3 /
                                        splinesOf(node).reachOf(displacementOf(node).value_or(0)))};
        },
    .appliesTo = [](const Node& node) { return displacementOf(node).has_value(); },
}};

const Property<std::string> p::style{{
    .key = "spline.style",
    .label = "Style",
    .type = PropertyType::Choice,
    .choices = {"surface", "volume"},
    .initial = "surface",
    .help = "As a volume, the inside of the solids glows and absorbs by the transfer function.",
    .appliesTo = hasSolids,
}};

const Property<TransferFunction> p::transfer{{
    .key = "spline.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour of each value of the field, and its opacity in the volume or else on the "
            "surfaces.",
    .derive = firstColors,
    .derivedAs = "viridis over the field's range, and red where the Jacobian is negative",
    .follows = {&field},
}};

const Property<double> p::unitDistance{{
    .key = "spline.unit-distance",
    .label = "Unit distance",
    .unit = sceneUnits,
    .range = {1e-20, 1e20},
    .initial = 1.0,
    .help = "The thickness of the volume that has the opacity given by the transfer function.",
    .derive = [](const Node& node) -> PropertyValue { return defaultUnitDistance(node); },
    .derivedAs = "about 1/256 of the diagonal",
    .sliderFor =
        [](const Node& node) {
            return Range{defaultUnitDistance(node) / 10, defaultUnitDistance(node) * 100};
        },
    .logarithmic = true,
    .appliesTo = showsVolume,
}};

const Property<double> p::samples{{
    .key = "spline.samples",
    .label = "Samples",
    .range = {10, 4000},
    .initial = 120.0,
    .help = "How many samples of the volume a pass takes along the length of the diagonal.",
    .logarithmic = true,
    .appliesTo = showsVolume,
}};

const Property<std::vector<double>> p::isovalues{{
    .key = "spline.isovalues",
    .label = "Isovalues",
    .type = PropertyType::Numbers,
    .initial = std::vector<double>(),
    .help = "Draws the surfaces within solids on which the field has these values.",
    .derivedAs = "none",
    .sliderFor = shownRange,
    .appliesTo = hasSolids,
}};

const Property<double> p::isosurfaceOpacity{{
    .key = "spline.isosurface-opacity",
    .label = "Isosurface opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "Of all isosurfaces. The transfer function can give each its own as well.",
    .appliesTo = [](const Node& node) { return hasSolids(node) && !node.get(isovalues).empty(); },
}};

const Property<double> p::boundaryOpacity{{
    .key = "spline.boundary-opacity",
    .label = "Boundary opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "How much of what is behind it each layer of the boundary hides.",
    .derive = openedOpacity,
    .derivedAs = "1, or 0.1 around isosurfaces or a volume",
}};

const Property<double> p::cutOpacity{{
    .key = "spline.cut-opacity",
    .label = "Cut opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "The same for the faces that clip planes leave.",
    .derive = openedOpacity,
    .derivedAs = "1, or 0.1 around isosurfaces or a volume",
    .appliesTo = hasSolids,
}};

const Property<double> p::contours{{
    .key = "spline.contours",
    .label = "Contours",
    .range = {0, 200},
    .initial = 0.0,
    .help = "So many contour lines, evenly spaced between the ends of the colours.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 40};
        },
}};

const Property<bool> p::knotLines = flagProperty("spline.knot-lines", "Knot lines", true,
                                                 "Draws the borders of the geometry's elements.");
const Property<bool> p::patchBorders =
    flagProperty("spline.patch-borders", "Patch borders", true, "Draws the edges of the patches.");
const Property<bool> p::controlNet = flagProperty(
    "spline.control-net", "Control net", false,
    "Draws the control points of the boundary, and the lines between them, unless it is "
    "deformed.",
    [](const Node& node) { return splinesOf(node).deformation().scale == 0; });
const Property<bool> p::lighting =
    flagProperty("spline.shading", "Lighting", true,
                 "Lights the surfaces. Without it colours are exactly the legend's.");

const NodeKind& splineKind() {
    static const NodeKind kind{
        .name = "spline",
        .properties = withSurfaceProperties(
            {&p::field, &p::modulus, &p::poissonRatio, &p::planeStress, &p::displacement,
             &p::deformation, &p::style, &p::transfer, &p::unitDistance, &p::samples, &p::isovalues,
             &p::isosurfaceOpacity, &p::boundaryOpacity, &p::cutOpacity, &p::contours,
             &p::knotLines, &p::patchBorders, &p::controlNet, &p::lighting}),
        .holdsData = true,
        .field = &p::field,
        .transfer = &p::transfer,
        .pick = pickSplines,
        .adapt = adapt};
    return kind;
}

const SplineModel& splinesOf(const Node& node) {
    return static_cast<const SplineModel&>(*node.data);
}

bool showsVolume(const Node& node) {
    return hasSolids(node) && node.get(p::style) == "volume";
}

bool showsInside(const Node& node) {
    return showsVolume(node) || (hasSolids(node) && !node.get(p::isovalues).empty());
}

} // namespace lucida

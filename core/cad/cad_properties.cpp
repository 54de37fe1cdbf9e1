#include "core/cad/cad_properties.h"

#include "core/cad/cad_model.h"
#include "core/cad/picking.h"
#include "core/scene/explosion.h"
#include "core/scene/opacity_properties.h"
#include "core/transfer/presets.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = cad_property;

const CadModel& modelOf(const Node& node) {
    return static_cast<const CadModel&>(*node.data);
}
bool isShaded(const Node& node) {
    return cadStyle(node) == CadStyle::Shaded;
}
bool isZebra(const Node& node) {
    return cadStyle(node) == CadStyle::Zebra;
}
bool showsColors(const Node& node) {
    return isShaded(node) && !node.shownField();
}
bool isLitCad(const Node& node) {
    return isShaded(node) && node.get(p::lighting);
}
bool isDrawing(const Node& node) {
    return cadStyle(node) == CadStyle::HiddenLine || cadStyle(node) == CadStyle::Wireframe;
}

} // namespace

const Property<std::string> p::style{{
    .key = "cad.style",
    .label = "Style",
    .type = PropertyType::Choice,
    .choices = {"shaded", "hidden-line", "wireframe", "zebra", "density"},
    .initial = "shaded",
    .help = "Lit faces; a drawing of the edges and outlines that are seen; all of them; reflected "
            "stripes, which break where faces do not join smoothly; or the triangles that this "
            "view is drawn with.",
}};

const Property<std::string> p::field{{
    .key = "cad.field",
    .label = "Curvature",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "Colours the faces by gaussian-curvature or mean-curvature, in the file's unit. The "
            "mean is positive where a face is convex.",
    .choicesFor = fieldNamesOrNone,
    .appliesTo = isShaded,
}};

const Property<TransferFunction> p::transfer{{
    .key = "cad.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour and opacity of each curvature.",
    .derive = [](const Node& node) -> PropertyValue {
        if (!node.shownField())
            return TransferFunction();
        const Range values = node.shownField()->statistics.histogram.range();
        return TransferFunction{{{values.low, 1}, {values.high, 1}}}.recolored(
            builtInColorMap("cool-warm"), values);
    },
    .derivedAs = "cool-warm, evenly about zero",
    .follows = {&field},
}};

const Property<double> p::stripes{{
    .key = "cad.stripes",
    .label = "Stripes",
    .range = {2, 400},
    .initial = 24.0,
    .help = "How many dark stripes surround the model, for it to reflect.",
    .logarithmic = true,
    .appliesTo = isZebra,
}};

const Property<double> p::stripeAngle{{
    .key = "cad.stripe-angle",
    .label = "Stripe angle",
    .unit = "degrees",
    .range = {0, 180},
    .initial = 0.0,
    .help = "Turns the stripes in the picture, from level at 0 to upright at 90.",
    .appliesTo = isZebra,
}};

const Property<bool> p::edges{{
    .key = "cad.edges",
    .label = "Edges",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Draws the edges at which faces meet.",
    .appliesTo = [](const Node& node) { return !isDrawing(node); },
}};

const Property<Vec3> p::edgeColor{{
    .key = "cad.edge-color",
    .label = "Edge colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.08, 0.09, 0.11),
    .help = "The colour of edges that are drawn over faces.",
    .appliesTo =
        [](const Node& node) {
            return cadStyle(node) == CadStyle::HiddenLine || (!isDrawing(node) && node.get(edges));
        },
}};

const Property<double> p::edgeWidth{{
    .key = "cad.edge-width",
    .label = "Edge width",
    .unit = "pixels",
    .range = {0.5, 8},
    .initial = 1.4,
    .help = "How wide edges and outlines are drawn.",
    .appliesTo = [](const Node& node) { return isDrawing(node) || node.get(edges); },
}};

const Property<double> p::isolines{{
    .key = "cad.isolines",
    .label = "Isolines",
    .range = {0, 64},
    .initial = 0.0,
    .help = "Lines of constant u, and as many of constant v, across each face. 0 draws none.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 16};
        },

}};

const Property<bool> p::controlNets{{
    .key = "cad.control-nets",
    .label = "Control nets",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Draws the control points of spline faces, and the lines between them. While a face is "
            "picked, only its own are drawn.",
    .appliesTo = [](const Node& node) { return modelOf(node).counts().splineFaces > 0; },
}};

const Property<Vec3> p::color{{
    .key = "cad.color",
    .label = "Colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.78, 0.8, 0.83),
    .help = "The colour where the file gives none. Changing it overrules the file.",
    .appliesTo =
        [](const Node& node) { return showsColors(node) || cadStyle(node) == CadStyle::Wireframe; },
}};

const Property<bool> p::ownColors{{
    .key = "cad.own-colors",
    .label = "File's colours",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Shows the colours that the file gives to parts and faces.",
    .derive = [](const Node& node) -> PropertyValue { return node.value(color) == color.initial; },
    .derivedAs = "true until cad.color is changed",
    .follows = {&color},
    .appliesTo = [](const Node& node) { return color.appliesTo(node); },
}};

const Property<bool> p::lighting{{
    .key = "cad.shading",
    .label = "Lighting",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Lights the faces. Without it colours are exactly the file's or the legend's.",
    .appliesTo = isShaded,
}};

const Property<double> p::metallic{{
    .key = "cad.metallic",
    .label = "Metallic",
    .range = {0, 1},
    .initial = 0.0,
    .help = "0 for plastic and paint, and 1 for bare metal.",
    .appliesTo = isLitCad,
}};

const Property<double> p::roughness{{
    .key = "cad.roughness",
    .label = "Roughness",
    .range = {0, 1},
    .initial = 0.45,
    .help = "From a mirror at 0 to matt at 1.",
    .appliesTo = isLitCad,
}};

const Property<double> p::opacity{{
    .key = "cad.opacity",
    .label = "Opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "How much of what is behind it each face hides.",
}};

const Property<double> p::pixelError{{
    .key = "cad.pixel-error",
    .label = "Pixel error",
    .unit = "pixels",
    .range = {0.05, 16},
    .initial = 0.5,
    .help = "The most that the triangles of a picture may stray from the exact surfaces.",
    .logarithmic = true,
}};

CadStyle cadStyle(const Node& node) {
    return node.chosen<CadStyle>(p::style);
}

const NodeKind& cadKind() {
    static const NodeKind kind{
        .name = "cad",
        .properties = withSurfaceProperties(
            {&p::style, &p::field, &p::transfer, &p::stripes, &p::stripeAngle, &p::edges,
             &p::edgeColor, &p::edgeWidth, &p::isolines, &p::controlNets, &p::color, &p::ownColors,
             &p::lighting, &p::metallic, &p::roughness, &p::opacity, &p::pixelError,
             &assembly_property::explode}),
        .holdsData = true,
        .field = &p::field,
        .transfer = &p::transfer,
        .pick =
            [](const Node& node, const PickRay& query) {
                return modelOf(node).body() ? pickBody(*modelOf(node).body(), query) : std::nullopt;
            },
        .featureAt =
            [](const Node& node, const PickRay& query, double reach) {
                return modelOf(node).body() ? featureOnBody(*modelOf(node).body(), query, reach)
                                            : std::nullopt;
            }};
    return kind;
}

} // namespace lucida

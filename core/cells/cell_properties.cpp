#include "core/cells/cell_properties.h"

#include "core/cells/cell_defaults.h"
#include "core/cells/cell_model.h"
#include "core/cells/cell_picking.h"
#include "core/cells/method_properties.h"
#include "core/scene/field_properties.h"
#include "core/scene/opacity_properties.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = cells_property;

bool showsField(const Node& node) {
    return node.shownField() != nullptr;
}

bool hasSolids(const Node& node) {
    return cellsOf(node).hasSolids();
}

bool fillsSolids(const Node& node) {
    return showsField(node) && hasSolids(node);
}

bool hasThreshold(const Node& node) {
    return fieldNamedBy(node, p::threshold).has_value();
}

bool hasGlyphs(const Node& node) {
    return fieldNamedBy(node, p::glyphs).has_value();
}

bool hasIsosurfaces(const Node& node) {
    return fillsSolids(node) && !node.get(p::isovalues).empty();
}

double defaultUnitDistance(const Node& node) {
    return usualUnitDistance(node, cellsOf(node).series()->bounds());
}

Range thresholdRange(const Node& node) {
    const std::optional<std::size_t> field = fieldNamedBy(node, p::threshold);
    return field ? node.data->fields[*field].statistics.range.nonEmpty() : Range{0, 1};
}

void adapt(Node& node, const Node* before) {
    for (const Property<std::string>* choice : {&p::displacement, &p::threshold, &p::glyphs})
        if (!before && std::ranges::count(choice->choicesFor(node), node.get(*choice)) == 0)
            node.values[choice->key] = node.defaultValue(*choice);
    if (before)
        followDefaults(node, *before, {&p::displacement});
    CellVariation variation{.smoothed = node.get(p::smoothing)};
    if (const auto moving = fieldNamedBy(node, p::displacement);
        moving && node.get(p::deformation) != 0)
        variation = {*moving, node.get(p::deformation), variation.smoothed};
    if (variation != cellsOf(node).variation())
        node.data = cellsOf(node).varied(variation);
    if (!before)
        return;
    keepFractions(node, *before, p::isovalues);
    followDefaults(node, *before, {&p::opacity, &p::cutOpacity, &p::isosurfaceOpacity});
    if (node.get(p::style) != before->get(p::style))
        changeOpacitiesForStyle(node, node.get(p::style) == "volume");
}

} // namespace

const Property<std::string> p::field{{
    .key = "cells.field",
    .label = "Field",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "An array, which shows its magnitude if it has several components; one of those; or a "
            "tensor's von Mises or principal value.",
    .derive = firstCellField,
    .derivedAs = "the first that varies",
    .choicesFor = fieldNamesOrNone,
    .appliesTo = [](const Node& node) { return !node.data->fields.empty(); },
}};

const Property<bool> p::smoothing =
    flagProperty("cells.smooth", "Average at points", false,
                 "Shows a field that has one value in each cell as the mean around each point. "
                 "Isosurfaces always do.",
                 [](const Node& node) {
                     return showsField(node) && cellsOf(node).arrayOf(node.fieldIndex()).perCell;
                 });

const Property<std::string> p::style{{
    .key = "cells.style",
    .label = "Style",
    .type = PropertyType::Choice,
    .choices = {"surface", "volume"},
    .initial = "surface",
    .help = "As a volume, the solid cells glow and absorb by the transfer function.",
    .appliesTo = fillsSolids,
}};

const Property<TransferFunction> p::transfer{{
    .key = "cells.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour of each value of the field, and its opacity in the volume or else on the "
            "surfaces.",
    .derive = firstCellColors,
    .derivedAs = "viridis over the field's range at all times",
    .follows = {&field},
}};

const Property<double> p::unitDistance{{
    .key = "cells.unit-distance",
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
    .appliesTo = showsCellVolume,
}};

const Property<Vec3> p::color{{
    .key = "cells.color",
    .label = "Colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.72, 0.76, 0.82),
    .help = "The colour while no field is shown.",
    .appliesTo = [](const Node& node) { return !showsField(node); },
}};

const Property<double> p::opacity{{
    .key = "cells.opacity",
    .label = "Surface opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "How much of what is behind it each layer of the boundary, or of a shell, hides.",
    .derive = [](const Node& node) -> PropertyValue {
        const bool opened =
            hasIsosurfaces(node) || (hasSolids(node) && (hasGlyphs(node) || slicesCells(node)));
        return showsCellVolume(node) ? 0.0 : opened ? 0.1 : 1.0;
    },
    .derivedAs = "1; 0.1 around isosurfaces, slices or arrows; 0 around a volume",
}};

const Property<bool> p::edges =
    flagProperty("cells.edges", "Element edges", false,
                 "Draws the edges of the cells on the surface and on cuts.");

const Property<bool> p::outline{{
    .key = "cells.outline",
    .label = "Outline",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Draws the sharp edges of the boundary and the borders of shells, however clear the "
            "surface is.",
}};

const Property<double> p::bands{{
    .key = "cells.bands",
    .label = "Bands",
    .range = {0, 256},
    .initial = 0.0,
    .help = "Divides the colours of surfaces into so many flat bands. 0 leaves them smooth.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 24};
        },
    .appliesTo = showsField,
}};

const Property<bool> p::bandLines = flagProperty(
    "cells.band-lines", "Contour lines", true, "Draws a line between each band and the next.",
    [](const Node& node) { return showsField(node) && cellsKind().bands(node) > 0; });

const Property<bool> p::extremes{{
    .key = "cells.extremes",
    .label = "Min and max",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Marks where the field is least and greatest at this time in the cells that the "
            "threshold keeps, even if other cells hide them.",
    .invalidates = Invalidates::Overlay,
    .appliesTo = showsField,
}};

const Property<std::string> p::displacement{{
    .key = "cells.displacement",
    .label = "Deform by",
    .type = PropertyType::Choice,
    .initial = "",
    .help = "The field that moves the points: a vector, or on a flat sheet also a number, which "
            "raises them.",
    .derive = firstDisplacement,
    .derivedAs = "one that is named as a displacement and is not zero, or else the first such",
    .choicesFor = displacementsOf,
    .appliesTo = [](const Node& node) { return displacementsOf(node).size() > 1; },
}};

const Property<double> p::deformation{{
    .key = "cells.deformation",
    .label = "Deformation",
    .range = {-1e20, 1e20},
    .initial = 0.0,
    .help = "The factor on the displacement. 0 shows the shape at rest, and 1 as it truly deforms.",
    .sliderFor =
        [](const Node& node) {
            const Range moves =
                node.data->fields[fieldNamedBy(node, displacement).value_or(0)].statistics.range;
            const double reach = std::max(-moves.low, moves.high);
            const double size = cellsOf(node).series()->bounds().diagonal();
            return Range{0, reach > 0 && size > 0 ? roundNumber(size / 3 / reach) : 1};
        },
    .appliesTo = [](const Node& node) { return fieldNamedBy(node, displacement).has_value(); },
}};

const Property<std::vector<double>> p::isovalues{{
    .key = "cells.isovalues",
    .label = "Isovalues",
    .type = PropertyType::Numbers,
    .initial = std::vector<double>(),
    .help = "Draws the surfaces within solids on which the field has these values.",
    .derivedAs = "none",
    .sliderFor = shownRange,
    .appliesTo = fillsSolids,
}};

const Property<double> p::isosurfaceOpacity{{
    .key = "cells.isosurface-opacity",
    .label = "Isosurface opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "Of all isosurfaces.",
    .derive = [](const Node& node) -> PropertyValue {
        return node.get(isovalues).size() > 1 ? 0.5 : 1.0;
    },
    .derivedAs = "1, or 0.5 if there are several",
    .appliesTo = hasIsosurfaces,
}};

const Property<std::string> p::cuts{{
    .key = "cells.cuts",
    .label = "Clip planes",
    .type = PropertyType::Choice,
    .choices = {"clip", "slice"},
    .initial = "clip",
    .help =
        "Whether a clip plane takes away the cells on one side, or only shows the field where it "
        "passes through them.",
    .appliesTo = hasSolids,
}};

const Property<double> p::cutOpacity{{
    .key = "cells.cut-opacity",
    .label = "Cut opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "Of the faces that clip planes show.",
    .derive = [](const Node& node) -> PropertyValue {
        return slicesCells(node)       ? 1.0
               : showsCellVolume(node) ? 0.0
               : hasIsosurfaces(node)  ? 0.1
                                       : 1.0;
    },
    .derivedAs = "1; unless they slice, 0.1 over isosurfaces and 0 over a volume",
    .appliesTo = hasSolids,
}};

const Property<std::string> p::threshold{{
    .key = "cells.threshold",
    .label = "Threshold by",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "Keeps only the cells in which this field is between two values at every point.",
    .choicesFor = fieldNamesOrNone,
    .appliesTo = [](const Node& node) { return !node.data->fields.empty(); },
}};

const Property<double> p::thresholdLow{{
    .key = "cells.threshold-low",
    .label = "From",
    .initial = 0.0,
    .help = "The least value that the threshold keeps.",
    .derive = [](const Node& node) -> PropertyValue { return thresholdRange(node).low; },
    .derivedAs = "the field's least",
    .follows = {&threshold},
    .sliderFor = thresholdRange,
    .appliesTo = hasThreshold,
}};

const Property<double> p::thresholdHigh{{
    .key = "cells.threshold-high",
    .label = "To",
    .initial = 1.0,
    .help = "The greatest value that the threshold keeps.",
    .derive = [](const Node& node) -> PropertyValue { return thresholdRange(node).high; },
    .derivedAs = "the field's greatest",
    .follows = {&threshold},
    .sliderFor = thresholdRange,
    .appliesTo = hasThreshold,
}};

const Property<std::string> p::glyphs{{
    .key = "cells.glyphs",
    .label = "Arrows",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "A vector to draw as arrows: on the slices if there are any, on the surface if that is "
            "opaque, and otherwise throughout the cells.",
    .choicesFor = vectorsOrNone,
    .appliesTo = [](const Node& node) { return vectorsOrNone(node).size() > 1; },
}};

const Property<double> p::glyphDensity{{
    .key = "cells.glyph-density",
    .label = "Arrow density",
    .range = {2, 200},
    .initial = 20.0,
    .help = "About how many arrows there are along the length of the diagonal.",
    .logarithmic = true,
    .appliesTo = hasGlyphs,
}};

const Property<double> p::glyphScale{{
    .key = "cells.glyph-scale",
    .label = "Arrow length",
    .range = {0.01, 100},
    .initial = 1.0,
    .help = "How long an arrow is for a large value of the field, in spacings between arrows.",
    .logarithmic = true,
    .appliesTo = hasGlyphs,
}};

const Property<bool> p::lighting =
    flagProperty("cells.shading", "Lighting", true,
                 "Lights the surfaces. Without it colours are exactly the legend's.");

const NodeKind& cellsKind() {
    static const NodeKind kind{.name = "cells",
                               .properties = withSurfaceProperties({&p::field,
                                                                    &p::smoothing,
                                                                    &p::color,
                                                                    &p::style,
                                                                    &p::cuts,
                                                                    &p::transfer,
                                                                    &p::unitDistance,
                                                                    &p::method,
                                                                    &p::order,
                                                                    &p::integration,
                                                                    &p::difference,
                                                                    &p::isovalues,
                                                                    &p::isosurfaceOpacity,
                                                                    &p::bands,
                                                                    &p::bandLines,
                                                                    &p::edges,
                                                                    &p::outline,
                                                                    &p::extremes,
                                                                    &p::displacement,
                                                                    &p::deformation,
                                                                    &p::threshold,
                                                                    &p::thresholdLow,
                                                                    &p::thresholdHigh,
                                                                    &p::glyphs,
                                                                    &p::glyphDensity,
                                                                    &p::glyphScale,
                                                                    &p::opacity,
                                                                    &p::cutOpacity,
                                                                    &p::lighting}),
                               .holdsData = true,
                               .field = &p::field,
                               .transfer = &p::transfer,
                               .pick = pickCells,
                               .adapt = adapt,
                               .bands = [](const Node& node) {
                                   return showsCellVolume(node) && node.get(p::opacity) == 0 &&
                                                  node.get(p::cutOpacity) == 0
                                              ? 0
                                              : int(std::lround(node.get(p::bands)));
                               }};
    return kind;
}

const CellModel& cellsOf(const Node& node) {
    return static_cast<const CellModel&>(*node.data);
}

bool showsCellVolume(const Node& node) {
    return fillsSolids(node) && node.get(p::style) == "volume";
}

bool slicesCells(const Node& node) {
    return node.get(p::cuts) == "slice";
}

std::optional<std::size_t> fieldNamedBy(const Node& node, const Property<std::string>& property) {
    const std::vector<Field>& fields = node.data->fields;
    const auto found = std::ranges::find(fields, node.get(property), &Field::name);
    return found == fields.end() || (found->name == Node::noField && &property != &p::displacement)
               ? std::nullopt
               : std::optional(std::size_t(found - fields.begin()));
}

} // namespace lucida

#include "core/mesh/mesh_properties.h"

#include "core/mesh/mesh.h"
#include "core/scene/explosion.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/probe.h"
#include "core/transfer/presets.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = mesh_property;

/// Whether the test holds for the data or for any mesh among its pieces.
bool anyMesh(const Dataset& data, bool (*test)(const Mesh&)) {
    const auto* mesh = dynamic_cast<const Mesh*>(&data);
    return (mesh && test(*mesh)) || std::ranges::any_of(data.pieces, [&](const Piece& piece) {
               return anyMesh(*piece.data, test);
           });
}

bool hasMaterials(const Mesh& mesh) {
    return std::ranges::any_of(mesh.materials(), &Material::stated);
}
bool showsNoField(const Node& node) {
    return !node.shownField();
}
bool isLitMesh(const Node& node) {
    return node.get(p::lighting);
}

bool isUnchanged(const Node& node, const PropertySpec& property) {
    return node.value(property) == property.initial;
}

} // namespace

const Property<std::string> p::field{{
    .key = "mesh.field",
    .label = "Field",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "The array that colours the mesh, or none. One with several components shows its "
            "magnitude.",
    .derive = [](const Node& node) -> PropertyValue {
        for (const Field& each : node.data->fields)
            if (static_cast<const Mesh&>(*node.data).showsFields &&
                each.statistics.range.width() > 0)
                return each.name;
        return Node::noField;
    },
    .derivedAs = "in VTK files the first that varies, or else none",
    .choicesFor = fieldNamesOrNone,
    .appliesTo = [](const Node& node) { return !node.data->fields.empty(); },
}};

const Property<TransferFunction> p::transfer{{
    .key = "mesh.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour and opacity of each value of the field.",
    .derive = [](const Node& node) -> PropertyValue {
        if (!node.shownField())
            return TransferFunction();
        const Range values = node.shownField()->statistics.histogram.range();
        return TransferFunction{{{values.low, 1}, {values.high, 1}}}.recolored(
            builtInColorMap("viridis"), values);
    },
    .derivedAs = "viridis over the field's range",
    .follows = {&field},
}};

const Property<std::string> p::style{{
    .key = "mesh.style",
    .label = "Style",
    .type = PropertyType::Choice,
    .choices = {"surface", "surface+wireframe", "wireframe", "points"},
    .initial = "surface",
    .help = "Whether faces, their edges, both, or only their corners are drawn.",
}};

const Property<bool> p::edges{{
    .key = "mesh.edges",
    .label = "Feature edges",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Draws borders, and the edges that bend by more than the crease angle.",
    .appliesTo = [](const Node& node) { return meshStyle(node) == MeshStyle::Surface; },
}};

const Property<Vec3> p::edgeColor{{
    .key = "mesh.edge-color",
    .label = "Edge colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.08, 0.09, 0.11),
    .help = "The colour of edges that are drawn over faces.",
    .appliesTo =
        [](const Node& node) {
            return meshStyle(node) == MeshStyle::SurfaceAndWireframe ||
                   (meshStyle(node) == MeshStyle::Surface && node.get(edges));
        },
}};

const Property<double> p::pointSize{{
    .key = "mesh.point-size",
    .label = "Point size",
    .unit = "pixels",
    .range = {1, 32},
    .initial = 3.0,
    .help = "How wide points are drawn.",
    .appliesTo =
        [](const Node& node) {
            return meshStyle(node) == MeshStyle::Points ||
                   anyMesh(*node.data,
                           [](const Mesh& mesh) { return !mesh.geometry().points.empty(); });
        },
}};

const Property<Vec3> p::color{{
    .key = "mesh.color",
    .label = "Colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.78, 0.8, 0.83),
    .help = "The colour where the file gives none. Changing it overrules the file.",
    .appliesTo = showsNoField,
}};

const Property<bool> p::ownColors{{
    .key = "mesh.own-colors",
    .label = "File's colours",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Shows the colours of the file's materials, textures and vertices.",
    .derive = [](const Node& node) -> PropertyValue { return isUnchanged(node, color); },
    .derivedAs = "true until mesh.color is changed",
    .follows = {&color},
    .appliesTo =
        [](const Node& node) {
            return showsNoField(node) && anyMesh(*node.data, [](const Mesh& mesh) {
                       return hasMaterials(mesh) || !mesh.geometry().colors.empty();
                   });
        },
}};

const Property<double> p::metallic{{
    .key = "mesh.metallic",
    .label = "Metallic",
    .range = {0, 1},
    .initial = 0.0,
    .help = "0 for plastic, paint and stone, and 1 for bare metal. Changing it overrules the file.",
    .appliesTo = isLitMesh,
}};

const Property<double> p::roughness{{
    .key = "mesh.roughness",
    .label = "Roughness",
    .range = {0, 1},
    .initial = 0.45,
    .help = "From a mirror at 0 to matt at 1. Changing it overrules the file.",
    .appliesTo = isLitMesh,
}};

const Property<bool> p::ownFinish{{
    .key = "mesh.own-finish",
    .label = "File's finish",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Takes metallic and roughness from the file's materials.",
    .derive = [](const Node& node) -> PropertyValue {
        return isUnchanged(node, metallic) && isUnchanged(node, roughness);
    },
    .derivedAs = "true until mesh.metallic or mesh.roughness is changed",
    .follows = {&metallic, &roughness},
    .appliesTo =
        [](const Node& node) { return isLitMesh(node) && anyMesh(*node.data, hasMaterials); },
}};

const Property<bool> p::lighting{{
    .key = "mesh.shading",
    .label = "Lighting",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Lights the mesh. Without it colours are exactly the file's or the legend's.",
}};

const Property<double> p::creaseAngle{{
    .key = "mesh.crease-angle",
    .label = "Crease angle",
    .unit = "degrees",
    .range = {0, 180},
    .initial = 35.0,
    .help =
        "Faces that meet at less than this are shaded as one smooth surface. 0 shows every facet. "
        "Changing it overrules the file's normals.",
}};

const Property<bool> p::ownNormals{{
    .key = "mesh.own-normals",
    .label = "File's normals",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Shades with the normals in the file, where it has any.",
    .derive = [](const Node& node) -> PropertyValue { return isUnchanged(node, creaseAngle); },
    .derivedAs = "true until mesh.crease-angle is changed",
    .follows = {&creaseAngle},
    .appliesTo =
        [](const Node& node) {
            return anyMesh(*node.data,
                           [](const Mesh& mesh) { return !mesh.geometry().normals.empty(); });
        },
}};

const Property<double> p::opacity{{
    .key = "mesh.opacity",
    .label = "Opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "How much of what is behind it each layer of the mesh hides.",
}};

MeshStyle meshStyle(const Node& node) {
    return node.chosen<MeshStyle>(p::style);
}

const NodeKind& meshKind() {
    static const NodeKind kind{
        .name = "mesh",
        .properties = withSurfaceProperties(
            {&p::field, &p::transfer, &p::style, &p::edges, &p::edgeColor, &p::pointSize, &p::color,
             &p::ownColors, &p::lighting, &p::metallic, &p::roughness, &p::ownFinish,
             &p::creaseAngle, &p::ownNormals, &p::opacity, &assembly_property::explode}),
        .holdsData = true,
        .field = &p::field,
        .transfer = &p::transfer,
        .pick = [](const Node& node, const PickRay& query) {
            return static_cast<const Mesh&>(*node.data).pick(query.ray, query.span, query.capped);
        }};
    return kind;
}

} // namespace lucida

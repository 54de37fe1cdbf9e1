#include "core/deform/deformer.h"

#include "core/base/ticks.h"

#include <algorithm>
#include <numbers>
#include <span>

namespace lucida {
namespace {

namespace p = deform_property;
using enum DeformKind;

bool isAngle(const Node& node) {
    return deformKindOf(node) <= Bend;
}

bool dissects(const Node& node) {
    return deformKindOf(node) == Dissect;
}

bool cutsMeshes(const Node& node) {
    return Stage{deformKindOf(node)}.cuts() && !dissects(node);
}

bool deformsMeshes(const Node& node) {
    return !dissects(node);
}

/// In the property's units. Past these a deformation would fold over itself.
Range limitsOf(const Node& node) {
    constexpr std::array<Range, 8> limits{{{-3600, 3600},
                                           {-350, 350},
                                           {-90, 1000},
                                           {0, 400},
                                           {0, 100},
                                           {0, 140},
                                           {0, 100},
                                           {0, 100}}};
    return limits[std::size_t(deformKindOf(node))];
}

Range sliderOf(const Node& node) {
    return isAngle(node) ? Range{-180, 180}
                         : Range{limitsOf(node).low, deformKindOf(node) == Pull ? 150.0 : 100.0};
}

Property<std::vector<double>> listProperty(const char* key, const char* label, const char* help,
                                           std::size_t most) {
    return {{.key = key,
             .label = label,
             .type = PropertyType::Numbers,
             .initial = std::vector<double>(),
             .help = help,
             .derivedAs = "none",
             .inInspector = false,
             .mostNumbers = most}};
}

Vec3 vectorIn(std::span<const double> row) {
    return {row[0], row[1], row[2]};
}

} // namespace

const Property<std::string> p::kind{{
    .key = "deform.kind",
    .label = "Kind",
    .type = PropertyType::Choice,
    .choices = {"twist", "bend", "pull", "knife", "peel", "retract", "free", "dissect"},
    .initial = "twist",
    .help = "What it does to the meshes and volumes in its group. If the scene has no deformer, "
            "setting any of these keys adds one that fills the data.",
}};

const Property<double> p::amount{{
    .key = "deform.amount",
    .label = "Amount",
    .unit = "degrees, or per cent",
    .range = {-3600, 3600},
    .initial = 50.0,
    .help = "Degrees for a twist or a bend. Otherwise per cent: of the height that is pulled or "
            "peeled, of an opening, or of each handle's drag.",
    .sliderFor = sliderOf,
}};

const Property<double> p::duration{{
    .key = "deform.duration",
    .label = "Grows over",
    .unit = "s",
    .range = {0, 3600},
    .initial = 0.0,
    .help = "If not 0, the amount grows from nothing over this time on the timeline.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 10};
        },
}};

const Property<Vec3> p::size{{
    .key = "deform.size",
    .label = "Size",
    .type = PropertyType::Vector,
    .range = {1e-20, 1e20},
    .initial = Vec3(1),
    .help = "Of its box, before its scale. It acts along z, growing from nothing at the bottom.",
    .derivedAs = "that of the data",
}};

const Property<double> p::reach{{
    .key = "deform.reach",
    .label = "Reach",
    .range = {2, 100},
    .initial = 20.0,
    .help = "How far around a handle the material follows it, in per cent of the box's diagonal.",
    .appliesTo = [](const Node& node) { return deformKindOf(node) == Free; },
}};

const Property<double> p::stiffness{{
    .key = "deform.stiffness",
    .label = "Stiffness",
    .range = {0, 1},
    .initial = 0.2,
    .help = "Soft tissue stretches near a handle, and stiff tissue follows it as a whole.",
    .appliesTo = dissects,
}};

const Property<double> p::cutDepth{{
    .key = "deform.cut-depth",
    .label = "Cut depth",
    .unit = sceneUnits,
    .range = {0, 1e20},
    .initial = 1.0,
    .help = "How deep incisions go. One that curves round a flap also frees the flap from beneath.",
    .derivedAs = "3% of the data's diagonal",
    .sliderFor =
        [](const Node& node) {
            return Range{
                0, roundNumber(glm::length(node.get(size) * node.get(node_property::scale)) / 6)};
        },
    .appliesTo = dissects,
}};

const Property<std::vector<double>> p::handles =
    listProperty("deform.handles", "Handles",
                 "For each drag of a free form or a dissection: X,Y,Z from and X,Y,Z to, measured "
                 "from the middle of the box.",
                 6 * DragHandle::most);

const Property<std::vector<double>> p::incisions =
    listProperty("deform.incisions", "Incisions",
                 "For each point of a dissection's cuts: 1 if it starts one and else 0, X,Y,Z from "
                 "the middle of the box, and the direction inwards.",
                 7 * IncisionPoint::most);

const Property<std::string> p::interior{{
    .key = "deform.interior",
    .label = "Meshes are",
    .type = PropertyType::Choice,
    .choices = {"solid", "thick", "hollow"},
    .initial = "solid",
    .help = "What a cut shows a mesh to be: filled, a wall of some thickness, or a skin with none.",
    .appliesTo = cutsMeshes,
}};

const Property<double> p::wall{{
    .key = "deform.wall",
    .label = "Wall",
    .range = {0.1, 50},
    .initial = 2.5,
    .help = "The thickness of that wall, in per cent of the mesh's diagonal.",
    .logarithmic = true,
    .appliesTo = [](const Node& node) { return cutsMeshes(node) && node.get(interior) == "thick"; },
}};

const Property<Vec3> p::insideColor{{
    .key = "deform.inside-color",
    .label = "Inside colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.85, 0.36, 0.28),
    .help = "Of the cut faces and the inside of meshes.",
    .appliesTo = cutsMeshes,
}};

const Property<std::string> p::shape{{
    .key = "deform.shape",
    .label = "Mesh shape",
    .type = PropertyType::Choice,
    .choices = {"field", "depth-maps"},
    .initial = "field",
    .help = "How a mesh is held while it is deformed: as a distance field, or as six depth maps, "
            "which are far smaller and suit shapes with no hollows.",
    .appliesTo = deformsMeshes,
}};

const Property<double> p::resolution{{
    .key = "deform.resolution",
    .label = "Mesh detail",
    .range = {16, 400},
    .initial = 128.0,
    .help = "The field has this many voxels, cubed. A depth map has this many a side.",
    .logarithmic = true,
    .appliesTo = deformsMeshes,
}};

const NodeKind& deformerKind() {
    static const NodeKind kind{.name = "deformer",
                               .properties = {&p::kind, &p::amount, &p::duration, &p::reach,
                                              &p::cutDepth, &p::stiffness, &p::handles,
                                              &p::incisions, &p::interior, &p::wall,
                                              &p::insideColor, &p::shape, &p::resolution, &p::size,
                                              &node_property::visible, &node_property::translation,
                                              &node_property::rotation, &node_property::scale}};
    return kind;
}

DeformKind deformKindOf(const Node& node) {
    return node.chosen<DeformKind>(p::kind);
}

bool isHandled(const Node& node) {
    return deformKindOf(node) >= Free;
}

Node makeDeformer(DeformKind kind, const Box& box, const Mat3& axes) {
    Node node{.kind = &deformerKind(), .name = "Deformer"};
    const double diagonal = box.diagonal() > 0 ? box.diagonal() : 1;
    node.set(p::kind, p::kind.choices[std::size_t(kind)]);
    node.set(p::amount, isHandled(node) ? 100.0 : 50.0);
    node.set(p::size, glm::clamp(glm::abs((box.high - box.low) * axes),
                                 std::max(diagonal / 1000, 1e-20), 1e20));
    node.set(p::cutDepth, roundedTo(0.03 * diagonal, 0.003 * diagonal));
    node.setTransform(affine(axes, box.centre()));
    return node;
}

NodeId addDeformer(Scene& scene, NodeId parent, DeformKind kind) {
    const Box box = scene.bounds(parent);
    const int up = nearestAxis(upOf(scene));
    const Mat3 axes(1);
    const Vec3 x = axes[up == 0 ? 1 : 0];
    Node node = makeDeformer(kind, box.empty() ? Box{Vec3(-0.5), Vec3(0.5)} : box,
                             {x, glm::cross(axes[up], x), axes[up]});
    node.name = kind == Free ? "Free form" : kind == Dissect ? "Dissection" : "Deformer";
    node.setTransform(glm::inverse(scene.placed(parent).toWorld) * node.transform());
    return scene.add(node, parent);
}

double amountAt(const Node& node, double time) {
    const double duration = node.get(p::duration);
    const double amount = limitsOf(node).clamp(node.get(p::amount)) *
                          (duration > 0 ? std::clamp(time / duration, 0.0, 1.0) : 1);
    return isAngle(node) ? glm::radians(amount) : amount / 100;
}

Stage stageOf(const Deformer& deformer, double time) {
    const Mat3 own(deformer.toWorld);
    const Vec3 size = deformer.node->get(p::size) *
                      Vec3(glm::length(own[0]), glm::length(own[1]), glm::length(own[2]));
    const Vec3 z = glm::normalize(own[2]);
    const Vec3 x = glm::normalize(own[0] - z * glm::dot(z, own[0]));
    return {deformKindOf(*deformer.node),
            affine(Mat3(x, glm::cross(z, x), z), Vec3(deformer.toWorld[3]) - z * size.z / 2.0),
            size * Vec3(0.5, 0.5, 1), amountAt(*deformer.node, time)};
}

std::vector<DragHandle> handlesOf(const Node& node) {
    std::vector<DragHandle> all;
    for (std::span<const double> row = node.get(p::handles); row.size() >= 6; row = row.subspan(6))
        all.push_back({vectorIn(row), vectorIn(row.subspan(3))});
    return all;
}

void setHandles(Node& node, const std::vector<DragHandle>& handles) {
    std::vector<double> numbers;
    for (const auto& [from, to] : handles)
        numbers.insert(numbers.end(), {from.x, from.y, from.z, to.x, to.y, to.z});
    node.set(p::handles, numbers);
}

std::vector<IncisionPoint> incisionsOf(const Node& node) {
    std::vector<IncisionPoint> all;
    for (std::span<const double> row = node.get(p::incisions); row.size() >= 7;
         row = row.subspan(7))
        all.push_back(
            {row[0] != 0 || all.empty(), vectorIn(row.subspan(1)), vectorIn(row.subspan(4))});
    return all;
}

void setIncisions(Node& node, const std::vector<IncisionPoint>& points) {
    std::vector<double> numbers;
    for (const auto& [starts, point, inwards] : points)
        numbers.insert(numbers.end(), {starts ? 1.0 : 0.0, point.x, point.y, point.z, inwards.x,
                                       inwards.y, inwards.z});
    node.set(p::incisions, numbers);
}

} // namespace lucida

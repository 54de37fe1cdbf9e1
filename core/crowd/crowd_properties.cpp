#include "core/crowd/crowd_properties.h"

#include "core/base/error.h"
#include "core/crowd/crowd_picking.h"
#include "core/crowd/plaza.h"
#include "core/scene/opacity_properties.h"
#include "core/transfer/presets.h"
#include <algorithm>

namespace lucida {
namespace {

namespace p = crowd_property;

bool moves(const Node& node) {
    return crowdOf(node).motion() != nullptr;
}

bool simplifies(const Node& node) {
    return node.get(p::pixelError) > 0;
}

PropertyValue firstColors(const Node& node) {
    const Histogram& histogram = node.data->fields[node.fieldIndex()].statistics.histogram;
    const Range values = Range{0, std::ceil(10 * histogram.quantile(0.995)) / 10}.nonEmpty();
    return TransferFunction{{{values.low, 1}, {values.high, 1}}}.recolored(
        builtInColorMap(node.fieldIndex() == Crowd::Speed ? "viridis" : "plasma"), values);
}

void adapt(Node& node, const Node* before) {
    const Crowd& crowd = crowdOf(node);
    const std::vector<std::string> names = crowd.character()->clipNames();
    if (std::ranges::count(names, node.get(p::clip)) == 0)
        node.values[p::clip.key] = node.defaultValue(p::clip);
    CrowdPlan plan = crowd.plan();
    plan.clip = std::ranges::find(names, node.get(p::clip)) - names.begin();
    if (crowd.recording()) {
        plan.unit = node.get(p::unit);
        plan.frameRate = node.get(p::frameRate);
    } else {
        plan.count = std::lround(node.get(p::count));
        plan.density = node.get(p::density);
        node.values[p::count.key] = double(plan.count);
    }
    if (plan == crowd.plan())
        return;
    const bool untouched = before && node.value(p::transfer) == firstColors(*before);
    node.data = crowd.varied(plan);
    if (untouched)
        node.values[p::transfer.key] = firstColors(node);
}

NodeKind kindWith(const char* name, std::vector<const PropertySpec*> own) {
    own.insert(own.end(),
               {&p::clip, &p::field, &p::transfer, &p::trails, &p::floor, &p::opacity,
                &p::pixelError, &p::impostors, &p::occlusion, &p::coloring, &p::split, &p::frozen});
    return {.name = name,
            .properties = withSurfaceProperties(std::move(own)),
            .holdsData = true,
            .field = &p::field,
            .transfer = &p::transfer,
            .pick = pickCrowd,
            .adapt = adapt};
}

} // namespace

const Property<double> p::count{{
    .key = "crowd.count",
    .label = "People",
    .range = {1, Plaza::maxPeople},
    .initial = 1.0,
    .help = "Copies of the character. More than one walk across a plaza and steer around each "
            "other, or stand on it if the clip is no walk.",
    .derive = [](const Node& node) -> PropertyValue { return double(crowdOf(node).plan().count); },
    .derivedAs = "1",
    .sliderFor =
        [](const Node& node) {
            return Range{1, crowdOf(node).hasSite() ? 3000.0 : 100'000.0};
        },
    .logarithmic = true,
}};

const Property<double> p::density{{
    .key = "crowd.density",
    .label = "Density",
    .unit = "people a square metre",
    .range = {0.02, 2},
    .initial = CrowdPlan().density,
    .help =
        "It sets the size of the plaza. A metre is here what makes the character a person's size.",
    .logarithmic = true,
    .appliesTo = [](const Node& node) { return moves(node) && !crowdOf(node).hasSite(); },
}};

const Property<std::string> p::unit{{
    .key = "trajectories.unit",
    .label = "Unit of the file",
    .type = PropertyType::Choice,
    .choices = {"m", "cm", "mm"},
    .initial = "m",
    .help = "That of its positions.",
    .derive = [](const Node& node) -> PropertyValue { return crowdOf(node).recording()->unit; },
    .derivedAs = "as the file states, or else a guess",
}};

const Property<double> p::frameRate{{
    .key = "trajectories.frame-rate",
    .label = "Frame rate",
    .unit = "frames a second",
    .range = {1e-3, 1e4},
    .initial = 25.0,
    .help = "How many of the file's frames make a second. It is 1 if the file gives times.",
    .derive = [](const Node& node) -> PropertyValue {
        return crowdOf(node).recording()->frameRate;
    },
    .derivedAs = "as the file states, or else a guess",
    .sliderFor =
        [](const Node&) {
            return Range{1, 100};
        },
    .logarithmic = true,
}};

const Property<std::string> p::clip{{
    .key = "crowd.clip",
    .label = "Clip",
    .type = PropertyType::Choice,
    .initial = "",
    .help = "The animation that the character plays.",
    .derive = [](const Node& node) -> PropertyValue {
        const Character& character = *crowdOf(node).character();
        return character.rig.clips[character.usualClip].name;
    },
    .derivedAs = "a walk, or else the first",
    .choicesFor = [](const Node& node) { return crowdOf(node).character()->clipNames(); },
    .appliesTo = [](const Node& node) { return crowdOf(node).character()->gaits.size() > 1; },
}};

const Property<std::string> p::field{{
    .key = "crowd.field",
    .label = "Colour by",
    .type = PropertyType::Choice,
    .initial = Node::noField,
    .help = "Each person's speed, or the density of people within 1.5 m of them.",
    .choicesFor = fieldNamesOrNone,
    .appliesTo = moves,
}};

const Property<TransferFunction> p::transfer{{
    .key = "crowd.transfer-function",
    .label = "Transfer function",
    .type = PropertyType::Transfer,
    .initial = TransferFunction(),
    .help = "The colour and the opacity of a person with each value of the field.",
    .derive = firstColors,
    .derivedAs = "viridis for speed and plasma for density, from 0",
    .follows = {&field},
}};

const Property<double> p::trails{{
    .key = "crowd.trails",
    .label = "Trails",
    .unit = "s",
    .range = {0, 3600},
    .initial = 0.0,
    .help = "Draws on the floor where each person has been in the last so many seconds.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 20};
        },
    .appliesTo = moves,
}};

const Property<bool> p::floor{{
    .key = "crowd.floor",
    .label = "Floor",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Paves the walkable area, or else the ground that the people cover, in squares of a "
            "metre. Turn it off in a building that has a floor.",
    .appliesTo = moves,
}};

const Property<double> p::opacity{{
    .key = "crowd.opacity",
    .label = "Opacity",
    .range = {0, 1},
    .initial = 1.0,
    .help = "Of the people.",
}};

const Property<double> p::pixelError{{
    .key = "crowd.pixel-error",
    .label = "Pixel error",
    .unit = "pixels",
    .range = {0, 100},
    .initial = 0.5,
    .help = "How far what is drawn may stray from the full character. 0 draws full detail, and "
            "culls only what is out of view.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 10};
        },
}};

const Property<bool> p::impostors{{
    .key = "crowd.impostors",
    .label = "Impostors",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Draws a person as a small picture once that is within the pixel error.",
    .appliesTo = [](const Node& node) { return moves(node) && simplifies(node); },
}};

const Property<bool> p::occlusion{{
    .key = "crowd.occlusion",
    .label = "Cull hidden",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Leaves out people who are behind walls or other people. It changes only the speed.",
    .appliesTo = simplifies,
}};

const Property<std::string> p::coloring{{
    .key = "crowd.show",
    .label = "Show",
    .type = PropertyType::Choice,
    .choices = {"colors", "clusters", "levels"},
    .initial = "colors",
    .help = "Gives each cluster a colour of its own, or each level of detail: red for the finest, "
            "through to blue for the coarsest and violet for impostors.",
}};

const Property<double> p::split{{
    .key = "crowd.split",
    .label = "Split",
    .range = {0, 1},
    .initial = 0.0,
    .help =
        "The share of the picture, from the left, that is drawn at full detail to compare with.",
    .appliesTo = simplifies,
}};

const Property<std::vector<double>> p::frozen{{
    .key = "crowd.frozen-view",
    .label = "Frozen view",
    .type = PropertyType::Numbers,
    .initial = std::vector<double>(),
    .help = "Chooses detail and culls for another view, and shows its frustum. People outside that "
            "are yellow, and hidden ones blue. It is the eye, target and up, the field of view, "
            "the height if it is parallel or else 0, and the width and height in pixels.",
    .derivedAs = "none",
    .appliesTo = [](const Node&) { return false; },
}};

const NodeKind& characterKind() {
    static const NodeKind kind = kindWith("character", {&p::count, &p::density});
    return kind;
}

const NodeKind& trajectoriesKind() {
    static const NodeKind kind = kindWith("trajectories", {&p::unit, &p::frameRate});
    return kind;
}

bool isCrowd(const Node& node) {
    return node.data && (node.kind == &characterKind() || node.kind == &trajectoriesKind());
}

const Crowd& crowdOf(const Node& node) {
    return static_cast<const Crowd&>(*node.data);
}

bool showsFloor(const Node& node) {
    return moves(node) && node.get(p::floor);
}

std::optional<FrozenView> FrozenView::of(const Node& node) {
    const std::vector<double>& n = node.get(p::frozen);
    if (constexpr Range sides{1, 8192};
        n.size() != 13 || !sides.contains(n[11]) || !sides.contains(n[12]))
        return std::nullopt;
    const Camera camera{{n[0], n[1], n[2]},
                        {n[3], n[4], n[5]},
                        {n[6], n[7], n[8]},
                        n[9],
                        n[10] > 0 ? std::optional(n[10]) : std::nullopt};
    try {
        camera.check();
    } catch (const Error&) {
        return std::nullopt;
    }
    return FrozenView{camera, {n[11], n[12]}};
}

std::vector<double> FrozenView::numbers() const {
    std::vector<double> all;
    for (const Vec3& vector : {camera.eye, camera.target, camera.up})
        all.insert(all.end(), {vector.x, vector.y, vector.z});
    all.insert(all.end(), {camera.fovDegrees, camera.parallelHeight.value_or(0), double(size.x),
                           double(size.y)});
    return all;
}

} // namespace lucida

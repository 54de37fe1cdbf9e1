#include "core/scene/opacity_properties.h"

#include "core/scene/scene.h"

namespace lucida {

const Property<bool> opacity_property::texture{{
    .key = "opacity.texture",
    .label = "From the file",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Applies the opacity of the file's materials, textures and vertex colours.",
}};

const Property<double> opacity_property::ghost{{
    .key = "opacity.ghost",
    .label = "Ghosting",
    .range = {0, 1},
    .initial = 0.0,
    .help = "How much a surface clears where it faces the eye. Its outlines stay.",
}};

const Property<double> opacity_property::nearFade{{
    .key = "opacity.near-fade",
    .label = "Fade within",
    .unit = sceneUnits,
    .range = {0, infinity},
    .initial = 0.0,
    .help = "Nearer to the eye than this, a surface fades away. 0 turns it off.",
    .sliderFor =
        [](const Node& node) {
            return Range{0, 4 * node.data->bounds().transformed(node.transform()).diagonal()};
        },
}};

const Property<bool> opacity_property::lens{{
    .key = "opacity.lens",
    .label = "Lens",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "The see-through lens, which follows the cursor, opens this surface.",
}};

const Property<std::string> opacity_property::snippet{{
    .key = "opacity.snippet",
    .label = "Opacity snippet",
    .type = PropertyType::Code,
    .initial = "",
    .help = "GLSL statements that may change opacity and color for each fragment, from position, "
            "local, normal, facing, depth, screen, uv, value and time.",
    .derivedAs = "none",
}};

const Property<double> lens_property::radius{{
    .key = "lens.radius",
    .label = "Radius",
    .unit = "heights of the picture",
    .range = {0.01, 2},
    .initial = 0.25,
    .help = "The size of the see-through lens. Ctrl and the wheel change it.",
    .sliderFor =
        [](const Node&) {
            return Range{0.05, 0.7};
        },
    .appliesTo = usesLens,
}};

const Property<double> lens_property::clear{{
    .key = "lens.clear",
    .label = "Clear part",
    .range = {0, 0.99},
    .initial = 0.7,
    .help =
        "The share of the radius that is wholly clear. From there opacity rises evenly to the rim.",
    .appliesTo = usesLens,
}};

const Property<double> lens_property::x{{
    .key = "lens.x",
    .label = "Across",
    .range = {0, 1},
    .initial = 0.5,
    .help = "Where the lens rests while the cursor is elsewhere, from the left of the picture.",
    .appliesTo = usesLens,
}};

const Property<double> lens_property::y{{
    .key = "lens.y",
    .label = "Up",
    .range = {0, 1},
    .initial = 0.5,
    .help = "The same, from the bottom.",
    .appliesTo = usesLens,
}};

std::vector<const PropertySpec*> withSurfaceProperties(std::vector<const PropertySpec*> own) {
    namespace p = opacity_property;
    own.insert(own.end(), {&p::texture, &p::ghost, &p::nearFade, &p::lens, &p::snippet});
    return withNodeProperties(std::move(own));
}

std::vector<const PropertySpec*> lensProperties() {
    return {&lens_property::radius, &lens_property::clear, &lens_property::x, &lens_property::y};
}

bool usesLens(const Node& node) {
    bool used = false;
    forEachBelow(node, [&](const Node& each) { used = used || each.get(opacity_property::lens); });
    return used;
}

} // namespace lucida

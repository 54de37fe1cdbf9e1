#include "core/light/lighting_properties.h"

#include "core/light/panorama.h"

namespace lucida {
namespace {

namespace p = lighting_property;

bool isBuiltIn(const Node& root) {
    return !shownPanorama(root);
}
bool isSky(const Node& root) {
    return isBuiltIn(root) && root.get(p::environment) == "sky";
}
bool isPicture(const Node& root) {
    return !isBuiltIn(root) || isSky(root);
}
bool hasShadows(const Node& root) {
    return root.get(p::shadows);
}
bool hasGround(const Node& root) {
    return root.get(p::ground);
}
Range usualLux(const Node& /*root*/) {
    return {10, 100'000};
}

} // namespace

const Property<double> p::azimuth{{
    .key = "light.azimuth",
    .label = "Azimuth",
    .unit = "degrees",
    .range = {-90, 90},
    .initial = -25.0,
    .help =
        "How far to the right of the camera the key light stands. It moves with the camera, and "
        "lights volumes and the studio.",
}};

const Property<double> p::elevation{{
    .key = "light.elevation",
    .label = "Elevation",
    .unit = "degrees",
    .range = {-90, 90},
    .initial = 25.0,
    .help = "How far above the camera the key light stands.",
}};

const Property<double> p::whiteLevel{{
    .key = "light.white-level",
    .label = "White level",
    .unit = "lx",
    .range = {1e-6, 1e9},
    .initial = 1000.0,
    .help = "The illuminance under which a white matt surface is shown as full white. A lower one "
            "brightens the picture.",
    .sliderFor = usualLux,
    .logarithmic = true,
}};

const Property<std::string> p::environment{{
    .key = "environment.kind",
    .label = "Kind",
    .type = PropertyType::Choice,
    .choices = {"studio", "sky", "uniform", "headlight", "none"},
    .initial = "studio",
    .help =
        "What lights surfaces besides the scene's lamps: a rig that moves with the camera, a clear "
        "sky, the same light from all sides, or the key light alone. A visible .hdr or .exr "
        "panorama takes its place.",
    .appliesTo = isBuiltIn,
}};

const Property<double> p::illuminance{{
    .key = "environment.illuminance",
    .label = "Strength",
    .unit = "lx",
    .range = {0, 1e9},
    .initial = 1000.0,
    .help = "The illuminance that the environment gives the side of an object that it lights best.",
    .sliderFor = usualLux,
    .logarithmic = true,
    .appliesTo =
        [](const Node& root) { return !isBuiltIn(root) || root.get(p::environment) != "none"; },
}};

const Property<double> p::rotation{{
    .key = "environment.rotation",
    .label = "Rotation",
    .unit = "degrees",
    .range = {-180, 180},
    .initial = 0.0,
    .help = "Turns the sky or the panorama about the up axis.",
    .appliesTo = isPicture,
}};

const Property<double> p::sunHeight{{
    .key = "environment.sun-height",
    .label = "Sun height",
    .unit = "degrees",
    .range = {1, 90},
    .initial = 40.0,
    .help = "How far above the horizon the sky's sun is.",
    .appliesTo = isSky,
}};

const Property<bool> p::backdrop{{
    .key = "environment.backdrop",
    .label = "Show it",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Shows the sky or the panorama in place of the background.",
    .appliesTo = isPicture,
}};

const Property<bool> p::shadows{{
    .key = "shadow.enabled",
    .label = "Shadows",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Surfaces that are at least half opaque shade others from the key light, the sun and "
            "lamps.",
}};

const Property<double> p::softness{{
    .key = "shadow.softness",
    .label = "Softness",
    .unit = "degrees",
    .range = {0, 30},
    .initial = 8.0,
    .help = "How wide the key light is, as seen from the scene. Suns and lamps have sizes of their "
            "own.",
    .appliesTo = [](const Node& root) { return hasShadows(root) && !isPicture(root); },
}};

const Property<double> p::shadowResolution{{
    .key = "shadow.resolution",
    .label = "Resolution",
    .unit = "texels",
    .range = {128, 4096},
    .initial = 1024.0,
    .help = "The side of each shadow map.",
    .logarithmic = true,
    .appliesTo = hasShadows,
}};

const Property<bool> p::occlusion{{
    .key = "shadow.occlusion",
    .label = "Ambient occlusion",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Darkens creases and holes, where less of the environment reaches.",
}};

const Property<double> p::occlusionReach{{
    .key = "shadow.occlusion-reach",
    .label = "Reach",
    .unit = "heights of the picture",
    .range = {0.01, 0.5},
    .initial = 0.1,
    .help = "How far around each point the ambient occlusion looks.",
    .appliesTo = [](const Node& root) { return root.get(p::occlusion); },
}};

const Property<bool> p::ground{{
    .key = "ground.enabled",
    .label = "Ground",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "A floor under the lowest point of the scene, which catches shadows and fades away.",
}};

const Property<Vec3> p::groundColor{{
    .key = "ground.color",
    .label = "Colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(0.62, 0.63, 0.66),
    .help = "The colour of the ground where nothing shades it.",
    .appliesTo = hasGround,
}};

const Property<double> p::groundOpacity{{
    .key = "ground.opacity",
    .label = "Opacity",
    .range = {0, 1},
    .initial = 0.5,
    .help = "At 0 only the shadows show, over whatever is behind.",
    .appliesTo = hasGround,
}};

std::vector<const PropertySpec*> lightingProperties() {
    return {&p::azimuth,        &p::elevation, &p::whiteLevel,       &p::environment,
            &p::illuminance,    &p::rotation,  &p::sunHeight,        &p::backdrop,
            &p::shadows,        &p::softness,  &p::shadowResolution, &p::occlusion,
            &p::occlusionReach, &p::ground,    &p::groundColor,      &p::groundOpacity};
}

Vec3 toKeyLight(const Scene& scene) {
    return rotation({0, 1, 0}, scene.root().get(p::azimuth)) *
           rotation({-1, 0, 0}, scene.root().get(p::elevation))[2];
}

} // namespace lucida

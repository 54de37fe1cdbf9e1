#include "core/scene/output_properties.h"

#include "core/scene/node.h"

namespace lucida {
namespace {

namespace p = output_property;

bool isStereo(const Node& root) {
    return root.get(p::stereo) != "off";
}

} // namespace

const Property<bool> p::scaleBar{{
    .key = "overlay.scale-bar",
    .label = "Scale bar",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Shows a round length. In perspective, it holds at the depth of the camera's target.",
    .invalidates = Invalidates::Overlay,
}};

const Property<std::string> p::caption{{
    .key = "overlay.caption",
    .label = "Caption",
    .type = PropertyType::Text,
    .initial = "",
    .help = "Words at the foot of the picture.",
    .invalidates = Invalidates::Overlay,
}};

const Property<std::string> p::stereo{{
    .key = "stereo.mode",
    .label = "Stereo",
    .type = PropertyType::Choice,
    .choices = {"off", "anaglyph", "side-by-side", "squeezed", "interlaced"},
    .initial = "off",
    .help =
        "How two eyes share the picture: for red and cyan glasses, in its halves, in its halves "
        "at half their width for a 3D television, or in alternate rows from the top. The "
        "camera's target lies in the screen.",
}};

const Property<double> p::separation{{
    .key = "stereo.separation",
    .label = "Separation",
    .unit = "distances to the target",
    .range = {0, 0.2},
    .initial = 0.03,
    .help = "How far apart the eyes are.",
    .appliesTo = isStereo,
}};

const Property<bool> p::swapped{{
    .key = "stereo.swap",
    .label = "Swap eyes",
    .type = PropertyType::Flag,
    .initial = false,
    .help = "Gives the right eye the red, the left half or the top row.",
    .appliesTo = isStereo,
}};

const Property<std::string> p::secondEye{{
    .key = "stereo.second-eye",
    .label = "Second eye",
    .type = PropertyType::Choice,
    .choices = {"drawn", "warped"},
    .initial = "drawn",
    .help =
        "Warping moves each surface of the first eye's picture by its own depth, which is faster "
        "in a heavy scene, and guesses what only the second eye sees. With volumes, an SLR or a "
        "parallel view, both eyes are always drawn.",
    .appliesTo = isStereo,
}};

std::vector<const PropertySpec*> outputProperties() {
    return {&p::scaleBar, &p::caption, &p::stereo, &p::separation, &p::swapped, &p::secondEye};
}

} // namespace lucida

#include "core/optics/camera_node.h"

#include "core/scene/field_properties.h"

namespace lucida {
namespace {

namespace p = camera_property;

template <int Low, int High, int Divisor = 1>
Range between(const Node& /*node*/) {
    return {double(Low) / Divisor, double(High) / Divisor};
}

bool setsAperture(const Node& node) {
    return isSlr(node) && (node.get(p::mode) == "manual" || node.get(p::mode) == "aperture");
}
bool setsShutter(const Node& node) {
    return isSlr(node) && (node.get(p::mode) == "manual" || node.get(p::mode) == "shutter");
}

std::vector<std::string> sensorNames() {
    std::vector<std::string> names;
    for (const Sensor& sensor : sensors())
        names.push_back(sensor.name);
    return names;
}

Property<bool> flag(const char* key, const char* label, bool initial, const char* help) {
    return flagProperty(key, label, initial, help, isSlr);
}

} // namespace

const Property<std::string> p::model{{
    .key = "camera.model",
    .label = "Model",
    .type = PropertyType::Choice,
    .choices = {"plain", "slr"},
    .initial = "plain",
    .help = "A plain camera is sharp throughout, and shows colours as the legend has them. An SLR "
            "has an aperture, a shutter, a meter and a film. "
            "Setting slr on the command line adds a camera if the scene has none.",
}};

const Property<std::string> p::sensor{{
    .key = "camera.sensor",
    .label = "Sensor",
    .type = PropertyType::Choice,
    .choices = sensorNames(),
    .initial = Sensor().name,
    .help = "They are 7.6, 13.2, 17.3, 23.6, 36 and 53.4 mm wide. That width spans the longer side "
            "of the picture.",
}};

const Property<double> p::focalLength{{
    .key = "camera.focal-length",
    .label = "Focal length",
    .unit = "mm",
    .range = {1, 10'000},
    .initial = 50.0,
    .help = "A longer lens takes in less, and blurs more.",
    .sliderFor = between<4, 800>,
    .logarithmic = true,
}};

const Property<bool> p::autofocus =
    flag("camera.autofocus", "Autofocus", false,
         "Keeps the focus on what is at the focus point, or else on the target. A new camera has "
         "it on, unless it is given a focus distance.");

const Property<double> p::focusDistance{{
    .key = "camera.focus-distance",
    .label = "Focus",
    .unit = "m",
    .range = {1e-6, 1e9},
    .initial = 3.0,
    .help = "From the lens to the plane that is sharp. It must be longer than the focal length.",
    .sliderFor =
        [](const Node& node) {
            return Range{node.get(focalLength) / 500, node.get(focalLength) * 2};
        },
    .logarithmic = true,
    .appliesTo = [](const Node& node) { return isSlr(node) && !node.get(autofocus); },
}};

const Property<double> p::focusAcross{{
    .key = "camera.focus-x",
    .label = "Focus point x",
    .unit = "heights of the picture",
    .range = {-2, 2},
    .initial = 0.0,
    .help = "How far right of the middle the autofocus and the spot meter look.",
    .sliderFor = between<-3, 3, 4>,
    .appliesTo = isSlr,
}};

const Property<double> p::focusUp{{
    .key = "camera.focus-y",
    .label = "Focus point y",
    .unit = "heights of the picture",
    .range = {-0.5, 0.5},
    .initial = 0.0,
    .help = "How far above the middle they look.",
    .appliesTo = isSlr,
}};

const Property<std::string> p::mode{{
    .key = "camera.mode",
    .label = "Mode",
    .type = PropertyType::Choice,
    .choices = {"manual", "aperture", "shutter", "program"},
    .initial = "aperture",
    .help = "What you set: both the aperture and the shutter, one of them, or neither. The meter "
            "chooses the rest.",
    .appliesTo = isSlr,
}};

const Property<double> p::fNumber{{
    .key = "camera.f-number",
    .label = "f-number",
    .range = {0.1, 1000},
    .initial = Exposure().fNumber,
    .help = "The focal length over the width of the aperture. A lower one lets in more light, and "
            "leaves less sharp.",
    .sliderFor = between<1, 32>,
    .logarithmic = true,
    .appliesTo = setsAperture,
}};

const Property<double> p::shutter{{
    .key = "camera.shutter",
    .label = "Shutter",
    .unit = "s",
    .range = {1e-6, 3600},
    .initial = Exposure().shutter,
    .help = "How long it stays open, from the scene's time on. 1/60 works.",
    .sliderFor = between<1, 240'000, 8000>,
    .logarithmic = true,
    .appliesTo = setsShutter,
}};

const Property<double> p::iso{{
    .key = "camera.iso",
    .label = "ISO",
    .range = {1, 1e7},
    .initial = Exposure().iso,
    .help = "A higher speed needs less light, and is noisier.",
    .sliderFor = between<50, 51'200>,
    .logarithmic = true,
    .appliesTo = isSlr,
}};

const Property<double> p::compensation{{
    .key = "camera.compensation",
    .label = "Compensation",
    .unit = "stops",
    .range = {-5, 5},
    .initial = 0.0,
    .help =
        "How much brighter than mid-grey the meter aims. In manual mode it moves only the needle.",
    .appliesTo = isSlr,
}};

const Property<std::string> p::metering{{
    .key = "camera.metering",
    .label = "Metering",
    .type = PropertyType::Choice,
    .choices = {"average", "centre-weighted", "spot"},
    .initial = "centre-weighted",
    .help = "Where the meter reads the luminance: all over, mostly in the middle, or around the "
            "focus point.",
    .appliesTo = isSlr,
}};

const Property<double> p::whiteBalance{{
    .key = "camera.white-balance",
    .label = "White balance",
    .unit = "K",
    .range = {2000, 15'000},
    .initial = 6500.0,
    .help = "The colour temperature of the light that comes out neutral. White lamps are at 6500.",
    .logarithmic = true,
    .appliesTo = isSlr,
}};

const Property<double> p::blades{{
    .key = "camera.blades",
    .label = "Blades",
    .range = {0, 16},
    .initial = 9.0,
    .help = "The sides of the aperture, and so of blurred lights. With fewer than 3 it is round.",
    .appliesTo = isSlr,
}};

const Property<bool> p::noise = flag(
    "camera.noise", "Noise", true, "Shot and read noise, as one photosite of the sensor has them.");
const Property<bool> p::vignetting =
    flag("camera.vignetting", "Vignetting", false,
         "Darkens the corners, and more so with a short lens or a wide aperture.");
const Property<bool> p::distortion =
    flag("camera.distortion", "Distortion", false,
         "Bows straight lines: outwards with a short lens, and inwards with a long one.");
const Property<bool> p::diffraction = flag("camera.diffraction", "Diffraction", false,
                                           "Softens all of the picture at small apertures. It "
                                           "shows in large pictures, and on small sensors.");
const Property<bool> p::shake =
    flag("camera.shake", "Hand shake", false, "Takes the camera off its tripod.");

const Property<Vec3> p::position{{
    .key = "camera.position",
    .label = "Position",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Camera().eye,
    .help = "Where the lens is.",
}};

const Property<Vec3> p::target{{
    .key = "camera.target",
    .label = "Target",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Camera().target,
    .help = "The point that it is aimed at.",
}};

const Property<Vec3> p::up{{
    .key = "camera.up",
    .label = "Up",
    .type = PropertyType::Vector,
    .initial = Camera().up,
    .help = "The direction that is up in the picture.",
}};

const Property<double> p::photoSize{{
    .key = "photo.size",
    .label = "Size",
    .unit = "pixels",
    .range = {16, 6000},
    .initial = 1536.0,
    .help = "The width of the photographs that the window takes.",
    .logarithmic = true,
    .appliesTo = isSlr,
}};

const Property<double> p::photoSamples{{
    .key = "photo.samples",
    .label = "Samples",
    .range = {1, 4096},
    .initial = 64.0,
    .help = "Through how many points of the aperture, each at a moment of its own, they are drawn.",
    .logarithmic = true,
    .appliesTo = isSlr,
}};

const Property<std::string> p::bracketing{{
    .key = "photo.bracketing",
    .label = "Bracketing",
    .type = PropertyType::Choice,
    .choices = {"off", "exposure", "focus"},
    .initial = "off",
    .help = "Takes a series at each press: from darker to brighter, or from nearer to further with "
            "sharp ranges that meet. "
            "lucida render does too, if -o has a place for a number.",
    .appliesTo = isSlr,
}};

const Property<double> p::bracketCount{{
    .key = "photo.count",
    .label = "Frames",
    .range = {2, 15},
    .initial = 3.0,
    .help = "In a series.",
    .appliesTo = [](const Node& node) { return isSlr(node) && node.get(bracketing) != "off"; },
}};

const Property<double> p::bracketStep{{
    .key = "photo.step",
    .label = "Step",
    .unit = "stops",
    .range = {0.1, 4},
    .initial = 1.0,
    .help = "Between the exposures of a series.",
    .appliesTo = [](const Node& node) { return isSlr(node) && node.get(bracketing) == "exposure"; },
}};

const Property<bool> p::grid =
    flag("viewfinder.grid", "Thirds", true, "Divides the viewfinder into thirds.");
const Property<bool> p::clipping =
    flag("viewfinder.clipping", "Clipping", false,
         "Stripes what is too bright for the film in red, and what is black in blue.");
const Property<bool> p::peaking = flag("viewfinder.peaking", "Peaking", false,
                                       "Colours the edges that are within the sharp range.");

const NodeKind& cameraKind() {
    static const NodeKind kind{
        .name = "camera",
        .properties =
            {&p::model,         &p::sensor,       &p::focalLength,  &p::autofocus,
             &p::focusDistance, &p::mode,         &p::fNumber,      &p::shutter,
             &p::iso,           &p::compensation, &p::metering,     &p::whiteBalance,
             &p::blades,        &p::noise,        &p::vignetting,   &p::distortion,
             &p::diffraction,   &p::shake,        &p::focusAcross,  &p::focusUp,
             &p::position,      &p::target,       &p::up,           &p::photoSize,
             &p::photoSamples,  &p::bracketing,   &p::bracketCount, &p::bracketStep,
             &p::grid,          &p::clipping,     &p::peaking,      &node_property::visible},
        .isOverlay = true};
    return kind;
}

bool isSlr(const Node& node) {
    return node.get(p::model) == "slr";
}

} // namespace lucida

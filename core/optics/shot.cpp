#include "core/optics/shot.h"

#include "core/base/ticks.h"
#include "core/base/units.h"
#include "core/optics/flaws.h"
#include "core/scene/probe.h"
#include "core/scene/scene_properties.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

namespace p = camera_property;

double metresIn(const Scene& scene) {
    return metresPerUnit(scene.root().get(scene_property::unit));
}

double fovOf(CameraSettings settings, double aspect) {
    settings.focusMetres = std::max(settings.focusMetres, settings.closestFocus());
    return settings.lens().angleOver(settings.sensor.spanOf(aspect).y);
}

std::optional<double> subjectOf(const Scene& scene, const Camera& camera,
                                const CameraSettings& settings, double aspect) {
    Vec2 place = settings.focusPoint;
    if (const Vec2 span = settings.sensor.spanOf(aspect); settings.distortion)
        place *= Distortion(settings.lens(), settings.sensor, glm::length(span) / 2)
                     .factorAt(glm::dot(place, place) * span.y * span.y);
    const std::optional<Vec3> point = pick(scene, camera.rayThrough(place));
    return point ? std::optional(glm::dot(camera.eye - *point, camera.axes()[2]) * metresIn(scene))
                 : std::nullopt;
}

} // namespace

CameraSettings settingsOf(const Node& node) {
    return {.sensor = sensors()[node.indexOfChoice(p::sensor)],
            .focalLength = node.get(p::focalLength),
            .focusMetres = node.get(p::focusDistance),
            .autofocus = node.get(p::autofocus),
            .focusPoint = {node.get(p::focusAcross), node.get(p::focusUp)},
            .mode = node.chosen<ExposureMode>(p::mode),
            .dialled = {node.get(p::fNumber), node.get(p::shutter), node.get(p::iso)},
            .compensation = node.get(p::compensation),
            .metering = node.chosen<Metering>(p::metering),
            .whiteBalance = node.get(p::whiteBalance),
            .blades = int(std::lround(node.get(p::blades))),
            .noise = node.get(p::noise),
            .vignetting = node.get(p::vignetting),
            .distortion = node.get(p::distortion),
            .diffraction = node.get(p::diffraction),
            .shake = node.get(p::shake)};
}

CameraSettings settingsInEffect(const Node& node) {
    CameraSettings settings = settingsOf(node);
    if (!isSlr(node)) {
        settings.autofocus = false;
        settings.focusMetres = p::focusDistance.range.high;
    }
    return settings;
}

void applySettings(Node& node, const CameraSettings& settings) {
    const auto setNumber = [&](const Property<double>& property, double value) {
        node.set(property, property.range.clamp(value));
    };
    node.set(p::sensor, settings.sensor.name);
    setNumber(p::focalLength, settings.focalLength);
    setNumber(p::focusDistance, settings.focusMetres);
    node.set(p::autofocus, settings.autofocus);
    setNumber(p::focusAcross, settings.focusPoint.x);
    setNumber(p::focusUp, settings.focusPoint.y);
    node.set(p::mode, p::mode.choices[std::size_t(settings.mode)]);
    setNumber(p::fNumber, settings.dialled.fNumber);
    setNumber(p::shutter, settings.dialled.shutter);
    setNumber(p::iso, settings.dialled.iso);
    setNumber(p::compensation, settings.compensation);
    node.set(p::metering, p::metering.choices[std::size_t(settings.metering)]);
    setNumber(p::whiteBalance, settings.whiteBalance);
    setNumber(p::blades, settings.blades);
    node.set(p::noise, settings.noise);
    node.set(p::vignetting, settings.vignetting);
    node.set(p::distortion, settings.distortion);
    node.set(p::diffraction, settings.diffraction);
    node.set(p::shake, settings.shake);
}

Camera poseOf(const PlacedNode& placed) {
    Camera pose{transformPoint(placed.toWorld, placed.node->get(p::position)),
                transformPoint(placed.toWorld, placed.node->get(p::target)),
                Mat3(placed.toWorld) * placed.node->get(p::up)};
    if (!std::isnormal(pose.distance()))
        pose.target = pose.eye + Vec3(0, std::max(glm::length(pose.eye), 1.0), 0);
    pose.up = std::isnormal(glm::length(pose.up)) ? glm::normalize(pose.up) : Camera().up;
    return pose;
}

void setPose(Scene& scene, NodeId id, const Camera& pose) {
    scene.edit(id, [&, toOwn = glm::inverse(scene.placed(id).toWorld)](Node& node) {
        node.set(p::position, transformPoint(toOwn, pose.eye));
        node.set(p::target, transformPoint(toOwn, pose.target));
        node.set(p::up, glm::normalize(Mat3(toOwn) * pose.up));
    });
}

Node makeCamera(const Scene& scene, const Camera& view) {
    Node node{.kind = &cameraKind(), .name = "Camera"};
    for (int n = 2; findCamera(scene, node.name) && findCamera(scene, node.name)->name == node.name;
         ++n)
        node.name = "Camera " + std::to_string(n);
    Camera pose = view;
    if (pose.parallelHeight)
        pose.setParallel(false);
    const Sensor sensor;
    const double focalLength = focalLengthFor(scene, pose, sensor, sensor.size.x / sensor.size.y);
    node.set(p::model, std::string("slr"));
    node.set(p::focalLength, p::focalLength.range.clamp(std::round(focalLength)));
    node.set(p::autofocus, true);
    node.set(p::position, pose.eye);
    node.set(p::target, pose.target);
    node.set(p::up, pose.up);
    return node;
}

NodePtr findCamera(const Scene& scene, std::string_view name) {
    const Node* found = nullptr;
    forEachBelow(scene.root(), [&](const Node& node) {
        if (node.kind == &cameraKind() && (!found || (found->name != name && node.name == name)))
            found = &node;
    });
    return found ? scene.find(found->id) : nullptr;
}

double imageDistanceFor(const Camera& view, const Sensor& sensor, double aspect) {
    return sensor.spanOf(aspect).y * view.distance() / view.heightAtTarget();
}

double focalLengthFor(const Scene& scene, const Camera& view, const Sensor& sensor, double aspect) {
    return ThinLens::focalLengthFor(imageDistanceFor(view, sensor, aspect),
                                    1000 * metresIn(scene) * view.distance());
}

Camera standingFor(const Scene& scene, const Camera& view, const CameraSettings& settings,
                   double aspect) {
    const double perMillimetre = 1 / (1000 * metresIn(scene));
    // A lens that magnifies by m has its subject at f (1 + 1/m).
    const double distance =
        settings.focalLength *
        (perMillimetre + view.heightAtTarget() / settings.sensor.spanOf(aspect).y);
    return {view.target + view.axes()[2] * distance, view.target, view.up};
}

Shot::Shot(const Scene& scene, NodeId camera, double aspect)
    : Shot(scene, poseOf(scene.placed(camera)), settingsInEffect(*scene.find(camera)), aspect) {}

Shot::Shot(const Scene& scene, const Camera& pose, const CameraSettings& dialled, double aspect)
    : camera{pose.eye, pose.target, pose.up}, settings(dialled) {
    // Towards the focal length, the view shrinks to nothing. So it magnifies at most as a strong
    // macro lens does, unless the scene needs more.
    const double millimetres = 1000 * metresIn(scene) * scene.bounds().diagonal();
    const double magnification =
        std::max(5.0, millimetres > 0 ? 4 * settings.sensor.size.x / millimetres : 0);
    const double closest =
        std::max(settings.focalLength / 1000 * (1 + 1 / magnification), settings.closestFocus());
    const auto focusAt = [&](double metres) {
        if (settings.autofocus)
            settings.focusMetres = std::max(metres, closest);
        camera.fovDegrees = fovOf(settings, aspect);
    };
    const double toTarget = camera.distance() * metresIn(scene);
    focusAt(toTarget);
    // Focusing changes the view, and with it what a point off the middle is on.
    for (int round = settings.autofocus && settings.focusPoint != Vec2(0) ? 3 : 1; round > 0;
         --round) {
        subject = subjectOf(scene, camera, settings, aspect);
        focusAt(subject.value_or(toTarget));
    }
}

std::vector<CameraSettings> seriesOf(const Node& camera, const CameraSettings& settings,
                                     double fNumber) {
    const std::string& kind = camera.get(p::bracketing);
    if (kind == "off")
        return {settings};
    const auto count = int(std::lround(camera.get(p::bracketCount)));
    // The sharp range is this long in one over the distance, wherever the focus is.
    const double step = 2 * (1 / settings.sharpRangeAt(fNumber).low - 1 / settings.focusMetres);
    const double middle = std::max(1 / settings.focusMetres,
                                   step * (count - 1) / 2 + 1 / p::focusDistance.range.high);
    std::vector<CameraSettings> series(count, settings);
    for (int i = 0; i < count; ++i) {
        CameraSettings& each = series[i];
        const double offset = i - (count - 1) / 2.0;
        each.autofocus = settings.autofocus && kind != "focus";
        if (kind == "focus")
            each.focusMetres = std::max(1 / (middle - offset * step), settings.closestFocus());
        else if (settings.mode == ExposureMode::Manual)
            each.dialled.shutter *= std::exp2(offset * camera.get(p::bracketStep));
        else
            each.compensation += offset * camera.get(p::bracketStep);
    }
    return series;
}

} // namespace lucida

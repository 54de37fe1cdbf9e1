#include "widgets/camera/camera_states.h"

#include "core/scene/scene_properties.h"

namespace lucida {

CameraSettings CameraState::inUse() const {
    CameraSettings settings = shot.settings;
    settings.dialled = reading ? reading->exposure : settings.dialled;
    settings.focusMetres = std::max(settings.focusMetres, settings.closestFocus());
    return settings;
}

CameraStates::CameraStates(Document& document)
    : document_(document), subscription_(document.observe([this] { Q_EMIT changed(); })) {}

std::optional<CameraState> CameraStates::find(NodeId id) {
    const Scene& scene = document_.scene();
    const NodePtr node = scene.find(id);
    if (!node || node->kind != &cameraKind())
        return std::nullopt;
    // Focusing on a crowd that has yet to walk to the scene's time would keep the window waiting.
    if (scene != focusedIn_ && isReadyBelow(scene.root(), scene.time())) {
        focusedIn_ = scene;
        shots_.clear();
    }
    const Vec2 sensor = settingsOf(*node).sensor.size;
    CameraState state{node, shots_.try_emplace(id, scene, id, sensor.x / sensor.y).first->second};
    if (const auto found = readings_.find(id); found != readings_.end() && isSlr(*node)) {
        MeterReading& reading = state.reading.emplace(found->second);
        reading.exposure = state.shot.settings.exposureFor(reading.luminance);
        reading.streak *= reading.exposure.shutter / found->second.exposure.shutter;
    }
    return state;
}

void CameraStates::note(NodeId id, const MeterReading& reading) {
    readings_[id] = reading;
    Q_EMIT changed();
}

void CameraStates::clear() {
    focusedIn_ = {};
    shots_.clear();
    readings_.clear();
}

} // namespace lucida

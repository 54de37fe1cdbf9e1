// From a camera node to the picture that it takes, and back.
#pragma once

#include "core/optics/camera_node.h"

namespace lucida {

/// As in scene files, for a view that looks through a camera node.
inline constexpr const char* cameraViewKind = "camera";

CameraSettings settingsOf(const Node& node);
/// The same, but that a plain camera's view is that of a lens that is focused on the horizon.
CameraSettings settingsInEffect(const Node& node);
void applySettings(Node& node, const CameraSettings& settings);

/// Its eye, target and up in the scene. Where they make no view, it has another target or up.
Camera poseOf(const PlacedNode& placed);
void setPose(Scene& scene, NodeId id, const Camera& pose);

/// An SLR with autofocus, and the lens that shows what `view` does from where that is.
Node makeCamera(const Scene& scene, const Camera& view);
/// The one with that name, or else the first. Null if there is none.
NodePtr findCamera(const Scene& scene, std::string_view name = {});

/// In millimetres: how far behind a lens the sensor must be to give `view` its field.
double imageDistanceFor(const Camera& view, const Sensor& sensor, double aspect);
/// In millimetres: the lens that gives `view` its field, with the focus on its target.
double focalLengthFor(const Scene& scene, const Camera& view, const Sensor& sensor, double aspect);
/// `view`, moved to where such a lens shows as much around the target.
Camera standingFor(const Scene& scene, const Camera& view, const CameraSettings& settings,
                   double aspect);

struct Shot {
    /// It focuses, if it has autofocus. The picture is `aspect` times as wide as it is high.
    Shot(const Scene& scene, const Camera& pose, const CameraSettings& dialled, double aspect);
    Shot(const Scene& scene, NodeId camera, double aspect);

    Camera camera; ///< Through the middle of the lens.
    CameraSettings settings;
    /// How far along the axis the thing at the focus point is, in metres, if there is anything.
    std::optional<double> subject;
};

/// The settings of each picture that one press of the shutter takes.  `fNumber` is the one in use.
std::vector<CameraSettings> seriesOf(const Node& camera, const CameraSettings& settings,
                                     double fNumber);

} // namespace lucida

// What `--set camera.…` does beyond setting properties.
#pragma once

#include "core/scene/scene_file.h"

namespace lucida {

struct Setting {
    const PropertySpec* property;
    PropertyValue value;
};

/// Once the settings are applied. It adds the SLR that they ask for if there is no camera, framed
/// for a picture `aspect` times as wide as it is high, and has the first view look through it. What
/// is given by hand is no longer left to the camera. Throws a UsageError if a lens then forms no
/// image.
void setUpCameras(Workspace& workspace, const std::vector<Setting>& settings, double aspect);

} // namespace lucida

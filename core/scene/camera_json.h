// A camera as scene files hold it.
#pragma once

#include "core/base/json.h"
#include "core/scene/camera.h"

namespace lucida {

Json toJson(const Camera& camera);
/// Throws an Error if it makes no view.
Camera cameraFromJson(const Json& json);

} // namespace lucida

#include "core/scene/camera_json.h"

#include <nlohmann/json.hpp>

namespace lucida {

Json toJson(const Camera& camera) {
    Json json{{"eye", toJson(camera.eye)},
              {"target", toJson(camera.target)},
              {"up", toJson(camera.up)},
              {"fov", camera.fovDegrees}};
    if (camera.parallelHeight)
        json["parallelHeight"] = *camera.parallelHeight;
    return json;
}

Camera cameraFromJson(const Json& json) {
    Camera camera{.eye = asVector(member(json, "eye"), "eye"),
                  .target = asVector(member(json, "target"), "target")};
    if (json.contains("up"))
        camera.up = asVector(json["up"], "up");
    if (json.contains("fov"))
        camera.fovDegrees = asNumber(json["fov"], "fov");
    if (json.contains("parallelHeight"))
        camera.parallelHeight = asNumber(json["parallelHeight"], "parallelHeight");
    camera.check();
    return camera;
}

} // namespace lucida

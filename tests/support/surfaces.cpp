#include "tests/support/surfaces.h"

#include "core/scene/node_kinds.h"

namespace lucida::test {

double Pane::distanceAlong(const Ray& ray) const {
    const Vec3 normal = glm::cross(across, along);
    return glm::dot(centre - ray.origin, normal) / glm::dot(ray.direction, normal);
}

std::shared_ptr<Mesh> meshOf(const std::vector<Pane>& panes, bool lit) {
    Geometry geometry;
    std::vector<Material> materials;
    for (const Pane& pane : panes) {
        const auto first = std::uint32_t(geometry.positions.size());
        for (const Vec2& corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
            geometry.positions.emplace_back(pane.centre + pane.across * corner.x +
                                            pane.along * corner.y);
            geometry.uvs.emplace_back((corner + 1.0) / 2.0);
        }
        geometry.triangles.insert(geometry.triangles.end(),
                                  {Triangle(0, 1, 2) + first, Triangle(0, 2, 3) + first});
        geometry.materials.resize(geometry.triangles.size(), std::uint32_t(materials.size()));
        materials.push_back({.stated = true,
                             .color = pane.color,
                             .opacity = pane.opacity,
                             .roughness = 1,
                             .lit = lit});
    }
    return std::make_shared<Mesh>(geometry, materials);
}

NodeId addTo(Scene& scene, const DatasetPtr& data, const std::vector<std::string>& settings) {
    const NodeId id = scene.addData({"sample:test"}, data);
    for (const std::string& setting : settings) {
        const std::size_t sign = setting.find('=');
        const PropertySpec& property = propertyWithKey(setting.substr(0, sign));
        scene.set(id, property, property.parse(setting.substr(sign + 1)));
    }
    return id;
}

Ray rayOf(const FrameRequest& request, int x, int y) {
    return request.camera.rayThrough(
        Vec2(x + 0.5 - request.size.x / 2.0, request.size.y / 2.0 - y - 0.5) /
        double(request.size.y));
}

LinearImage traced(const FrameRequest& request, const std::function<Vec4(const Ray&)>& colorAlong) {
    LinearImage image{request.size};
    for (int y = 0; y < request.size.y; ++y)
        for (int x = 0; x < request.size.x; ++x)
            image.pixels.emplace_back(colorAlong(rayOf(request, x, y)));
    return image;
}

FrameRequest frontView(const Scene& scene, const Int2& size) {
    return {
        .scene = scene, .camera = parallelFront(2), .size = size, .passes = 1, .transparent = true};
}

glm::vec4 pixelAt(const LinearImage& image, const FrameRequest& request, const Vec3& point) {
    const Vec2 place = request.camera.project(point).value() * double(image.size.y);
    return image.at(int(image.size.x / 2.0 + place.x), int(image.size.y / 2.0 - place.y));
}

} // namespace lucida::test

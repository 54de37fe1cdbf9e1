#include "render/volume/ray_setup.h"

#include "core/scene/clip_plane.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"

#include <fmt/core.h>

namespace lucida {
namespace {

namespace property = volume_property;

/// In the camera's axes.
Vec3 toLight(const Scene& scene) {
    return rotation({0, 1, 0}, scene.root().get(scene_property::lightAzimuth)) *
           rotation({-1, 0, 0}, scene.root().get(scene_property::lightElevation))[2];
}

/// For gradients and normals.
Mat3 normalToView(const PlacedGrid& grid) {
    return glm::transpose(grid.request.camera.axes()) *
           glm::transpose(glm::inverse(Mat3(grid.indexToWorld)));
}

} // namespace

double PlacedGrid::meanSpacing() const {
    return glm::dot(spacingOf(indexToWorld), Vec3(1)) / 3;
}

void bindLighting(gl::Program& program, const PlacedGrid& grid, const Vec3& gradientUnit) {
    const Node& node = grid.node;
    // A gradient counts as weak, with no direction to speak of, if it would take ten times the
    // volume's length to cross the field's range. That is the shader's unit.
    const double length = grid.box.transformed(grid.indexToWorld).diagonal();
    double weak = node.shownField()->statistics.histogram.range().width() / (10 * length);
    if (volumeMode(node) == VolumeMode::Isosurface)
        weak /= 1000;
    const Mat3 toView = normalToView(grid) * scaling(gradientUnit / weak);
    program.set("gradientToView", toView);
    // Without shear, the shader lights in the grid's own axes, where gradients need only scaling.
    const Vec3 scale = spacingOf(Mat4(toView));
    program.set("gradientScale", scale);
    program.set("viewToGrid", glm::transpose(toView * scaling(1.0 / scale)));
    program.set("toLight", toLight(grid.request.scene));
    program.set("finish", Vec4(node.get(property::ambient), node.get(property::diffuse),
                               node.get(property::specular), node.get(property::shininess)));
}

std::vector<Vec4> cutsOf(const PlacedGrid& grid, const PlacedNode& placed, const Box& cropped) {
    std::vector<Vec4> cuts = clipPlanesOn(grid.request.scene, placed);
    if (cuts.size() > maxClipPlanes)
        throw Error(fmt::format("at most {} clip planes can cut it at once", maxClipPlanes));
    for (Vec4& plane : cuts) {
        plane = plane * glm::inverse(placed.toWorld) * grid.indexToWorld;
        plane /= glm::length(Vec3(plane));
    }
    for (int axis = 0; axis < 3; ++axis) {
        if (cropped.low[axis] > grid.box.low[axis] + 1e-6)
            cuts.emplace_back(Mat3(1)[axis], -cropped.low[axis]);
        if (cropped.high[axis] < grid.box.high[axis] - 1e-6)
            cuts.emplace_back(-Mat3(1)[axis], cropped.high[axis]);
    }
    return cuts;
}

void bindCuts(gl::Program& program, const PlacedGrid& grid, const std::vector<Vec4>& cuts) {
    constexpr double faceDepthVoxels = 5;
    program.set("cutCount", int(cuts.size()));
    program.set("cutFadePerStep", grid.step / (faceDepthVoxels * grid.meanSpacing()));
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const double facing = std::abs(glm::dot(glm::normalize(normalToView(grid) * Vec3(cuts[i])),
                                                toLight(grid.request.scene)));
        program.set(fmt::format("cutPlanes[{}]", i).c_str(), cuts[i]);
        program.set(fmt::format("cutLights[{}]", i).c_str(),
                    grid.node.get(property::ambient) + grid.node.get(property::diffuse) * facing);
    }
}

} // namespace lucida

#include "render/volume/ray_setup.h"

#include "core/light/lighting_properties.h"
#include "core/scene/clip_plane.h"
#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"

#include <fmt/core.h>

namespace lucida {
namespace {

namespace property = volume_property;

/// For gradients and normals.
Mat3 normalToView(const PlacedGrid& grid) {
    return glm::transpose(grid.request.camera.axes()) *
           glm::transpose(glm::inverse(Mat3(grid.indexToWorld)));
}

} // namespace

double PlacedGrid::meanSpacing() const {
    return glm::dot(spacingOf(indexToWorld), Vec3(1)) / 3;
}

Mat3 bindLighting(gl::Program& program, const PlacedGrid& grid, const Vec3& gradientUnit) {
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
    program.set("toLight", toKeyLight(grid.request.scene));
    program.set("finish", Vec4(node.get(property::ambient), node.get(property::diffuse),
                               node.get(property::specular), node.get(property::shininess)));
    return toView * scaling(1.0 / scale);
}

std::vector<Cut> cutsOf(const PlacedGrid& grid, const PlacedNode& placed, const Box& cropped) {
    checkCutCount(placed);
    std::vector<Cut> cuts = placed.cuts;
    for (Cut& cut : cuts) {
        cut.plane = cut.plane * grid.indexToWorld;
        cut.plane /= glm::length(Vec3(cut.plane));
    }
    for (int axis = 0; axis < 3; ++axis) {
        if (cropped.low[axis] > grid.box.low[axis] + 1e-6)
            cuts.push_back({{Mat3(1)[axis], -cropped.low[axis]}, false});
        if (cropped.high[axis] < grid.box.high[axis] - 1e-6)
            cuts.push_back({{-Mat3(1)[axis], cropped.high[axis]}, false});
    }
    return cuts;
}

void bindCuts(gl::Program& program, const PlacedGrid& grid, const std::vector<Cut>& cuts) {
    constexpr double faceDepthVoxels = 5;
    program.set("cutCount", int(cuts.size()));
    program.set("cutFadePerStep", grid.step / (faceDepthVoxels * grid.meanSpacing()));
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const double facing =
            std::abs(glm::dot(glm::normalize(normalToView(grid) * Vec3(cuts[i].plane)),
                              toKeyLight(grid.request.scene)));
        program.set("cutPlanes", i, cuts[i].plane);
        program.set("cutCaps", i, cuts[i].capped ? 1.0 : 0.0);
        program.set("cutLights", i,
                    grid.node.get(property::ambient) + grid.node.get(property::diffuse) * facing);
    }
}

} // namespace lucida

// The technique for meshes in a slice: the lines along which their triangles cross its plane.
#include "core/base/color.h"
#include "core/mesh/mesh_properties.h"

#include "core/mesh/mesh.h"
#include "render/surface/contour.h"

namespace lucida {
namespace {

/// The ends of each line, from -1 to 1 across the picture.
std::vector<glm::vec2> crossings(const Geometry& geometry, const Mat4& toPicture) {
    std::vector<glm::vec2> ends;
    for (const Triangle& triangle : geometry.triangles) {
        Mat3 corners;
        for (int i = 0; i < 3; ++i)
            corners[i] = transformPoint(toPicture, geometry.positions[triangle[i]]);
        for (int i = 0; i < 3; ++i)
            if (const Vec3 from = corners[i], to = corners[(i + 1) % 3]; (from.z < 0) != (to.z < 0))
                ends.emplace_back(glm::mix(from, to, from.z / (from.z - to.z)));
    }
    return ends;
}

void prepare(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, Drawing& drawing) {
    const Node& node = *placed.node;
    const auto& mesh = static_cast<const Mesh&>(*node.data);
    if (missesSlice(request, mesh.ownBounds(), placed.toWorld))
        return;
    const Mat4 toPicture = worldToSlice(request) * placed.toWorld;
    const Material& material = mesh.materials()[0];
    const Vec3 color = material.stated && node.get(mesh_property::ownColors)
                           ? material.color
                           : srgbToLinear(node.get(mesh_property::color));
    drawing.sheets.push_back(makeContour(
        gpu, crossings(mesh.geometry(), toPicture * affine(Mat3(1), mesh.geometry().origin)),
        color));
}

} // namespace

Technique meshSlicing() {
    return {.kind = &meshKind(), .prepareSlice = prepare, .recipes = [] {
                return std::vector{contourRecipe()};
            }};
}

} // namespace lucida

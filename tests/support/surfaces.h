// Simple surfaces with known colours, for scenes whose pictures can be worked out.
#pragma once

#include "core/mesh/mesh_properties.h"
#include "samples/shapes.h"
#include "tests/support/scenes.h"

namespace lucida::test {

/// A parallelogram that reaches `across` and `along` either way from its centre.
struct Pane {
    Vec3 centre{0};
    Vec3 across{9, 0, 0};
    Vec3 along{0, 0, 9};
    Vec3 color{1}; ///< Linear.
    double opacity = 1;

    /// Where the ray meets its plane.
    double distanceAlong(const Ray& ray) const;
};

/// One mesh with the panes in this order. Their texture coordinates run from 0 to 1.
std::shared_ptr<Mesh> meshOf(const std::vector<Pane>& panes, bool lit = false);
/// Each setting is KEY=VALUE, and is for the new node alone.
NodeId addTo(Scene& scene, const DatasetPtr& data, const std::vector<std::string>& settings = {});

/// Through the middle of a pixel, counted from the top left.
Ray rayOf(const FrameRequest& request, int x, int y);
/// A premultiplied picture of what `colorAlong` gives for each pixel's ray.
LinearImage traced(const FrameRequest& request, const std::function<Vec4(const Ray&)>& colorAlong);
/// A parallel view along +y, two units high, on a transparent background.
FrameRequest frontView(const Scene& scene, const Int2& size = Int2(32));
/// The pixel that shows a point.
glm::vec4 pixelAt(const LinearImage& image, const FrameRequest& request, const Vec3& point);

} // namespace lucida::test

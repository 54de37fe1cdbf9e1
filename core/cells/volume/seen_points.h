// The points of a mesh as a camera has them, worked out in doubles once for a picture.
#pragma once

#include "core/cells/volume/tet_mesh.h"

namespace lucida {

struct SeenPoints {
    /// `worldToView` gives the camera's axes, in which a pixel is `pixel` wide at a depth of 1.
    SeenPoints(const Mat4& worldToView, double pixel, bool isPerspective);

    /// Of the scene, with its value.
    glm::vec4 see(const Vec3& point, double value) const {
        return glm::vec4(transformPoint(toPixels, point), value);
    }
    /// Values become fractions of `values`.
    void add(const TetPart& part, Range values);

    /// What x and y are divided by to be in pixels.
    float divisorOf(const glm::vec4& point) const { return perspective ? point.z : 1; }

    Mat4 toPixels;
    bool perspective;
    /// Across and up from the camera's axis, the depth, and the value.
    std::vector<glm::vec4> points;
};

} // namespace lucida

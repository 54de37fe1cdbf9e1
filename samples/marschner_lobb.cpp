#include "samples/marschner_lobb.h"

#include "core/base/even_points.h"
#include "core/volume/bcc_volume.h"

#include <cmath>
#include <numbers>

namespace lucida {

double marschnerLobb(const Vec3& point) {
    using std::numbers::pi;
    const double ripple = std::cos(12 * pi * std::cos(pi * std::hypot(point.x, point.y) / 2));
    return (1 - std::sin(pi * point.z / 2) + 0.25 * (1 + ripple)) / 2.5;
}

std::shared_ptr<const Volume> marschnerLobbOnBcc(int cubes) {
    const Mat4 placement = affine(Mat3(2.0 / (2 * cubes - 1)), Vec3(-1));
    return makeBccVolume(Int3(cubes), placement, "signal", [&](const Int3& at) {
        return marschnerLobb(transformPoint(placement, at));
    });
}

ReconstructionError errorOnMarschnerLobb(const Volume& volume, Filter filter) {
    constexpr int count = 3000;

    const Voxels& voxels = *volume.step(0, 0).scalar;
    const Mat4 toIndex = glm::inverse(volume.indexToWorld());
    ReconstructionError error{0, 0};
    for (int i = 0; i < count; ++i) {
        const Vec3 point = (2.0 * evenPointInCube(i) - 1.0) * Vec3(0.85, 0.85, 0.2);
        const Vec3 index = transformPoint(toIndex, point);
        Vec3 truth;
        for (int axis = 0; axis < 3; ++axis)
            truth[axis] = marschnerLobb(point + 1e-5 * Mat3(1)[axis]) -
                          marschnerLobb(point - 1e-5 * Mat3(1)[axis]);
        // As the picture is lit: by the slope of a cubic BCC spline, and otherwise by differences.
        const bool isExact = volume.bodyCentred && filter == Filter::Cubic;
        const Vec3 gradient = Reconstruction{std::max(filter, Filter::Linear), isExact}.gradientAt(
            voxels, filter == Filter::Nearest ? glm::round(index) : index, isExact ? 0.1 : 1);
        error.value += std::pow(Reconstruction{filter, volume.bodyCentred}.at(voxels, index) -
                                    marschnerLobb(point),
                                2) /
                       count;
        error.degrees += glm::degrees(std::atan2(glm::length(glm::cross(truth, gradient)),
                                                 glm::dot(truth, gradient))) /
                         count;
    }
    return {std::sqrt(error.value), error.degrees};
}

} // namespace lucida

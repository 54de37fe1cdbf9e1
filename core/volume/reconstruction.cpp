#include "core/volume/reconstruction.h"

#include "core/volume/bcc_spline.h"

#include <cmath>

namespace lucida {
namespace {

double cubicAt(const Voxels& voxels, const Vec3& position) {
    const Vec3 cell = glm::floor(position);
    const Vec3 t = position - cell;
    const Vec3 s = 1.0 - t;
    const std::array<Vec3, 4> weights{s * s * s / 6.0, 2.0 / 3 - t * t * (1.0 - t / 2.0),
                                      2.0 / 3 - s * s * (1.0 - s / 2.0), t * t * t / 6.0};
    double sum = 0;
    for (int i = 0; i < 64; ++i) {
        const Int3 step(i % 4, i / 4 % 4, i / 16);
        if (const double weight = weights[step.x].x * weights[step.y].y * weights[step.z].z;
            weight > 0)
            sum += weight * voxels.at(glm::clamp(Int3(cell) + step - 1, Int3(0), voxels.size - 1));
    }
    return sum;
}

double bodyCentredAt(const Voxels& voxels, const Vec3& position, Filter filter) {
    const auto sampleAt = [&](const Vec3& cube, int odd) {
        return voxels.at(2 * glm::clamp(Int3(cube), Int3(0), voxels.size / 2 - 1) + odd);
    };
    if (filter == Filter::Nearest) {
        const int odd = BccSpline::isInCell(position / 2.0 - glm::round(position / 2.0)) ? 0 : 1;
        return sampleAt(glm::round((position - double(odd)) / 2.0), odd);
    }
    const BccSpline& spline = BccSpline::of(filter == Filter::Linear ? 1 : 3);
    const int width = int(2 * spline.reach());
    Vec2 sums(0);
    for (const int odd : {0, 1}) {
        const Vec3 place = (position - double(odd)) / 2.0;
        for (int i = 0; i < width * width * width; ++i) {
            const Vec3 cube = glm::floor(place) + 1.0 - spline.reach() +
                              Vec3(Int3(i % width, i / width % width, i / width / width));
            if (const double weight = spline.at(place - cube); weight > 0)
                sums += weight * Vec2(sampleAt(cube, odd), 1);
        }
    }
    return sums.x / sums.y;
}

} // namespace

double Reconstruction::at(const Voxels& voxels, const Vec3& position) const {
    if (bodyCentred)
        return bodyCentredAt(voxels, position, filter);
    return filter == Filter::Cubic
               ? cubicAt(voxels, position)
               : voxels.interpolated(filter == Filter::Nearest ? glm::round(position) : position);
}

Vec3 Reconstruction::gradientAt(const Voxels& voxels, const Vec3& position, double step) const {
    Vec3 gradient;
    for (int axis = 0; axis < 3; ++axis)
        gradient[axis] = (at(voxels, position + step * Mat3(1)[axis]) -
                          at(voxels, position - step * Mat3(1)[axis])) /
                         (2 * step);
    return gradient;
}

int Reconstruction::overreach() const {
    return filter == Filter::Cubic ? (bodyCentred ? 3 : 1) : bodyCentred ? 1 : 0;
}

} // namespace lucida

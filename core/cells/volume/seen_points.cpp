#include "core/cells/volume/seen_points.h"

#include "core/base/parallel.h"

namespace lucida {

SeenPoints::SeenPoints(const Mat4& worldToView, double pixel, bool isPerspective)
    : toPixels(Mat4(scaling({1 / pixel, 1 / pixel, -1})) * worldToView),
      perspective(isPerspective) {}

void SeenPoints::add(const TetPart& part, Range values) {
    const std::vector<glm::vec3>& own = part.body->points;
    const Mat4 matrix = toPixels * part.toWorld * affine(Mat3(1), part.body->origin);
    const std::size_t first = points.size();
    const double perValue = 1 / values.width();
    points.resize(first + own.size());
    parallelFor(own.size(), 1U << 14U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            points[first + i] = glm::vec4(
                transformPoint(matrix, own[i]),
                part.scalars->perCell ? 0 : (part.scalars->values[i] - values.low) * perValue);
    });
}

} // namespace lucida

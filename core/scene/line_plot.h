// A node along which fields are plotted, and the table of their values.
#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

namespace lucida {

namespace line_property {
extern const Property<Vec3> from;
extern const Property<Vec3> to;
extern const Property<double> samples;
} // namespace line_property

const NodeKind& lineKind();
Node makeLine(const Vec3& from, const Vec3& to);

/// The fields that the visible nodes show, at evenly spaced points of a line.
struct LinePlot {
    struct Series {
        std::string name;
        std::vector<std::optional<double>> values{}; ///< None where the point is outside.
    };

    /// The ends are in the scene. A vector gives its magnitude and then its components. Nodes that
    /// the line misses are left out. Throws Cancelled.
    LinePlot(const Scene& scene, const Vec3& from, const Vec3& to, std::size_t count,
             const Progress& progress = {});

    double distanceAt(std::size_t index) const { return glm::distance(points[0], points[index]); }
    /// A row for each point: its distance, x, y and z, and the values, which are empty outside.
    std::string csv() const;

    std::vector<Vec3> points;
    std::vector<Series> series;
};

} // namespace lucida

// A connecting link of nine spline solids: two eyes and the shank between them. Its temperature is
// a formula, of heat that spreads from where each pin bears.

#include "core/iga/spline_model.h"
#include "core/transfer/presets.h"
#include "samples/samples.h"
#include "samples/spline_shapes.h"

namespace lucida {
namespace {

constexpr Vec3 bigEye(-48, 0, 0);
constexpr Vec3 smallEye(52, 0, 0);

/// Its rim is rounded.
SplineNet eyeSection(Range radii, double halfHeight) {
    return interpolated({evenKnots(1), evenKnots(2, 2)}, 2, [&](const Vec3& place) {
        const double height = 2 * place.y - 1;
        return Vec3(radii.at(place.x * (1 - 0.2 * height * height)), halfHeight * height, 0);
    });
}

/// From the rim of one quarter to that of the other, which faces it, by a narrower waist.
SplineNet shank(const SplineNet& left, const SplineNet& right) {
    SplineNet net{{evenKnots(2, 2), left.bases[1], left.bases[2]}};
    const auto rim = [](const SplineNet& eye, std::size_t row) {
        const double* const point = &eye.coefficients[3 * (2 * row + 1)];
        return Vec3(point[0], point[1], point[2]);
    };
    for (std::size_t row = 0; row < left.poleCount() / 2; ++row)
        for (const double along : {0.0, 0.25, 0.75, 1.0}) {
            Vec3 point = glm::mix(rim(left, row), rim(right, row + 2 - 2 * (row % 3)), along);
            if (along > 0 && along < 1)
                point *= Vec3(1, 0.62, 0.75);
            net.coefficients.insert(net.coefficients.end(), {point.x, point.y, point.z});
            net.weights.push_back(left.weights[2 * row]);
        }
    return net;
}

double temperatureAt(const Vec3& point) {
    const auto warmth = [&](const Vec3& source, const Vec3& reach) {
        const Vec3 off = (point - source) / reach;
        return 1 / (1 + glm::dot(off, off));
    };
    return 20 + 100 * warmth(bigEye + Vec3(15, -3, 2), {24, 19, 15}) +
           85 * warmth(smallEye + Vec3(-8, -2, 2), {17, 13, 11});
}

DatasetPtr loadLink(const Progress& progress) {
    std::vector<SplineNet> geometry;
    for (const double degrees : {-45, 45, 135, 225}) {
        geometry.push_back(quarterTurn(eyeSection({15, 33}, 15), degrees, bigEye));
        geometry.push_back(quarterTurn(eyeSection({8, 21}, 12), degrees + 180, smallEye));
    }
    geometry.push_back(shank(geometry[0], geometry[1]));
    const auto model = std::make_shared<SplineModel>(
        geometry,
        std::vector<SolutionNets>{
            {"temperature", {scalarsOn(geometry, std::vector(3, evenKnots(2, 8)), temperatureAt)}}},
        progress);
    model->fields[0].unit = "°C";
    const Range temperatures = model->fields[0].statistics.range;
    model->fields[0].firstLook =
        TransferFunction{{{temperatures.low, 1}, {temperatures.high, 1}}}.recolored(
            builtInColorMap("cool-warm"), temperatures);
    model->unit = "mm";
    model->firstView = {.eye = {45, -185, 205}, .target = {-4, 0, -2}};
    model->firstSettings = {{"spline.isovalues", "50,68,88,106"},
                            {"spline.isosurface-opacity", "0.6"},
                            {"spline.boundary-opacity", "0.12"}};
    return model;
}

} // namespace

Sample linkSample() {
    return {"link", "Heated link", "Nested isosurfaces, cast through nine spline solids", loadLink};
}

} // namespace lucida

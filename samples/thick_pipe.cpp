// Three quarters of a thick steel pipe under a pressure within, in plane strain. Its displacement
// and its stresses are Lamé's, so the stress that Lucida derives can be held against the true one.

#include "core/iga/spline_model.h"
#include "samples/samples.h"
#include "samples/spline_shapes.h"

namespace lucida {
namespace {

constexpr Range radii{50, 100};
constexpr Range heights{0, 130};
constexpr double pressure = 100; ///< In MPa.
constexpr Elasticity steel;

/// The mean of the radial and the hoop stress, which is the same at every radius.
constexpr double meanStress =
    pressure * radii.low * radii.low / (radii.high * radii.high - radii.low * radii.low);

/// Half of their difference.
double shearAt(double radius) {
    return meanStress * std::pow(radii.high / radius, 2);
}

DatasetPtr loadPipe(const Progress& progress) {
    const std::vector across{evenKnots(3, 16), evenKnots(1)};
    const double mean = (1 - 2 * steel.poissonRatio) * meanStress;
    const SplineNet section =
        interpolated({evenKnots(1, 4), evenKnots(1, 4)}, 2, [](const Vec3& place) {
            return Vec3(radii.at(place.x), heights.at(place.y), 0);
        });
    const SplineNet swelling = interpolated(across, 2, [&](const Vec3& place) {
        const double radius = radii.at(place.x);
        return Vec3(radius * (mean + shearAt(radius)) / (2 * steel.shearModulus()), 0, 0);
    });
    std::vector<SplineNet> geometry;
    std::vector<SplineNet> displacement;
    for (const double degrees : {-15, 75, 165}) {
        geometry.push_back(quarterTurn(section, degrees));
        displacement.push_back(quarterTurn(swelling, degrees));
    }

    std::vector<SolutionNets> solutions{{"displacement", {displacement}}};
    const auto addStress = [&](const char* name, const std::function<double(double)>& ofShear) {
        solutions.push_back(
            {name,
             {scalarsOn(geometry, {across[0], evenKnots(1), across[1]}, [&](const Vec3& point) {
                 return ofShear(shearAt(glm::length(Vec2(point))));
             })}});
    };
    addStress("analytic-von-mises",
              [&](double shear) { return std::sqrt(3 * shear * shear + mean * mean); });
    addStress("analytic-hoop-stress", [](double shear) { return meanStress + shear; });
    addStress("analytic-radial-stress", [](double shear) { return meanStress - shear; });

    const auto model = std::make_shared<SplineModel>(geometry, solutions, progress);
    for (Field& field : model->fields)
        field.unit = field.name.starts_with("analytic") || field.name.ends_with("mises") ? "MPa"
                     : field.name.starts_with("displacement")                            ? "mm"
                                                                                         : "";
    model->unit = "mm";
    model->firstView = {.eye = {150, -330, 330}, .target = {0, 8, 58}};
    model->firstSettings = {{"spline.field", "displacement-von-mises"},
                            {"spline.contours", "9"},
                            {"spline.knot-lines", "false"}};
    return model;
}

} // namespace

Sample thickPipeSample() {
    return {"pipe", "Pressurised pipe",
            "An isogeometric solid, with its stress derived and analytic", loadPipe};
}

} // namespace lucida

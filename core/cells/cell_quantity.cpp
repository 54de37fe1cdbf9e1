#include "core/cells/cell_quantity.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

constexpr int mostListedComponents = 32;

Mat3 symmetricPart(std::span<const float> c) {
    if (c.size() == 6)
        return {c[0], c[3], c[5], c[3], c[1], c[4], c[5], c[4], c[2]};
    const Mat3 full(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8]);
    return (full + glm::transpose(full)) / 2.0;
}

double normOf(const Mat3& m) {
    return std::sqrt(glm::dot(m[0], m[0]) + glm::dot(m[1], m[1]) + glm::dot(m[2], m[2]));
}

} // namespace

std::vector<CellQuantity> CellQuantity::allOf(std::size_t array, int components) {
    std::vector<CellQuantity> all{{array}};
    if (components == 6 || components == 9)
        all.insert(all.end(), {{array, Kind::VonMises, 0, "-von-mises"},
                               {array, Kind::GreatestPrincipal, 0, "-max-principal"},
                               {array, Kind::LeastPrincipal, 0, "-min-principal"}});
    for (int k = 0; components > 1 && k < std::min(components, mostListedComponents); ++k) {
        const std::string name =
            components <= 3   ? std::string{char('x' + k)}
            : components == 6 ? std::array{"xx", "yy", "zz", "xy", "yz", "xz"}[k]
            : components == 9 ? std::string{char('x' + k / 3), char('x' + k % 3)}
                              : std::to_string(k + 1);
        all.push_back({array, Kind::Component, k, "-" + name});
    }
    return all;
}

float CellQuantity::of(std::span<const float> components) const {
    if (kind == Kind::Component || components.size() == 1)
        return components[component];
    if (kind == Kind::Whole) {
        double sum = 0;
        for (const double each : components)
            sum += each * each;
        return float(std::sqrt(sum));
    }
    const Mat3 tensor = symmetricPart(components);
    const double mean = (tensor[0][0] + tensor[1][1] + tensor[2][2]) / 3;
    const Mat3 deviator = tensor - Mat3(mean);
    const double vonMises = std::sqrt(1.5) * normOf(deviator);
    if (kind == Kind::VonMises || vonMises == 0)
        return float(kind == Kind::VonMises ? vonMises : mean);
    // The principal values lie on a circle about the mean, at thirds of a turn from Lode's angle.
    const double angle =
        std::acos(std::clamp(13.5 * glm::determinant(deviator / vonMises), -1.0, 1.0)) / 3;
    const double turn = kind == Kind::LeastPrincipal ? 2 * std::numbers::pi / 3 : 0;
    return float(mean + 2 * vonMises / 3 * std::cos(angle + turn));
}

} // namespace lucida

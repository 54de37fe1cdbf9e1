#include "core/cells/volume/pre_integration.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lucida {
namespace {

using Depths = std::array<double, 64>;

/// The optical depths by which equal shares of all that is absorbed have been.
Depths depthsWithin(double whole) {
    Depths depths{};
    for (std::size_t i = 0; i < depths.size(); ++i)
        depths[i] = -std::log1p(std::expm1(-whole) * (double(i) + 0.5) / double(depths.size()));
    return depths;
}

/// The optical depth at u is front u + (back - front) u² / 2, which is solved for u.
double meanPlace(const Depths& depths, double front, double back) {
    double sum = 0;
    for (const double depth : depths)
        sum += 2 * depth / (front + std::sqrt(front * front + 2 * (back - front) * depth));
    return sum / double(depths.size());
}

} // namespace

double PreIntegration::placeOfColor(double front, double back) {
    return front + back > 0 ? meanPlace(depthsWithin((front + back) / 2), front, back) : 0.5;
}

std::vector<float> PreIntegration::table() {
    std::vector<float> places;
    for (int row = 0; row < rows; ++row) {
        const double whole = std::max(std::pow(std::max(row / (rows - 1.0), 1e-3), -2) - 1, 1e-6);
        const Depths depths = depthsWithin(whole);
        for (int column = 0; column < columns; ++column) {
            const double back = 2 * whole * column / (columns - 1.0);
            places.push_back(float(meanPlace(depths, 2 * whole - back, back)));
        }
    }
    return places;
}

} // namespace lucida

// Partial pre-integration (K. Moreland and E. Angel, 2004). Where colour and extinction change
// evenly along a segment of a ray, the light that it gives is its opacity times its colour at one
// place. That place depends on no transfer function, so one table serves for all.
#pragma once

#include <vector>

namespace lucida {

struct PreIntegration {
    static constexpr int rows = 256;
    static constexpr int columns = 128;

    /// The place, from 0 at the front to 1 at the back. `front` and `back` are the extinction at
    /// each end times the length. In the paper's terms it is (psi - zeta) / (1 - zeta).
    static double placeOfColor(double front, double back);

    /// Rows are evenly spaced in 1 / sqrt(1 + (front + back) / 2), and columns in
    /// back / (front + back), both from 0 to 1.
    static std::vector<float> table();
};

} // namespace lucida

#include "render/lens/bokeh.h"

#include <algorithm>

namespace lucida {
namespace {

Bokeh::Kernel kernelOf(const Aperture& aperture, double wanted) {
    // Gathering pixels into cells and interpolating between them already blur as a disc of about
    // one cell does.
    const double radius = std::sqrt(std::max(wanted * wanted - 1.35, 0.02));
    Bokeh::Kernel kernel{int(std::ceil(radius * aperture.reach() - 0.5))};
    double total = 0;
    for (int y = -kernel.reach; y <= kernel.reach; ++y) {
        constexpr int lines = 9;
        int open = 0;
        double half = 0;
        for (int i = 0; i < lines; ++i)
            if (const Range chord = aperture.chordAt((y + (i + 0.5) / lines - 0.5) / radius);
                chord.width() > 0) {
                ++open;
                half += chord.high * radius;
            }
        total += 2 * half;
        half /= std::max(open, 1);
        const auto reach = std::min(int(std::lround(half)), kernel.reach);
        const double part = half + 0.5 - reach;
        kernel.rows.push_back({reach, float(open * part), float(open * (1 - part))});
    }
    for (Bokeh::Row& row : kernel.rows) {
        row.outer /= float(total);
        row.inner /= float(total);
    }
    return kernel;
}

} // namespace

void Bokeh::reserve(float radius) {
    while (kernels_.size() <= indexOf(radius) + 1)
        kernels_.push_back(
            kernelOf(aperture_, std::pow(double(kernels_.size()) / stepsPerRoot, 2)));
}

} // namespace lucida

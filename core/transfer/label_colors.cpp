#include "core/transfer/label_colors.h"

#include "core/base/color.h"

#include <cmath>

namespace lucida {

Vec3 labelColor(double label) {
    constexpr std::array<Vec3, 8> first{{{60, 60, 60},
                                         {230, 159, 0},
                                         {86, 180, 233},
                                         {0, 158, 115},
                                         {240, 228, 66},
                                         {0, 114, 178},
                                         {213, 94, 0},
                                         {204, 121, 167}}};
    if (label >= 0 && label < double(first.size()))
        return first[std::size_t(label)] / 255.0;
    // Irrational strides keep labels with near numbers far apart in colour.
    const Vec3 spread = glm::fract(label * Vec3(0.6180339887, 0.7548776662, 0.5698402910));
    return glm::round(hsvToSrgb({spread.x, 0.4 + 0.45 * spread.y, 0.7 + 0.3 * spread.z}) * 255.0) /
           255.0;
}

TransferFunction fitLabels(const FieldStatistics& field) {
    std::vector<double> labels = field.labels;
    if (labels.empty()) { // Too many to list, so each band of values gets a colour.
        const double stride = std::max(1.0, std::ceil(field.range.width() / 60000));
        for (int i = 0; i <= 60000 && i * stride <= std::ceil(field.range.width()); ++i)
            labels.push_back(std::round(field.range.low) + i * stride);
    }
    constexpr Easing step{.sharpness = 1};
    // With a point for each, single labels can be hidden. Hundreds of points could not be told
    // apart.
    const bool pointEach = labels.size() <= 64;
    TransferFunction function{.opacity = {}, .colors = {}};
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const double label = labels[i];
        function.colors.push_back({label, labelColor(label), step});
        if (pointEach || i == 0 || i + 1 == labels.size() || labels[i - 1] * labels[i + 1] <= 0)
            function.opacity.push_back({label, label == 0 ? 0 : 0.95, step});
    }
    return function;
}

} // namespace lucida

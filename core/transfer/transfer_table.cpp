#include "core/transfer/transfer_table.h"

#include "core/base/color.h"
#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// From one entry to the next, colour and opacity change by at most this where the size allows.
constexpr double largestJump = 1.0 / 1024;

double rise(const OpacityPoint& a, const OpacityPoint& b) {
    return std::abs(a.opacity - b.opacity);
}

double rise(const ColorStop& a, const ColorStop& b) {
    const Vec3 change = glm::abs(a.color - b.color);
    return std::max({change.x, change.y, change.z});
}

/// Where a list of points varies, and the spacing that its steepest part asks for.
struct Demand {
    Range span{infinity, -infinity};
    double spacing = infinity;

    template <class Point>
    void add(const std::vector<Point>& points, Range values) {
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Range segment{points[i - 1].value, points[i].value};
            const double change = rise(points[i - 1], points[i]);
            if (change == 0 || segment.high < values.low || segment.low > values.high)
                continue;
            span = span.united({values.clamp(segment.low), values.clamp(segment.high)});
            spacing = std::min(spacing, segment.width() * largestJump / change);
        }
    }
};

double powerOfTwoAbove(double value) {
    return std::exp2(std::ceil(std::log2(value)));
}

} // namespace

std::vector<Range> TransferTable::visibleValues() const {
    std::vector<Range> stretches;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (entries[i].w <= 0)
            continue;
        const double value = origin + double(i) * spacing;
        if (i == 0 || entries[i - 1].w <= 0)
            stretches.push_back({i == 0 ? -infinity : value - spacing / 2, 0});
        stretches.back().high = i + 1 == entries.size() ? infinity : value + spacing / 2;
    }
    return stretches;
}

TransferTable bakeTransferTable(const TransferFunction& function, Range values, double thickness,
                                std::size_t mostEntries) {
    Demand demand;
    demand.add(function.opacity, values);
    demand.add(function.colors, values);
    const Range span = demand.span.width() >= 0 ? demand.span : Range{values.low, values.low};
    // A lone step has no width, but its place must still be resolved as finely as a float can.
    const double width = std::max({span.width(), std::abs(span.low) / 1024, 1e-30});

    TransferTable table;
    const double wanted = std::min(demand.spacing, width / TransferTable::usualEntries);
    table.spacing = powerOfTwoAbove(std::max(wanted / 2, width / double(mostEntries - 5)));
    table.origin = (std::floor(span.low / table.spacing) - 1) * table.spacing;
    table.entries.resize(std::size_t(std::ceil((span.high - table.origin) / table.spacing)) + 2);

    parallelFor(table.entries.size(), 4096, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const double value = table.origin + double(i) * table.spacing;
            table.entries[i] = glm::vec4(srgbToLinear(function.colorAt(value)),
                                         opacityOver(function.opacityAt(value), thickness));
        }
    });

    // A value that the user has set to zero must stay clear even if it lies between entries:
    // over a whole background, the faintest opacity adds up to fog.
    for (const OpacityPoint& point : function.opacity)
        if (span.contains(point.value) && function.opacityAt(point.value) == 0)
            table.entries[std::lround((point.value - table.origin) / table.spacing)].w = 0;
    return table;
}

} // namespace lucida

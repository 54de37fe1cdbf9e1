#include "core/transfer/fitted_functions.h"

#include "core/base/ticks.h"
#include "core/transfer/presets.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace lucida {
namespace {

/// Landmarks of the histogram on one side of the background, in order of distance from it.
struct Side {
    double background = 0;
    double edge = 0;  ///< Where the subject begins.
    double dense = 0; ///< Where its densest class begins.
    double far = 0;   ///< Where nearly all values have ended.
    double samples = 0;

    double reach() const { return std::abs(far - background); }
};

Side measureSide(const FieldStatistics& field, bool upward) {
    const Histogram& histogram = field.histogram;
    const double start = field.background + (upward ? 0.5 : -0.5) * histogram.binWidth();
    const Range values = upward ? Range{start, infinity} : Range{-infinity, start};
    Side side{.background = field.background};
    side.far = histogram.quantile(upward ? 0.999 : 0.001, values);
    const Range thresholds = otsuThresholds(
        histogram, upward ? Range{field.background - histogram.binWidth() / 2, side.far}
                          : Range{side.far, field.background + histogram.binWidth() / 2});
    side.edge = upward ? thresholds.low : thresholds.high;
    side.dense = upward ? thresholds.high : thresholds.low;
    side.samples =
        histogram.count(upward ? Range{side.edge, infinity} : Range{-infinity, side.edge});
    return side;
}

/// The sides that hold a subject, lower first: one for a scan, two for a signed field, and none for
/// a constant one.
std::vector<Side> findSides(const FieldStatistics& field) {
    if (field.range.width() <= 0)
        return {};
    const Side below = measureSide(field, false);
    const Side above = measureSide(field, true);
    // Scanners pad their images with a value far below air, which is no subject. So a lower side
    // counts only if it reaches nearly as far as the upper one.
    if (below.samples <= 0 || below.reach() < 0.6 * above.reach())
        return {above};
    if (above.samples <= 0 || above.reach() < 0.3 * below.reach())
        return {below};
    return {below, above};
}

using Shape = std::function<std::vector<OpacityPoint>(const Side&)>;

TransferFunction fit(const FieldStatistics& field, std::string_view colorMap, const Shape& shape) {
    const std::vector<Side> sides = findSides(field);
    TransferFunction function;
    if (sides.empty()) {
        const Range range = field.range.nonEmpty();
        function.opacity = {{range.low, 0}, {range.high, 0.1}};
        return function.recolored(builtInColorMap(colorMap), range);
    }

    function.opacity.clear();
    for (const Side& side : sides)
        for (const OpacityPoint& point : shape(side))
            function.opacity.push_back(point);
    function.normalize();
    if (sides.size() == 2) {
        const double reach = std::max(sides[0].reach(), sides[1].reach());
        function = function.recolored(builtInColorMap("cool-warm"),
                                      {field.background - reach, field.background + reach});
    } else {
        function = function.recolored(builtInColorMap(colorMap), function.opacityRange());
    }
    // So that the editor shows numbers that people would type.
    const double precision = function.range().nonEmpty().width() / 100;
    for (OpacityPoint& point : function.opacity)
        point.value = roundedTo(point.value, precision);
    for (ColorStop& stop : function.colors)
        stop.value = roundedTo(stop.value, precision);
    return function;
}

} // namespace

TransferFunction fitAutomatic(const FieldStatistics& field) {
    return fit(field, "tissue", [](const Side& s) -> std::vector<OpacityPoint> {
        return {{std::lerp(s.background, s.edge, 0.8), 0},
                {std::lerp(s.edge, s.dense, 0.5), 0.25},
                {s.dense, 0.6},
                {s.far, 0.9}};
    });
}

TransferFunction fitSurface(const FieldStatistics& field) {
    return fit(field, "tissue", [](const Side& s) -> std::vector<OpacityPoint> {
        return {{std::lerp(s.background, s.edge, 0.8), 0},
                {std::lerp(s.edge, s.dense, 0.3), 0.9},
                {s.far, 1}};
    });
}

TransferFunction fitDense(const FieldStatistics& field) {
    return fit(field, "bone", [](const Side& s) -> std::vector<OpacityPoint> {
        return {{s.dense, 0}, {std::lerp(s.dense, s.far, 0.35), 0.8}, {s.far, 0.95}};
    });
}

TransferFunction fitCloud(const FieldStatistics& field) {
    return fit(field, "inferno", [](const Side& s) -> std::vector<OpacityPoint> {
        return {{std::lerp(s.background, s.edge, 0.4), 0}, {s.dense, 0.015}, {s.far, 0.12}};
    });
}

TransferFunction fitShells(const FieldStatistics& field) {
    return fit(field, "viridis", [](const Side& s) {
        const double width = (s.far - s.background) / 20;
        std::vector<OpacityPoint> points;
        for (const auto& [value, opacity] : {std::pair{s.edge, 0.12}, std::pair{s.dense, 0.25},
                                             std::pair{std::lerp(s.dense, s.far, 0.65), 0.7}})
            points.insert(points.end(), {{value - width, 0}, {value, opacity}, {value + width, 0}});
        return points;
    });
}

TransferFunction fitMrTissue(const FieldStatistics& field) {
    return fit(field, "grey", [](const Side& s) -> std::vector<OpacityPoint> {
        return {{std::lerp(s.background, s.edge, 0.4), 0},
                {s.edge, 0.7},
                {std::lerp(s.dense, s.far, 0.5), 0.9}};
    });
}

TransferFunction fitMrVessels(const FieldStatistics& field) {
    return fit(field, "inferno", [](const Side& s) -> std::vector<OpacityPoint> {
        return {
            {s.edge, 0}, {s.dense, 0.002}, {std::lerp(s.dense, s.far, 0.5), 0.004}, {s.far, 0.8}};
    });
}

double fitIsovalue(const FieldStatistics& field) {
    const std::vector<Side> sides = findSides(field);
    return sides.empty() ? field.range.low
                         : roundedTo(sides.back().edge, sides.back().reach() / 100);
}

} // namespace lucida

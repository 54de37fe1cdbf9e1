#include "core/cad/curvature.h"

#include "core/transfer/presets.h"

#include <algorithm>

namespace lucida {
namespace {

struct Weighted {
    double value;
    double area;
};

Field fieldOf(const char* name, std::vector<Weighted> samples) {
    Range range{infinity, -infinity};
    double curved = 0;
    for (const auto& [value, area] : samples) {
        range = range.united({value, value});
        curved += value != 0 ? area : 0;
    }
    std::ranges::sort(samples, {}, [](const Weighted& sample) { return std::abs(sample.value); });
    double reach = 1;
    for (double below = 0; const auto& [value, area] : samples)
        if (value != 0 && below < 0.9 * curved) {
            reach = std::abs(value);
            below += area;
        }
    const Range shown{-reach, reach};
    std::vector<std::uint64_t> counts(65);
    for (const Weighted& sample : samples)
        ++counts[std::size_t(std::lround(64 * shown.fractionOf(shown.clamp(sample.value))))];
    return {name, 1, {samples.empty() ? Range() : range, Histogram(shown, counts)}};
}

} // namespace

Vec2 curvaturesAt(const CadFace& face, const Vec2& place) {
    const Vec2 both = face.curvaturesAt(place);
    const double mean = std::abs(both.y) * face.bounds.diagonal() < 1e-9 ? 0 : both.y;
    const double scale = std::abs(mean) + 1 / face.bounds.diagonal();
    return {std::abs(both.x) < 1e-9 * scale * scale ? 0 : both.x, mean};
}

std::vector<Field> curvatureFields(const std::vector<std::shared_ptr<const Body>>& bodies,
                                   const std::string& unit) {
    std::array<std::vector<Weighted>, 2> samples;
    for (const std::shared_ptr<const Body>& body : bodies)
        for (const CadFace& face : body->faces()) {
            const int side = !face.isExact()                   ? 0
                             : face.type == SurfaceType::Plane ? 1
                             : face.net.points.empty()         ? 3
                                                               : 7;
            for (int i = 0; i < side * side; ++i) {
                const Vec2 size = face.surface.domain().size() / double(side);
                const Vec2 place =
                    face.surface.domain().low() + size * (Vec2(i % side, i / side) + 0.5);
                const SurfaceJet jet = face.surface.jetAt(place);
                const Vec2 both = curvaturesAt(face, place);
                for (int which = 0;
                     which < 2 && face.contains(place) && std::isfinite(both.x + both.y); ++which)
                    samples[which].push_back(
                        {both[which], glm::length(glm::cross(jet.du, jet.dv)) * size.x * size.y});
            }
        }
    std::vector fields{fieldOf("gaussian-curvature", samples[0]),
                       fieldOf("mean-curvature", samples[1])};
    if (!unit.empty()) {
        fields[0].unit = "1/" + unit + "²";
        fields[1].unit = "1/" + unit;
    }
    return fields;
}

} // namespace lucida

#include "core/transfer/region.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace lucida {

double Region::weightAt(const Vec2& place) const {
    if (!values.contains(place.x) || !gradients.contains(place.y))
        return 0;
    const Vec2 within(values.fractionOf(place.x), gradients.fractionOf(place.y));
    const double offCentre = std::abs(2 * within.x - 1);
    if (shape == Shape::Box)
        return std::min((1 - offCentre) * 8, 1.0);
    if (shape == Shape::Triangle)
        return offCentre < within.y ? std::min(2 * (1 - offCentre / within.y), 1.0) : 0;
    double nearest = 1;
    for (const Vec4& dab : dabs) {
        const Vec2 offset = (within - Vec2(dab)) / Vec2(dab.z, dab.w);
        nearest = std::min(nearest, glm::dot(offset, offset));
    }
    return std::min(2 * (1 - nearest), 1.0);
}

void Region::dab(const Vec2& centre, const Vec2& radii) {
    if (dabs.size() == maxDabs)
        return;
    for (Vec4& each : dabs)
        each = {values.at(each.x), gradients.at(each.y), each.z * values.width(),
                each.w * gradients.width()};
    const std::array<Range, 2> own{
        {{centre.x - radii.x, centre.x + radii.x}, {centre.y - radii.y, centre.y + radii.y}}};
    values = dabs.empty() ? own[0] : values.united(own[0]);
    gradients = dabs.empty() ? own[1] : gradients.united(own[1]);
    dabs.emplace_back(centre, radii);
    for (Vec4& each : dabs)
        each = {values.fractionOf(each.x), gradients.fractionOf(each.y), each.z / values.width(),
                each.w / gradients.width()};
}

void Region::normalize() {
    for (const Range& range : {values, gradients})
        if (!(range.width() > 0 && std::abs(range.low) + std::abs(range.high) < 1e38))
            throw Error("the material " + inQuotes(name) +
                        " has a range that is empty or too large");
    if (dabs.size() > maxDabs ||
        std::ranges::any_of(dabs, [](const Vec4& each) { return !(each.z > 0 && each.w > 0); }))
        throw Error("the material " + inQuotes(name) + " has too many dabs, or one with no size");
    color = glm::clamp(color, 0.0, 1.0);
    opacity = std::clamp(opacity, 0.0, 1.0);
}

RegionTable::RegionTable(const std::vector<Region>& regions)
    : entries(std::size_t(size.x) * size.y, glm::vec4(0)) {
    Box box;
    for (const Region& region : regions)
        if (region.visible)
            box.extend(Box{{region.values.low, 0, 0},
                           {region.values.high, std::max(region.gradients.high, 0.0), 0}});
    if (box.empty())
        return;
    spacing = glm::max(Vec2(box.high - box.low) / Vec2(size.x - 3, size.y - 2), 1e-30);
    origin = {box.low.x - spacing.x, 0};
    parallelEach(size.y - 1, [&](int y) {
        const std::span row = std::span(entries).subspan(std::size_t(y) * size.x, size.x);
        for (Region region : regions) {
            // Only the dabs that touch this row, as a long stroke has many.
            const double height = region.gradients.fractionOf(y * spacing.y);
            std::erase_if(region.dabs,
                          [&](const Vec4& dab) { return std::abs(dab.y - height) >= dab.w; });
            const Vec3 color = srgbToLinear(region.color);
            for (int x = 1; region.visible && x + 1 < size.x; ++x)
                if (const double opacity =
                        region.opacity * region.weightAt(origin + spacing * Vec2(x, y));
                    opacity > 0)
                    row[x] += -std::log(std::max(1 - opacity, 1e-7)) * Vec4(color, 1);
        }
        for (glm::vec4& entry : row)
            if (entry.w > 0)
                entry = {glm::vec3(entry) / entry.w, -std::expm1(-entry.w)};
    });
}

const glm::vec4& RegionTable::at(const Vec2& place) const {
    const Vec2 entry = (place - origin) / spacing + 0.5;
    const Int2 at(
        glm::clamp(glm::any(glm::isnan(entry)) ? Vec2(0) : entry, Vec2(0), Vec2(size - 1)));
    return entries[std::size_t(at.y) * size.x + at.x];
}

std::vector<Range> RegionTable::visibleValues() const {
    std::vector<Range> stretches;
    bool wasSeen = false;
    for (int x = 0; x < size.x; ++x) {
        bool seen = false;
        for (int y = 0; y < size.y; ++y)
            seen = seen || entries[std::size_t(y) * size.x + x].w > 0;
        if (seen && !wasSeen)
            stretches.push_back({origin.x + (x - 0.5) * spacing.x, 0});
        if ((wasSeen = seen))
            stretches.back().high = origin.x + (x + 0.5) * spacing.x;
    }
    return stretches;
}

} // namespace lucida

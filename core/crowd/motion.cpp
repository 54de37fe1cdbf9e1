#include "core/crowd/motion.h"

#include "core/base/parallel.h"
#include "core/crowd/neighbour_grid.h"
#include <algorithm>
#include <numbers>

namespace lucida {

glm::vec2 turnedTowards(const glm::vec2& facing, const glm::vec2& direction, float radians) {
    const glm::vec2 left(-facing.y, facing.x);
    const glm::vec2 wanted = glm::normalize(direction);
    if (glm::dot(wanted, facing) >= 1 - radians * radians / 2)
        return wanted;
    return glm::normalize(facing * std::cos(radians) +
                          left * std::copysign(std::sin(radians), glm::dot(wanted, left)));
}

Person between(const Person& from, const Person& to, float fraction) {
    const glm::vec2 facing = glm::mix(from.facing, to.facing, fraction);
    return {from.id,
            glm::mix(from.position, to.position, fraction),
            glm::length(facing) > 1e-3F ? glm::normalize(facing) : to.facing,
            glm::mix(from.speed, to.speed, fraction),
            glm::mix(from.paced, to.paced, fraction),
            from.height};
}

std::vector<float> densitiesOf(const std::vector<Person>& people) {
    std::vector<glm::vec2> places(people.size());
    std::ranges::transform(people, places.begin(), &Person::position);
    const NeighbourGrid grid(places, densityRadius);
    constexpr float square = densityRadius * densityRadius;
    constexpr float storey = 2;
    std::vector<float> densities(people.size());
    parallelFor(people.size(), 2048, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            grid.forEachNear(places[i], [&](std::uint32_t other, const glm::vec2& offset) {
                if (std::abs(people[other].position.z - people[i].position.z) < storey)
                    densities[i] += (1 - glm::dot(offset, offset) / square) * 2 /
                                    (std::numbers::pi_v<float> * square);
            });
    });
    return densities;
}

std::vector<glm::vec3> floorWithin(const std::vector<std::vector<Vec2>>& rings, double height) {
    struct Side {
        Vec2 low;
        Vec2 high;
        /// The trapezium that it was last the left of: its right side, first corner and upper
        /// level.
        const Side* partner = nullptr;
        std::size_t corner = 0;
        std::size_t reached = 0;

        double xAt(double y) const {
            return glm::mix(low.x, high.x, (y - low.y) / (high.y - low.y));
        }
    };
    std::vector<Side> sides;
    std::vector<double> levels;
    for (const std::vector<Vec2>& ring : rings)
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Vec2& next = ring[(i + 1) % ring.size()];
            levels.push_back(next.y);
            if (ring[i].y != next.y)
                sides.push_back(ring[i].y < next.y ? Side{ring[i], next} : Side{next, ring[i]});
        }
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    // Between two levels, every other gap between the sides is a trapezium of the floor. One that
    // has the same sides as the one below extends it, so their number grows only as that of the
    // sides.
    std::vector<glm::vec3> corners;
    for (std::size_t level = 1; level < levels.size(); ++level) {
        const Range band{levels[level - 1], levels[level]};
        std::vector<std::pair<double, Side*>> crossings;
        for (Side& side : sides)
            if (side.low.y <= band.low && side.high.y >= band.high)
                crossings.emplace_back(side.xAt(band.at(0.5)), &side);
        std::ranges::sort(crossings);
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            Side& left = *crossings[i - 1].second;
            const Side& right = *crossings[i].second;
            const auto on = [&](const Side& side, double y) {
                return glm::vec3(side.xAt(y), y, height);
            };
            if (left.partner != &right || left.reached + 1 != level) {
                left.corner = corners.size();
                corners.insert(
                    corners.end(),
                    {on(left, band.low), on(right, band.low), {}, on(left, band.low), {}, {}});
            }
            corners[left.corner + 2] = corners[left.corner + 4] = on(right, band.high);
            corners[left.corner + 5] = on(left, band.high);
            left.partner = &right;
            left.reached = level;
        }
    }
    return corners;
}

std::vector<glm::vec3> floorUnder(const Box& area, double margin) {
    const Vec2 low = Vec2(area.low) - margin;
    const Vec2 high = Vec2(area.high) + margin;
    return floorWithin({{low, {high.x, low.y}, high, {low.x, high.y}}}, area.low.z);
}

} // namespace lucida

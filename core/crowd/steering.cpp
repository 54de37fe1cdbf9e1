#include "core/crowd/steering.h"

#include "core/base/parallel.h"
#include "core/crowd/neighbour_grid.h"
#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

constexpr float sight = 2.2F;
/// How far from each other they would like to pass.
constexpr float comfort = 0.8F;
constexpr float foresightSeconds = 2.5F;
constexpr float reactionSeconds = 0.6F;
constexpr float hardestPush = 3; ///< In m/s².
constexpr float turnRate = 3.5F; ///< In radians a second.

glm::vec2 noLongerThan(const glm::vec2& vector, float most) {
    const float length = glm::length(vector);
    return length > most ? vector * (most / length) : vector;
}

/// The push that makes up half of what room will be lacking when the two are nearest.
glm::vec2 swerveFrom(const glm::vec2& offset, const glm::vec2& relative, float room) {
    const float square = glm::dot(relative, relative);
    const float seconds = square > 1e-6F ? std::max(-glm::dot(offset, relative) / square, 0.0F) : 0;
    // Met head on, both give way to the right.
    const glm::vec2 miss = offset + relative * seconds + 0.02F * glm::vec2(relative.y, -relative.x);
    const float distance = glm::length(miss);
    if (seconds > foresightSeconds || distance >= room || distance == 0)
        return glm::vec2(0);
    return -miss / distance * (room - distance) / (0.25F + 0.45F * seconds * seconds);
}

} // namespace

glm::vec2 Obstacle::offsetFrom(const glm::vec2& place) const {
    const glm::vec2 side = to - from;
    return from - place +
           (isWall()
                ? side * std::clamp(glm::dot(place - from, side) / glm::dot(side, side), 0.0F, 1.0F)
                : glm::vec2(0));
}

glm::vec2 Steering::goalFrom(const glm::vec2& place, std::uint32_t id, int step) const {
    // The farthest of two tries at random, each as far as the edge or the first wall.
    glm::vec2 best = place;
    for (std::uint32_t attempt = 0; attempt < 8 && (attempt < 2 || glm::distance(best, place) < 2);
         ++attempt) {
        const float angle = 2 * std::numbers::pi_v<float> * randomOf(id, 16 * (step + 1) + attempt);
        const glm::vec2 way(std::cos(angle), std::sin(angle));
        const glm::vec2 toEdges =
            (site_.halfSize - glm::sign(way) * place) / glm::max(glm::abs(way), 1e-6F);
        float length = std::min(toEdges.x, toEdges.y);
        const auto across = [](const glm::vec2& a, const glm::vec2& b) {
            return a.x * b.y - a.y * b.x;
        };
        for (const Obstacle& wall : site_.obstacles)
            if (const float slant = across(way, wall.to - wall.from); slant != 0)
                if (const float ahead = across(wall.from - place, wall.to - wall.from) / slant;
                    ahead > 0 && Range{0, 1}.contains(across(wall.from - place, way) / slant))
                    length = std::min(length, ahead - wall.radius);
        if (length - 0.6F > glm::distance(best, place))
            best = place + way * (length - 0.6F);
    }
    return best;
}

std::vector<Walker> Steering::start(std::size_t count) const {
    // Each has a cell of a grid to itself, and the grid is as coarse as has enough that are free.
    const glm::vec2 size = 2.0F * site_.halfSize;
    std::vector<glm::vec2> places;
    constexpr float tightest = 1.15F * leastDistance;
    for (float spacing = std::sqrt(size.x * size.y / float(count)), last = 0;
         places.size() < count && last != tightest; spacing *= 0.98F) {
        last = std::max(spacing, tightest);
        const Int2 cells = glm::max(Int2(size / last), 1);
        const glm::vec2 cell = size / glm::vec2(cells);
        places.clear();
        for (int i = 0; i < cells.x * cells.y; ++i) {
            const glm::vec2 jitter = (glm::vec2(randomOf(i, 2), randomOf(i, 3)) - 0.5F) *
                                     glm::max(cell - tightest, 0.0F);
            const glm::vec2 place =
                (glm::vec2(Int2(i % cells.x, i / cells.x)) + 0.5F) * cell + jitter - site_.halfSize;
            if (std::ranges::none_of(site_.obstacles, [&](const Obstacle& each) {
                    return glm::length(each.offsetFrom(place)) < each.radius + leastDistance;
                }))
                places.push_back(place);
        }
    }
    std::vector<Walker> walkers(std::min(count, places.size()));
    for (std::uint32_t id = 0; id < walkers.size(); ++id) {
        Walker& walker = walkers[id];
        walker.position = places[id * places.size() / walkers.size()];
        walker.goal = goalFrom(walker.position, id, 0);
        if (walker.goal != walker.position)
            walker.facing = glm::normalize(walker.goal - walker.position);
        walker.velocity = walker.facing * paceOf(id);
    }
    return walkers;
}

Walker Steering::moved(Walker walker, std::uint32_t id, int step,
                       const std::vector<Encounter>& encounters) const {
    const auto chance = [&](std::uint32_t which) {
        return randomOf(id, 16 * (step + 2) + 8 + which);
    };
    walker.rest = std::max(walker.rest - stepSeconds, 0.0F);
    const bool blocked =
        walker.rest == 0 && glm::length(walker.velocity) < 0.15F * pace_ && chance(0) < 0.05F;
    if (glm::distance(walker.goal, walker.position) < 1 || blocked) {
        walker.goal = goalFrom(walker.position, id, step + 1);
        walker.rest = chance(1) < 0.3F && !blocked ? 2 + 5 * chance(2) : 0;
    }
    const glm::vec2 wanted = walker.rest > 0
                                 ? glm::vec2(0)
                                 : noLongerThan(2.0F * (walker.goal - walker.position), paceOf(id));
    glm::vec2 push(0);
    for (const auto& [offset, velocity, radius] : encounters)
        push += swerveFrom(offset, velocity - walker.velocity, comfort + radius) *
                (velocity == glm::vec2(0) ? 2.0F : 1.0F);
    push = (wanted - walker.velocity) / reactionSeconds + (walker.rest > 0 ? glm::vec2(0) : push);
    glm::vec2 velocity = noLongerThan(
        walker.velocity + noLongerThan(push, hardestPush) * stepSeconds, 1.15F * paceOf(id));

    // Each may use up half of the gap to another, so none can ever touch. It slides along those
    // that are in its way, and then slows as far as it still must.
    for (const bool slides : {true, false})
        for (const auto& [offset, other, radius] : encounters) {
            const float distance = glm::length(offset);
            const float allowed =
                std::max(distance - radius - leastDistance, 0.0F) / (2 * stepSeconds);
            if (const float closing = glm::dot(velocity, offset) / distance;
                closing > allowed + 1e-6F)
                velocity = slides ? velocity - offset / distance * (closing - allowed)
                                  : velocity * (allowed / closing);
        }
    const float speed = glm::length(velocity);
    walker.velocity = velocity;
    walker.position += velocity * stepSeconds;
    walker.paced += pacedOver(speed * stepSeconds, speed);
    if (speed > 0.1F)
        walker.facing = turnedTowards(walker.facing, velocity, turnRate * stepSeconds);
    return walker;
}

std::vector<Walker> Steering::advance(const std::vector<Walker>& walkers, int step) const {
    std::vector<glm::vec2> places(walkers.size());
    std::ranges::transform(walkers, places.begin(), &Walker::position);
    const NeighbourGrid grid(places, sight);
    std::vector<Walker> next(walkers.size());
    parallelFor(walkers.size(), 512, [&](std::size_t begin, std::size_t end) {
        std::vector<Encounter> encounters;
        for (auto id = std::uint32_t(begin); id < end; ++id) {
            encounters.clear();
            grid.forEachNear(places[id], [&](std::uint32_t other, const glm::vec2& offset) {
                if (other != id)
                    encounters.push_back({offset, walkers[other].velocity, 0});
            });
            for (const Obstacle& obstacle : site_.obstacles)
                if (const glm::vec2 offset = obstacle.offsetFrom(places[id]);
                    glm::length(offset) < sight + obstacle.radius)
                    encounters.push_back(
                        {offset, glm::vec2(0), obstacle.radius - leastDistance / 2});
            for (int axis = 0; axis < 2; ++axis)
                if (const float room = site_.halfSize[axis] - std::abs(places[id][axis]); room < 1)
                    encounters.push_back(
                        {glm::mat2(1)[axis] * std::copysign(room, places[id][axis]), glm::vec2(0),
                         -leastDistance / 2});
            next[id] = moved(walkers[id], id, step, encounters);
        }
    });
    return next;
}

} // namespace lucida

#include "core/crowd/trajectories.h"

#include "core/base/parallel.h"
#include <algorithm>
#include <span>

namespace lucida {
namespace {

constexpr float slowestHeading = 0.15F; ///< In m/s. Below it a person keeps facing one way.
constexpr float turnRate = 5;           ///< In radians a second.

} // namespace

Trajectories::Trajectories(const Recording& recording, double metresPerUnit, double frameRate)
    : duration_(recording.frames.width() / frameRate) {
    Box box;
    for (const Recording::Row& row : recording.rows)
        box.extend(row.position * metresPerUnit);
    const bool heights = box.low.z > 0.5 && box.high.z < 2.6;
    origin = glm::round(box.centre() / 1000.0) * 1000.0;
    for (const Recording::Row& row : recording.rows) {
        if (row.person == starts_.size())
            starts_.push_back(times_.size());
        const glm::vec3 place = row.position * metresPerUnit - origin;
        times_.push_back((row.frame - recording.frames.low) / frameRate);
        moments_.push_back({.id = row.person,
                            .position = {place.x, place.y, heights ? 0 : place.z},
                            .height = heights ? place.z : 0});
        area.extend(Vec3(moments_.back().position));
    }
    starts_.push_back(times_.size());
    parallelEach(int(starts_.size() - 1), [&](int id) { deriveWalk(id); });

    std::vector<std::vector<Vec2>> rings = recording.walkable;
    for (std::vector<Vec2>& ring : rings)
        for (Vec2& corner : ring)
            corner = corner * metresPerUnit - Vec2(origin);
    floor = rings.empty() ? floorUnder(area, 0.6) : floorWithin(rings, area.low.z);
}

void Trajectories::deriveWalk(std::uint32_t id) {
    const std::span times(times_.begin() + std::ptrdiff_t(starts_[id]),
                          starts_[id + 1] - starts_[id]);
    const std::span moments(moments_.begin() + std::ptrdiff_t(starts_[id]), times.size());
    const Range present{times.front(), times.back()};
    std::vector<glm::vec2> velocities;
    double height = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const Range window{present.clamp(times[i] - smoothingSeconds / 2),
                           present.clamp(times[i] + smoothingSeconds / 2)};
        const glm::vec2 way =
            personAt(id, window.high)->position - personAt(id, window.low)->position;
        velocities.push_back(window.width() > 1e-9 ? way / float(window.width()) : glm::vec2(0));
        height += moments[i].height / double(times.size());
    }

    const auto first = std::ranges::find_if(
        velocities, [](const glm::vec2& v) { return glm::length(v) > slowestHeading; });
    glm::vec2 facing = first == velocities.end() ? glm::vec2(1, 0) : glm::normalize(*first);
    double paced = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const float speed = glm::length(velocities[i]);
        const auto seconds = float(i > 0 ? times[i] - times[i - 1] : 0);
        const float mean = (speed + moments[i > 0 ? i - 1 : 0].speed) / 2;
        paced += pacedOver(mean * seconds, mean);
        if (speed > slowestHeading)
            facing = turnedTowards(facing, velocities[i], std::min(turnRate * seconds, 2.0F));
        moments[i] = {id, moments[i].position, facing, speed, float(paced), float(height)};
    }
}

std::optional<Person> Trajectories::personAt(std::uint32_t id, double seconds) const {
    constexpr double rounding = 1e-9;
    const double* const first = times_.data() + starts_[id];
    const double* const last = times_.data() + starts_[id + 1] - 1;
    if (seconds < *first - rounding || seconds > *last + rounding)
        return std::nullopt;
    const double* const next = std::upper_bound(first, last, seconds);
    const double* const before = next == first ? next : next - 1;
    return between(moments_[before - times_.data()], moments_[next - times_.data()],
                   float(Range{*before, *next}.fractionOf(seconds)));
}

std::vector<Person> Trajectories::peopleAt(double seconds) const {
    std::vector<Person> people;
    for (std::uint32_t id = 0; id < count(); ++id)
        if (const std::optional<Person> person = personAt(id, std::clamp(seconds, 0.0, duration_)))
            people.push_back(*person);
    return people;
}

std::vector<std::optional<Person>> Trajectories::find(const std::vector<std::uint32_t>& ids,
                                                      double seconds) const {
    std::vector<std::optional<Person>> people;
    people.reserve(ids.size());
    for (const std::uint32_t id : ids)
        people.push_back(id < count() ? personAt(id, std::clamp(seconds, 0.0, duration_))
                                      : std::nullopt);
    return people;
}

} // namespace lucida

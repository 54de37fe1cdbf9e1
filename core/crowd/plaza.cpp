#include "core/crowd/plaza.h"

#include <algorithm>

namespace lucida {
namespace {

constexpr int stepsPerCheckpoint = 25;
constexpr std::size_t recentBytes = 160'000'000;

double stepAt(double seconds) {
    return std::clamp(seconds / Steering::stepSeconds, 0.0, double(Plaza::steps));
}

} // namespace

Plaza::Plaza(const Site& site, std::size_t count, float pace) : steering_(site, pace) {
    states_[0] = std::make_shared<std::vector<Walker>>(steering_.start(count));
    count_ = states_[0]->size();
    area = {Vec3(-site.halfSize, 0), Vec3(site.halfSize, 0)};
    floor = floorUnder(area, 1);
}

Site Plaza::squareFor(std::size_t count, double density) {
    return {glm::vec2(float(std::max(std::sqrt(double(count) / density), 5.0) / 2))};
}

std::size_t Plaza::recentStates() const {
    return 4 + recentBytes / ((count_ + 1) * sizeof(Walker));
}

Plaza::State Plaza::stateAt(int step) const {
    std::unique_lock lock(mutex_);
    const std::size_t room = steps / stepsPerCheckpoint + 1 + recentStates();
    auto [reached, state] = std::pair<int, State>(*std::prev(states_.upper_bound(step)));
    while (reached < step) {
        lock.unlock();
        state = std::make_shared<std::vector<Walker>>(steering_.advance(*state, reached++));
        lock.lock();
        states_[reached] = state;
        if (states_.size() > room)
            states_.erase(
                std::ranges::max_element(states_, {}, [&, at = reached](const auto& entry) {
                    return entry.first % stepsPerCheckpoint == 0 ? -1 : std::abs(entry.first - at);
                }));
    }
    return state;
}

Plaza::Moment Plaza::momentAt(double seconds) const {
    const double place = stepAt(seconds);
    return {stateAt(int(place)), stateAt(int(std::ceil(place))), float(glm::fract(place))};
}

Person Plaza::Moment::operator[](std::uint32_t id) const {
    const auto personOf = [id](const Walker& walker) {
        return Person{
            id, {walker.position, 0}, walker.facing, glm::length(walker.velocity), walker.paced};
    };
    return between(personOf((*before)[id]), personOf((*after)[id]), fraction);
}

std::vector<Person> Plaza::peopleAt(double seconds) const {
    const Moment moment = momentAt(seconds);
    std::vector<Person> people;
    people.reserve(count_);
    for (std::uint32_t id = 0; id < count_; ++id)
        people.push_back(moment[id]);
    return people;
}

std::vector<std::optional<Person>> Plaza::find(const std::vector<std::uint32_t>& ids,
                                               double seconds) const {
    const Moment moment = momentAt(seconds);
    std::vector<std::optional<Person>> people;
    people.reserve(ids.size());
    for (const std::uint32_t id : ids)
        people.push_back(id < count_ ? std::optional(moment[id]) : std::nullopt);
    return people;
}

bool Plaza::isReadyAt(double seconds) const {
    constexpr std::size_t affordableMoves = 200'000;
    const std::scoped_lock lock(mutex_);
    const double place = stepAt(seconds);
    const auto reached = std::prev(states_.upper_bound(int(place)))->first;
    const int last = int(std::ceil(place));
    return (last - reached - (last > reached && states_.contains(last) ? 1 : 0)) * count_ <=
           affordableMoves;
}

} // namespace lucida

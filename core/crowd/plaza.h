// A generated crowd. It is simulated from the start as far as it is asked for, so any time gives
// the same people however it is come to.
#pragma once

#include "core/crowd/steering.h"
#include <map>
#include <memory>
#include <mutex>

namespace lucida {

class Plaza final : public Motion {
public:
    static constexpr std::size_t maxPeople = 500'000;
    static constexpr int steps = 300;

    Plaza(const Site& site, std::size_t count, float pace);
    /// An empty square with so many people to the square metre.
    static Site squareFor(std::size_t count, double density);

    std::size_t count() const override { return count_; }
    double duration() const override { return std::round(steps * Steering::stepSeconds); }
    std::vector<Person> peopleAt(double seconds) const override;
    std::vector<std::optional<Person>> find(const std::vector<std::uint32_t>& ids,
                                            double seconds) const override;
    bool isReadyAt(double seconds) const override;
    double memorySeconds() const override {
        return Steering::stepSeconds * double(recentStates() - 3);
    }

private:
    using State = std::shared_ptr<const std::vector<Walker>>;
    struct Moment {
        State before;
        State after;
        float fraction;

        Person operator[](std::uint32_t id) const;
    };

    Moment momentAt(double seconds) const;
    State stateAt(int step) const;
    std::size_t recentStates() const;

    Steering steering_;
    std::size_t count_ = 0;
    mutable std::mutex mutex_; ///< For `states_`. It is not held during a step.
    /// Some at even steps throughout, and as many of the latest as there is room for.
    mutable std::map<int, State> states_;
};

} // namespace lucida

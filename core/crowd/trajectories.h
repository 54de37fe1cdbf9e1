// A recording as people who walk: their speeds, headings and steps are worked out from the
// positions.
#pragma once

#include "core/crowd/motion.h"
#include "core/crowd/recording.h"

namespace lucida {

class Trajectories final : public Motion {
public:
    /// Velocities are taken over this long, which is a step, so the sway of a head cancels out.
    static constexpr double smoothingSeconds = 0.8;

    /// Time starts at the first frame. A z that is throughout like a person's height is taken as
    /// that.
    Trajectories(const Recording& recording, double metresPerUnit, double frameRate);

    std::size_t count() const override { return starts_.size() - 1; }
    double duration() const override { return duration_; }
    std::vector<Person> peopleAt(double seconds) const override;
    std::vector<std::optional<Person>> find(const std::vector<std::uint32_t>& ids,
                                            double seconds) const override;

private:
    std::optional<Person> personAt(std::uint32_t id, double seconds) const;
    void deriveWalk(std::uint32_t id);

    std::vector<std::size_t> starts_; ///< Of each person's moments, and the end.
    std::vector<double> times_;
    std::vector<Person> moments_;
    double duration_ = 0;
};

} // namespace lucida

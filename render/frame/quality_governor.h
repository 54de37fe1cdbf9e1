// Chooses how far to reduce the first picture after each change, so that it arrives within a
// budget.
#pragma once

#include "render/frame/request.h"

#include <chrono>

namespace lucida {

class QualityGovernor {
public:
    /// Leaves time for the window to paint, and still gives well over 20 pictures a second.
    static constexpr double budgetMilliseconds = 33;
    /// Refinement waits this long after a change, since during a drag it would only be thrown away.
    static constexpr std::chrono::milliseconds restDelay{90};

    /// Whether a full pass would take too long.
    bool reduces() const { return effort_ < 0.8; }

    /// `full` at a lower resolution and, if that is not enough, with coarser sampling.
    FrameRequest reduced(const FrameRequest& full) const;

    /// Learns from the time of the first picture after a change, reduced or not. `pixelShare` of
    /// it went to pixels.
    void recordFirst(double milliseconds, double pixelShare = 1);
    /// Learns from the time of a full pass at rest.
    void recordFull(double milliseconds, double pixelShare = 1);

private:
    /// The share of a full pass's work that fits the budget.
    double effort_ = 0.25;
};

} // namespace lucida

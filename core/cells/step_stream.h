// Holds a few time steps of a long series, and reads ahead of those that are asked for.
#pragma once

#include "core/base/progress.h"
#include "core/cells/block_step.h"

#include <condition_variable>
#include <list>
#include <thread>

namespace lucida {

/// For each block of the series.
using CellStep = std::vector<std::shared_ptr<const BlockStep>>;

using CellStepPtr = std::shared_ptr<const CellStep>;

class StepStream {
public:
    using Read = std::function<CellStep(std::size_t, const Progress&)>;

    static constexpr std::size_t mostHeld = 6;
    static constexpr std::size_t readAhead = 2;

    /// `read` is never called twice at once. `first` are the first steps, if they are at hand.
    StepStream(std::size_t count, Read read, std::vector<CellStep> first);

    /// Reads it if need be. Throws what `read` throws.
    CellStepPtr get(std::size_t index, const Progress& progress = {});
    bool holds(std::size_t index) const;
    /// The one that was last got.
    std::size_t latest() const;

private:
    CellStepPtr find(std::size_t index);
    CellStepPtr fetch(std::size_t index, const Progress& progress);
    void readOn(const std::stop_token& stop);

    std::size_t count_;
    Read read_;
    std::timed_mutex reading_;

    mutable std::mutex mutex_;                            ///< For all below.
    std::list<std::pair<std::size_t, CellStepPtr>> held_; ///< The most recently used first.
    std::optional<std::size_t> latest_;
    std::list<std::size_t> expected_;
    std::condition_variable_any wake_;
    std::jthread reader_;
};

} // namespace lucida

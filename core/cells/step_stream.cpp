#include "core/cells/step_stream.h"

#include <algorithm>

namespace lucida {

StepStream::StepStream(std::size_t count, Read read, std::vector<CellStep> first)
    : count_(count), read_(std::move(read)) {
    for (CellStep& step : first)
        held_.emplace_back(held_.size(), std::make_shared<CellStep>(std::move(step)));
}

bool StepStream::holds(std::size_t index) const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(held_, [&](const auto& entry) { return entry.first == index; });
}

std::size_t StepStream::latest() const {
    const std::scoped_lock lock(mutex_);
    return latest_.value_or(0);
}

CellStepPtr StepStream::find(std::size_t index) {
    const std::scoped_lock lock(mutex_);
    for (auto entry = held_.begin(); entry != held_.end(); ++entry)
        if (entry->first == index) {
            held_.splice(held_.begin(), held_, entry);
            return entry->second;
        }
    return nullptr;
}

CellStepPtr StepStream::fetch(std::size_t index, const Progress& progress) {
    if (CellStepPtr step = find(index))
        return step;
    std::unique_lock turn(reading_, std::defer_lock);
    // The thread sanitizer of GCC 12 does not see a lock that is taken by the steady clock.
    while (!turn.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20)))
        progress.report(0);
    if (CellStepPtr step = find(index)) // It is what the other thread was reading.
        return step;
    auto step = std::make_shared<const CellStep>(read_(index, progress));
    const std::scoped_lock lock(mutex_);
    held_.emplace_front(index, step);
    if (held_.size() > mostHeld)
        held_.pop_back();
    return step;
}

CellStepPtr StepStream::get(std::size_t index, const Progress& progress) {
    CellStepPtr step = fetch(index, progress);
    const std::scoped_lock lock(mutex_);
    // Only once the time has moved, as a single picture needs no other step.
    if (const std::size_t before = latest_.value_or(index); before != index && count_ > mostHeld) {
        const bool backwards = (before + count_ - index) % count_ == 1;
        expected_.clear();
        for (std::size_t ahead = 1; ahead <= readAhead; ++ahead)
            expected_.push_back((index + (backwards ? count_ - ahead : ahead)) % count_);
        if (!reader_.joinable())
            reader_ = std::jthread([this](const std::stop_token& stop) { readOn(stop); });
        wake_.notify_one();
    }
    latest_ = index;
    return step;
}

void StepStream::readOn(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, stop, [this] { return !expected_.empty(); }) &&
           !stop.stop_requested()) {
        const std::size_t index = expected_.front();
        expected_.pop_front();
        lock.unlock();
        try {
            fetch(index, Progress([&](double) { return !stop.stop_requested(); }));
        } catch (const std::exception&) { // Whoever asks for this step will be told.
        }
        lock.lock();
    }
}

} // namespace lucida

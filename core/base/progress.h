// How long work reports where it is and learns that it should stop.
#pragma once

#include <exception>
#include <functional>
#include <utility>

namespace lucida {

/// Thrown through the work when the user cancels it.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

class Progress {
public:
    /// Receives the fraction done, on the working thread, and returns false to cancel.
    using Listener = std::function<bool(double)>;

    Progress() = default;
    explicit Progress(Listener listener) : listener_(std::move(listener)) {}

    /// False once the work should stop. For callbacks of libraries that exceptions must not cross.
    bool proceed(double fraction) const { return !listener_ || listener_(fraction); }

    /// Throws Cancelled once the work should stop.
    void report(double fraction) const {
        if (!proceed(fraction))
            throw Cancelled();
    }

    /// The progress of a stage that covers `from` to `to` of this work.
    Progress part(double from, double to) const {
        return Progress([whole = *this, from, to](double fraction) {
            return whole.proceed(from + fraction * (to - from));
        });
    }

    /// The progress of stage `index` out of `count` equal ones.
    Progress share(std::size_t index, std::size_t count) const {
        return part(double(index) / double(count), double(index + 1) / double(count));
    }

private:
    Listener listener_;
};

} // namespace lucida

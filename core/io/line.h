// Carries plain values out of a process of their own. Both ends list them with the same code: a
// type that is not a block of bytes supplies `void carry(Line&, T&)`.
#pragma once

#include "core/base/progress.h"

#include <span>
#include <string>
#include <vector>

namespace lucida {

class Line {
public:
    explicit Line(std::function<void(std::span<std::byte>)> move) : move_(std::move(move)) {}

    template <class... T>
    void operator()(T&... values) {
        (pass(values), ...);
    }

private:
    template <class T>
    void pass(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>)
            move_(std::as_writable_bytes(std::span(&value, 1)));
        else
            carry(*this, value);
    }
    template <class List>
    void passList(List& list) {
        std::size_t count = list.size();
        pass(count);
        list.resize(count);
        if constexpr (!std::is_trivially_copyable_v<typename List::value_type>)
            for (auto& item : list)
                pass(item);
        else if (count > 0)
            move_(std::as_writable_bytes(std::span(list)));
    }
    template <class T>
    void pass(std::vector<T>& list) {
        passList(list);
    }
    void pass(std::string& text) { passList(text); }

    std::function<void(std::span<std::byte>)> move_;
};

/// Runs `fill` in an Isolated process, and brings back the values that `list` names. `library`
/// names it in messages.
void fillInIsolation(const std::string& library, const Progress& progress,
                     const std::function<void(const Progress&)>& fill,
                     const std::function<void(Line&)>& list);

} // namespace lucida

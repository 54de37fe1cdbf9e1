// Seeded values for property tests, so that a failure can be repeated.
#pragma once

#include "core/transfer/transfer_function.h"

#include <random>

namespace lucida::test {

class Random {
public:
    double number(double low = 0, double high = 1) {
        return std::uniform_real_distribution(low, high)(engine_);
    }
    int below(std::size_t count) { return int(engine_() % count); }
    Vec3 vector(double low = -1, double high = 1) {
        return {number(low, high), number(low, high), number(low, high)};
    }

    /// With clear stretches, and eased segments.
    TransferFunction function(Range values) {
        TransferFunction function{.opacity = {}, .colors = {}, .colorSpace = ColorSpace(below(4))};
        for (int i = 2 + below(5); i > 0; --i) {
            const Easing easing = below(2) ? Easing{number(0.1, 0.9), number(0, 0.8)} : Easing();
            function.opacity.push_back({values.at(number()), below(2) * number(), easing});
            function.colors.push_back({values.at(number()), vector(0, 1), easing});
        }
        function.normalize();
        return function;
    }

    /// `text` with a few bytes changed, removed or repeated among its first `reach`.
    std::string damaged(std::string text, std::size_t reach = SIZE_MAX) {
        constexpr std::string_view likely = "0123456789-e. \n\"[]{},:<>=";
        for (int i = 1 + below(3); i > 0 && !text.empty(); --i) {
            const int at = below(std::min(text.size(), reach));
            if (const int way = below(6); way == 0)
                text.erase(at, 1 + below(8));
            else if (way == 1)
                text.insert(at, text.substr(at, 1 + below(8)));
            else
                text[at] = way < 4 ? likely[below(likely.size())] : char(below(256));
        }
        return text;
    }

private:
    std::mt19937 engine_{20261221};
};

} // namespace lucida::test

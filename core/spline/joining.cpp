#include "core/spline/joining.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace lucida {

std::vector<std::size_t> joinEnds(const std::vector<Vec3>& ends, const std::vector<Vec3>& starts) {
    // Sorted along a direction that no model is aligned with, near points are near in the list.
    const auto keyOf = [](const Vec3& point) { return glm::dot(point, Vec3(0.48, 0.6, 0.64)); };
    const auto keyOfStart = [&](std::size_t start) { return keyOf(starts[start]); };
    std::vector<std::size_t> loose(ends.size());
    std::iota(loose.begin(), loose.end(), 0);
    std::vector<std::size_t> free = loose;
    std::ranges::sort(free, {}, keyOfStart);

    Box all;
    for (std::size_t i = 0; i < ends.size(); ++i)
        all.extend(Box{glm::min(ends[i], starts[i]), glm::max(ends[i], starts[i])});
    std::vector<std::size_t> next(ends.size(), SIZE_MAX);
    std::vector<bool> taken(ends.size());
    for (double share = 1e-12; share < 16 && !loose.empty(); share *= 8) {
        const double reach = share * all.diagonal();
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (const std::size_t end : loose) {
            const double key = keyOf(ends[end]);
            for (auto start = std::ranges::lower_bound(free, key - reach, {}, keyOfStart);
                 start != free.end() && keyOfStart(*start) <= key + reach; ++start)
                if (const double gap = glm::distance(ends[end], starts[*start]); gap <= reach)
                    pairs.emplace_back(gap, end, *start);
        }
        std::ranges::sort(pairs);
        for (const auto& [gap, end, start] : pairs)
            if (next[end] == SIZE_MAX && !taken[start]) {
                next[end] = start;
                taken[start] = true;
            }
        std::erase_if(loose, [&](std::size_t end) { return next[end] != SIZE_MAX; });
        std::erase_if(free, [&](std::size_t start) { return taken[start]; });
    }
    for (std::size_t i = 0; i < loose.size(); ++i) // Those that are not finite.
        next[loose[i]] = free[i];
    return next;
}

} // namespace lucida

// Numbers from zero, in sets that can be joined.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace lucida {

class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) {
        std::iota(parents_.begin(), parents_.end(), 0U);
    }

    /// The member that stands for the whole set.
    std::uint32_t find(std::uint32_t member) {
        while (parents_[member] != member)
            member = parents_[member] = parents_[parents_[member]];
        return member;
    }
    /// What stood for the set of `into` then stands for both.
    void join(std::uint32_t member, std::uint32_t into) { parents_[find(member)] = find(into); }

private:
    std::vector<std::uint32_t> parents_;
};

} // namespace lucida

#include "core/crowd/hierarchy/partition.h"

#include "core/base/disjoint_sets.h"
#include <algorithm>
#include <meshoptimizer.h>
#include <queue>

namespace lucida {
namespace {

class Gatherer {
public:
    Gatherer(std::vector<Member> members, std::size_t limit)
        : members_(std::move(members)), limit_(limit), sets_(members_.size()),
          borders_(members_.size()) {}

    /// The smallest set joins its best neighbour, until none can. Returns whether any did.
    bool joinAlong(const std::vector<Link>& links) {
        using Turn = std::pair<std::size_t, std::uint32_t>;
        std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
        for (const auto& [from, to, strength] : links) {
            borders_[from].emplace_back(to, strength);
            borders_[to].emplace_back(from, strength);
        }
        const std::vector<std::uint32_t> before = roots();
        for (const std::uint32_t root : before)
            turns.emplace(members_[root].size, root);
        bool any = false;
        while (!turns.empty()) {
            const auto [size, own] = turns.top();
            turns.pop();
            if (sets_.find(own) != own || members_[own].size != size)
                continue;
            if (const std::uint32_t other = bestNeighbour(own); other != own) {
                join(own, other);
                turns.emplace(members_[other].size, other);
                any = true;
            }
        }
        return any;
    }

    /// From each small set to those about it on a space-filling curve.
    std::vector<Link> linksByNearness() {
        const std::vector<std::uint32_t> all = roots();
        std::vector<glm::vec3> centres(all.size());
        std::ranges::transform(all, centres.begin(),
                               [&](std::uint32_t root) { return members_[root].centre; });
        std::vector<std::uint32_t> places(all.size());
        meshopt_spatialSortRemap(places.data(), &centres[0].x, centres.size(), sizeof(glm::vec3));
        std::vector<std::uint32_t> order(all.size());
        for (std::size_t i = 0; i < all.size(); ++i)
            order[places[i]] = all[i];
        std::vector<Link> links;
        for (std::size_t i = 0; i < order.size(); ++i)
            for (std::size_t j = i + 1; j < std::min(i + 5, order.size()); ++j)
                if (2 * std::min(members_[order[i]].size, members_[order[j]].size) < limit_)
                    links.push_back({order[i], order[j], 1e-6F});
        return links;
    }

    std::vector<std::vector<std::uint32_t>> sets() {
        std::vector<std::vector<std::uint32_t>> all(members_.size());
        for (std::uint32_t i = 0; i < members_.size(); ++i)
            all[sets_.find(i)].push_back(i);
        std::erase_if(all, [](const auto& set) { return set.empty(); });
        return all;
    }

private:
    std::vector<std::uint32_t> roots() {
        std::vector<std::uint32_t> all;
        for (std::uint32_t i = 0; i < members_.size(); ++i)
            if (sets_.find(i) == i)
                all.push_back(i);
        return all;
    }

    /// The set itself if none has room for it.
    std::uint32_t bestNeighbour(std::uint32_t own) {
        auto& borders = borders_[own];
        for (auto& [other, strength] : borders)
            other = sets_.find(other);
        std::ranges::sort(borders);
        std::vector<std::pair<std::uint32_t, float>> summed;
        for (const auto& [other, strength] : borders) {
            if (!summed.empty() && summed.back().first == other)
                summed.back().second += strength;
            else if (other != own && members_[own].size + members_[other].size <= limit_)
                summed.emplace_back(other, strength);
        }
        borders = std::move(summed);
        const Member& a = members_[own];
        const auto best = std::ranges::max_element(borders, {}, [&](const auto& border) {
            const Member& b = members_[border.first];
            const float likeness =
                std::min(a.deformation, b.deformation) / std::max(a.deformation, b.deformation);
            return border.second * (0.3F + likeness) /
                   (glm::distance(a.centre, b.centre) * std::sqrt(float(b.size)) + 1e-30F);
        });
        return best == borders.end() ? own : best->first;
    }

    void join(std::uint32_t from, std::uint32_t into) {
        const Member& part = members_[from];
        Member& whole = members_[into];
        whole.size += part.size;
        whole.centre = glm::mix(whole.centre, part.centre, float(part.size) / float(whole.size));
        whole.deformation = std::max(whole.deformation, part.deformation);
        borders_[into].insert(borders_[into].end(), borders_[from].begin(), borders_[from].end());
        borders_[from] = {};
        sets_.join(from, into);
    }

    std::vector<Member> members_; ///< The one that stands for a set describes all of it.
    std::size_t limit_;
    DisjointSets sets_;
    std::vector<std::vector<std::pair<std::uint32_t, float>>> borders_;
};

} // namespace

std::vector<std::vector<std::uint32_t>>
partition(std::vector<Member> members, const std::vector<Link>& links, std::size_t limit) {
    Gatherer gatherer(std::move(members), limit);
    gatherer.joinAlong(links);
    while (gatherer.joinAlong(gatherer.linksByNearness())) {
    }
    return gatherer.sets();
}

} // namespace lucida

// Builds a ClusterHierarchy from the leaves up, a level at a time.

#include "core/base/parallel.h"
#include "core/crowd/hierarchy/cluster_hierarchy.h"
#include "core/crowd/hierarchy/collapse.h"
#include "core/crowd/hierarchy/fitting.h"
#include "core/crowd/hierarchy/partition.h"
#include <algorithm>
#include <meshoptimizer.h>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace lucida {
namespace {

constexpr std::size_t mostInCluster = 200;
constexpr std::size_t mostInGroup = 1000;
constexpr std::size_t fewestTriangles = 12;
/// Once it is down to a twelfth, and to this many triangles, a body is one group. It is then too
/// small on the screen for its parts to want different detail, and one group spends its error
/// evenly.
constexpr std::size_t mostInWhole = 6000;
constexpr std::uint32_t none = UINT32_MAX;

/// A cluster of any materials that has not yet gone into a group.
struct Open {
    std::vector<Facet> facets{};
    std::vector<std::uint32_t> witnesses{};
    Member member{};
    std::uint32_t level = 0;
    std::uint32_t source = ClusterHierarchy::noSource;
};

/// A group once it is simplified, with points and looks of its own.
struct Outcome {
    PosedPatch patch{};
    /// For the first of each of those, the index that it has in the whole.
    std::vector<std::uint32_t> points{};
    std::vector<std::uint32_t> looks{};
    std::vector<Open> clusters{}; ///< None if it could not be simplified.
    float error = 0;
    bool heldBack = false; ///< By the harm that its round allows.
};

/// Divides a patch into clusters. `homes` has the facet of each witness.
std::vector<Open> clustersOf(const PosedPatch& patch, std::size_t limit, float size,
                             const std::vector<std::uint32_t>& witnesses,
                             const std::vector<std::uint32_t>& homes) {
    std::vector<float> deformations(patch.points.size());
    for (std::uint32_t point = 0; point < deformations.size(); ++point)
        deformations[point] = patch.deformationOf(point) + size / 500;
    std::vector<Member> members;
    for (const Facet& facet : patch.facets)
        members.push_back({1, patch.cornersOf(facet) * glm::vec3(1.0F / 3),
                           std::max({deformations[facet.points.x], deformations[facet.points.y],
                                     deformations[facet.points.z]})});
    const std::vector<FacetEdge> edges = edgesOf(patch.facets);
    std::vector<Link> links;
    for (std::size_t i = 1; i < edges.size(); ++i)
        if (edges[i].isAlong(edges[i - 1]))
            links.push_back(
                {edges[i - 1].facet, edges[i].facet,
                 glm::distance(patch.at(edges[i].low), patch.at(edges[i].high)) / size});

    std::vector<Open> clusters;
    std::vector<std::size_t> owners(members.size());
    for (const std::vector<std::uint32_t>& set : partition(members, links, limit)) {
        Open& cluster = clusters.emplace_back(Open{.member = {set.size(), glm::vec3(0), 0}});
        for (const std::uint32_t i : set) {
            owners[i] = clusters.size() - 1;
            cluster.facets.push_back(patch.facets[i]);
            cluster.member.centre += members[i].centre / float(set.size());
            cluster.member.deformation =
                std::max(cluster.member.deformation, members[i].deformation);
        }
    }
    for (std::size_t i = 0; i < witnesses.size(); ++i)
        clusters[owners[homes[i]]].witnesses.push_back(witnesses[i]);
    return clusters;
}

class Builder {
public:
    Builder(const SkinnedMesh& mesh, const std::vector<Pose>& poses)
        : original_(mesh, poses), all_(original_.whole) {
        result_.errors = {0, float(infinity)};
        std::vector<std::uint32_t> witnesses;
        std::vector<std::uint32_t> homes;
        for (const Witness& witness : original_.witnesses) {
            witnesses.push_back(std::uint32_t(homes.size()));
            homes.push_back(witness.facet);
        }
        open_ = clustersOf(all_, ClusterHierarchy::mostInLeaf, original_.size, witnesses, homes);
    }

    ClusterHierarchy build(const Progress& progress) {
        const auto workOf = [](std::size_t triangles) { return std::sqrt(double(triangles)); };
        const double whole = workOf(openTriangles());
        for (std::size_t limit = mostInGroup, count = openTriangles(); count > fewestTriangles;) {
            if (count <= std::min(mostInWhole, original_.whole.facets.size() / 12))
                limit = std::max(limit, count);
            const bool heldBack = halve(
                limit, progress.part(1 - workOf(count) / whole, 1 - workOf(count / 2) / whole));
            const std::size_t before = std::exchange(count, openTriangles());
            mostHarm_ *= 2;
            if (heldBack)
                continue;
            if (count == before && limit >= count)
                break;
            // Where nearly every point is on a border, only larger groups can get any further.
            limit *= 10 * count > 9 * before ? 2 : 1;
        }
        for (const Open& cluster : open_)
            closed_.emplace_back(cluster, ClusterHierarchy::noGroup);
        writeAll();
        return std::move(result_);
    }

private:
    /// A level of the whole body is measured by itself, and is of no use if a coarser one is as
    /// good.
    void writeAll() {
        std::vector<float>& errors = result_.errors;
        std::vector<std::uint32_t> heirs(errors.size());
        std::iota(heirs.begin(), heirs.end(), 0U);
        for (std::size_t group = errors.size() - 1; group > firstWhole_; --group)
            if (errors[group - 1] >= errors[heirs[group]])
                heirs[group - 1] = heirs[group];
        for (auto& [cluster, group] : closed_)
            if (heirs[cluster.source] == cluster.source)
                write(std::move(cluster), heirs[group]);
    }

    std::size_t openTriangles() const {
        std::size_t sum = 0;
        for (const Open& cluster : open_)
            sum += cluster.facets.size();
        return sum;
    }

    /// By the points that clusters share, so that borders which have long been held go inside.
    std::vector<std::vector<std::uint32_t>> groups(std::size_t limit) const {
        std::vector<Member> members;
        std::vector<Link> links;
        std::vector<std::uint32_t> latest(all_.points.size(), none);
        for (std::uint32_t i = 0; i < open_.size(); ++i) {
            members.push_back(open_[i].member);
            for (const Facet& facet : open_[i].facets)
                for (int corner = 0; corner < 3; ++corner)
                    if (const std::uint32_t other = std::exchange(latest[facet.points[corner]], i);
                        other != none && other != i)
                        links.push_back({other, i, 1});
        }
        return partition(members, links, limit);
    }

    /// Returns whether any group would have gone further, had it been allowed more harm.
    bool halve(std::size_t limit, const Progress& progress) {
        const std::vector<std::vector<std::uint32_t>> sets = groups(limit);
        if (sets.size() == 1 && firstWhole_ == none) {
            firstWhole_ = std::uint32_t(result_.errors.size());
            for (const Open& cluster : open_)
                partsError_ = std::max(partsError_, result_.errors[cluster.source]);
        }
        std::vector<std::uint32_t> owners(all_.points.size(), none);
        all_.locked.assign(all_.points.size(), false);
        for (std::uint32_t set = 0; set < sets.size(); ++set)
            for (const std::uint32_t cluster : sets[set])
                for (const Facet& facet : open_[cluster].facets)
                    for (int corner = 0; corner < 3; ++corner)
                        if (const std::uint32_t other =
                                std::exchange(owners[facet.points[corner]], set);
                            other != none && other != set)
                            all_.locked[facet.points[corner]] = true;

        std::vector<Open> next;
        bool heldBack = false;
        constexpr std::size_t batch = 32;
        for (std::size_t first = 0; first < sets.size(); first += batch) {
            progress.report(double(first) / double(sets.size()));
            std::vector<Outcome> outcomes(std::min(batch, sets.size() - first));
            parallelEach(int(outcomes.size()), [&](int i) {
                outcomes[i] = simplified(sets[first + i], sets.size() == 1);
            });
            for (std::size_t i = 0; i < outcomes.size(); ++i) {
                heldBack = heldBack || outcomes[i].heldBack;
                adopt(sets[first + i], outcomes[i], next);
            }
        }
        open_ = std::move(next);
        return heldBack;
    }

    Outcome simplified(const std::vector<std::uint32_t>& set, bool isWhole) const {
        Outcome outcome{.patch = {.poses = all_.poses}, .error = partsError_};
        PosedPatch& patch = outcome.patch;
        std::unordered_map<std::uint32_t, std::uint32_t> points;
        std::unordered_map<std::uint32_t, std::uint32_t> looks;
        std::vector<std::uint32_t> witnesses;
        for (const std::uint32_t index : set) {
            const Open& cluster = open_[index];
            if (cluster.source < firstWhole_)
                outcome.error = std::max(outcome.error, result_.errors[cluster.source]);
            witnesses.insert(witnesses.end(), cluster.witnesses.begin(), cluster.witnesses.end());
            for (Facet facet : cluster.facets) {
                for (int corner = 0; corner < 3; ++corner) {
                    std::uint32_t& point = facet.points[corner];
                    std::uint32_t& look = facet.looks[corner];
                    if (points.try_emplace(point, patch.points.size()).second) {
                        patch.addPoint(all_, outcome.points.emplace_back(point));
                        patch.locked.push_back(all_.locked[point]);
                    }
                    if (looks.try_emplace(look, patch.looks.size()).second)
                        patch.looks.push_back(all_.looks[outcome.looks.emplace_back(look)]);
                    point = points[point];
                    look = looks[look];
                }
                patch.facets.push_back(facet);
            }
        }

        // The last levels are drawn by the thousand, and so it pays to have them closer together.
        const std::size_t before = patch.facets.size();
        outcome.heldBack = isWhole ? collapse(patch, before * 5 / 6, infinity)
                                   : collapse(patch, before / 3, mostHarm_);
        if (10 * patch.facets.size() > (outcome.heldBack ? 7 : 9) * before)
            return outcome;
        Fitting fitting(patch, original_, witnesses);
        fitting.fit();
        constexpr float margin = ClusterHierarchy::margin;
        const float below = outcome.error;
        outcome.error = std::max(below, margin * fitting.error(below / margin));
        // One bad group would hold back all that is made from it. In other company it may do
        // better.
        if (!isWhole && outcome.error > std::max(1.5 * below, 4 * mostHarm_)) {
            outcome.heldBack = true;
            return outcome;
        }
        outcome.clusters = clustersOf(patch, isWhole ? mostInGroup : mostInCluster, original_.size,
                                      witnesses, fitting.homes());
        return outcome;
    }

    /// Closes the clusters of a group and opens those of its outcome, if it has any.
    void adopt(const std::vector<std::uint32_t>& set, Outcome& outcome, std::vector<Open>& next) {
        const auto group = std::uint32_t(result_.errors.size());
        std::uint32_t level = 0;
        for (const std::uint32_t index : set) {
            level = std::max(level, open_[index].level + 1);
            if (outcome.clusters.empty())
                next.push_back(std::move(open_[index]));
            else
                closed_.emplace_back(Open{.facets = std::move(open_[index].facets),
                                          .level = open_[index].level,
                                          .source = open_[index].source},
                                     group);
        }
        if (outcome.clusters.empty())
            return;
        result_.errors.push_back(outcome.error);
        const PosedPatch& patch = outcome.patch;
        outcome.looks.resize(patch.looks.size(), none);
        for (std::size_t point = 0; point < patch.points.size(); ++point)
            outcome.points[point] = patch.locked[point] ? outcome.points[point] : none;
        for (Open& cluster : outcome.clusters) {
            for (Facet& facet : cluster.facets)
                for (int corner = 0; corner < 3; ++corner) {
                    std::uint32_t& point = outcome.points[facet.points[corner]];
                    std::uint32_t& look = outcome.looks[facet.looks[corner]];
                    if (point == none)
                        point = all_.addPoint(patch, facet.points[corner]);
                    if (look == none) {
                        look = std::uint32_t(all_.looks.size());
                        all_.looks.push_back(patch.looks[facet.looks[corner]]);
                    }
                    facet.points[corner] = point;
                    facet.looks[corner] = look;
                }
            cluster.level = level;
            cluster.source = group;
            next.push_back(std::move(cluster));
        }
    }

    void write(Open cluster, std::uint32_t group) {
        std::ranges::stable_sort(cluster.facets, {}, &Facet::material);
        for (auto facet = cluster.facets.begin(); facet != cluster.facets.end();) {
            const std::uint32_t material = facet->material;
            const auto firstVertex = std::uint32_t(result_.vertices.size());
            std::unordered_map<std::uint64_t, std::uint32_t> vertices;
            std::vector<std::uint32_t> indices;
            for (; facet != cluster.facets.end() && facet->material == material; ++facet)
                for (int corner = 0; corner < 3; ++corner) {
                    const auto [entry, isNew] = vertices.try_emplace(
                        std::uint64_t(facet->points[corner]) << 32U | facet->looks[corner],
                        vertices.size());
                    if (isNew)
                        result_.vertices.push_back(
                            {all_.points[facet->points[corner]], all_.looks[facet->looks[corner]]});
                    indices.push_back(entry->second);
                }
            meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(),
                                        vertices.size());
            result_.clusters.push_back({std::uint32_t(result_.triangles.size()),
                                        std::uint32_t(indices.size() / 3), firstVertex,
                                        std::uint32_t(vertices.size()), material, cluster.level,
                                        cluster.source, group});
            for (std::size_t i = 0; i < indices.size(); i += 3)
                result_.triangles.push_back(Triangle(indices[i], indices[i + 1], indices[i + 2]) +
                                            firstVertex);
        }
    }

    Original original_;
    PosedPatch all_; ///< The points and looks of every level.
    std::vector<Open> open_;
    std::vector<std::pair<Open, std::uint32_t>> closed_; ///< With the groups that they went into.
    /// The first group that is all of the body, and the greatest error below it.
    std::uint32_t firstWhole_ = none;
    float partsError_ = 0;
    /// It doubles with each round, so that all parts of a level are about equally good.
    double mostHarm_ = original_.size / 8000;
    ClusterHierarchy result_;
};

} // namespace

ClusterHierarchy ClusterHierarchy::of(const SkinnedMesh& mesh, const std::vector<Pose>& poses,
                                      const Progress& progress) {
    progress.report(0);
    return Builder(mesh, poses).build(progress.part(0.1, 1));
}

} // namespace lucida

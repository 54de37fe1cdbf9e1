#include "core/crowd/hierarchy/collapse.h"

#include <algorithm>
#include <queue>
#include <utility>

namespace lucida {
namespace {

/// A weighted sum of the squared distances from planes.
struct Quadric {
    Vec3 squares{0};
    Vec3 products{0}; ///< Of x and y, y and z, z and x.
    Vec4 linear{0};
    double weight = 0;

    static Quadric ofPlane(const glm::vec3& normal, const Vec3& through, double weight) {
        const Vec3 n = unitOrZero(normal);
        const double offset = -glm::dot(n, through);
        return {weight * n * n, 2 * weight * n * Vec3(n.y, n.z, n.x),
                weight * offset * Vec4(2.0 * n, offset), weight};
    }
    void operator+=(const Quadric& other) {
        squares += other.squares;
        products += other.products;
        linear += other.linear;
        weight += other.weight;
    }
    double meanAt(const Vec3& p) const {
        return (glm::dot(squares * p + products * Vec3(p.y, p.z, p.x) + Vec3(linear), p) +
                linear.w) /
               (weight + 1e-300);
    }
};

int cornerOf(const Facet& facet, std::uint32_t point) {
    return facet.points.x == point   ? 0
           : facet.points.y == point ? 1
           : facet.points.z == point ? 2
                                     : -1;
}

float squared(const glm::vec3& vector) {
    return glm::dot(vector, vector);
}

class Collapser {
public:
    explicit Collapser(PosedPatch& patch)
        : patch_(patch), poses_(std::min<std::size_t>(patch.poses->size(), 8)),
          around_(patch.points.size()), quadrics_(patch.points.size() * poses_),
          stamps_(patch.points.size()), gone_(patch.facets.size()), left_(patch.facets.size()) {
        for (std::uint32_t i = 0; i < patch.facets.size(); ++i)
            addFacet(i);
        addBorders();
        for (std::uint32_t point = 0; point < patch.points.size(); ++point)
            reconsider(point);
    }

    bool reduceTo(std::size_t target, double mostHarm) {
        while (left_ > target && !moves_.empty() && moves_.top().harm <= mostHarm) {
            const Move move = moves_.top();
            moves_.pop();
            if (move.stamp == stamps_[move.from] && around_[move.from].size() < left_)
                apply(move.from, move.to);
        }
        std::vector<Facet> kept;
        for (std::size_t i = 0; i < gone_.size(); ++i)
            if (!gone_[i])
                kept.push_back(patch_.facets[i]);
        patch_.facets = std::move(kept);
        return left_ > target && !moves_.empty();
    }

private:
    struct Move {
        double harm;
        std::uint32_t from;
        std::uint32_t to;
        std::uint32_t stamp;

        bool operator<(const Move& other) const { return harm > other.harm; }
    };

    void addFacet(std::uint32_t index) {
        const Facet& facet = patch_.facets[index];
        for (int corner = 0; corner < 3; ++corner)
            around_[facet.points[corner]].push_back(index);
        for (std::size_t pose = 0; pose < poses_; ++pose) {
            const glm::vec3 area = patch_.areaVectorOf(facet, pose);
            const Quadric plane =
                Quadric::ofPlane(area, patch_.at(facet.points.x, pose), glm::length(area));
            for (int corner = 0; corner < 3; ++corner)
                quadrics_[facet.points[corner] * poses_ + pose] += plane;
        }
    }

    /// Rims, seams and folds are held by planes that stand across them.
    void addBorders() {
        const std::vector<FacetEdge> edges = edgesOf(patch_.facets);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const auto& [low, high, index] = edges[i];
            const Facet& facet = patch_.facets[index];
            const std::size_t twin = i > 0 && edges[i - 1].isAlong(edges[i]) ? i - 1 : i + 1;
            if (twin < edges.size() && edges[twin].isAlong(edges[i])) {
                const Facet& other = patch_.facets[edges[twin].facet];
                if (other.region == facet.region &&
                    glm::dot(unitOrZero(patch_.areaVectorOf(facet)),
                             unitOrZero(patch_.areaVectorOf(other))) > -0.5)
                    continue;
            }
            for (std::size_t pose = 0; pose < poses_; ++pose) {
                const glm::vec3 side = patch_.at(high, pose) - patch_.at(low, pose);
                const Quadric plane =
                    Quadric::ofPlane(glm::cross(side, patch_.areaVectorOf(facet, pose)),
                                     patch_.at(low, pose), squared(side));
                quadrics_[low * poses_ + pose] += plane;
                quadrics_[high * poses_ + pose] += plane;
            }
        }
    }

    /// Pairs of a look at the one point and what it becomes at the other, along their edge.
    const std::vector<glm::uvec2>& looksAlong(std::uint32_t from, std::uint32_t to) {
        pairs_.clear();
        for (const std::uint32_t index : around_[from])
            if (const Facet& facet = patch_.facets[index]; cornerOf(facet, to) >= 0)
                pairs_.emplace_back(facet.looks[cornerOf(facet, from)],
                                    facet.looks[cornerOf(facet, to)]);
        return pairs_;
    }

    /// The square of how far the look of a facet slips, if its corner is moved and given `look`.
    float slipOf(const Facet& facet, int corner, const glm::vec3& to,
                 const VertexLook& look) const {
        const VertexLook& own = patch_.looks[facet.looks[corner]];
        const glm::mat3 corners = patch_.cornersOf(facet);
        const glm::vec3 move = to - corners[corner];
        float slip = squared(move) * (squared(glm::vec3(own.color - look.color)) / 4 +
                                      squared(own.normal - look.normal) / 400);
        if (own.uv != look.uv) {
            const glm::vec3 area = patch_.areaVectorOf(facet);
            glm::vec2 expected = own.uv;
            for (int k = 0; k < 3; ++k)
                expected +=
                    patch_.looks[facet.looks[k]].uv *
                    glm::dot(glm::cross(area, corners[(k + 2) % 3] - corners[(k + 1) % 3]), move) /
                    (squared(area) + 1e-37F);
            const float length = glm::distance(expected, look.uv) * patch_.textureScaleOf(facet);
            slip += std::min(squared(move), length * length) / 4;
        }
        return slip;
    }

    /// The square of the distance to whatever would be left, once the point's facets were gone.
    float lonelinessOf(std::uint32_t point) const {
        float least = std::numeric_limits<float>::max();
        for (std::uint32_t other = 0; other < around_.size(); ++other)
            if (const float square = squared(patch_.at(other) - patch_.at(point));
                square < least && std::ranges::any_of(around_[other], [&](std::uint32_t index) {
                    return cornerOf(patch_.facets[index], point) < 0;
                }))
                least = square;
        return least;
    }

    /// A squared length. It may stop counting at `enough`.
    double harmOf(std::uint32_t from, std::uint32_t to, double enough) {
        const float square = squared(patch_.at(to) - patch_.at(from));
        double harm = 0;
        for (std::size_t pose = 0; pose < poses_; ++pose)
            harm = std::max(harm, quadrics_[from * poses_ + pose].meanAt(patch_.at(to, pose)));
        harm += 2e-4 * square; // Where all else is equal, facets stay even.
        if (harm >= enough)
            return harm;

        const std::vector<glm::uvec2>& pairs = looksAlong(from, to);
        if (pairs.size() == around_[from].size())
            return harm + lonelinessOf(from);
        float worst = 0;

        for (const std::uint32_t index : around_[from]) {
            const Facet& facet = patch_.facets[index];
            if (cornerOf(facet, to) >= 0)
                continue;
            const int corner = cornerOf(facet, from);
            Facet moved = facet;
            moved.points[corner] = to;

            if (glm::dot(patch_.areaVectorOf(facet), patch_.areaVectorOf(moved)) <= 0)
                worst = std::max(worst, square / 2);
            const auto pair = std::ranges::find(pairs, facet.looks[corner], &glm::uvec2::x);
            const bool dragsSeam =
                pair == pairs.end() && std::ranges::none_of(around_[to], [&](std::uint32_t other) {
                    return patch_.facets[other].region == facet.region;
                });
            worst = std::max(worst, dragsSeam             ? square / 8
                                    : pair == pairs.end() ? 0
                                                          : slipOf(facet, corner, patch_.at(to),
                                                                   patch_.looks[pair->y]));
        }
        return harm + worst;
    }

    /// At the hub of a vast fan, only the first few.
    std::vector<std::uint32_t> neighboursOf(std::uint32_t point, std::size_t most) const {
        std::vector<std::uint32_t> all;
        for (std::size_t i = 0; i < std::min(around_[point].size(), most); ++i)
            for (int corner = 0; corner < 3; ++corner)
                if (const std::uint32_t other = patch_.facets[around_[point][i]].points[corner];
                    other != point)
                    all.push_back(other);
        std::ranges::sort(all);
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

    void reconsider(std::uint32_t point) {
        Move best{infinity, point, point, ++stamps_[point]};
        if (patch_.locked[point])
            return;
        for (const std::uint32_t other : neighboursOf(point, 12))
            if (const double harm = harmOf(point, other, best.harm); harm < best.harm)
                best = {harm, point, other, best.stamp};
        if (best.to != point)
            moves_.push(best);
    }

    void apply(std::uint32_t from, std::uint32_t to) {
        const std::vector<std::uint32_t> touched = neighboursOf(from, SIZE_MAX);
        const std::vector<glm::uvec2>& pairs = looksAlong(from, to);
        for (const std::uint32_t index : std::exchange(around_[from], {})) {
            Facet& facet = patch_.facets[index];
            if (cornerOf(facet, to) >= 0) {
                for (int corner = 0; corner < 3; ++corner)
                    std::erase(around_[facet.points[corner]], index);
                gone_[index] = true;
                --left_;
                continue;
            }
            // Across a seam a corner keeps the look that it had, and so stays on its own side.
            const int corner = cornerOf(facet, from);
            if (const auto pair = std::ranges::find(pairs, facet.looks[corner], &glm::uvec2::x);
                pair != pairs.end())
                facet.looks[corner] = pair->y;
            facet.points[corner] = to;
            around_[to].push_back(index);
        }
        for (std::size_t pose = 0; pose < poses_; ++pose)
            quadrics_[to * poses_ + pose] += quadrics_[from * poses_ + pose];
        ++stamps_[from];
        for (const std::uint32_t point : touched)
            reconsider(point);
    }

    PosedPatch& patch_;
    std::size_t poses_; ///< That count here. They are the most different ones.
    std::vector<std::vector<std::uint32_t>> around_; ///< The facets at each point.
    std::vector<Quadric> quadrics_;
    std::vector<std::uint32_t> stamps_; ///< A move is void once its point's has changed.
    std::vector<bool> gone_;
    std::size_t left_;
    std::priority_queue<Move> moves_;
    std::vector<glm::uvec2> pairs_;
};

} // namespace

bool collapse(PosedPatch& patch, std::size_t target, double mostHarm) {
    return Collapser(patch).reduceTo(target, mostHarm * mostHarm);
}

} // namespace lucida

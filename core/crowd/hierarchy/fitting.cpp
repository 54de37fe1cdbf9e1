#include "core/crowd/hierarchy/fitting.h"

#include "core/base/parallel.h"
#include "core/mesh/triangle_foot.h"
#include <algorithm>
#include <map>
#include <utility>

namespace lucida {
namespace {

/// Finds the nearest facet of a patch in one pose.
class FacetSearch {
public:
    FacetSearch(const PosedPatch& patch, std::size_t pose) : patch_(patch), pose_(pose) {
        for (const Facet& facet : patch.facets) {
            const glm::mat3 corners = patch.cornersOf(facet, pose);
            const glm::vec3 centre = corners * glm::vec3(1.0F / 3);
            balls_.emplace_back(centre, std::max({glm::distance(centre, corners[0]),
                                                  glm::distance(centre, corners[1]),
                                                  glm::distance(centre, corners[2])}));
        }
    }

    /// The nearest of `guess` and the others.
    std::uint32_t nearest(const glm::vec3& point, std::uint32_t guess) const {
        return nearest(point, guess, distance(point, guess), [](const Facet&) { return true; });
    }

    /// The nearest that `suits` within `least`, or else `guess`.
    template <class Test>
    std::uint32_t nearest(const glm::vec3& point, std::uint32_t guess, float least,
                          Test suits) const {
        for (std::uint32_t i = 0; i < balls_.size(); ++i) {
            const glm::vec3 away = point - glm::vec3(balls_[i]);
            if (const float reach = least + balls_[i].w;
                glm::dot(away, away) >= reach * reach || !suits(patch_.facets[i]))
                continue;
            if (const float own = distance(point, i); own < least) {
                least = own;
                guess = i;
            }
        }
        return guess;
    }

    float distance(const glm::vec3& point, std::uint32_t facet) const {
        return distanceTo(patch_.cornersOf(patch_.facets[facet], pose_), point);
    }

private:
    const PosedPatch& patch_;
    std::size_t pose_;
    std::vector<glm::vec4> balls_;
};

/// A weighted mean of what witnesses ask of a vertex.
struct Pull {
    glm::vec3 sum{0};
    float weight = 0;

    void add(const glm::vec3& wish, float by) {
        sum += by * wish;
        weight += by;
    }
    glm::vec3 mean() const { return weight > 0 ? sum / weight : glm::vec3(0); }
};

/// Gives each pair of a point and a look, unless it is locked, a look that no other point has.
void separateLooks(PosedPatch& patch) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> own;
    for (Facet& facet : patch.facets)
        for (int corner = 0; corner < 3; ++corner) {
            if (patch.locked[facet.points[corner]])
                continue;
            const auto [entry, isNew] = own.try_emplace({facet.points[corner], facet.looks[corner]},
                                                        std::uint32_t(patch.looks.size()));
            if (isNew)
                patch.looks.push_back(VertexLook(patch.looks[facet.looks[corner]]));
            facet.looks[corner] = entry->second;
        }
}

glm::mat3 colorsOf(const PosedPatch& patch, const Facet& facet) {
    return {patch.looks[facet.looks.x].color, patch.looks[facet.looks.y].color,
            patch.looks[facet.looks.z].color};
}

} // namespace

Fitting::Fitting(PosedPatch& patch, const Original& original,
                 const std::vector<std::uint32_t>& witnesses)
    : patch_(patch), original_(original), witnesses_(witnesses), homes_(witnesses.size()),
      kin_(witnesses.size()) {
    for (std::size_t i = 0; i < witnesses_.size(); ++i)
        sizes_[original_.whole.facets[witness(i).facet].region] += witness(i).area;
    for (auto& [region, size] : sizes_)
        size = std::sqrt(size);
    findHomes();
}

bool Fitting::isAkin(const Witness& witness, const Facet& facet) const {
    const Facet& own = original_.whole.facets[witness.facet];
    const VertexLook& look = patch_.looks[facet.looks.x];
    return facet.region == own.region ||
           (facet.material == own.material && witness.textureScale == 0 &&
            look.uv == witness.look.uv && look.tint == original_.whole.looks[own.looks.x].tint &&
            glm::distance(look.color, witness.look.color) < 0.2F);
}

void Fitting::findHomes() {
    const FacetSearch search(patch_, 0);
    constexpr std::size_t batch = 2048;
    parallelEach(int((witnesses_.size() + batch - 1) / batch), [&](int part) {
        for (std::size_t i = part * batch; i < std::min((part + 1) * batch, witnesses_.size());
             ++i) {
            const glm::vec3 place = original_.placeOf(witness(i));
            const auto suits = [&](const Facet& facet) { return isAkin(witness(i), facet); };
            kin_[i] = homes_[i] = search.nearest(place, i % batch > 0 ? homes_[i - 1] : 0);
            if (const std::uint32_t region = original_.whole.facets[witness(i).facet].region;
                !suits(patch_.facets[homes_[i]]))
                // Beyond the size of its region, it is as good as gone.
                kin_[i] = search.nearest(place, homes_[i], sizes_.at(region), suits);
        }
    });
    for (std::size_t i = 0; i < witnesses_.size(); ++i)
        hasKin_.push_back(isAkin(witness(i), patch_.facets[kin_[i]]));
}

void Fitting::fit() {
    separateLooks(patch_);

    for (int round = 0; round < 3; ++round) {
        std::vector<glm::mat3> normals;
        for (const Facet& facet : patch_.facets)
            normals.emplace_back(patch_.normalAt(facet, 0), patch_.normalAt(facet, 1),
                                 patch_.normalAt(facet, 2));
        std::vector<Pull> moves(patch_.points.size());
        std::vector<Pull> turns(patch_.looks.size());
        std::vector<Pull> shades(patch_.looks.size());
        for (std::size_t i = 0; i < witnesses_.size(); ++i) {
            const Facet& facet = patch_.facets[kin_[i]];
            const glm::mat3 corners = patch_.cornersOf(facet);
            const glm::vec3 place = original_.placeOf(witness(i));
            const glm::vec3 weights = footOn(corners, place);

            const glm::vec3 normal = unitOrZero(normals[kin_[i]] * weights);
            if (glm::dot(normal, witness(i).look.normal) <= 0)
                continue;

            for (int corner = 0; corner < 3; ++corner) {
                const float by = weights[corner] * witness(i).area;
                moves[facet.points[corner]].add(place - corners * weights, by);
                turns[facet.looks[corner]].add(witness(i).look.normal - normal, by);
                shades[facet.looks[corner]].add(glm::vec3(witness(i).look.color) -
                                                    colorsOf(patch_, facet) * weights,
                                                hasKin_[i] ? by : 0);
            }
        }

        // Each pull is spent on the first corner that has it, in the coordinates of the mesh.
        for (const Facet& facet : patch_.facets)
            for (int corner = 0; corner < 3; ++corner) {
                const std::uint32_t point = facet.points[corner];
                const glm::mat3 axes(patch_.points[point].skin.blend(patch_.poses->front()));
                const float volume = glm::determinant(axes);
                if (patch_.locked[point] ||
                    !(std::abs(volume) >
                      0.1F * glm::length(axes[0]) * glm::length(axes[1]) * glm::length(axes[2])))
                    continue;
                VertexLook& look = patch_.looks[facet.looks[corner]];
                const glm::vec3 normal = patch_.normalAt(facet, corner) +
                                         std::exchange(turns[facet.looks[corner]], {}).mean();
                look.normal = unitOrZero(normal * axes) * glm::sign(volume);
                look.color = glm::clamp(
                    look.color +
                        glm::vec4(std::exchange(shades[facet.looks[corner]], {}).mean(), 0),
                    0.0F, 1.0F);
                if (moves[point].weight > 0) {
                    patch_.points[point].position +=
                        glm::inverse(axes) * std::exchange(moves[point], {}).mean();
                    patch_.place(point);
                }
            }
    }
}

float Fitting::error(float least) const {

    return distanceToOriginal(distanceToPatch(std::max(least, slip())));
}

float Fitting::distanceToPatch(float least) const {
    const auto inPose = [&](std::size_t pose, float most) {
        const FacetSearch search(patch_, pose);
        for (std::size_t i = 0; i < witnesses_.size(); ++i)
            if (const glm::vec3 place = original_.placeOf(witness(i), pose);
                search.distance(place, homes_[i]) > most)
                most = std::max(most, search.distance(place, search.nearest(place, homes_[i])));
        return most;
    };
    // What the first pose finds spares the others most of their searches.
    std::vector<float> all(patch_.poses->size(), inPose(0, least));
    parallelEach(int(all.size()) - 1, [&](int i) { all[i + 1] = inPose(i + 1, all[0]); });
    return std::ranges::max(all);
}

float Fitting::distanceToOriginal(float least) const {
    if (witnesses_.empty())
        return least;
    std::vector<std::uint32_t> guesses(patch_.facets.size(), witness(0).facet);
    for (std::size_t i = 0; i < witnesses_.size(); ++i)
        guesses[kin_[i]] = witness(i).facet;
    const std::array<glm::vec3, 7> places{{glm::vec3(1.0F / 3),
                                           {0.5, 0.5, 0},
                                           {0, 0.5, 0.5},
                                           {0.5, 0, 0.5},
                                           {1, 0, 0},
                                           {0, 1, 0},
                                           {0, 0, 1}}};
    std::vector<bool> tried(patch_.points.size());
    for (std::size_t i = 0; i < patch_.facets.size(); ++i)
        for (std::size_t k = 0; k < places.size(); ++k) {
            const Facet& facet = patch_.facets[i];
            if (k >= 4 && tried[facet.points[int(k - 4)]])
                continue;
            if (k >= 4)
                tried[facet.points[int(k - 4)]] = true;
            for (std::size_t pose = 0; pose < patch_.poses->size(); ++pose) {
                const glm::vec3 place = patch_.cornersOf(facet, pose) * places[k];
                const auto gap = [&] {
                    return distanceTo(
                        original_.whole.cornersOf(original_.whole.facets[guesses[i]], pose), place);
                };
                if (gap() > least) {
                    guesses[i] = original_.nearest(place, pose, guesses[i]);
                    least = std::max(least, gap());
                }
            }
        }
    return least;
}

float Fitting::slip() const {
    float most = 0;
    for (std::size_t i = 0; i < witnesses_.size(); ++i) {
        const std::uint32_t region = original_.whole.facets[witness(i).facet].region;
        const Facet& facet = patch_.facets[kin_[i]];
        // Nothing can be seen to have moved by more than its own size.
        float length = sizes_.at(region);
        if (hasKin_[i]) {
            const glm::mat3 corners = patch_.cornersOf(facet);
            const glm::vec3 place = original_.placeOf(witness(i));
            const glm::vec3 weights = footOn(corners, place);
            const glm::vec2 uv =
                glm::mat3x2(patch_.looks[facet.looks.x].uv, patch_.looks[facet.looks.y].uv,
                            patch_.looks[facet.looks.z].uv) *
                weights;
            const float width = std::sqrt(glm::length(patch_.areaVectorOf(facet)));
            const float shade =
                glm::distance(colorsOf(patch_, facet) * weights, glm::vec3(witness(i).look.color));
            length = std::min(length,
                              std::max({glm::distance(corners * weights, place), shade * width / 3,
                                        std::min(width, glm::distance(uv, witness(i).look.uv) *
                                                            witness(i).textureScale)}));
        }
        most = std::max(most, length / 2);
    }
    return most;
}

} // namespace lucida

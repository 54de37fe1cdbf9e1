#include "core/crowd/hierarchy/posed_patch.h"

#include <algorithm>

namespace lucida {

float PosedPatch::textureScaleOf(const Facet& facet) const {
    const glm::vec2 u = looks[facet.looks.y].uv - looks[facet.looks.x].uv;
    const glm::vec2 v = looks[facet.looks.z].uv - looks[facet.looks.x].uv;
    const float area = std::abs(u.x * v.y - u.y * v.x);
    return area > 1e-12F ? std::sqrt(glm::length(areaVectorOf(facet)) / area) : 0;
}

float PosedPatch::deformationOf(std::uint32_t point) const {
    const auto& [position, skin] = points[point];
    float most = 0;
    for (std::size_t pose = 0; pose < poses->size() && skin.weights[1] > 0; ++pose)
        most = std::max(most, glm::distance((*poses)[pose][skin.joints[0]] * glm::vec4(position, 1),
                                            at(point, pose)));
    return most;
}

void PosedPatch::place(std::uint32_t point) {
    places.resize(points.size() * poses->size());
    for (std::size_t pose = 0; pose < poses->size(); ++pose)
        places[point * poses->size() + pose] = points[point].in((*poses)[pose]);
}

std::uint32_t PosedPatch::addPoint(const PosedPatch& other, std::uint32_t point) {
    points.push_back(other.points[point]);
    places.insert(places.end(), &other.at(point), &other.at(point) + poses->size());
    return std::uint32_t(points.size() - 1);
}

std::vector<FacetEdge> edgesOf(const std::vector<Facet>& facets) {
    std::vector<FacetEdge> edges;
    edges.reserve(3 * facets.size());
    for (std::uint32_t i = 0; i < facets.size(); ++i)
        for (int corner = 0; corner < 3; ++corner) {
            const auto [low, high] =
                std::minmax(facets[i].points[corner], facets[i].points[(corner + 1) % 3]);
            edges.push_back({low, high, i});
        }
    std::sort(edges.begin(), edges.end());
    return edges;
}

} // namespace lucida

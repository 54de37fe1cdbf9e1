// Part of a character while it is being simplified, in each of the poses that stand for all.
#pragma once

#include "core/crowd/skinned_mesh.h"

namespace lucida {

/// Its corners have their points apart from their looks, so a seam is no obstacle to a collapse.
struct Facet {
    Triangle points{0};
    Triangle looks{0};
    std::uint32_t material = 0;
    /// Shared by the facets that no seam of texture, colour or material divides.
    std::uint32_t region = 0;
};

struct PosedPatch {
    /// The first is the one in which things are compared, where one will do.
    const std::vector<Pose>* poses = nullptr;
    std::vector<SkinnedPoint> points{};
    std::vector<glm::vec3> places{}; ///< Of each point, in each pose.
    std::vector<VertexLook> looks{};
    std::vector<Facet> facets{};
    /// For each point, whether facets outside the patch have it too, so that it must stay as it is.
    std::vector<bool> locked{};

    const glm::vec3& at(std::uint32_t point, std::size_t pose = 0) const {
        return places[point * poses->size() + pose];
    }
    glm::mat3 cornersOf(const Facet& facet, std::size_t pose = 0) const {
        return {at(facet.points.x, pose), at(facet.points.y, pose), at(facet.points.z, pose)};
    }
    /// Twice the area, along the normal.
    glm::vec3 areaVectorOf(const Facet& facet, std::size_t pose = 0) const {
        const glm::mat3 corners = cornersOf(facet, pose);
        return glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    }
    /// Of length 1, in the first pose.
    glm::vec3 normalAt(const Facet& facet, int corner) const {
        const glm::mat3 axes(points[facet.points[corner]].skin.blend(poses->front()));
        return unitOrZero(cofactorsOf(axes) * looks[facet.looks[corner]].normal);
    }
    /// How much length a unit of texture coordinates covers on the facet, or 0 if it has none.
    float textureScaleOf(const Facet& facet) const;

    /// How far its joints disagree about where a point should be. It is zero with only one.
    float deformationOf(std::uint32_t point) const;

    /// Works out the places of a point that is new or has moved.
    void place(std::uint32_t point);
    /// Returns the index that the point of `other` has been given here.
    std::uint32_t addPoint(const PosedPatch& other, std::uint32_t point);
};

/// An edge of a facet, whichever way it runs.
struct FacetEdge {
    std::uint32_t low;
    std::uint32_t high;
    std::uint32_t facet;

    bool isAlong(const FacetEdge& other) const { return low == other.low && high == other.high; }
    auto operator<=>(const FacetEdge&) const = default;
};

/// In order, so that those of neighbours are side by side.
std::vector<FacetEdge> edgesOf(const std::vector<Facet>& facets);

} // namespace lucida

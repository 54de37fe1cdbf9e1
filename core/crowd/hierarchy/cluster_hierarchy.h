// A character at every level of detail. Its triangles are in small clusters; groups of clusters are
// halved with their borders held, and divided into new clusters, which are grouped in another way.
// Each group is drawn either as the clusters that went into it or as those that came out, and so
// any choice for each leaves no crack.
#pragma once

#include "core/base/progress.h"
#include "core/crowd/gait.h"

namespace lucida {

/// Triangles of one material, with vertices of their own.
struct BodyCluster {
    std::uint32_t firstTriangle = 0;
    std::uint32_t triangles = 0;
    std::uint32_t firstVertex = 0;
    std::uint32_t vertices = 0;
    std::uint32_t material = 0;
    std::uint32_t level = 0;  ///< How often it has been halved.
    std::uint32_t source = 0; ///< The group that it came out of.
    std::uint32_t group = 0;  ///< That which it went into.
};

struct ClusterHierarchy {
    static constexpr std::size_t mostInLeaf = 100;
    /// They stand in as the source of the leaves, and as the group of the roots.
    static constexpr std::uint32_t noSource = 0;
    static constexpr std::uint32_t noGroup = 1;
    /// Errors are measured at some points and in some poses, and this covers the others.
    static constexpr float margin = 1.1F;

    /// Throws Cancelled.
    static ClusterHierarchy of(const SkinnedMesh& mesh, const std::vector<Pose>& poses,
                               const Progress& progress = {});

    /// The clusters for one tolerance throughout.
    std::vector<std::uint32_t> cutAt(double tolerance) const;
    /// Those for a tolerance for each group, which must be no greater than that of any group below
    /// it.
    std::vector<std::uint32_t> cutAt(const std::vector<double>& tolerances) const;

    std::vector<SkinnedVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<BodyCluster> clusters; ///< Each comes after those that it was made from.
    /// For each group, how far its outcome strays from the original. It is never less than below.
    std::vector<float> errors;
};

/// Boxes that hold clusters and groups in every pose of one gait.
struct ClusterReach {
    ClusterReach(const ClusterHierarchy& hierarchy, const Gait& gait);

    std::vector<Box> clusters;
    std::vector<Box> groups; ///< Each holds those of the groups below it.
};

} // namespace lucida

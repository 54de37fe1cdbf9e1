#include "core/crowd/hierarchy/cluster_hierarchy.h"

#include "core/base/parallel.h"
#include <map>

namespace lucida {

std::vector<std::uint32_t> ClusterHierarchy::cutAt(double tolerance) const {
    return cutAt(std::vector(errors.size(), tolerance));
}

std::vector<std::uint32_t> ClusterHierarchy::cutAt(const std::vector<double>& tolerances) const {
    std::vector<std::uint32_t> cut;
    const auto suffices = [&](std::uint32_t group) {
        return group == noSource || (group != noGroup && errors[group] <= tolerances[group]);
    };
    for (std::uint32_t i = 0; i < clusters.size(); ++i)
        if (suffices(clusters[i].source) && !suffices(clusters[i].group))
            cut.push_back(i);
    return cut;
}

ClusterReach::ClusterReach(const ClusterHierarchy& hierarchy, const Gait& gait)
    : clusters(hierarchy.clusters.size()), groups(hierarchy.errors.size()) {
    // A vertex is a mix of where each of its joints would put it, and so is within their boxes.
    parallelEach(int(clusters.size()), [&](int index) {
        const BodyCluster& cluster = hierarchy.clusters[index];
        std::map<std::uint16_t, Box> byJoint;
        for (const auto& [point, look] :
             std::span(hierarchy.vertices).subspan(cluster.firstVertex, cluster.vertices))
            for (int i = point.skin.influences() - 1; i >= 0; --i)
                byJoint[point.skin.joints[i]].extend(Vec3(point.position));
        for (const auto& [joint, box] : byJoint) {
            const glm::vec4 centre(box.centre(), 1);
            const glm::vec3 half = (box.high - box.low) / 2.0 + 1e-6 * glm::length(box.centre());
            glm::vec3 low(infinity);
            glm::vec3 high(-infinity);
            for (const Pose& pose : gait.poses()) {
                const glm::mat4x3& m = pose[joint];
                const glm::vec3 reach =
                    glm::abs(m[0]) * half.x + glm::abs(m[1]) * half.y + glm::abs(m[2]) * half.z;
                low = glm::min(low, m * centre - reach);
                high = glm::max(high, m * centre + reach);
            }
            clusters[index].extend(Box{low, high});
        }
    });
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        const BodyCluster& cluster = hierarchy.clusters[i];
        groups[cluster.group].extend(clusters[i]);
        if (cluster.source != ClusterHierarchy::noSource)
            groups[cluster.group].extend(groups[cluster.source]);
    }
}

} // namespace lucida

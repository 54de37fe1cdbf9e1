// The character at full detail, as every level is held against it: points that are spread over it,
// and the means to find what is nearest on it in each pose.
#pragma once

#include "core/crowd/hierarchy/posed_patch.h"
#include "core/mesh/triangle_index.h"
#include <deque>

namespace lucida {

struct Witness {
    std::uint32_t facet = 0;
    glm::vec3 weights{0}; ///< Of its corners.
    float area = 0;       ///< That it stands for.
    float textureScale = 0;
    VertexLook look{}; ///< With the normal that it has in the first pose.
};

class Original {
public:
    /// The poses must outlive it.
    Original(const SkinnedMesh& mesh, const std::vector<Pose>& poses);

    glm::vec3 placeOf(const Witness& witness, std::size_t pose = 0) const {
        return whole.cornersOf(whole.facets[witness.facet], pose) * witness.weights;
    }
    /// The nearest facet. `guess` is any that is thought to be near.
    std::uint32_t nearest(const glm::vec3& point, std::size_t pose, std::uint32_t guess) const;

    PosedPatch whole;
    /// One at each vertex, and more on large facets. They are in the order of their facets.
    std::vector<Witness> witnesses;
    float size = 0; ///< The diagonal of its box.

private:
    void addWitnesses();

    std::vector<Geometry> geometries_;
    std::vector<std::optional<TriangleIndex>> indices_;
};

float distanceTo(const glm::mat3& corners, const glm::vec3& point);

} // namespace lucida

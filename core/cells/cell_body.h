// Simplices with their points in place, and a tree of boxes for finding them.
#pragma once

#include "core/cells/simplices.h"

#include <functional>
#include <memory>
#include <optional>

namespace lucida {

class CellBody {
public:
    /// `positions` are those of the file's own points.
    CellBody(std::shared_ptr<const Simplices> split, std::vector<Vec3> positions);

    /// Calls `visit` with the range of each short run of simplices, if `mayMatter` holds for all
    /// the boxes around it. Those are without the origin.
    void search(const std::function<bool(const Box&)>& mayMatter,
                const std::function<void(std::size_t, std::size_t)>& visit) const;

    /// As columns, without the origin.
    glm::dmat4x3 cornersOf(const Simplex& simplex) const {
        const glm::uvec4& at = simplex.corners;
        return {points[at.x], points[at.y], points[at.z], points[at.w]};
    }
    /// Its volume, area or length, or 1 for a point.
    double sizeOf(const Simplex& simplex) const;
    /// The mean of a cell's points, with the origin.
    Vec3 centreOf(std::size_t cell) const;

    std::shared_ptr<const Simplices> simplices;
    /// Points are from here, so that floats serve far from the origin.
    Vec3 origin{0};
    std::vector<glm::vec3> points;
    Box bounds; ///< With the origin.

private:
    static constexpr std::size_t leafSize = 32;
    static constexpr std::size_t fanOut = 8;

    void descend(std::size_t level, std::size_t index,
                 const std::function<bool(const Box&)>& mayMatter,
                 const std::function<void(std::size_t, std::size_t)>& visit) const;

    std::vector<std::vector<Box>> levels_; ///< From the leaves up to one box.
};

} // namespace lucida

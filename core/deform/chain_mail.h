// Tissue as elements on a grid, each linked loosely to its six neighbours (S. Gibson, 1997). One
// that is dragged takes along those whose links go taut, and nothing springs back. Lengths are in
// cells.
#pragma once

#include "core/volume/voxels.h"

#include <map>
#include <vector>

namespace lucida {

class ChainMail {
public:
    ChainMail(const Int3& size, std::vector<std::uint8_t> present);

    /// Breaks the links that pass through a triangle.
    void cut(const Mat3& corners);
    /// Along each axis, the shifts of linked elements may differ by `slack`. Returns how many
    /// moved.
    std::size_t drag(const Int3& element, const Vec3& shift, double slack);

    bool holds(const Int3& element) const;
    /// `way` is 0 to 5, for -x, +x, -y and so on.
    bool isLinked(const Int3& element, int way) const {
        return (links_[voxelIndex(size_, element)] >> unsigned(way) & 1U) != 0;
    }
    static Int3 stepOf(int way) { return Int3(Mat3(1)[way / 2]) * (way % 2 * 2 - 1); }
    const Int3& size() const { return size_; }
    const std::vector<glm::vec3>& shifts() const { return shifts_; }
    /// The elements that have ever moved lie within this.
    const Box& moved() const { return moved_; }
    /// Of an element that has lost links: the planes of those cuts, positive on their far sides.
    std::vector<Vec4> wallsOf(const Int3& element) const;

private:
    Int3 size_;
    std::vector<std::uint8_t> links_; ///< A bit for each way, and one more if the element is there.
    std::vector<glm::vec3> shifts_;
    std::multimap<std::size_t, Vec4> walls_;
    Box moved_;
};

} // namespace lucida

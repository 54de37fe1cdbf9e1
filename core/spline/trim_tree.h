// Tells whether a point of a domain is on its face, by the even-odd rule along a ray towards +u. It
// is the kd-tree of curve sets of Schollmeyer and Fröhlich (2018), flattened into one table that
// this class and shaders/cad/trim.glsl both walk.
//
//   node    (where it splits, axis, to the upper child, 0); the lower child comes next
//   leaf    (1 if kept before any crossing, 2, its number of sets, 0), and then the sets
//   set     its box, and (to its first piece, its number of pieces, -1 if u falls as v rises, 0)
//   piece   its ends, the lower first, and (to its poles, degree, the band about its chord)
//   pole    (wu, wv, w, 0)
//
// Each "to" counts rows from the row that holds it. The pieces of a set rise in v.
#pragma once

#include "core/spline/trim_curves.h"

namespace lucida {

class TrimTree {
public:
    static constexpr float leafMark = 2;

    enum class Cover { Outside, Inside, Mixed };
    struct Region {
        Cover cover;
        std::size_t node; ///< The deepest that holds all of it, where a search there may start.
    };

    /// It keeps everything.
    TrimTree();
    explicit TrimTree(const TrimCurves& curves);

    /// Places are fractions of the domain.
    bool contains(const Vec2& place) const;
    /// May be Mixed for a rectangle that is only near a curve.
    Region regionOf(const Domain& rectangle) const;
    bool keepsAll() const { return regionOf({{Range{0, 1}, Range{0, 1}}}).cover == Cover::Inside; }

    const std::vector<glm::vec4>& table() const { return table_; }

private:
    bool isLeftOfSet(std::size_t set, const Vec2& place) const;
    Cover coverOf(std::size_t node, const Domain& rectangle) const;

    std::vector<glm::vec4> table_;
    std::size_t root_ = 0;
};

} // namespace lucida

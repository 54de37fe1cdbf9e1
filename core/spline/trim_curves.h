// The loops that bound a face in its domain, cut into pieces that are monotonic in u and in v. For
// such a piece a few comparisons tell which side a point is on, and no crossing has to be found.
#pragma once

#include "core/spline/spline_surface.h"

namespace lucida {

struct TrimPiece {
    Poles poles; ///< In the direction of its loop. The first and the last have a weight of 1.

    Vec2 start() const { return poles.front(); }
    Vec2 end() const { return poles.back(); }
    Vec2 low() const { return glm::min(start(), end()); }
    Vec2 high() const { return glm::max(start(), end()); }
    /// Whether u falls as v rises.
    bool falls() const { return (end().x < start().x) != (end().y < start().y); }
    /// As if it went on beyond its ends, straight up and down.
    bool hasOnItsLeft(const Vec2& point) const;
};

/// A curve of a loop, and whether the loop runs against it.
struct TrimCurve {
    SplineCurve curve{};
    bool reversed = false;
};

class TrimCurves {
public:
    TrimCurves() = default;
    /// The curves of a loop may come in any order, and gaps between them are bridged. Places are
    /// from here on fractions of `domain`.
    TrimCurves(const std::vector<std::vector<TrimCurve>>& loops, const Domain& domain);

    /// Loop by loop, each starting exactly where the one before it ends.
    const std::vector<TrimPiece>& pieces() const { return pieces_; }
    /// The lines that were put in to close the loops.
    const std::vector<std::array<Vec2, 2>>& bridges() const { return bridges_; }

    /// The same region as seen within `window`, in fractions of that. What lies outside is laid
    /// along its sides, so floats hold the result however small the window is.
    TrimCurves croppedTo(const Domain& window) const;
    /// How far along a line it crosses the loops, in rising order.
    std::vector<double> crossings(const Vec2& from, const Vec2& to) const;

private:
    void addLoop(const std::vector<TrimCurve>& loop, const Mat4& toFractions);
    /// Joins the last piece to a point.
    void reach(const Vec2& point);

    std::vector<TrimPiece> pieces_;
    std::vector<std::array<Vec2, 2>> bridges_;
};

} // namespace lucida

#include "core/spline/trim_tree.h"

#include "core/spline/trim_tree_builder.h"

namespace lucida {
namespace {

std::size_t offsetBy(std::size_t row, float offset) {
    return std::size_t(std::ptrdiff_t(row) + std::ptrdiff_t(offset));
}

} // namespace

TrimTree::TrimTree() : table_{{1, leafMark, 0, 0}} {}

TrimTree::TrimTree(const TrimCurves& curves) : root_(buildTrimTree(curves, table_)) {}

bool TrimTree::isLeftOfSet(std::size_t set, const Vec2& place) const {
    std::size_t first = offsetBy(set, table_[set].x);
    for (auto count = std::size_t(table_[set].y); count > 1;) {
        const std::size_t half = count / 2;
        const bool above = place.y >= table_[first + 2 * half].y;
        first += above ? 2 * half : 0;
        count = above ? count - half : half;
    }
    const glm::vec4& form = table_[first + 1];
    TrimPiece piece;
    for (const glm::vec4& pole :
         std::span(table_).subspan(offsetBy(first + 1, form.x), std::size_t(form.y) + 1))
        piece.poles.emplace_back(pole.x, pole.y, 0, pole.z);
    return piece.hasOnItsLeft(place);
}

bool TrimTree::contains(const Vec2& place) const {
    const Vec2 at = glm::clamp(place, 0.0, 1 - 1e-9);
    std::size_t node = root_;
    while (table_[node].y != leafMark)
        node += at[int(table_[node].y)] < table_[node].x ? 1 : std::size_t(table_[node].z);
    bool kept = table_[node].x > 0;
    for (std::size_t i = 0; i < std::size_t(table_[node].z); ++i)
        if (const glm::vec4& box = table_[node + 1 + 2 * i];
            at.y >= box.y && at.y < box.w && at.x < box.z)
            kept = kept != (at.x < box.x || isLeftOfSet(node + 2 + 2 * i, at));
    return kept;
}

TrimTree::Cover TrimTree::coverOf(std::size_t node, const Domain& rectangle) const {
    const glm::vec4& row = table_[node];
    if (row.y != leafMark) {
        const Range side = rectangle[int(row.y)];
        if (side.high <= row.x || side.low >= row.x)
            return coverOf(node + (side.low >= row.x ? std::size_t(row.z) : 1), rectangle);
        const std::array<Domain, 2> parts = rectangle.split(int(row.y), row.x);
        const Cover lower = coverOf(node + 1, parts[0]);
        return lower != Cover::Mixed && lower == coverOf(node + std::size_t(row.z), parts[1])
                   ? lower
                   : Cover::Mixed;
    }
    bool kept = row.x > 0;
    const Vec2 low = rectangle.low();
    const Vec2 high = rectangle.high();
    for (std::size_t set = node + 2; set < node + 2 + 2 * std::size_t(row.z); set += 2) {
        const glm::vec4& box = table_[set - 1];
        if (high.y <= box.y || low.y >= box.w || low.x >= box.z)
            continue;
        // A monotonic curve misses a rectangle if the corner nearest to it is on the far side.
        const bool falls = table_[set].z < 0;
        const Range shared{std::max<double>(low.y, box.y), std::min<double>(high.y, box.w)};
        const bool curved = table_[set].y > 0;
        if (curved && low.x >= box.x &&
            !isLeftOfSet(set, {low.x, falls ? shared.low : shared.high}))
            continue;
        const bool left =
            high.x <= box.x || (curved && high.x < box.z &&
                                isLeftOfSet(set, {high.x, falls ? shared.high : shared.low}));
        if (!left || shared != rectangle[1])
            return Cover::Mixed;
        kept = !kept;
    }
    return kept ? Cover::Inside : Cover::Outside;
}

TrimTree::Region TrimTree::regionOf(const Domain& rectangle) const {
    std::size_t node = root_;
    while (table_[node].y != leafMark) {
        const Range side = rectangle[int(table_[node].y)];
        if (side.low < table_[node].x && side.high > table_[node].x)
            break;
        node += side.low >= table_[node].x ? std::size_t(table_[node].z) : 1;
    }
    return {coverOf(node, rectangle), node};
}

} // namespace lucida

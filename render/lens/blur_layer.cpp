#include "render/lens/blur_layer.h"

#include "core/base/parallel.h"

#include <algorithm>

namespace lucida {

void BlurLayer::reset(const Int2& size, int shift) {
    size_ = size;
    shift_ = shift;
    cells_ = cellsOver(size, shift);
    spots_.resize(std::max<std::size_t>(spots_.size(), size.y));
    for (std::vector<Spot>& row : spots_)
        row.clear();
}

void BlurLayer::mergeSpots() {
    merged_.resize(std::max<std::size_t>(merged_.size(), cells_.y));
    const int side = 1 << shift_;
    forEachStrip(cells_.y, [&](Span rows) {
        std::vector<Lanes> sums(cells_.x);
        std::vector<glm::vec2> radii(cells_.x, glm::vec2(0));
        for (int y = rows.low; y < rows.high; ++y) {
            const int height = std::min(side, size_.y - y * side);
            for (int i = 0; i < height; ++i)
                for (const auto& [light, x, radius] : spots_[y * side + i]) {
                    sums[x >> shift_] += light;

                    radii[x >> shift_] += glm::vec2(radius, 1) * weightOf(light);
                }
            merged_[y].clear();
            for (int x = 0; x < cells_.x; ++x)
                if (const glm::vec2 radius = std::exchange(radii[x], glm::vec2(0)); radius.y > 0)
                    merged_[y].push_back({std::exchange(sums[x], Lanes{}) /
                                              float(height * std::min(side, size_.x - x * side)),
                                          x, radius.x / radius.y});
        }
    });
}

bool BlurLayer::spread(Bokeh& bokeh, bool upsideDown) {
    if (std::ranges::all_of(spots_, &std::vector<Spot>::empty))
        return false;
    if (shift_ > 0)
        mergeSpots();
    const Rows& spots = shift_ > 0 ? merged_ : spots_;

    std::vector<float> widest(cells_.y);
    parallelEach(cells_.y, [&](int y) {
        float radius = 0;
        for (const Spot& spot : spots[y])
            radius = std::max(radius, spot.radius);
        widest[y] = radius * cellsPerPixel();
    });
    bokeh.reserve(std::ranges::max(widest));
    const int reach = bokeh.kernelFor(std::ranges::max(widest)).reach;
    margin_ = 2 * reach + 2;
    grid_.resize({cells_.x + 2 * margin_, cells_.y});
    spans_.assign(cells_.y, {});

    forEachStrip(cells_.y, [&](Span rows) {
        // Beyond its edges, the picture is taken to go on as it is at them.
        const auto sourceOf = [&](int y) { return std::clamp(y, 0, cells_.y - 1); };
        for (int y = rows.low - reach; y < rows.high + reach; ++y) {
            const std::vector<Spot>& row = spots[sourceOf(y)];
            if (row.empty())
                continue;
            const int own = bokeh.kernelFor(widest[sourceOf(y)]).reach;
            const Span span{row.front().x - (row.front().x == 0 ? 2 * own : own),
                            row.back().x + 2 + (row.back().x == cells_.x - 1 ? 2 * own : own)};
            for (int to = std::max(y - own, rows.low); to <= std::min(y + own, rows.high - 1); ++to)
                spans_[to] = spans_[to].united(span);
        }
        for (int y = rows.low; y < rows.high; ++y)
            std::fill(grid_[y] + margin_ + spans_[y].low, grid_[y] + margin_ + spans_[y].high,
                      Lanes{});
        for (int y = rows.low - reach; y < rows.high + reach; ++y)
            spreadRow(spots[sourceOf(y)], y, rows, bokeh, upsideDown);
        for (int y = rows.low; y < rows.high; ++y) {
            Lanes sum{};
            for (Lanes& cell : std::span(grid_[y] + margin_ + spans_[y].low,
                                         grid_[y] + margin_ + spans_[y].high)) {
                sum += cell;
                cell = greatestOf(sum, Lanes{});
            }
        }
    });
    return true;
}

void BlurLayer::spreadRow(const std::vector<Spot>& spots, int y, Span rows, const Bokeh& bokeh,
                          bool upsideDown) {
    const std::ptrdiff_t pitch = grid_.size().x;
    const std::ptrdiff_t step = upsideDown ? -1 : 1;
    const float scale = cellsPerPixel();
    for (const Spot& spot : spots) {
        const Bokeh::Kernel& kernel = bokeh.kernelFor(spot.radius * scale);
        const Span reached = rows.within({y - kernel.reach, y + kernel.reach + 1});
        if (reached.empty())
            continue;
        const Lanes light = spot.light;
        const int last = spot.x == cells_.x - 1 ? spot.x + kernel.reach : spot.x;
        for (int x = spot.x == 0 ? -kernel.reach : spot.x; x <= last; ++x) {
            Lanes* middle = grid_[reached.low] + margin_ + x;
            std::ptrdiff_t index = kernel.reach + step * (reached.low - y);
            for (int to = reached.low; to < reached.high; ++to, middle += pitch, index += step) {
                const Bokeh::Row& row = kernel.rows[index];
                const Lanes outer = light * row.outer;
                const Lanes inner = light * row.inner;
                middle[-row.reach] += outer;
                middle[1 - row.reach] += inner;
                middle[row.reach] -= inner;
                middle[1 + row.reach] -= outer;
            }
        }
    }
}

} // namespace lucida

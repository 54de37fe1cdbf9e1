#include "render/lens/plane.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {

void forEachStrip(int rows, const std::function<void(Span)>& body) {
    constexpr int height = 32;
    parallelEach((rows + height - 1) / height, [&](int i) {
        body({i * height, std::min((i + 1) * height, rows)});
    });
}

Magnifier::Magnifier(const Int2& size, int shift)
    : size_(size), shift_(shift), cells_(cellsOver(size, shift)), between_(cells_.x + 2),
      row_(std::size_t(cells_.x + 2) << shift) {}

SparseRow Magnifier::rowAt(int y, const std::function<SparseRow(int)>& rowOf) {
    if (shift_ == 0)
        return rowOf(y);
    const int side = 1 << shift_;
    const float place = (float(y) + 0.5F) / float(side) - 0.5F;
    const auto below = int(std::floor(place));
    const float upper = place - float(below);
    const std::array rows{rowOf(std::max(below, 0)), rowOf(std::min(below + 1, cells_.y - 1))};
    const Span span = rows[0].span.united(rows[1].span);
    if (span.empty())
        return {};

    Lanes* between = between_.data() + 1;
    std::fill(between + span.low - 1, between + span.high + 1, Lanes{});
    for (int i = 0; i < 2; ++i) {
        const float weight = i == 0 ? 1 - upper : upper;
        for (int x = rows[i].span.low; x < rows[i].span.high; ++x)
            between[x] += rows[i].values[x] * weight;
    }
    if (span.low == 0)
        between[-1] = between[0];
    if (span.high == cells_.x)
        between[cells_.x] = between[cells_.x - 1];

    // Each pair of cells gives the pixels between their middles.
    Lanes* row = row_.data() + side;
    Lanes* next = row + std::ptrdiff_t(span.low) * side - side / 2;
    const float stride = 1 / float(side);
    for (int x = span.low; x <= span.high; ++x) {
        const Lanes step = (between[x] - between[x - 1]) * stride;
        Lanes value = between[x - 1] + step * 0.5F;
        for (int i = 0; i < side; ++i, value += step)
            *next++ = value;
    }
    return {row,
            Span{span.low * side - side / 2, span.high * side + side / 2}.within({0, size_.x})};
}

} // namespace lucida

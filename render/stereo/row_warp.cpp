#include "render/stereo/row_warp.h"

#include <limits>

namespace lucida {
namespace {

constexpr float hole = std::numeric_limits<float>::infinity();
/// Neighbours whose shifts differ by less than this are taken for one surface, which is stretched
/// between them. Otherwise it tears there.
constexpr float tear = 0.75F;

bool joins(const Speck* a, const Speck& b) {
    return a && std::abs(a->shift - b.shift) < tear;
}

/// The one in the next pixel's list that is most likely of the same surface.
const Speck* counterpart(std::span<const Speck> own, std::size_t rank,
                         std::span<const Speck> next) {
    if (next.size() == own.size() && joins(&next[rank], own[rank]))
        return &next[rank];
    const auto nearest = std::ranges::min_element(
        next, {}, [&](const Speck& speck) { return std::abs(speck.shift - own[rank].shift); });
    return nearest == next.end() ? nullptr : &*nearest;
}

} // namespace

Lanes blendedOver(std::span<const Speck> layers, Lanes behind) {
    Lanes light{};
    for (const Speck& layer : layers)
        light += layer.light * (1 - light[3]);
    return light + behind * (1 - light[3]);
}

/// Calls `put` for each pixel whose centre the speck at `x` comes to cover. It reaches half way to
/// a neighbour that it joins, so a surface covers each pixel once.
template <class Put>
void RowWarp::spread(int x, const Speck* before, const Speck& own, const Speck* after,
                     Put put) const {
    const auto width = float(moved_.size());
    const Speck& left = joins(before, own) ? *before : own;
    const Speck& right = joins(after, own) ? *after : own;
    const float centre = float(x) + own.shift;
    const auto edge = [width](float pixel, float a, float b) {
        return int(std::ceil(std::clamp(pixel + (a + b) / 2, 0.F, width)));
    };
    const int end = edge(float(x) + 0.5F, own.shift, right.shift);
    for (int to = edge(float(x) - 0.5F, left.shift, own.shift); to < end; ++to) {
        const float way = float(to) - centre;
        const Speck& other = way < 0 ? left : right;
        const float share =
            interpolates_ ? way / ((way < 0 ? -1.F : 1.F) + other.shift - own.shift) : 0;
        put(to, Speck{own.light + (other.light - own.light) * share, own.shift});
    }
}

void RowWarp::moveOpaque(std::span<const Speck> opaque) {
    const auto width = int(opaque.size());
    moved_.assign(opaque.size(), Speck{.shift = hole});
    for (int x = 0; x < width; ++x)
        spread(x, x > 0 ? &opaque[x - 1] : nullptr, opaque[x],
               x + 1 < width ? &opaque[x + 1] : nullptr, [&](int to, const Speck& speck) {
                   if (speck.shift < moved_[to].shift)
                       moved_[to] = speck;
               });
}

/// What has come into sight belongs to the farther side. The wider the hole, the more of that side
/// is averaged, so that one odd pixel makes no streak.
void RowWarp::fillHoles() {
    constexpr int mostAveraged = 4;
    const auto width = int(moved_.size());
    for (int begin = 0, end = 0; begin < width; begin = end + 1) {
        for (end = begin; end < width && moved_[end].shift == hole;)
            ++end;
        if (end == begin || end - begin == width)
            continue;
        const bool fromLeft =
            end == width || (begin > 0 && moved_[begin - 1].shift > moved_[end].shift);
        const int edge = fromLeft ? begin - 1 : end;
        Speck fill{{}, moved_[edge].shift};
        int count = 0;
        for (int x = edge; x >= 0 && x < width && count < std::min(end - begin, mostAveraged) &&
                           joins(&moved_[x], fill);
             x += fromLeft ? -1 : 1, ++count)
            fill.light += moved_[x].light;
        fill.light /= float(count);
        std::fill(&moved_[begin], &moved_[begin] + (end - begin), fill);
    }
}

void RowWarp::moveLayers(const SpeckLists& layers) {
    const auto width = int(moved_.size());
    firstHits_.assign(width, -1);
    hits_.clear();
    const auto insert = [&](int to, const Speck& speck) {
        if (speck.shift > moved_[to].shift)
            return;
        hits_.push_back({speck, -1});
        int* link = &firstHits_[to];
        while (*link >= 0 && hits_[*link].speck.shift <= speck.shift)
            link = &hits_[*link].next;
        hits_.back().next = std::exchange(*link, int(hits_.size()) - 1);
    };
    for (int x = 0; x < width && !layers.specks.empty(); ++x) {
        const std::span<const Speck> own = layers.at(x);
        for (std::size_t rank = 0; rank < own.size(); ++rank)
            spread(x, counterpart(own, rank, layers.at(x - 1)), own[rank],
                   counterpart(own, rank, layers.at(x + 1)), insert);
    }
}

void RowWarp::addTo(std::span<Lanes> sum, int first, std::span<const Speck> opaque,
                    const SpeckLists& layers) {
    moveOpaque(opaque);
    fillHoles();
    moveLayers(layers);
    for (int x = 0; x < std::ssize(sum); ++x) {
        Lanes light{};
        for (int hit = firstHits_[first + x]; hit >= 0; hit = hits_[hit].next)
            light += hits_[hit].speck.light * (1 - light[3]);
        sum[x] += light + moved_[first + x].light * (1 - light[3]);
    }
}

} // namespace lucida

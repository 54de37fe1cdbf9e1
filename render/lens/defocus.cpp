#include "render/lens/defocus.h"

#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

struct Band {
    float from; ///< A radius in pixels.
    int shift;  ///< As BlurLayer has it.
};

/// A band's discs are at most 16 of its cells in radius, which bounds the work on each.
constexpr std::array<Band, 12> bandTable{{{1.75, 0},
                                          {2.75, 0},
                                          {4.5, 0},
                                          {7, 0},
                                          {11, 0},
                                          {18, 1},
                                          {28, 1},
                                          {45, 2},
                                          {75, 3},
                                          {130, 3},
                                          {200, 4},
                                          {380, 5}}};
constexpr float sharpRadius = bandTable[0].from;
constexpr int widestRadius = 1000;

/// For each quarter of a pixel of signed radius.
const auto layerTable = [] {
    std::array<std::uint8_t, 8 * widestRadius + 1> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        const float radius = (float(i) + 0.5F) / 4 - widestRadius;
        const auto passed = std::ranges::count_if(
            bandTable, [&](const Band& band) { return band.from <= std::abs(radius); });
        table[i] = std::uint8_t(std::ssize(bandTable) + (radius < 0 ? -passed : passed));
    }
    return table;
}();

int layerOf(float radius) {
    return layerTable[int((radius + widestRadius) * 4)];
}

/// The shares of their light that pixels exchange with neighbours. The nearer of each two decides,
/// and gives its blur the variance of its disc.
struct Exchanges {
    /// For the pixels of a row from `first` on, each with the one that is `way` from it.
    void find(const Int2& first, int count, const Int2& way, float* shares) const {
        const float* own = radii[first.y] + first.x;
        const float* other = radii[first.y + way.y] + first.x + way.x;
        for (int x = 0; x < count; ++x) {
            const float radius = std::min(own[x], other[x]);
            shares[x] = std::min(radius * radius, sharpRadius * sharpRadius) / 8 + softness / 2;
        }
        if (!streaks || softness == 0)
            return;
        own = (*streaks)[first.y] + first.x;
        other = (*streaks)[first.y + way.y] + first.x + way.x;
        const float half = softness / 2;
        for (int x = 0; x < count; ++x)
            shares[x] -= own[x] + other[x] > 0 ? half : 0;
    }

    const Plane<float>& radii;
    float softness;
    const Plane<float>* streaks;
};

/// The sharp pixels of one row, blurred along it.
struct SharpRow {
    explicit SharpRow(int width) : values(width), shares(width), upwards(width) {}

    void blur(const Lanes* light, const Exchanges& exchanges, int y, Span sharp) {
        const float* radii = exchanges.radii[y];
        const auto width = int(values.size());
        std::fill(values.begin() + span.low, values.begin() + span.high, Lanes{});
        span = sharp.empty() ? Span() : Span{sharp.low - 1, sharp.high + 1}.within({0, width});
        exchanges.find({span.low, y}, std::min(span.high, width - 1) - span.low, {1, 0},
                       shares.data() + span.low);
        exchanges.find({0, y}, width, {0, y + 1 < exchanges.radii.size().y ? 1 : 0},
                       upwards.data());
        const auto valueAt = [&](int x) {
            return radii[x] >= -sharpRadius && radii[x] < sharpRadius ? covering(light[x])
                                                                      : Lanes{};
        };
        Lanes here = valueAt(span.low);
        Lanes given{};
        for (int x = span.low; x < span.high; ++x) {
            const Lanes right = valueAt(std::min(x + 1, width - 1));
            const Lanes taken = (right - here) * shares[x];
            values[x] = here + taken - std::exchange(given, taken);
            here = right;
        }
    }

    Span span;
    std::vector<Lanes> values;
    std::vector<float> shares;
    std::vector<float> upwards; ///< What it exchanges with the row above.
};

} // namespace

void Defocus::apply(const LightPlane& light, const Plane<float>& nearness, const Focus& focus,
                    LightPlane& result) {
    static_assert(bandTable.size() == bands);
    focus_ = focus;
    if (!bokeh_ || bokeh_->aperture().blades() != focus.blades)
        bokeh_.emplace(focus.blades);
    const Int2 cells = cellsOver(light.size(), 1);
    for (int i = 0; i < std::ssize(layers_); ++i)
        layers_[i].reset(cells, bandTable[std::max(std::abs(i - sharpLayer) - 1, 0)].shift);
    sort(light, nearness);

    filled_.clear();
    for (int i = 0; i < std::ssize(layers_); ++i)
        if (layers_[i].spread(*bokeh_, i < sharpLayer))
            filled_.push_back(i);
    front_.resize(cells);
    behind_.resize(cells);
    frontSpans_.assign(cells.y, {});
    if (!filled_.empty())
        forEachStrip(cells.y, [&](Span rows) { stack(light, rows); });
    result.resize(light.size());
    forEachStrip(light.size().y, [&](Span rows) { combine(light, rows, result); });
}

void Defocus::sort(const LightPlane& light, const Plane<float>& nearness) {
    const Int2 size = light.size();
    const Int2 cells = cellsOver(size, 1);
    radii_.resize(size);
    sharpShares_.resize(cells);
    sharpSpans_.assign(cells.y, {});
    const auto widest = float(std::min(widestRadius, std::max({size.x, size.y, 2})));
    forEachStrip(cells.y, [&, focus = focus_](Span rows) {
        for (int cellY = rows.low; cellY < rows.high; ++cellY) {
            const std::array ys{2 * cellY, std::min(2 * cellY + 1, size.y - 1)};
            for (const int y : ys)
                std::transform(nearness[y], nearness[y] + size.x, radii_[y], [=](float near) {
                    return std::min(
                        std::max((focus.nearness - near) * focus.radiusPerNearness, -widest),
                        widest);
                });
            Span sharp{size.x, 0};
            for (int cellX = 0; cellX < cells.x; ++cellX) {
                const std::array xs{2 * cellX, std::min(2 * cellX + 1, size.x - 1)};
                const std::array radii{radii_[ys[0]][xs[0]], radii_[ys[0]][xs[1]],
                                       radii_[ys[1]][xs[0]], radii_[ys[1]][xs[1]]};
                std::array layers{layerOf(radii[0]), layerOf(radii[1]), layerOf(radii[2]),
                                  layerOf(radii[3])};
                const auto sharpCount = std::ranges::count(layers, sharpLayer);
                sharpShares_[cellY][cellX] = float(sharpCount) / 4;
                if (sharpCount > 0)
                    sharp = {std::min(sharp.low, xs[0]), xs[1] + 1};
                for (int first = 0; first < 4 && sharpCount < 4; ++first) {
                    const int layer = layers[first];
                    if (layer == sharpLayer)
                        continue;
                    Lanes sum{};
                    float radius = 0;
                    for (int i = first; i < 4; ++i)
                        if (layers[i] == layer) {
                            const Lanes pixel = covering(light[ys[i / 2]][xs[i % 2]]);
                            sum += pixel;
                            radius += radii[i] * BlurLayer::weightOf(pixel);
                            layers[i] = sharpLayer;
                        }
                    // Where sizes differ within a layer, its coverage overflows about the smaller.
                    radius =
                        focus.stepped
                            ? std::min(1.26F * bandTable[std::abs(layer - sharpLayer) - 1].from,
                                       widest)
                            : std::abs(radius) / BlurLayer::weightOf(sum);
                    layers_[layer].add(cellY, {sum * 0.25F, cellX, radius});
                }
            }
            sharpSpans_[cellY] = sharp;
        }
    });
}

void Defocus::stack(const LightPlane& light, Span rows) {
    const Int2 cells = front_.size();
    std::vector<Magnifier> magnifiers;
    magnifiers.reserve(filled_.size());
    for (const int index : filled_)
        magnifiers.emplace_back(cells, layers_[index].shift());
    std::vector<Lanes> deepest(cells.x);
    for (int y = rows.low; y < rows.high; ++y) {
        Lanes* front = front_[y];
        Lanes* behind = behind_[y];
        const float* sharp = sharpShares_[y];
        std::fill_n(front, cells.x, Lanes{});
        std::fill_n(behind, cells.x, Lanes{});
        std::ranges::fill(deepest, Lanes{});
        // A full cell still gets a little of what is next behind, for pixels along its sides.
        const auto needAt = [&](int x) { return std::max(1 - front[x][3] - sharp[x], 0.1F); };
        for (std::size_t i = 0; i < filled_.size(); ++i) {
            const BlurLayer& layer = layers_[filled_[i]];
            const auto [values, span] =
                magnifiers[i].rowAt(y, [&](int row) { return layer.rowOf(row); });
            if (filled_[i] < sharpLayer) {
                frontSpans_[y] = frontSpans_[y].united(span);
                for (int x = span.low; x < span.high; ++x)
                    front[x] += upTo(values[x], 1 - front[x][3]);
                continue;
            }
            for (int x = span.low; x < span.high; ++x) {
                const Lanes value = values[x];
                const float inverse = 1 / std::max(value[3], leastCoverage);
                behind[x] += value * std::min(1.F, (needAt(x) - behind[x][3]) * inverse);
                const Lanes sure = value * std::min(16.F, inverse);
                deepest[x] = deepest[x] * (1 - sure[3]) + sure;
            }
        }
        for (int x = 0; x < cells.x; ++x) {
            const float lack = needAt(x) - behind[x][3];
            if (lack < 1e-3F)
                continue;
            const float radius = radii_[2 * y][2 * x];
            const bool opens = radius < -sharpRadius && 1 - front[x][3] - behind[x][3] > 0.02F;
            if (const auto hidden = opens ? hiddenAt(light, {2 * x, 2 * y}, radius) : std::nullopt)
                behind[x] += *hidden * lack;
            else if (deepest[x][3] > 0.05F)
                behind[x] += deepest[x] * (lack / deepest[x][3]);
        }
    }
}

std::optional<Lanes> Defocus::hiddenAt(const LightPlane& light, const Int2& pixel,
                                       float radius) const {
    static const auto spiral = [] {
        std::array<glm::vec2, 24> places{};
        for (std::size_t i = 0; i < places.size(); ++i) {
            const double angle = 2 * std::numbers::pi * std::numbers::phi * double(i);
            places[i] = Vec2(std::cos(angle), std::sin(angle)) *
                        std::sqrt((double(i) + 2) / double(places.size()));
        }
        return places;
    }();
    const float reach = 2 - 1.1F * radius;
    const float deeper = 0.65F * radius + 1;
    const Lanes white = allLanes(focus_.white);
    Lanes sum{};
    float weight = 1;
    for (const glm::vec2& place : spiral) {
        const Int2 at = glm::clamp(pixel + Int2(place * reach), Int2(0), light.size() - 1);
        if (radii_[at.y][at.x] > deeper)
            sum += covering(leastOf(light[at.y][at.x], white)) * weight;
        weight *= 0.88F;
    }
    return sum[3] > 0 ? std::optional(sum / sum[3]) : std::nullopt;
}

void Defocus::combine(const LightPlane& light, Span rows, LightPlane& result) const {
    const Int2 size = light.size();
    std::array<SharpRow, 3> sharp{SharpRow(size.x), SharpRow(size.x), SharpRow(size.x)};
    const auto blurSharp = [&](int y) {
        const int row = std::clamp(y, 0, size.y - 1);
        sharp[(y + 3) % 3].blur(light[row], {radii_, focus_.softness, focus_.streaks}, row,
                                sharpSpans_[row / 2]);
    };
    blurSharp(rows.low - 1);
    blurSharp(rows.low);
    Magnifier fronts(size, 1);
    Magnifier behinds(size, 1);
    const std::vector<Lanes> nothing(size.x);
    for (int y = rows.low; y < rows.high; ++y) {
        blurSharp(y + 1);
        const Lanes* below = sharp[(y + 2) % 3].values.data();
        const Lanes* own = sharp[y % 3].values.data();
        const Lanes* above = sharp[(y + 1) % 3].values.data();
        const float* downwards = sharp[(y + 2) % 3].upwards.data();
        const float* upwards = sharp[y % 3].upwards.data();
        const auto [front, frontSpan] = fronts.rowAt(y, [&](int row) {
            return SparseRow{front_[row], frontSpans_[row]};
        });
        const Lanes* behind =
            filled_.empty() ? nothing.data()
                            : behinds
                                  .rowAt(y,
                                         [&](int row) {
                                             return SparseRow{behind_[row], {0, behind_.size().x}};
                                         })
                                  .values;
        Lanes* into = result[y];
        for (int x = 0; x < size.x; ++x) {
            const Lanes near = x >= frontSpan.low && x < frontSpan.high ? front[x] : Lanes{};
            const Lanes blurred =
                own[x] + (below[x] - own[x]) * downwards[x] + (above[x] - own[x]) * upwards[x];
            const Lanes seen = near + upTo(blurred, 1 - near[3]);
            // With nothing known to lie behind, what is seen stands for the rest too.
            const Lanes rest = behind[x] + seen * 1e-3F;
            into[x] = seen + rest * (std::max(1 - seen[3], 0.F) / std::max(rest[3], leastCoverage));
        }
    }
}

} // namespace lucida

#include "render/lens/streaks.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

constexpr float shortestStreak = 0.7F;
constexpr int backgroundShift = 2;

/// Looks a path up only where the tag changes.
class PathFinder {
public:
    PathFinder(const Plate& plate, const Paths& paths)
        : tags_(plate.tags), paths_(paths), path_(paths.find(0)) {}

    /// The pixels from there on that have its tag.
    Span runFrom(int x, int y, int width) const {
        if (tags_.size().x == 0)
            return {x, width};
        const std::int32_t* row = tags_[y];
        return {x, int(std::find_if(row + x, row + width,
                                    [tag = row[x]](std::int32_t other) { return other != tag; }) -
                       row)};
    }

    const Paths::Path* at(int x, int y) {
        if (tags_.size().x > 0 && std::exchange(tag_, tags_[y][x]) != tags_[y][x])
            path_ = paths_.find(tag_);
        return path_;
    }

private:
    const Plane<std::int32_t>& tags_;
    const Paths& paths_;
    std::int32_t tag_ = 0;
    const Paths::Path* path_;
};

SparseRow wholeRow(const LightPlane& plane, int y) {
    return {plane[y], {0, plane.size().x}};
}

} // namespace

bool Streaks::measure(const Plate& plate, const Paths& paths) {
    plate_ = &plate;
    paths_ = &paths;
    movingShare_ = 0;
    if (paths.empty())
        return false;
    const Int2 size = plate.light.size();
    lengths_.resize(size);
    moving_.assign(size.y, {});
    std::vector<Vec2> totals(size.y, Vec2(0)); // Of pixels, and of their lengths.
    const auto longest = float(4 * std::max(size.x, size.y));
    forEachStrip(size.y, [&](Span rows) {
        PathFinder finder(plate, paths);
        for (int y = rows.low; y < rows.high; ++y) {
            float* lengths = lengths_[y];
            for (Span run; run.high < size.x;) {
                run = finder.runFrom(run.high, y, size.x);
                if (const Paths::Path* path = finder.at(run.low, y))
                    path->measure(y, run, plate.nearness[y], lengths);
                else
                    std::fill(lengths + run.low, lengths + run.high, 0.F);
            }
            int count = 0;
            std::int64_t sum = 0;
            for (int x = 0; x < size.x; ++x) {
                lengths[x] = lengths[x] >= shortestStreak ? std::min(lengths[x], longest) : 0;
                count += lengths[x] > 0 ? 1 : 0;
                sum += int(lengths[x]);
            }
            totals[y] = {count, sum};
            Span& moving = moving_[y] = {0, count > 0 ? size.x : 0};
            while (count > 0 && lengths[moving.low] == 0)
                ++moving.low;
            while (count > 0 && lengths[moving.high - 1] == 0)
                --moving.high;
        }
    });
    const Vec2 total = std::accumulate(totals.begin(), totals.end(), Vec2(0));
    if (total.x == 0)
        return false;

    // Coarser cells keep the samples to about one for each pixel of the picture.
    const double affordable = std::max(1.2 * size.x * size.y, 5e5);
    const auto samplesAt = [&](int shift) {
        return (total.y / (1 << shift) + total.x) / (1 << 2 * shift);
    };
    for (shift_ = 0; shift_ < 3 && samplesAt(shift_) > affordable;)
        ++shift_;
    spacing_ = float((1 << shift_) * std::max(samplesAt(shift_) / affordable, 1.0));

    middleRow_ = 0;
    for (double below = 0; 2 * below < total.x + total.y; ++middleRow_)
        below += totals[middleRow_].x + totals[middleRow_].y;
    movingShare_ = total.x / size.x / size.y;
    return true;
}

float Streaks::typicalLength() const {
    if (movingShare_ <= 1e-3)
        return 0;
    const int stride = lengths_.size().y / 100 + 1;
    PathFinder finder(*plate_, *paths_);
    std::vector<float> row(lengths_.size().x);
    std::vector<float> some;
    for (int y = 0; y < lengths_.size().y; y += stride)
        for (int x = moving_[y].low; x < moving_[y].high; x += stride)
            if (lengths_[y][x] > 0) {
                const Paths::Path& path = *finder.at(x, y);
                path.measure(y, {x, x + 1}, plate_->nearness[y], row.data());
                some.push_back(row[x] * path.shortenedBy);
            }
    if (some.empty())
        return 0;
    const auto fast = some.begin() + std::ssize(some) * 19 / 20;
    std::nth_element(some.begin(), fast, some.end());
    return *fast;
}

void Streaks::Sum::clearRow(int y) {
    if (const Span span = std::exchange(spans[y], Span()); !span.empty())
        std::fill(cells[y] + span.low, cells[y] + span.high, Lanes{});
}

void Streaks::apply(LightPlane& light, const LightPlane& sharp) {
    guessBackground(sharp);
    const Int2 cells = cellsOver(light.size(), shift_);
    parallelEach(2, [&](int half) {
        for (Sum& sum : sums_[half]) {
            sum.cells.resize(cells + 2);
            sum.spans.assign(cells.y + 2, {cells.x + 2, 0});
        }
        const std::array ends{0, middleRow_ >> shift_, cells.y};
        for (int y = ends[half]; y < ends[half + 1]; ++y)
            spreadCells(light, y, sums_[half]);
    });
    // Only rows that both have reached need adding up.
    parallelEach(cells.y + 2, [&](int y) {
        for (std::size_t i = 0; i < 2; ++i) {
            Sum& lower = sums_[0][i];
            Sum& upper = sums_[1][i];
            if (lower.spans[y].empty())
                continue;
            for (int x = upper.spans[y].low; x < upper.spans[y].high; ++x)
                lower.cells[y][x] += upper.cells[y][x];
            lower.spans[y] = lower.spans[y].united(upper.spans[y]);
            upper.clearRow(y);
        }
    });
    forEachStrip(light.size().y, [&](Span rows) { combine(light, sharp, rows); });
    parallelEach(cells.y + 2, [&](int y) {
        for (Sums& sums : sums_)
            for (Sum& sum : sums)
                sum.clearRow(y);
    });
}

// Still pixels are averaged into ever coarser levels, and each level then fills the gaps of the one
// below.
void Streaks::guessBackground(const LightPlane& light) {
    const Int2 size = light.size();
    std::size_t levels = 1;
    while (cellsOver(size, backgroundShift + int(levels) - 1) != Int2(1))
        ++levels;
    pyramid_.resize(std::max(pyramid_.size(), levels));
    for (std::size_t level = 0; level < levels; ++level) {
        LightPlane& plane = pyramid_[level];
        plane.resize(cellsOver(size, backgroundShift + int(level)));
        const Int2 last = (level == 0 ? size : pyramid_[level - 1].size()) - 1;
        forEachStrip(plane.size().y, [&](Span rows) {
            for (int y = rows.low; y < rows.high; ++y)
                for (int x = 0; x < plane.size().x; ++x) {
                    Lanes sum{};
                    for (const Int2& corner : {Int2(0, 0), Int2(1, 0), Int2(0, 1), Int2(1, 1)}) {
                        const Int2 child = 2 * Int2(x, y) + corner;
                        const Int2 at = glm::min(level == 0 ? 2 * child + 1 - corner : child, last);
                        sum += level > 0                   ? pyramid_[level - 1][at.y][at.x]
                               : lengths_[at.y][at.x] == 0 ? covering(light[at.y][at.x])
                                                           : Lanes{};
                    }
                    plane[y][x] = sum / std::max(sum[3], level == 0 ? 4.F : 2.F);
                }
        });
    }
    for (std::size_t level = levels - 1; level-- > 0;) {
        LightPlane& plane = pyramid_[level];
        Magnifier magnifier(plane.size(), 1);
        for (int y = 0; y < plane.size().y; ++y) {
            const Lanes* coarse =
                magnifier.rowAt(y, [&](int row) { return wholeRow(pyramid_[level + 1], row); })
                    .values;
            for (int x = 0; x < plane.size().x; ++x)
                plane[y][x] += coarse[x] * (1 - plane[y][x][3]);
        }
    }
}

void Streaks::spreadCells(const LightPlane& light, int y, Sums& sums) const {
    const Int2 size = light.size();
    const int side = 1 << shift_;
    const Span rows = Span{y * side, (y + 1) * side}.within({0, size.y});
    Span moving;
    for (int row = rows.low; row < rows.high; ++row)
        moving = moving.united(moving_[row]);
    const Plane<float>& nearness = plate_->nearness;
    const glm::vec2 limit = sums[0].cells.size() - 1;
    const float cellsPerPixel = 1 / float(side);
    PathFinder finder(*plate_, *paths_);
    for (int x = moving.low >> shift_; x * side < moving.high; ++x) {
        // The nearest of the cell's moving pixels leads the way.
        Lanes sum{};
        Int2 lead(0);
        float near = -1;
        for (int row = rows.low; row < rows.high; ++row)
            for (int column = x * side; column < std::min((x + 1) * side, size.x); ++column)
                if (lengths_[row][column] > 0) {
                    sum += light[row][column];
                    lead = nearness[row][column] > near ? Int2(column, row) : lead;
                    near = std::max(near, nearness[row][column]);
                }
        if (near < 0)
            continue;
        const Paths::Path& path = *finder.at(lead.x, lead.y);
        // Sharing a sample among four cells already blurs it as a short streak would.
        const int count = std::max(int(lengths_[lead.y][lead.x] / spacing_), 1);

        const Lanes share = sum * (cellsPerPixel * cellsPerPixel / float(count));
        const glm::vec2 origin = glm::vec2(x, y) + 1.F - glm::vec2(lead) * cellsPerPixel;
        path.follow(lead, near, count, [&](Lanes point) {
            const glm::vec2 place = origin + glm::vec2(point[0], point[1]) * cellsPerPixel;
            if (!(place.x >= 0 && place.y >= 0 && place.x < limit.x && place.y < limit.y &&
                  point[3] > 0.5F))
                return;
            const Int2 pixel =
                glm::clamp(Int2(glm::vec2(point[0], point[1]) + 0.5F), Int2(0), size - 1);
            Sum& into = sums[1.002F * point[2] >= nearness[pixel.y][pixel.x] ? 0 : 1];
            const Int2 cell(place);
            const glm::vec2 beyond = place - glm::vec2(cell);
            for (int up = 0; up < 2; ++up) {
                const Lanes part = share * (up == 0 ? 1 - beyond.y : beyond.y);
                const Lanes right = part * beyond.x;
                Lanes* pair = into.cells[cell.y + up] + cell.x;
                pair[0] += part - right;
                pair[1] += right;
                Span& span = into.spans[cell.y + up];
                span = {std::min(span.low, cell.x), std::max(span.high, cell.x + 2)};
            }
        });
    }
}

std::optional<Lanes> Streaks::moverBehind(const LightPlane& sharp, const Int2& pixel,
                                          const Paths::Path& path) const {
    const Plane<float>& nearness = plate_->nearness;
    const float near = nearness[pixel.y][pixel.x];
    glm::vec2 halfway(0);
    path.follow(pixel, near, 1,
                [&](Lanes point) { halfway = glm::vec2(point[0], point[1]) - glm::vec2(pixel); });
    for (const float back : {0.7F, 1.4F, 2.4F}) {
        const glm::vec2 place = glm::vec2(pixel) + 0.5F - halfway * back;
        if (!(place.x >= 0 && place.y >= 0 && place.x < float(sharp.size().x) &&
              place.y < float(sharp.size().y)))
            break;
        if (const Int2 at(place); nearness[at.y][at.x] < 0.99F * near)
            return lengths_[at.y][at.x] > 0 ? std::optional(covering(sharp[at.y][at.x]))
                                            : std::nullopt;
    }
    return std::nullopt;
}

void Streaks::combine(LightPlane& light, const LightPlane& sharp, Span rows) const {
    const Int2 size = light.size();
    const auto rowsOf = [&](std::size_t which) {
        return [this, which](int y) {
            const Sum& sum = sums_[sums_[0][which].spans[y + 1].empty() ? 1 : 0][which];
            const Span span{sum.spans[y + 1].low - 1, sum.spans[y + 1].high - 1};
            return SparseRow{sum.cells[y + 1] + 1, span.within({0, sum.cells.size().x - 2})};
        };
    };
    Magnifier fronts(size, shift_);
    Magnifier behinds(size, shift_);
    Magnifier backgrounds(size, backgroundShift);
    PathFinder finder(*plate_, *paths_);
    for (int y = rows.low; y < rows.high; ++y) {
        const auto [front, reached] = fronts.rowAt(y, rowsOf(0));
        const auto [behind, passed] = behinds.rowAt(y, rowsOf(1));
        const Span changed = reached.united(moving_[y]);
        if (changed.empty())
            continue;

        const Lanes* background =
            backgrounds.rowAt(y, [&](int row) { return wholeRow(pyramid_[0], row); }).values;
        for (int x = changed.low; x < changed.high; ++x) {
            const bool inside = x >= reached.low && x < reached.high;
            const bool moves = lengths_[y][x] > 0;
            if (!inside && !moves)
                continue;
            Lanes seen = inside ? front[x] / std::max(front[x][3], 1.F) : Lanes{};
            if (moves && x >= passed.low && x < passed.high)
                seen += upTo(behind[x], 1 - seen[3]);
            const Lanes hidden =
                moves && seen[3] < 0.98F
                    ? moverBehind(sharp, {x, y}, *finder.at(x, y)).value_or(background[x])
                    : background[x];
            // A pixel that hardly moves uncovers only its neighbours, which may be of its own
            // surface.
            const float uncovered =
                std::clamp((lengths_[y][x] - shortestStreak) / 2, 0.F, 0.99999F);
            const Lanes rest =
                moves ? (hidden + seen * 1e-3F) * uncovered + light[y][x] * (1 - uncovered)
                      : light[y][x];
            light[y][x] = seen + rest * ((1 - seen[3]) / std::max(rest[3], leastCoverage));
        }
    }
}

} // namespace lucida

#include "core/spline/trim_tree_builder.h"

#include "core/spline/trim_tree.h"

#include <algorithm>
#include <optional>

namespace lucida {
namespace {

/// In reads of memory, which are what a search costs.
constexpr double stepCost = 1;
constexpr double setCost = 5;
constexpr int deepest = 24;
constexpr std::size_t mostCandidates = 24;

/// A piece as the table has it: rising in v, and with ends that floats hold exactly.
struct Link {
    TrimPiece piece;
    Vec2 low;
    Vec2 high;
    std::size_t set;
};

/// Links of one set that follow each other.
struct Run {
    std::size_t first;
    std::size_t count;
    Vec2 low;
    Vec2 high;
};

/// A part of the domain, the links that pass through it, and what those to its right add: whether
/// they keep its lower side, and the heights at which that changes.
struct Cell {
    Domain domain;
    std::vector<std::size_t> links{};
    bool kept = false;
    std::vector<double> flips{};
};

class Builder {
public:
    Builder(const TrimCurves& curves, std::vector<glm::vec4>& table) : table_(table) {
        gatherSets(curves);
        writePieces();
    }

    std::size_t build() {
        Cell all{{{Range{0, 1}, Range{0, 1}}}};
        for (std::size_t i = 0; i < links_.size(); ++i)
            all.links.push_back(i);
        const std::size_t root = table_.size();
        write(narrowed(all, all.domain), 0);
        return root;
    }

private:
    /// A set is a stretch of a loop that keeps its heading in both coordinates.
    void gatherSets(const TrimCurves& curves) {
        std::vector<std::vector<TrimPiece>> sets;
        for (TrimPiece piece : curves.pieces()) {
            for (Vec4* end : {&piece.poles.front(), &piece.poles.back()})
                *end = glm::vec4(*end);
            if (piece.start() == piece.end())
                continue;
            const auto heading = [](const TrimPiece& of) {
                return glm::sign(of.end() - of.start());
            };
            if (sets.empty() || sets.back().back().end() != piece.start() ||
                heading(sets.back().back()) != heading(piece))
                sets.emplace_back();
            sets.back().push_back(std::move(piece));
        }
        for (std::size_t set = 0; set < sets.size(); ++set) {
            const bool downwards = sets[set][0].end().y < sets[set][0].start().y;
            if (downwards)
                std::ranges::reverse(sets[set]);
            for (TrimPiece& piece : sets[set]) {
                if (downwards)
                    std::ranges::reverse(piece.poles);
                links_.push_back({piece, piece.low(), piece.high(), set});
            }
        }
    }

    void writePieces() {
        table_.resize(2 * links_.size());
        for (std::size_t i = 0; i < links_.size(); ++i) {
            const TrimPiece& piece = links_[i].piece;
            const Vec2 chord = piece.end() - piece.start();
            Range band;
            for (const Vec4& pole : piece.poles) {
                const Vec2 from = Vec2(pointOf(pole)) - piece.start();
                const double aside = chord.x * from.y - chord.y * from.x;
                band = band.united({aside, aside});
            }
            table_[2 * i] = Vec4(piece.start(), piece.end());
            table_[2 * i + 1] =
                Vec4(table_.size() - (2 * i + 1), piece.poles.size() - 1, band.low, band.high);
            for (const Vec4& pole : piece.poles)
                table_.emplace_back(pole.x, pole.y, pole.w, 0);
        }
    }

    Cell narrowed(const Cell& whole, const Domain& part) const {
        Cell cell{part, {}, whole.kept};
        std::vector<double> flips = whole.flips;
        const Vec2 low = part.low();
        const Vec2 high = part.high();
        for (const std::size_t i : whole.links) {
            const Link& link = links_[i];
            if (link.high.y <= low.y || link.low.y >= high.y || link.high.x <= low.x)
                continue;
            const bool falls = link.piece.falls();
            const bool slants = link.low.x < link.high.x && link.low.y < link.high.y;
            if (link.low.x >= high.x ||
                (slants && link.piece.hasOnItsLeft({high.x, falls ? high.y : low.y})))
                flips.insert(flips.end(), {link.low.y, link.high.y});
            else if (!slants || link.piece.hasOnItsLeft({low.x, falls ? low.y : high.y}))
                cell.links.push_back(i);
        }
        // Where one link ends and the next begins, their two flips cancel.
        std::ranges::sort(flips);
        for (const double flip : flips) {
            if (flip <= low.y)
                cell.kept = !cell.kept;
            else if (!cell.flips.empty() && cell.flips.back() == flip)
                cell.flips.pop_back();
            else if (flip < high.y)
                cell.flips.push_back(flip);
        }
        return cell;
    }

    std::vector<Run> runsIn(const Cell& cell) const {
        std::vector<Run> runs;
        for (const std::size_t i : cell.links) {
            const Link& link = links_[i];
            if (runs.empty() || runs.back().first + runs.back().count != i ||
                links_[i - 1].set != link.set)
                runs.push_back({i, 0, link.low, link.high});
            runs.back() = {runs.back().first, runs.back().count + 1,
                           glm::min(runs.back().low, link.low),
                           glm::max(runs.back().high, link.high)};
        }
        return runs;
    }

    /// The split that lowers the expected cost of a search the most, if any does.
    static std::optional<std::pair<int, double>> bestSplit(const Domain& domain,
                                                           const std::vector<Run>& runs) {
        std::optional<std::pair<int, double>> best;
        double least = setCost * double(runs.size());
        for (int axis = 0; axis < 2; ++axis) {
            std::vector<double> candidates;
            for (const Run& run : runs)
                candidates.insert(candidates.end(), {run.low[axis], run.high[axis]});
            std::erase_if(candidates, [&](double at) {
                return at <= domain[axis].low || at >= domain[axis].high;
            });
            std::ranges::sort(candidates);
            for (std::size_t i = 0; i < candidates.size();
                 i += 1 + candidates.size() / mostCandidates) {
                const double at = candidates[i];
                const double share = domain[axis].fractionOf(at);
                double cost = stepCost;
                for (const Run& run : runs)
                    cost += setCost * ((run.low[axis] < at ? share : 0) +
                                       (run.high[axis] > at ? 1 - share : 0));
                if (cost < least) {
                    least = cost;
                    best = {axis, at};
                }
            }
        }
        // Long curves side by side overlap in every box, and yet halving the cell parts them.
        if (const int axis = domain.size().x > domain.size().y ? 0 : 1;
            !best && runs.size() > 2 && domain[axis].width() > 1.0 / 128)
            best = {axis, float(domain[axis].at(0.5))};
        return best;
    }

    void write(const Cell& cell, int depth) {
        const std::vector<Run> runs = runsIn(cell);
        const std::size_t node = table_.size();
        table_.emplace_back();
        if (const auto split = depth < deepest ? bestSplit(cell.domain, runs) : std::nullopt) {
            const std::array<Domain, 2> parts = cell.domain.split(split->first, split->second);
            write(narrowed(cell, parts[0]), depth + 1);
            table_[node] = Vec4(split->second, split->first, table_.size() - node, 0);
            write(narrowed(cell, parts[1]), depth + 1);
            return;
        }
        // What needs no piece is a box of no width, which a point is left of or is not.
        const auto addSet = [&](const Vec2& low, const Vec2& high, std::size_t first,
                                std::size_t count) {
            table_.emplace_back(low, high);
            table_.emplace_back(count > 0 ? Vec4(2.0 * double(first) - double(table_.size()), count,
                                                 links_[first].piece.falls() ? -1 : 1, 0)
                                          : Vec4(0));
        };
        for (const Run& run : runs)
            if (run.low.y < run.high.y)
                addSet(run.low, run.high, run.first, run.low.x < run.high.x ? run.count : 0);
        for (std::size_t i = 0; i < cell.flips.size(); i += 2)
            addSet({2, cell.flips[i]}, {2, i + 1 < cell.flips.size() ? cell.flips[i + 1] : 2}, 0,
                   0);
        table_[node] = Vec4(cell.kept, TrimTree::leafMark, (table_.size() - node) / 2, 0);
    }

    std::vector<glm::vec4>& table_;
    std::vector<Link> links_;
};

} // namespace

std::size_t buildTrimTree(const TrimCurves& curves, std::vector<glm::vec4>& table) {
    return Builder(curves, table).build();
}

} // namespace lucida

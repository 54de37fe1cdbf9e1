#include "core/spline/trim_curves.h"

#include "core/spline/joining.h"

#include <algorithm>
#include <utility>

namespace lucida {
namespace {

/// Of the domain. A point this near to its border is taken to be on it.
constexpr double borderSlack = 1e-7;

Vec4 endPole(const Vec2& point) {
    return {point, 0, 1};
}

Mat4 toFractionsOf(const Domain& domain) {
    return affine(scaling({1.0 / domain.size(), 1}), {-domain.low() / domain.size(), 0});
}

/// Gives the ends a weight of 1, which changes the curve's pace and not its shape.
TrimPiece standardized(Poles poles) {
    const double ratio = std::pow(poles.front().w / poles.back().w, 1.0 / double(poles.size() - 1));
    double factor = 1 / poles.front().w;
    for (Vec4& pole : poles) {
        pole *= factor;
        factor *= ratio;
    }
    poles.front().w = poles.back().w = 1;
    return {std::move(poles)};
}

/// Leaves only the ends of a piece that is straight.
void straighten(TrimPiece& piece) {
    const Vec2 chord = piece.end() - piece.start();
    const auto isOnChord = [&](const Vec4& pole) {
        const Vec2 from = Vec2(pointOf(pole)) - piece.start();
        return std::abs(chord.x * from.y - chord.y * from.x) <= 1e-12 * glm::length(chord);
    };
    if (chord.x == 0 || chord.y == 0 || std::ranges::all_of(piece.poles, isOnChord))
        piece.poles = {piece.poles.front(), piece.poles.back()};
}

void snapToBorder(TrimPiece& piece) {
    for (Vec4* end : {&piece.poles.front(), &piece.poles.back()})
        for (int axis = 0; axis < 2; ++axis)
            if (const double border = (*end)[axis] < 0.5 ? 0 : 1;
                std::abs((*end)[axis] - border) < borderSlack)
                (*end)[axis] = border;
}

/// Appends the stretches between the `cuts`, which share their ends exactly.
void appendCut(std::span<const Vec4> poles, std::vector<double> cuts, std::vector<TrimPiece>& to) {
    std::ranges::sort(cuts);
    cuts.push_back(1);
    double from = 0;
    for (const double cut : cuts)
        if (cut == 1 ? from < 1 : cut - from > 1e-9 && cut < 1 - 1e-9) {
            TrimPiece piece = standardized(bezierSegment(poles, from, cut));
            if (from > 0)
                piece.poles.front() = to.back().poles.back();
            to.push_back(std::move(piece));
            from = cut;
        }
}

std::vector<TrimPiece> monotonicPieces(const TrimCurve& trim, const Mat4& toFractions) {
    const SplineCurve curve = trim.curve.transformed(toFractions);
    std::vector<TrimPiece> pieces;
    for (std::size_t i = 0; i < curve.spans.count(); ++i) {
        const Poles poles = trim.reversed
                                ? bezierSegment(curve.polesOf(curve.spans.count() - 1 - i), 1, 0)
                                : bezierSegment(curve.polesOf(i), 0, 1);
        std::vector<double> cuts = extremesOf(poles, 0);
        std::ranges::copy(extremesOf(poles, 1), std::back_inserter(cuts));
        appendCut(poles, cuts, pieces);
    }
    for (TrimPiece& piece : pieces)
        snapToBorder(piece);
    return pieces;
}

} // namespace

bool TrimPiece::hasOnItsLeft(const Vec2& point) const {
    // Seen so that it rises to the right, a point on the curve has only two quadrants in doubt.
    const double flip = falls() ? -1 : 1;
    const bool forwards = start().x <= end().x;
    Range part{0, 1};
    Vec2 on = forwards ? start() : end();
    for (int step = 0; step < 54; ++step) {
        const bool before = point.x < on.x;
        if (before != (point.y * flip < on.y * flip))
            return before;
        if (step > 1)
            (before == forwards ? part.high : part.low) = part.at(0.5);
        else if (before == (step == 0)) // Beyond an end, in line with it.
            return before;
        on = step == 0 ? (forwards ? end() : start())
                       : Vec2(pointOf(evaluateBezier(poles, part.at(0.5))));
    }
    return false;
}

TrimCurves::TrimCurves(const std::vector<std::vector<TrimCurve>>& loops, const Domain& domain) {
    for (const std::vector<TrimCurve>& loop : loops)
        addLoop(loop, toFractionsOf(domain));
    std::erase_if(pieces_, [](const TrimPiece& piece) { return piece.start() == piece.end(); });
    std::ranges::for_each(pieces_, straighten);
}

void TrimCurves::addLoop(const std::vector<TrimCurve>& loop, const Mat4& toFractions) {
    std::vector<std::vector<TrimPiece>> curves;
    std::vector<Vec3> starts;
    std::vector<Vec3> ends;
    for (const TrimCurve& trim : loop) {
        curves.push_back(monotonicPieces(trim, toFractions));
        starts.emplace_back(curves.back().front().start(), 0);
        ends.emplace_back(curves.back().back().end(), 0);
    }
    const std::vector<std::size_t> next = joinEnds(ends, starts);
    for (std::size_t first = 0; first < curves.size(); ++first)
        for (std::size_t i = first; !curves[i].empty(); i = next[i]) {
            for (TrimPiece& piece : std::exchange(curves[i], {})) {
                if (piece.start() != Vec2(starts[i]))
                    reach(piece.start());
                pieces_.push_back(std::move(piece));
            }
            reach(starts[next[i]]);
        }
}

void TrimCurves::reach(const Vec2& point) {
    TrimPiece& last = pieces_.back();
    const Vec2 end = last.end();
    if (glm::distance(end, point) < 1e-9) {
        last.poles.back() = endPole(point);
    } else {
        bridges_.push_back({end, point});
        pieces_.push_back({{endPole(end), endPole(point)}});
    }
}

TrimCurves TrimCurves::croppedTo(const Domain& window) const {
    const Mat4 toFractions = toFractionsOf(window);
    TrimCurves cropped;
    for (const TrimPiece& piece : pieces_) {
        Poles poles = piece.poles;
        for (Vec4& pole : poles)
            pole = toFractions * pole;
        std::vector<double> cuts;
        for (const Vec4& side :
             {Vec4(1, 0, 0, 0), Vec4(0, 1, 0, 0), Vec4(1, 0, 0, -1), Vec4(0, 1, 0, -1)})
            std::ranges::copy(crossingsOf(poles, side), std::back_inserter(cuts));
        std::vector<TrimPiece> parts;
        appendCut(poles, cuts, parts);
        for (TrimPiece& part : parts) {
            const Vec2 middle = (part.start() + part.end()) / 2.0;
            for (Vec4* end : {&part.poles.front(), &part.poles.back()})
                *end = endPole(glm::clamp(Vec2(*end), 0.0, 1.0));
            snapToBorder(part);
            if (middle != glm::clamp(middle, 0.0, 1.0))
                part.poles = {part.poles.front(), part.poles.back()};
            straighten(part);
            if (part.start() != part.end())
                cropped.pieces_.push_back(std::move(part));
        }
    }
    return cropped;
}

std::vector<double> TrimCurves::crossings(const Vec2& from, const Vec2& to) const {
    const Vec2 along = to - from;
    const Vec4 line(-along.y, along.x, 0, along.y * from.x - along.x * from.y);
    std::vector<double> found;
    for (const TrimPiece& piece : pieces_) {
        if (glm::any(glm::greaterThan(piece.low(), glm::max(from, to))) ||
            glm::any(glm::lessThan(piece.high(), glm::min(from, to))))
            continue;
        for (const double t : crossingsOf(piece.poles, line))
            if (const double share =
                    glm::dot(Vec2(pointOf(evaluateBezier(piece.poles, t))) - from, along) /
                    glm::dot(along, along);
                share > 0 && share < 1)
                found.push_back(share);
    }
    std::ranges::sort(found);
    return found;
}

} // namespace lucida

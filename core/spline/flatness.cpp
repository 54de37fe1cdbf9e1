#include "core/spline/flatness.h"

#include <algorithm>

namespace lucida {
namespace {

/// That one stretch is divided into, which keeps a wild surface from taking all memory.
constexpr double mostSteps = 1024;

/// Lines and arcs bend evenly. Other spans are watched in halves.
std::size_t stretchesPerSpan(const Spans& spans) {
    return spans.angular || spans.degree == 1 ? 1 : 2;
}

bool differInDirection(const Vec3& a, const Vec3& b) {
    constexpr double sineOfADegree = 0.0175;
    return glm::length(glm::cross(a, b)) > sineOfADegree * glm::length(a) * glm::length(b);
}

} // namespace

Bending::Bending(const Spans& spans)
    : perSpan_(stretchesPerSpan(spans)), caution_(perSpan_ > 1 ? 1.1 : 1) {
    for (std::size_t span = 0; span < spans.count(); ++span)
        for (std::size_t i = 0; i < perSpan_; ++i)
            stretches_.push_back({spans.rangeOf(span).at(double(i) / double(perSpan_))});
    stretches_.push_back({spans.range().high});
}

Bending::Bending(const SplineCurve& curve) : Bending(curve.spans) {
    const Spans& spans = curve.spans;
    for (std::size_t span = 0; span < spans.count(); ++span) {
        for (const double at : samplesOf(spans, span))
            record(span, at, glm::length(curve.jetAt(spans.locate(at, span)).second), 0);
        if (span == 0)
            continue;
        const Vec3 before = curve.jetAt(spans.locate(spans.breaks[span], span - 1)).first;
        recordKink(span, glm::distance(before, curve.jetAt(spans.breaks[span]).first), false);
    }
}

std::vector<double> Bending::samplesOf(const Spans& spans, std::size_t span) {
    const int steps = spans.degree == 1 ? 1
                      : spans.angular   ? 4
                                        : std::min(2 * (spans.degree / 2) + 2, 12);
    std::vector<double> samples;
    for (int i = 0; i <= steps; ++i)
        samples.push_back(spans.rangeOf(span).at(double(i) / steps));
    return samples;
}

void Bending::record(std::size_t span, double parameter, double bend, double twist) {
    for (std::size_t i = span * perSpan_; i < (span + 1) * perSpan_; ++i)
        if (const Range own{stretches_[i].start, stretches_[i + 1].start};
            std::abs(own.fractionOf(parameter) - 0.5) < 0.51) {
            stretches_[i].bend = std::max(stretches_[i].bend, caution_ * bend);
            stretches_[i].twist = std::max(stretches_[i].twist, caution_ * twist);
        }
}

void Bending::recordKink(std::size_t span, double jump, bool creases) {
    Stretch& stretch = stretches_[span * perSpan_];
    stretch.kink = std::max(stretch.kink, jump);
    stretch.creases = stretch.creases || creases;
}

std::pair<std::size_t, std::size_t> Bending::overlapOf(Range part) const {
    const auto last = stretches_.end() - 1;
    const auto first =
        std::ranges::upper_bound(stretches_.begin() + 1, last, part.low, {}, &Stretch::start) - 1;
    return {first - stretches_.begin(),
            std::ranges::lower_bound(first + 1, last, part.high, {}, &Stretch::start) -
                stretches_.begin()};
}

double Bending::errorOver(Range part, double twistShare) const {
    // A short, sharp bend counts by its integral, which is how a kink counts too.
    double greatest = 0;
    double integral = 0;
    double kinks = 0;
    const auto [first, last] = overlapOf(part);
    for (std::size_t i = first; i < last; ++i) {
        const double bend = stretches_[i].bend + twistShare * stretches_[i].twist;
        greatest = std::max(greatest, bend);
        integral += bend * (part.clamp(stretches_[i + 1].start) - part.clamp(stretches_[i].start));
        kinks += i > first ? stretches_[i].kink : 0;
    }
    return part.width() / 4 * (std::min(greatest * part.width() / 2, integral) + kinks);
}

double Bending::twistOver(Range part) const {
    double greatest = 0;
    const auto [first, last] = overlapOf(part);
    for (std::size_t i = first; i < last; ++i)
        greatest = std::max(greatest, stretches_[i].twist);
    return greatest;
}

bool Bending::creasesAt(double parameter) const {
    const auto found = std::ranges::lower_bound(stretches_, parameter, {}, &Stretch::start);
    return found != stretches_.end() && found->start == parameter && found->creases;
}

void Bending::divide(Range part, double allowed, double twistShare, double longest,
                     std::vector<double>& into) const {
    const auto [first, last] = overlapOf(part);
    for (std::size_t i = first + 1; i < last; ++i)
        if (stretches_[i].creases) {
            divideSmooth({part.low, stretches_[i].start}, allowed, twistShare, longest, into);
            part.low = stretches_[i].start;
        }
    divideSmooth(part, allowed, twistShare, longest, into);
}

void Bending::divideSmooth(Range part, double allowed, double twistShare, double longest,
                           std::vector<double>& into) const {
    const auto stepsOver = [&](Range over) {
        return std::max(std::sqrt(errorOver(over, twistShare) / allowed), over.width() / longest);
    };
    const double wanted = stepsOver(part);
    const int steps = wanted > 1 ? int(std::ceil(std::min(wanted, mostSteps))) : 1;
    const auto stepEnd = [&](int i) { return i == steps ? part.high : part.at(double(i) / steps); };

    // Even steps serve, unless some are too long or the bending is so uneven that most are wasted.
    const auto [first, last] = overlapOf(part);
    if (steps > 1 && last - first > 1) {
        double needed = 0;
        for (int i = 0; i < steps; ++i) {
            const double own = stepsOver({stepEnd(i), stepEnd(i + 1)});
            needed += own > 1 + 1e-9 ? -infinity : own;
        }
        if (needed < 0.75 * wanted) {
            const double middle = stretches_[(first + last) / 2].start;
            divideSmooth({part.low, middle}, allowed, twistShare, longest, into);
            divideSmooth({middle, part.high}, allowed, twistShare, longest, into);
            return;
        }
    }
    for (int i = 1; i <= steps; ++i)
        into.push_back(stepEnd(i));
}

Flatness::Flatness(const SplineSurface& surface, bool trimmed)
    : bending{Bending(surface.spans[0]), Bending(surface.spans[1])} {
    std::array<std::vector<std::pair<double, Spans::Local>>, 2> lines;
    for (std::size_t side = 0; side < 2; ++side)
        for (std::size_t span = 0; span < surface.spans[side].count(); ++span)
            for (const double at : Bending::samplesOf(surface.spans[side], span))
                lines[side].emplace_back(at, surface.spans[side].locate(at, span));

    std::vector<glm::vec3> normals;
    std::vector<SurfaceJet> row(lines[0].size());
    double widestStep = 0;
    for (std::size_t j = 0; j < lines[1].size(); ++j)
        for (std::size_t i = 0; i < lines[0].size(); ++i) {
            const auto& [u, inU] = lines[0][i];
            const auto& [v, inV] = lines[1][j];
            const SurfaceJet jet = surface.jetAt(inU, inV);
            const Vec3 normal = surface.regularJetAt({u, v}).normal();
            const double twist =
                trimmed ? glm::length(jet.duv) : std::abs(glm::dot(jet.duv, normal));
            bending[0].record(inU.span, u, glm::length(jet.duu), twist);
            bending[1].record(inV.span, v, glm::length(jet.dvv), twist);
            speeds = glm::max(speeds, Vec2(glm::length(jet.du), glm::length(jet.dv)));
            if (i > 0 && lines[0][i - 1].second.span != inU.span)
                bending[0].recordKink(inU.span, glm::distance(jet.du, row[i - 1].du),
                                      differInDirection(jet.normal(), row[i - 1].normal()));
            if (j > 0 && lines[1][j - 1].second.span != inV.span)
                bending[1].recordKink(inV.span, glm::distance(jet.dv, row[i].dv),
                                      differInDirection(jet.normal(), row[i].normal()));
            normals.emplace_back(normal);
            for (const std::size_t back : {std::min<std::size_t>(i, 1), j > 0 ? row.size() : 0})
                widestStep = std::max<double>(
                    widestStep, glm::distance(normals.back(), normals[normals.size() - 1 - back]));
            row[i] = jet;
        }

    Box directions;
    for (const glm::vec3& normal : normals)
        directions.extend(Vec3(normal));
    const Vec3 middle = glm::normalize(directions.centre());
    double cosine = 1;
    for (const glm::vec3& normal : normals)
        cosine = std::min(cosine, glm::dot(middle, Vec3(normal)));
    if (std::isfinite(middle.x)) {
        axis = middle;
        spread = std::sin(std::min(std::acos(cosine) + widestStep / 2, glm::radians(90.0)));
    }
}

ErrorShares Flatness::share(const Domain& part, double allowed) const {
    // In units of what is allowed, n by m cells are off by a / n² + 2c / nm + b / m².
    const Vec2 size = part.size();
    const double a = bending[0].errorOver(part[0]) / allowed + 1e-9;
    const double b = bending[1].errorOver(part[1]) / allowed + 1e-9;
    const double c = std::min(bending[0].twistOver(part[0]), bending[1].twistOver(part[1])) *
                     size.x * size.y / (8 * allowed);
    Vec2 best(1e9);
    for (double m = std::floor(std::sqrt(b)) + 1;
         m < best.x * best.y && m < 2 + 8 * std::sqrt(b + c); m = std::ceil(1.15 * m)) {
        const double left = 1 - b / (m * m);
        const double n = std::max((c / m + std::sqrt(c * c / (m * m) + a * left)) / left, 1.0);
        if (n * m < best.x * best.y)
            best = {n, m};
    }
    // As 2hk is at most r h² + k² / r, each direction can answer for a part of the twist.
    const double ratio = (size.y / best.y) / (size.x / best.x);
    const Vec2 used = Vec2(a, b) / (best * best) + c / (best.x * best.y);
    return {allowed * used / (used.x + used.y), {ratio, 1 / ratio}};
}

} // namespace lucida

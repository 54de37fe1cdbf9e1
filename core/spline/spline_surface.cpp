#include "core/spline/spline_surface.h"

#include "core/base/error.h"

namespace lucida {

Vec2 SurfaceJet::curvatures() const {
    // From the first and second fundamental forms.
    const Vec3 unit = normal();
    const Vec3 first(glm::dot(du, du), glm::dot(du, dv), glm::dot(dv, dv));
    const Vec3 second(glm::dot(duu, unit), glm::dot(duv, unit), glm::dot(dvv, unit));
    return Vec2(second.x * second.z - second.y * second.y,
                first.y * second.y - (first.x * second.z + first.z * second.x) / 2) /
           (first.x * first.z - first.y * first.y);
}

double sharpestOf(const Vec2& curvatures) {
    const double mean = curvatures.y;
    return mean + std::copysign(std::sqrt(std::max(mean * mean - curvatures.x, 0.0)), mean);
}

std::array<Domain, 2> Domain::split(int axis, double where) const {
    std::array parts{*this, *this};
    parts[0][axis].high = parts[1][axis].low = where;
    return parts;
}

SplineSurface SplineSurface::extruded(const SplineCurve& curve, const Vec3& direction, Range v) {
    SplineSurface surface{{curve.spans, Spans{1, {v.low, v.high}}}};
    for (const double along : {v.low, v.high})
        for (const Vec4& pole : curve.poles)
            surface.poles.push_back(pole + Vec4(direction * (along * pole.w), 0));
    return surface;
}

SplineSurface SplineSurface::revolved(const SplineCurve& curve, const Ray& axis, Range angles) {
    const Vec3 along = glm::normalize(axis.direction);
    const SplineCurve circle = SplineCurve::arc(Vec3(0), {1, 0, 0}, {0, 1, 0}, angles);
    SplineSurface surface{{circle.spans, curve.spans}};
    for (const Vec4& pole : curve.poles) {
        const Vec3 point = pointOf(pole);
        const Vec3 centre = axis.origin + along * glm::dot(point - axis.origin, along);
        const Mat4 frame =
            affine({point - centre, glm::cross(along, point - centre), along}, centre);
        for (const Vec4& around : circle.poles)
            surface.poles.push_back(frame * around * pole.w);
    }
    return surface;
}

SplineSurface SplineSurface::nurbs(const std::array<KnotVector, 2>& bases, const Poles& poles,
                                   const Domain& window) {
    const Extraction u(bases[0], window[0]);
    const Extraction v(bases[1], window[1]);
    if (poles.size() != bases[0].poleCount() * bases[1].poleCount())
        throw Error("a spline's knots do not suit its number of control points");
    return {{u.spans(), v.spans()}, v.apply(u.apply(poles), u.spans().count() * u.spans().order())};
}

std::span<const Vec4> SplineSurface::rowOf(std::size_t spanU, std::size_t spanV,
                                           std::size_t row) const {
    const std::size_t order = spans[0].order();
    return std::span(poles).subspan(
        ((spanV * spans[1].order() + row) * spans[0].count() + spanU) * order, order);
}

Vec3 SplineSurface::pointAt(const Vec2& place) const {
    const Spans::Local u = spans[0].locate(place.x);
    const Spans::Local v = spans[1].locate(place.y);
    const Bernstein across(spans[0].degree, u.t);
    const Bernstein along(spans[1].degree, v.t);
    Vec4 sum(0);
    for (std::size_t j = 0; j < spans[1].order(); ++j) {
        const std::span<const Vec4> row = rowOf(u.span, v.span, j);
        for (std::size_t i = 0; i < row.size(); ++i)
            sum += across.values[0][i] * along.values[0][j] * row[i];
    }
    return pointOf(sum);
}

SurfaceJet SplineSurface::jetAt(const Spans::Local& u, const Spans::Local& v) const {
    const Bernstein across(spans[0].degree, u.t, 2);
    const Bernstein along(spans[1].degree, v.t, 2);
    std::array<std::array<Vec4, 3>, 3> h{}; // Homogeneous, by derivative in u and then in v.
    for (std::size_t j = 0; j < spans[1].order(); ++j) {
        const std::span<const Vec4> row = rowOf(u.span, v.span, j);
        for (std::size_t a = 0; a < 3; ++a) {
            Vec4 sum(0);
            for (std::size_t i = 0; i < row.size(); ++i)
                sum += across.values[a][i] * row[i];
            for (std::size_t b = 0; a + b < 3; ++b)
                h[a][b] += along.values[b][j] * sum;
        }
    }
    const Vec3 point = pointOf(h[0][0]);
    const auto rest = [&](const Vec4& of, const Vec3& less) {
        return (Vec3(of) - point * of.w - less) / h[0][0].w;
    };
    const Vec3 ds = rest(h[1][0], Vec3(0));
    const Vec3 dt = rest(h[0][1], Vec3(0));
    return {point,
            ds * u.rate,
            dt * v.rate,
            rest(h[2][0], 2 * h[1][0].w * ds) * (u.rate * u.rate) + ds * u.surge,
            rest(h[1][1], h[1][0].w * dt + h[0][1].w * ds) * (u.rate * v.rate),
            rest(h[0][2], 2 * h[0][1].w * dt) * (v.rate * v.rate) + dt * v.surge};
}

SurfaceJet SplineSurface::regularJetAt(const Vec2& place) const {
    const SurfaceJet jet = jetAt(place);
    const Vec2 size = domain().size();
    const double reach = glm::length(jet.du) * size.x + glm::length(jet.dv) * size.y;
    if (glm::length(glm::cross(jet.du, jet.dv)) * size.x * size.y > 1e-7 * reach * reach)
        return jet;
    SurfaceJet inward = jetAt(glm::mix(place, domain().at(Vec2(0.5)), 1e-4));
    inward.point = jet.point;
    return inward;
}

Vec2 SplineSurface::nearestTo(const Vec3& point, Vec2 start) const {
    for (int step = 0; step < 20; ++step) {
        const SurfaceJet jet = regularJetAt(start);
        const Vec3 move = glm::inverse(Mat3(jet.du, jet.dv, jet.normal())) * (point - jet.point);
        if (!std::isfinite(move.x + move.y))
            break;
        start = glm::clamp(start + Vec2(move), domain().low(), domain().high());
    }
    return start;
}

Vec3 SplineSurface::crossingOf(const Ray& ray, Vec2 start) const {
    const auto along = [&](const Vec3& point) {
        return glm::dot(point - ray.origin, ray.direction) / glm::dot(ray.direction, ray.direction);
    };
    // A ray that grazes may have no crossing, so the place that comes nearest is kept.
    Vec3 best(start, 0);
    double least = infinity;
    for (int step = 0; step < 8; ++step) {
        const SurfaceJet jet = regularJetAt(start);
        const double t = along(jet.point);
        const Vec3 miss = ray.at(t) - jet.point;
        if (!(glm::length(miss) < least))
            break;
        least = glm::length(miss);
        best = {start, t};
        const Vec3 move = glm::inverse(Mat3(jet.du, jet.dv, -ray.direction)) * miss;
        if (!std::isfinite(move.x + move.y))
            break;
        start = glm::clamp(start + Vec2(move), domain().low(), domain().high());
    }
    return best;
}

} // namespace lucida

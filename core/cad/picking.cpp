#include "core/cad/picking.h"

#include "core/mesh/triangle_crossing.h"
#include "core/spline/quadrature.h"

#include <algorithm>

namespace lucida {
namespace {

Box padded(const Box& box, double by) {
    return {box.low - by, box.high + by};
}

/// Whether Newton's method can be trusted with a cell.
bool isNearlyFlat(const SurfaceCell& cell, const CadFace& face) {
    const double narrowest =
        std::min(glm::length(cell.hull.arms[0]), glm::length(cell.hull.arms[1]));
    return !(cell.error() > std::max(0.01 * narrowest, 1e-6 * face.bounds.diagonal()));
}

void hitFacets(const CadFace& face, std::size_t index, const Ray& ray, Range& span,
               std::optional<BodyPoint>& best) {
    const std::vector<Vec3>& points = face.facets.points;
    for (const glm::uvec3& corners : face.facets.triangles) {
        const Mat3 at(points[corners.x], points[corners.y], points[corners.z]);
        if (const auto crossing = crossTriangle(ray, at); crossing && span.contains(crossing->t)) {
            best = {index, Vec2(0), ray.at(crossing->t),
                    glm::normalize(glm::cross(at[1] - at[0], at[2] - at[0])), crossing->t};
            span.high = crossing->t;
        }
    }
}

void hitSurface(const CadFace& face, std::size_t index, const Ray& ray, Range& span,
                std::optional<BodyPoint>& best) {
    const Mat3 around = axesAround(ray.direction);
    const double precision = 1e-9 * (face.bounds.diagonal() + glm::length(face.bounds.centre()));
    face.search([&](const SurfaceCell& cell) -> std::optional<int> {
        const Mat3& arms = cell.hull.arms;
        for (const Vec3& side :
             {around[0], around[1], glm::cross(arms[0], around[2]), glm::cross(arms[1], around[2])})
            if (!(std::abs(glm::dot(side, cell.hull.centre - ray.origin)) <=
                  cell.hull.reachAlong(side) + precision * glm::length(side)))
                return std::nullopt;
        if (!isNearlyFlat(cell, face))
            return cell.roughestAxis();
        const Vec3 found = face.surface.crossingOf(ray, cell.domain.at(Vec2(0.5)));
        const Vec3 point = face.surface.pointAt(found);
        if (span.contains(found.z) && glm::distance(point, ray.at(found.z)) <= precision &&
            face.contains(found)) {
            best = {index, found, point, face.normalAt(found), found.z};
            span.high = found.z;
        }
        return std::nullopt;
    });
}

Feature featureOf(const CadEdge& edge, double parameter) {
    const CurveJet jet = edge.curve.jetAt(parameter);
    const Vec3 tangent = glm::normalize(jet.first);
    Feature feature{edge.type == CurveType::Line ? Feature::Form::Line : Feature::Form::Free, true,
                    jet.point, tangent};
    feature.centre = edge.type == CurveType::Line ? std::nullopt : jet.centreOfCurvature();
    if (!feature.centre)
        return feature;
    feature.across = glm::normalize(glm::cross(tangent, *feature.centre - jet.point));
    if (edge.type == CurveType::Circle) {
        feature.form = Feature::Form::Round;
        feature.direction = feature.across;
    }
    return feature;
}

Feature featureOf(const CadFace& face, const BodyPoint& hit) {
    using enum SurfaceType;
    Feature feature{face.type == Plane ? Feature::Form::Plane : Feature::Form::Free, false,
                    hit.point, hit.normal};
    if (face.type == Plane || !face.isExact())
        return feature;
    const Vec3 axis = glm::normalize(face.axis.direction);
    if (face.type == Cylinder || face.type == Cone) {
        feature.form = Feature::Form::Round;
        feature.centre = face.axis.origin + axis * glm::dot(hit.point - face.axis.origin, axis);
        feature.direction = feature.across = axis;
        return feature;
    }
    const SurfaceJet jet = face.surface.regularJetAt(hit.place);
    feature.across = glm::normalize(jet.du);
    if (face.type == Sphere) {
        feature = {Feature::Form::Round, false,         hit.point, Vec3(0),
                   face.axis.origin,     feature.across};
        return feature;
    }
    // For a torus, that of its tube. Otherwise the sharper of the principal curvatures.
    const Vec3 normal = jet.normal();
    const glm::dmat2 first(glm::dot(jet.du, jet.du), glm::dot(jet.du, jet.dv),
                           glm::dot(jet.du, jet.dv), glm::dot(jet.dv, jet.dv));
    const glm::dmat2 second(glm::dot(jet.duu, normal), glm::dot(jet.duv, normal),
                            glm::dot(jet.duv, normal), glm::dot(jet.dvv, normal));

    const double sharpest =
        face.type == Torus ? second[1][1] / first[1][1] : -sharpestOf(jet.curvatures());
    if (!(std::abs(sharpest) * face.bounds.diagonal() > 1e-7))
        return feature;
    feature.centre = hit.point + normal / sharpest;
    const glm::dmat2 other = glm::inverse(first) * second - glm::dmat2(sharpest);
    for (const Vec2& column :
         {other[0], other[1]}) // Either lies along the other principal direction.
        if (const Vec3 way = jet.du * column.x + jet.dv * column.y;
            glm::length(column) > 1e-6 * std::abs(sharpest))
            feature.across = glm::normalize(way);
    return feature;
}

/// A corner or an edge of the face that `ray` passes within `reach` of, or else the face itself.
Feature featureAt(const Body& body, const BodyPoint& hit, const Ray& ray, double reach) {
    const CadFace& face = body.faces()[hit.face];
    const auto missOf = [&](const Vec3& point) {
        return glm::distance(point, hit.point) > 6 * reach
                   ? infinity
                   : glm::length(glm::cross(point - ray.origin, glm::normalize(ray.direction)));
    };
    Feature feature = featureOf(face, hit);
    double least = reach;
    for (const std::vector<Coedge>& loop : face.loops)
        for (const Coedge& coedge : loop) {
            const CadEdge* edge = coedge.edge ? &body.edges()[*coedge.edge] : nullptr;
            // Where tangent faces meet, as the halves of a bore do, only a circle is worth having.
            if (!edge || edge->isSeam() || (edge->isSmooth() && edge->type != CurveType::Circle) ||
                glm::distance(hit.point, glm::clamp(hit.point, edge->bounds.low,
                                                    edge->bounds.high)) > 6 * reach)
                continue;
            const Feature along = featureOf(*edge, edge->curve.nearestTo(hit.point));
            if (const double miss = missOf(along.point); miss < least) {
                least = miss;
                feature = along;
            }
            // A corner outdoes any edge. Where two arcs of a circle meet is none.
            for (const Vec4& end : {edge->curve.poles.front(), edge->curve.poles.back()})
                if (const double miss = missOf(pointOf(end)) - reach;
                    edge->type != CurveType::Circle && miss < std::min(least, 0.0) &&
                    face.isExact()) {
                    least = miss;
                    feature = {Feature::Form::Point, true, pointOf(end)};
                }
        }
    feature.face = hit.face;
    feature.place = hit.place;
    return feature;
}

/// The face that a ray meets, or the one that it leaves by if it starts on a cap.
std::optional<BodyPoint> hitOf(const Body& body, const PickRay& query) {
    return query.span.width() > 0 ? firstHit(body, query.ray, {query.span.low, infinity})
                                  : std::nullopt;
}

bool startsOnCap(const Body& body, const PickRay& query, const BodyPoint& hit) {
    return query.capped && hit.leaves && body.isClosed();
}

} // namespace

std::optional<BodyPoint> firstHit(const Body& body, const Ray& ray, Range span) {
    const double slack = 1e-4 * body.bounds().diagonal();
    if (ray.within(span, padded(body.bounds(), slack)).width() < 0)
        return std::nullopt;
    std::vector<std::pair<double, std::size_t>> met;
    for (std::size_t i = 0; i < body.faces().size(); ++i)
        if (const Range inside = ray.within(span, padded(body.faces()[i].bounds, slack));
            inside.width() >= 0)
            met.emplace_back(inside.low, i);
    std::ranges::sort(met);
    std::optional<BodyPoint> best;
    for (const auto& [entry, i] : met)
        if (const CadFace& face = body.faces()[i]; entry <= span.high)
            (face.isExact() ? hitSurface : hitFacets)(face, i, ray, span, best);
    if (best)
        best->leaves = glm::dot(best->normal, ray.direction) > 0;
    return best;
}

std::optional<BodyPoint> nearestPoint(const Body& body, const Vec3& point, double reach) {
    std::optional<BodyPoint> best;
    for (std::size_t i = 0; i < body.faces().size(); ++i) {
        const CadFace& face = body.faces()[i];
        if (!face.isExact() || face.bounds.empty() ||
            glm::distance(point, glm::clamp(point, face.bounds.low, face.bounds.high)) > reach)
            continue;
        face.search([&](const SurfaceCell& cell) -> std::optional<int> {
            const Vec3 away = point - cell.hull.centre;
            if (!(glm::dot(away, away) <= cell.hull.reachAlong(away) + reach * glm::length(away)))
                return std::nullopt;
            if (!isNearlyFlat(cell, face))
                return cell.roughestAxis();
            const Vec2 place = face.surface.nearestTo(point, cell.domain.at(Vec2(0.5)));
            if (const Vec3 on = face.surface.pointAt(place);
                glm::distance(on, point) <= reach && face.contains(place)) {
                reach = glm::distance(on, point);
                best = {i, place, on, face.normalAt(place), reach};
            }
            return std::nullopt;
        });
    }
    return best;
}

std::optional<double> pickBody(const Body& body, const PickRay& query) {
    const std::optional<BodyPoint> hit = hitOf(body, query);
    if (hit && startsOnCap(body, query, *hit))
        return query.span.low;
    return hit && hit->t <= query.span.high ? std::optional(hit->t) : std::nullopt;
}

std::optional<Feature> featureOnBody(const Body& body, const PickRay& query, double reach) {
    const std::optional<BodyPoint> hit = hitOf(body, query);
    if (!hit || startsOnCap(body, query, *hit))
        return std::nullopt;
    return featureAt(body, *hit, query.ray, reach);
}

double areaOf(const CadFace& face, const Progress& progress) {
    double area = 0;
    const std::vector<Vec3>& points = face.facets.points;
    for (const glm::uvec3& corners : face.facets.triangles)
        area += glm::length(glm::cross(points[corners.y] - points[corners.x],
                                       points[corners.z] - points[corners.x])) /
                2;
    if (!face.isExact())
        return area;

    // By Green's theorem: around the loops, the integral over v of the area to the left.
    const SplineSurface& surface = face.surface;
    const Domain domain = surface.domain();
    const auto leftOf = [&](const Vec2& place) {
        double sum = 0;
        for (std::size_t span = 0; span <= surface.spans[0].spanAt(place.x); ++span)
            sum += integrate({surface.spans[0].breaks[span],
                              std::min(surface.spans[0].breaks[span + 1], place.x)},
                             [&](double u) {
                                 const SurfaceJet jet = surface.jetAt({u, place.y});
                                 return glm::length(glm::cross(jet.du, jet.dv));
                             });
        return sum;
    };
    const std::vector<TrimPiece> rightSide{{{poleOf({1, 0, 0}), poleOf({1, 1, 0})}}};
    const std::vector<TrimPiece>& pieces = face.loops.empty() ? rightSide : face.trims.pieces();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        progress.report(double(i) / double(pieces.size()));
        const SplineCurve curve{{int(pieces[i].poles.size()) - 1, {0, 1}}, pieces[i].poles};
        std::vector<double> cuts{0, 0.5, 1};
        for (const double v : surface.spans[1].breaks)
            std::ranges::copy(crossingsOf(curve.poles, {0, 1, 0, -domain[1].fractionOf(v)}),
                              std::back_inserter(cuts));
        std::ranges::sort(cuts);
        for (std::size_t j = 1; j < cuts.size() && pieces[i].start().y != pieces[i].end().y; ++j)
            area += integrate({cuts[j - 1], cuts[j]}, [&](double t) {
                const CurveJet jet = curve.jetAt(t);
                return leftOf(domain.at(jet.point)) * jet.first.y * domain[1].width();
            });
    }
    return std::abs(area);
}

} // namespace lucida

#include "samples/cad_shapes.h"

#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

constexpr Range fullTurn{0, 2 * std::numbers::pi};

EdgeShape circle(const Vec3& centre, double radius) {
    return {CurveType::Circle, SplineCurve::arc(centre, {radius, 0, 0}, {0, radius, 0}, fullTurn)};
}

Vec3 startOf(const EdgeShape& edge) {
    return pointOf(edge.curve.poles.front());
}
Vec3 endOf(const EdgeShape& edge) {
    return pointOf(edge.curve.poles.back());
}

Vec3 centreOf(const EdgeShape& arc) {
    const CurveJet jet = arc.curve.jetAt(arc.curve.range().low);
    return jet.point + jet.second;
}

EdgeShape moved(EdgeShape edge, const Mat4& matrix) {
    edge.curve = edge.curve.transformed(matrix);
    return edge;
}

std::uint32_t addEdge(BodyShape& body, EdgeShape edge) {
    body.edges.push_back(std::move(edge));
    return std::uint32_t(body.edges.size() - 1);
}

/// All of a surface. Its edges are at the lowest v, the highest u, the highest v and the lowest u.
FaceShape& addWhole(BodyShape& body, SurfaceType type, SplineSurface surface,
                    const std::array<std::optional<std::uint32_t>, 4>& edges) {
    const Domain domain = surface.domain();
    const auto side = [&](std::size_t i, const Vec2& from, const Vec2& to) {
        return Coedge{edges[i],
                      {SplineCurve::line({domain.at(from), 0}, {domain.at(to), 0}), i >= 2}};
    };
    body.faces.push_back({type,
                          std::move(surface),
                          {{side(0, {0, 0}, {1, 0}), side(1, {1, 0}, {1, 1}),
                            side(2, {0, 1}, {1, 1}), side(3, {0, 0}, {0, 1})}}});
    return body.faces.back();
}

/// A level face, whose parameters are x and y. The first loop is the outer one.
void addLevel(BodyShape& body, const std::vector<std::vector<std::uint32_t>>& loops, bool looksUp) {
    FaceShape face{.type = SurfaceType::Plane, .reversed = !looksUp};
    Box box;
    for (const std::vector<std::uint32_t>& loop : loops) {
        face.loops.emplace_back();
        for (const std::uint32_t edge : loop) {
            box.extend(body.edges[edge].curve.bounds());
            face.loops.back().push_back(
                {edge,
                 {body.edges[edge].curve.transformed(Mat4(scaling({1, 1, 0}))),
                  face.loops.size() > 1}});
        }
    }
    face.surface = SplineSurface::extruded(SplineCurve::line({box.low.x, 0, box.low.z},
                                                             {box.high.x, 0, box.low.z},
                                                             {box.low.x, box.high.x}),
                                           {0, 1, 0}, {box.low.y, box.high.y});
    body.faces.push_back(std::move(face));
}

void addTurned(BodyShape& body, const EdgeShape& side, std::optional<std::uint32_t> from,
               std::optional<std::uint32_t> to) {
    const Vec3 run = endOf(side) - startOf(side);
    if (!from && !to && side.type == CurveType::Line)
        return;
    if (side.type == CurveType::Line && std::abs(run.z) < 1e-12) {
        const auto [outer, inner] = run.x < 0 ? std::pair(from, to) : std::pair(to, from);
        addLevel(body,
                 inner ? std::vector<std::vector<std::uint32_t>>{{*outer}, {*inner}}
                       : std::vector<std::vector<std::uint32_t>>{{*outer}},
                 run.x < 0);
        return;
    }
    const std::uint32_t seam = addEdge(body, side);
    FaceShape& face =
        addWhole(body, SurfaceType::Cone, SplineSurface::revolved(side.curve, {}, fullTurn),
                 {from, seam, to, seam});
    face.sizes.x = std::atan(std::abs(run.x / run.z));
    if (side.type == CurveType::Circle) {
        const Vec3 centre = centreOf(side);
        const double radius = glm::distance(centre, startOf(side));
        face.type = centre.x < 1e-9 ? SurfaceType::Sphere : SurfaceType::Torus;
        face.sizes = centre.x < 1e-9 ? Vec2(radius, 0) : Vec2(centre.x, radius);
        face.axis.origin.z = centre.z;
    } else if (std::abs(run.x) < 1e-12) {
        face.type = SurfaceType::Cylinder;
        face.sizes.x = startOf(side).x;
    }
}

/// The walls over a closed chain of sides. Appends their lower edges and their upper ones as loops.
void addWalls(BodyShape& body, const std::vector<EdgeShape>& sides, Range heights, bool isHole,
              std::array<std::vector<std::vector<std::uint32_t>>, 2>& rims) {
    const auto firstPost = std::uint32_t(body.edges.size());
    for (const EdgeShape& side : sides)
        addEdge(body, {CurveType::Line, SplineCurve::line({Vec2(startOf(side)), heights.low},
                                                          {Vec2(startOf(side)), heights.high})});
    for (auto& rim : rims)
        rim.emplace_back();
    for (std::uint32_t i = 0; i < sides.size(); ++i) {
        for (const int top : {0, 1})
            rims[top].back().push_back(
                addEdge(body, moved(sides[i], affine(Mat3(1), {0, 0, heights.at(top)}))));
        const bool round = sides[i].type == CurveType::Circle;
        FaceShape& face =
            addWhole(body, round ? SurfaceType::Cylinder : SurfaceType::Plane,
                     SplineSurface::extruded(sides[i].curve, {0, 0, 1}, heights),
                     {rims[0].back().back(), firstPost + (i + 1) % std::uint32_t(sides.size()),
                      rims[1].back().back(), firstPost + i});
        face.reversed = isHole;
        face.axis.origin = centreOf(sides[i]);
        face.sizes.x = glm::distance(face.axis.origin, startOf(sides[i]));
    }
}

KnotVector evenKnots(std::size_t poles, bool clamped) {
    KnotVector basis{3};
    for (std::size_t i = 0; i < poles + 4; ++i)
        basis.knots.push_back(double(clamped ? std::clamp<std::size_t>(i, 3, poles) : i));
    return basis;
}

} // namespace

std::vector<EdgeShape> sidesOf(const Outline& outline) {
    const auto cornerAt = [&](std::size_t i) {
        return Vec3(outline[i % outline.size()].x, outline[i % outline.size()].y, 0);
    };
    // Where the sides that meet at a corner stop, and the arc between.
    std::vector<std::array<Vec3, 2>> ends;
    std::vector<std::optional<SplineCurve>> arcs(outline.size());
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec3 in = glm::normalize(cornerAt(i) - cornerAt(i + outline.size() - 1));
        const Vec3 out = glm::normalize(cornerAt(i + 1) - cornerAt(i));
        const double bend = std::acos(std::clamp(glm::dot(in, out), -1.0, 1.0));
        const double radius = outline[i].radius;
        const double cut = radius * std::tan(bend / 2);
        ends.push_back({cornerAt(i) - in * cut, cornerAt(i) + out * cut});
        if (radius > 0) {
            const Vec3 inward = glm::normalize(out - in * glm::dot(in, out)) * radius;
            arcs[i] = SplineCurve::arc(ends[i][0] + inward, -inward, in * radius, {0, bend});
        }
    }
    std::vector<EdgeShape> sides;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if (arcs[i])
            sides.push_back({CurveType::Circle, *arcs[i]});
        if (const Vec3& to = ends[(i + 1) % ends.size()][0]; glm::distance(ends[i][1], to) > 1e-9)
            sides.push_back({CurveType::Line, SplineCurve::line(ends[i][1], to)});
    }
    return sides;
}

BodyShape turned(const Outline& outline) {
    BodyShape body{.closed = true};
    std::vector<EdgeShape> sides = sidesOf(outline);
    std::vector<std::optional<std::uint32_t>> rings;
    for (EdgeShape& side : sides) {
        side = moved(side, Mat4(Mat3({1, 0, 0}, {0, 0, 1}, {0, -1, 0})));
        const Vec3 start = startOf(side);
        rings.push_back(start.x > 1e-9
                            ? std::optional(addEdge(body, circle({0, 0, start.z}, start.x)))
                            : std::nullopt);
    }
    for (std::size_t i = 0; i < sides.size(); ++i)
        addTurned(body, sides[i], rings[i], rings[(i + 1) % rings.size()]);
    return body;
}

BodyShape plate(const Outline& outline, const std::vector<Bore>& bores, Range heights) {
    BodyShape body{.closed = true};
    std::array<std::vector<std::vector<std::uint32_t>>, 2> rims;
    addWalls(body, sidesOf(outline), heights, false, rims);
    for (const auto& [centre, radius] : bores)
        addWalls(body, {circle({centre, 0}, radius)}, heights, true, rims);
    addLevel(body, rims[0], false);
    addLevel(body, rims[1], true);
    return body;
}

BodyShape lofted(const std::vector<std::vector<Vec3>>& sections) {
    // Each ring closes by coming round to its first three points again.
    ControlNet net{sections[0].size() + 3};
    for (const std::vector<Vec3>& section : sections)
        for (std::size_t i = 0; i < net.columns; ++i)
            net.points.push_back(section[i % section.size()]);
    Poles poles;
    for (const Vec3& point : net.points)
        poles.push_back(poleOf(point));
    const std::array bases{evenKnots(net.columns, false), evenKnots(sections.size(), true)};
    SplineSurface skin = SplineSurface::nurbs(bases, poles, {{bases[0].range(), bases[1].range()}});

    BodyShape body{.closed = true};
    const auto row = std::ptrdiff_t(skin.spans[0].count() * skin.spans[0].order());
    SplineCurve side{skin.spans[1]};
    for (std::size_t i = 0; i < skin.poles.size(); i += std::size_t(row))
        side.poles.push_back(skin.poles[i]);
    const std::uint32_t root = addEdge(
        body, {CurveType::Other, {skin.spans[0], {skin.poles.begin(), skin.poles.begin() + row}}});
    const std::uint32_t tip = addEdge(
        body, {CurveType::Other, {skin.spans[0], {skin.poles.end() - row, skin.poles.end()}}});
    const std::uint32_t seam = addEdge(body, {CurveType::Other, side});
    addWhole(body, SurfaceType::Spline, std::move(skin), {root, seam, tip, seam}).net =
        std::move(net);
    addLevel(body, {{root}}, false);
    addLevel(body, {{tip}}, true);
    return body;
}

} // namespace lucida

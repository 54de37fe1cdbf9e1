#include "core/cad/tessellation.h"

#include "core/cad/face_grid.h"

#include <algorithm>

namespace lucida {
namespace {

using Promise = Tessellation::Promise;

/// That one face or edge is split into for one view. Only a wild one comes near it.
constexpr std::size_t mostTiles = 4000;

void addEdgePart(Tessellation& into, const Body& body, const CadEdge& edge, Range part,
                 double allowed) {
    std::vector<double> breaks;
    edge.bending.divide(part, edgeErrorShare * allowed, 0, infinity, breaks);
    const std::uint32_t face = edge.faces.empty() ? 0 : edge.faces[0];
    const auto endAt = [&](double at) {
        const double fraction = edge.curve.range().fractionOf(at);
        RibbonEnd end{edge.curve.pointAt(at) - into.origin, edge.normalsAt(fraction)};
        if (const SplineCurve* curve = edge.onFirstFace)
            end.place = body.faces()[face].surface.domain().fractionsOf(
                curve->pointAt(curve->range().at(fraction)));
        return end;
    };
    const glm::u8vec4 color =
        packedColor(edge.faces.empty() ? std::nullopt : body.faces()[face].color);
    RibbonEnd from = endAt(part.low);
    for (const double at : breaks) {
        const RibbonEnd to = endAt(at);
        addSegment(into.ribbons, from, to, edge.faces.empty() ? -1 : edge.gap, color, face);
        from = to;
    }
    into.edges.back().count += std::uint32_t(breaks.size());
}

void beginEdge(Tessellation& into) {
    into.edges.push_back({std::uint32_t(into.ribbons.size() / 4), 0});
}

/// With what its edges may overhang by.
Hull hullOf(const Box& bounds, double gap = 0) {
    Hull hull = Hull::of(bounds);
    hull.slack = gap + 1e-4 * bounds.diagonal();
    return hull;
}

bool isCompact(const Vec3& excess) {
    return !(std::max({excess.x, excess.y, excess.z}) > 1);
}

Tile wholeTile(const CadFace& face, double allowed) {
    const Domain domain = face.isExact() ? face.surface.domain() : Domain();
    return {domain, allowed, face.flatness.speeds * domain.size() / allowed};
}

std::vector<Tile> tilesInSight(const CadFace& face, const Sight& sight,
                               std::vector<Promise>& promises) {
    const Hull whole = hullOf(face.bounds);
    if (face.bounds.empty() || !sight.sees(whole)) {
        promises.push_back({whole, infinity});
        return {};
    }
    if (!face.isExact() || isCompact(sight.excessOf(whole))) {
        promises.push_back({whole, face.isExact() ? sight.allowedIn(whole) : 0});
        return {wholeTile(face, sight.allowedIn(whole))};
    }
    std::vector<Tile> tiles;
    face.search([&](const SurfaceCell& cell) -> std::optional<int> {
        const bool seen = sight.sees(cell.hull);
        if (const Vec3 excess = sight.excessOf(cell.hull);
            seen && !isCompact(excess) && tiles.size() < mostTiles)
            return excess.z > std::max(excess.x, excess.y) ? cell.roughestAxis()
                   : excess.x > excess.y                   ? 0
                                                           : 1;
        promises.push_back({cell.hull, seen ? sight.allowedIn(cell.hull) : infinity});
        if (seen)
            tiles.push_back(
                {cell.domain,
                 std::max(promises.back().error, tiles.size() < mostTiles ? 0 : cell.error() / 64),
                 2.0 * Vec2(sight.seenLength(cell.hull.centre, cell.hull.arms[0]),
                            sight.seenLength(cell.hull.centre, cell.hull.arms[1]))});
        return std::nullopt;
    });
    return tiles;
}

void addEdgeInSight(Tessellation& into, const Body& body, const CadEdge& edge, const Sight& sight) {
    beginEdge(into);
    if (const Hull whole = hullOf(edge.bounds, edge.gap); !sight.sees(whole)) {
        into.promises.push_back({whole, infinity});
        return;
    }
    std::vector<Range> waiting{edge.curve.range()};
    for (std::size_t visited = 0; !waiting.empty(); ++visited) {
        const Range part = waiting.back();
        waiting.pop_back();
        const Vec3 from = edge.curve.pointAt(part.low);
        const Vec3 to = edge.curve.pointAt(part.high);
        Hull hull{
            (from + to) / 2.0, {(to - from) / 2.0, Vec3(0), Vec3(0)}, edge.bending.errorOver(part)};
        const bool compact = isCompact(sight.excessOf(hull)) || visited > mostTiles;
        hull.slack += edge.gap;
        const bool seen = sight.sees(hull);
        if (seen && !compact) {
            waiting.insert(waiting.end(), {{part.at(0.5), part.high}, {part.low, part.at(0.5)}});
            continue;
        }
        into.promises.push_back({hull, seen ? sight.allowedIn(hull) : infinity});
        if (seen)
            addEdgePart(into, body, edge, part, into.promises.back().error);
    }
}

} // namespace

Tessellation::Tessellation(const Body& body, double allowed) : origin(body.bounds().centre()) {
    for (const CadFace& face : body.faces())
        addFaceGrid(*this, face, {wholeTile(face, allowed)}, false);
    for (const CadEdge& edge : body.edges()) {
        beginEdge(*this);
        addEdgePart(*this, body, edge, edge.curve.range(), allowed);
    }
}

Tessellation::Tessellation(const Body& body, const Sight& sight) {
    std::vector<std::vector<Tile>> tiles;
    for (const CadFace& face : body.faces())
        tiles.push_back(tilesInSight(face, sight, promises));
    // Floats are finest at the origin, so that goes where the view is most exacting.

    const auto finest = std::ranges::min_element(promises, {}, &Promise::error);
    origin = finest != promises.end() && finest->error < infinity ? finest->hull.centre
                                                                  : body.bounds().centre();
    for (std::size_t i = 0; i < tiles.size(); ++i)
        addFaceGrid(*this, body.faces()[i], tiles[i], true);
    for (const CadEdge& edge : body.edges())
        addEdgeInSight(*this, body, edge, sight);
}

bool Tessellation::serves(const Sight& sight) const {
    bool muchTooFine = false;
    bool isAdequate = false;
    for (const Promise& promise : promises)
        if (sight.sees(promise.hull)) {
            const double allowed = sight.allowedIn(promise.hull);
            if (promise.error > allowed)
                return false;
            if (promise.error > 0) // Facets are as they are.
                (promise.error < allowed / 3 ? muchTooFine : isAdequate) = true;
        }
    return isAdequate || !muchTooFine;
}

} // namespace lucida

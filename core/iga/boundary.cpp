#include "core/iga/boundary.h"

#include <algorithm>
#include <map>

namespace lucida {
namespace {

/// Finds what has been seen before at a place, to within a tolerance.
class Places {
public:
    explicit Places(double tolerance) : tolerance_(tolerance) {}

    /// The index of an earlier entry with this middle and mean of its corners, or else `index`.
    std::size_t match(const Vec3& middle, const Vec3& corners, std::size_t index) {
        const double key = glm::dot(middle, Vec3(0.48, 0.6, 0.64));
        for (auto at = entries_.lower_bound(key - tolerance_);
             at != entries_.end() && at->first <= key + tolerance_; ++at)
            if (glm::distance(at->second.middle, middle) <= tolerance_ &&
                glm::distance(at->second.corners, corners) <= tolerance_)
                return at->second.index;
        entries_.emplace(key, Entry{middle, corners, index});
        return index;
    }

private:
    struct Entry {
        Vec3 middle;
        Vec3 corners;
        std::size_t index;
    };

    double tolerance_;
    std::multimap<double, Entry> entries_;
};

bool hasArea(const SplineSurface& surface, double tolerance) {
    const Vec2 size = surface.domain().size();
    return std::ranges::any_of(std::array{Vec2(0.31, 0.43), Vec2(0.77, 0.69)}, [&](const Vec2& at) {
        const SurfaceJet jet = surface.jetAt(surface.domain().at(at));
        return glm::length(glm::cross(jet.du, jet.dv)) * size.x * size.y >
               tolerance *
                   (glm::length(jet.du) * size.x + glm::length(jet.dv) * size.y + tolerance);
    });
}

/// The curve along `axis`, at one end of the other parameter.
SplineCurve borderOf(const SplineSurface& surface, int axis, bool upper) {
    const std::size_t columns = surface.spans[0].count() * surface.spans[0].order();
    const std::size_t rows = surface.poles.size() / columns;
    SplineCurve curve{surface.spans[axis]};
    for (std::size_t i = 0; i < (axis == 0 ? columns : rows); ++i)
        curve.poles.push_back(axis == 0 ? surface.poles[(upper ? rows - 1 : 0) * columns + i]
                                        : surface.poles[i * columns + (upper ? columns - 1 : 0)]);
    return curve;
}

ControlNet netOf(const SplineNet& net, const PatchSide& side) {
    Int3 size(1);
    for (int axis = 0; axis < std::ssize(net.bases); ++axis)
        size[axis] = int(net.bases[axis].poleCount());
    const int u = (side.axis + 1) % 3;
    const int v = (side.axis + 2) % 3;
    ControlNet layer{std::size_t(size[u]), {}, !net.weights.empty()};
    Int3 at(0);
    at[side.axis] = side.upper ? size[side.axis] - 1 : 0;
    for (at[v] = 0; at[v] < size[v]; ++at[v])
        for (at[u] = 0; at[u] < size[u]; ++at[u]) {
            Vec3& point = layer.points.emplace_back(0);
            for (int k = 0; k < net.components; ++k)
                point[k] = net.coefficients[((std::size_t(at.z) * size.y + at.y) * size.x + at.x) *
                                                net.components +
                                            k];
        }
    return layer;
}

/// Gives the face its four edges, which it shares with any that has them already.
void addWhole(BodyShape& body, FaceShape face, Places& edges, double tolerance) {
    const Domain domain = face.surface.domain();
    face.loops.emplace_back();
    for (const auto& [axis, upper] : {std::pair{0, false}, {1, true}, {0, true}, {1, false}}) {
        const SplineCurve border = borderOf(face.surface, axis, upper);
        Vec2 from(upper ? 1 : 0);
        Vec2 to = from;
        from[axis] = 0;
        to[axis] = 1;
        Coedge coedge{std::nullopt, {{}, (axis == 0) == upper}};
        if (border.bounds().diagonal() > tolerance) {
            const auto at = [](const SplineCurve& curve, double share) {
                return curve.pointAt(curve.range().at(share));
            };
            coedge.edge = edges.match(at(border, 0.5), (at(border, 0) + at(border, 1)) / 2.0,
                                      body.edges.size());
            if (coedge.edge == body.edges.size())
                body.edges.push_back({CurveType::Other, border});
            const Vec3 early = at(body.edges[*coedge.edge].curve, 0.2);
            if (glm::distance(at(border, 0.2), early) > glm::distance(at(border, 0.8), early)) {
                std::swap(from, to);
                coedge.trim.reversed = !coedge.trim.reversed;
            }
        }
        coedge.trim.curve = SplineCurve::line({domain.at(from), 0}, {domain.at(to), 0});
        face.loops[0].push_back(std::move(coedge));
    }
    body.faces.push_back(std::move(face));
}

void addTrimmed(BodyShape& body, BodyShape trimmed) {
    for (std::vector<Coedge>& loop : trimmed.faces[0].loops)
        for (Coedge& coedge : loop)
            if (coedge.edge)
                *coedge.edge += std::uint32_t(body.edges.size());
    std::ranges::move(trimmed.edges, std::back_inserter(body.edges));
    body.faces.push_back(std::move(trimmed.faces[0]));
}

} // namespace

Boundary boundaryOf(const std::vector<SplinePatch>& patches, const std::vector<SplineNet>& nets) {
    Box box;
    for (const SplinePatch& patch : patches)
        for (const Vec4& pole : patch.volume.poles)
            box.extend(pointOf(pole));
    const double tolerance = 1e-6 * box.diagonal(); // Many files have only six digits.

    std::vector<PatchSide> sides;
    std::vector<bool> shared;
    Places faces(tolerance);
    for (std::size_t i = 0; i < patches.size(); ++i)
        for (int side = 0; side < (patches[i].volume.dimension() == 3 ? 6 : 1); ++side) {
            const PatchSide here{i, 2 - side / 2, side % 2 == 1};
            const SplineSurface surface = patches[i].volume.sideAt(here.axis, here.upper);
            if (!hasArea(surface, tolerance))
                continue;
            Vec3 corners(0);
            for (int corner = 0; corner < 4; ++corner)
                corners += surface.pointAt(surface.domain().at({corner % 2, corner / 2})) / 4.0;
            const std::size_t twin =
                patches[i].volume.dimension() == 3
                    ? faces.match(surface.pointAt(surface.domain().at(Vec2(0.5))), corners,
                                  sides.size())
                    : sides.size();
            shared.push_back(twin != sides.size());
            shared[twin] = shared.back();
            sides.push_back(here);
        }

    Boundary boundary{
        {.closed = std::ranges::all_of(
             patches, [](const SplinePatch& patch) { return patch.volume.dimension() == 3; })},
        {}};
    Places edges(tolerance);
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (shared[i])
            continue;
        const auto& [index, axis, upper] = boundary.sides.emplace_back(sides[i]);
        const SplinePatch& patch = patches[index];
        if (!nets.empty() && nets[index].trimmed)
            addTrimmed(boundary.shape, *nets[index].trimmed);
        else
            addWhole(boundary.shape,
                     {.surface = patch.volume.sideAt(axis, upper),
                      .reversed = (patch.sense > 0) != (upper || patch.volume.dimension() == 2),
                      .net = nets.empty() ? ControlNet() : netOf(nets[index], sides[i])},
                     edges, tolerance);
    }
    return boundary;
}

} // namespace lucida

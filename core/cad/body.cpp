#include "core/cad/body.h"

#include "core/base/parallel.h"
#include "core/cad/picking.h"

#include <algorithm>

namespace lucida {
namespace {

/// Takes in where the face bulges beyond the box that its edges give.
void extendByInterior(Box& box, const CadFace& face) {
    const double precision = 2e-5 * glm::dot(face.flatness.speeds, face.surface.domain().size());
    int budget = 20'000;
    face.search([&](const SurfaceCell& cell) -> std::optional<int> {
        for (std::size_t i = 0; i < cell.corners.size(); ++i)
            if (face.contains(cell.domain.at({i % 2, i / 2})))
                box.extend(cell.corners[i]);
        Box reach;
        for (const Vec3& corner : cell.corners)
            reach.extend(Box{corner - cell.hull.slack, corner + cell.hull.slack});
        const Vec3 beyond = glm::max(reach.high - box.high, box.low - reach.low);
        if (cell.hull.slack <= precision || std::max({beyond.x, beyond.y, beyond.z}) <= precision)
            return std::nullopt;
        if (--budget > 0)
            return cell.sags.x >= cell.sags.y ? 0 : 1;
        box.extend(reach);
        return std::nullopt;
    });
}

/// These are straight one way, so their extremes are all on their edges.
bool isRuled(SurfaceType type) {
    using enum SurfaceType;
    return type == Plane || type == Cylinder || type == Extrusion;
}

/// Many files write their lines and circles as splines.
CurveType formOf(const SplineCurve& curve, double size) {
    constexpr int samples = 7;
    Box centres;
    Box tangents;
    for (int i = 0; i < samples; ++i) {
        const CurveJet jet = curve.jetAt(curve.range().at((i + 0.37) / samples));
        tangents.extend(glm::normalize(jet.first));
        centres.extend(jet.centreOfCurvature().value_or(Vec3(1e9 * size * i)));
    }
    return tangents.diagonal() < 1e-7         ? CurveType::Line
           : centres.diagonal() < 1e-6 * size ? CurveType::Circle
                                              : CurveType::Other;
}

void attach(CadEdge& edge, const CadFace& face, const SplineCurve& inDomain) {
    if (edge.faces.empty())
        edge.onFirstFace = &inDomain;
    const std::size_t count = edge.normals.size();
    for (std::size_t i = 0; i < count; ++i) {
        const double fraction = double(i) / double(count - 1);
        const glm::vec3 normal = face.normalAt(inDomain.pointAt(inDomain.range().at(fraction)));
        edge.normals[i][1] = std::isfinite(normal.x) ? normal : glm::vec3(0);
        if (edge.faces.empty())
            edge.normals[i][0] = edge.normals[i][1];
    }
    // Curves are fitted through their knots, so the gap is looked for elsewhere.
    const std::size_t probes = std::clamp<std::size_t>(2 * inDomain.spans.count(), count, 64) + 1;
    for (std::size_t i = 0; i <= probes; ++i) {
        const double fraction = double(i) / double(probes);
        const CurveJet on = edge.curve.jetAt(edge.curve.range().at(fraction));
        const Vec3 off =
            face.surface.pointAt(inDomain.pointAt(inDomain.range().at(fraction))) - on.point;
        edge.gap = std::max(edge.gap,
                            1.3 * glm::length(glm::cross(off, on.first)) / glm::length(on.first));
    }
}

} // namespace

CadFace::CadFace(FaceShape shape) : FaceShape(std::move(shape)) {
    if (!isExact()) {
        for (const glm::uvec3& triangle : facets.triangles)
            for (int i = 0; i < 3; ++i)
                bounds.extend(facets.points[triangle[i]]);
        return;
    }
    if (!loops.empty()) {
        trims = trimCurves();
        tree = TrimTree(trims);
    }
    flatness = Flatness(surface, !tree.keepsAll());
    flatness.axis *= reversed ? -1 : 1;
}

TrimTree::Cover CadFace::coverOf(const Domain& part) const {
    const Domain whole = surface.domain();
    const Vec2 low = glm::max(whole.fractionsOf(part.low()) - 3e-7, 0.0);
    const Vec2 high = glm::min(whole.fractionsOf(part.high()) + 3e-7, 1.0);
    return tree.regionOf({{Range{low.x, high.x}, Range{low.y, high.y}}}).cover;
}

Vec3 CadFace::normalAt(const Vec2& place) const {
    return surface.regularJetAt(place).normal() * (reversed ? -1.0 : 1.0);
}

Vec2 CadFace::curvaturesAt(const Vec2& place) const {
    return surface.regularJetAt(place).curvatures() * Vec2(1, reversed ? -1 : 1) + 0.0;
}

void CadFace::search(const std::function<std::optional<int>(const SurfaceCell&)>& visit) const {
    std::vector<Domain> waiting{surface.domain()};
    while (!waiting.empty()) {
        const Domain part = waiting.back();
        waiting.pop_back();
        if (coverOf(part) == TrimTree::Cover::Outside)
            continue;
        const SurfaceCell here = cell(part);
        if (const std::optional<int> axis = visit(here);
            axis && part[*axis].width() > 1e-13 * surface.domain()[*axis].width())
            std::ranges::copy(here.halves(*axis), std::back_inserter(waiting));
    }
}

std::array<glm::vec3, 2> CadEdge::normalsAt(double fraction) const {
    const double at = std::clamp(fraction, 0.0, 1.0) * double(normals.size() - 1);
    const std::size_t i = std::min(std::size_t(at), normals.size() - 2);
    const auto share = float(at - double(i));
    return {glm::mix(normals[i][0], normals[i + 1][0], share),
            glm::mix(normals[i][1], normals[i + 1][1], share)};
}

bool CadEdge::isSmooth() const {
    return faces.size() == 2 &&
           std::ranges::all_of(normals, [](const std::array<glm::vec3, 2>& pair) {
               return glm::dot(pair[0], pair[1]) > 0.9999F;
           });
}

Body::Body(BodyShape shape, const Progress& progress)
    : faces_(shape.faces.size()), edges_(shape.edges.size()), closed_(shape.closed) {
    parallelEach(int(edges_.size()), [&](int i) {
        CadEdge& edge = edges_[i] = {std::move(shape.edges[i])};
        edge.bending = Bending(edge.curve);
        edge.bounds = edge.curve.bounds();
        edge.type =
            edge.type == CurveType::Other ? formOf(edge.curve, edge.bounds.diagonal()) : edge.type;
        edge.normals.resize(std::min<std::size_t>(2 * edge.curve.poles.size() - 1, 25),
                            {glm::vec3(0), glm::vec3(0)});
    });
    constexpr std::size_t facesPerReport = 256;
    for (std::size_t first = 0; first < faces_.size(); first += facesPerReport) {
        progress.report(double(first) / double(faces_.size()));
        parallelEach(int(std::min(facesPerReport, faces_.size() - first)), [&](int i) {
            CadFace& face = faces_[first + i] = CadFace(std::move(shape.faces[first + i]));
            for (const std::vector<Coedge>& loop : face.loops)
                for (const Coedge& coedge : loop)
                    face.bounds.extend(coedge.edge ? edges_.at(*coedge.edge).bounds : Box());
            const bool hasEdges = !face.bounds.empty();
            if (!hasEdges && face.isExact())
                for (const TrimPiece& piece :
                     face.trims.pieces()) // Each runs one way in u and in v.
                    face.bounds.extend(
                        face.surface.jetAt(face.surface.domain().at(piece.start())).point);
            if (face.isExact() && (!hasEdges || !isRuled(face.type)))
                extendByInterior(face.bounds, face);
        });
    }
    attachEdges();
    for (const CadEdge& edge : edges_)
        bounds_.extend(edge.bounds);
    for (const CadFace& face : faces_) {
        bounds_.extend(face.bounds);
        leastOpacity_ = std::min(leastOpacity_, face.color.value_or(Vec4(1)).w);
        ++counts_.faces;
        counts_.exactFaces += face.isExact() ? 1 : 0;
        counts_.splineFaces += face.net.points.empty() ? 0 : 1;
        counts_.patches += face.surface.patchCount();
    }
    // Nothing fills the cracks between facets and exact faces, but the backs of others.
    hidesItsInside_ = closed_ && (counts_.exactFaces == 0 || counts_.exactFaces == counts_.faces) &&
                      looksOutwards();
}

void Body::attachEdges() {
    for (std::uint32_t i = 0; i < faces_.size(); ++i)
        for (const std::vector<Coedge>& loop : faces_[i].loops)
            for (const Coedge& coedge : loop)
                if (coedge.edge) {
                    CadEdge& edge = edges_[*coedge.edge];
                    if (faces_[i].isExact())
                        attach(edge, faces_[i], coedge.trim.curve);
                    edge.faces.push_back(i);
                }
}

bool Body::looksOutwards() const {
    // By the vote of rays from outside, as one may slip through a gap.
    int votes = 0;
    for (std::size_t i = 0; i < 7 && !faces_.empty(); ++i) {
        const Vec3 way =
            glm::normalize(Vec3(std::sin(2.4 * double(i) + 0.3), std::cos(2.4 * double(i) + 0.3),
                                0.3 * double(i) - 0.95));
        const Vec3 aim = faces_[i * faces_.size() / 7].bounds.centre();
        if (const auto hit = firstHit(*this, {aim - way * bounds_.diagonal(), way}, {0, infinity}))
            votes += hit->leaves ? -1 : 1;
    }
    return votes > 0;
}

} // namespace lucida

#include "render/cad/draw_list.h"

#include "core/cad/picking.h"

#include <algorithm>
#include <tuple>

namespace lucida {
namespace {

/// A preview with more segments of edges than this, counting every use, goes without them.
constexpr std::size_t mostPreviewSegments = 30'000;

struct SeenUse {
    const BodyUse* use;
    Sight sight;
    bool isWhollySeen;
    double depth;
};

struct Group {
    Batch batch;
    std::vector<SeenUse> uses{};
};

/// Whether all of a face looks away from the eye.
bool looksAway(const CadFace& face, const Vec4& eye) {
    const Vec3 sight = face.bounds.centre() * eye.w - Vec3(eye);
    const double away = glm::dot(sight, face.flatness.axis);
    if (face.type == SurfaceType::Plane)
        return glm::dot(pointOf(face.surface.poles[0]) * eye.w - Vec3(eye), face.flatness.axis) > 0;
    return face.isExact() && away > 0 &&
           away > face.flatness.spread * glm::length(sight) + face.bounds.diagonal() * eye.w;
}

bool isSeenFromOutside(const Body& body, const Sight& sight) {
    const Hull hull = Hull::of(body.bounds());
    if (hull.heightsOver(sight.planes()[4]).low > 0)
        return true;
    // A parallel view has no one eye, so it may start inside at some pixels and not at others.
    const Vec3 eye(sight.eye());
    if (sight.eye().w == 0 || eye != glm::clamp(eye, body.bounds().low, body.bounds().high))
        return sight.eye().w != 0;
    const std::optional<BodyPoint> hit = firstHit(body, {eye, sight.forwards()}, {0, infinity});
    return !hit || !hit->leaves;
}

/// Where edges lie closer than a few pixels, they would only blacken a part.
double inkStrength(const SeenUse& seen, const CadLook& look) {
    const Body& body = *seen.use->body;
    const double pixel = seen.sight.allowedIn(body.bounds().centre(), 0) / look.pixelError;
    const double spacing =
        body.bounds().diagonal() / std::sqrt(double(body.edges().size()) + 1) / pixel;
    return look.style == CadStyle::HiddenLine || look.preview ? 1
                                                              : glm::smoothstep(0.0, 4.0, spacing);
}

gl::Buffer usesOf(const Group& group, const CadLook& look) {
    std::vector<GpuUse> uses;
    for (const SeenUse& seen : group.uses) {
        const Mat4 toView = seen.sight.toView() * affine(Mat3(1), group.batch.grid->plan.origin);
        const BodyUse& use = *seen.use;
        uses.push_back({glm::mat3x4(glm::transpose(toView)), use.color,
                        Vec4(use.overrules, use.markedFace ? double(*use.markedFace) : -1,
                             inkStrength(seen, look), group.batch.hidesBacks)});
    }
    return {"uses of a body", uses};
}

/// Returns which faces any use may show.
std::vector<bool> listFaces(Group& group, bool keepsBacks) {
    Batch& batch = group.batch;
    const std::vector<CadFace>& faces = batch.body->faces();
    const Tessellation& plan = batch.grid->plan;
    std::vector<bool> shown(faces.size());
    std::vector<std::pair<float, std::uint32_t>> order;
    const Vec4 depth = group.uses[0].sight.planes()[4];
    for (std::uint32_t i = 0; i < faces.size(); ++i) {
        if (plan.faces[i].whole.count + plan.faces[i].trimmed.count == 0)
            continue;
        shown[i] = std::ranges::any_of(group.uses, [&](const SeenUse& seen) {
            return (keepsBacks || !looksAway(faces[i], seen.sight.eye())) &&
                   (seen.isWhollySeen || seen.sight.sees(Hull::of(faces[i].bounds)));
        });
        if (shown[i])
            order.emplace_back(glm::dot(depth, Vec4(faces[i].bounds.centre(), 1)), i);
    }
    // From the front, so that what is hidden fails the depth test before it is trimmed.
    std::ranges::sort(order);
    const auto gathered = [&](Stretch Tessellation::FaceCells::*kind) {
        std::vector<std::uint32_t> indices;
        for (const auto& [distance, face] : order) {
            const Stretch cells = plan.faces[face].*kind;
            indices.insert(indices.end(), plan.indices.begin() + cells.first,
                           plan.indices.begin() + cells.first + cells.count);
        }
        return gl::Buffer("cells", indices);
    };
    batch.whole = gathered(&Tessellation::FaceCells::whole);
    batch.trimmed = gathered(&Tessellation::FaceCells::trimmed);
    return shown;
}

void listEdges(Group& group, const std::vector<bool>& shownFaces, const CadLook& look) {
    Batch& batch = group.batch;
    const std::vector<CadEdge>& edges = batch.body->edges();
    std::vector<std::uint32_t> ink;
    std::vector<std::uint32_t> filler;
    // Ink covers a crack too, unless that is the wider.
    const double spare = look.halfWidth(LineKind::Ink) - look.halfWidth(LineKind::Filler) + 0.1;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const CadEdge& edge = edges[i];
        const Stretch segments = batch.grid->plan.edges[i];
        const auto shown =
            std::ranges::count_if(edge.faces, [&](std::uint32_t face) { return shownFaces[face]; });
        if (segments.count == 0 || (shown == 0 && !edge.faces.empty() && batch.hidesBacks))
            continue;
        const bool inked =
            (look.edges || edge.faces.empty()) && (!edge.isSeam() || !look.hasFaces());
        if (inked)
            appendSegments(segments, ink);
        if (shown < 2 || !look.hasFaces() || (look.preview && look.edges))
            continue;
        const double gap =
            edge.gap * look.pixelError / group.uses[0].sight.allowedIn(Hull::of(edge.bounds));
        // The two sides of a seam have the same vertices, unless it is trimmed.
        if (edge.isSeam() ? gap > 0.01 || !batch.body->faces()[edge.faces[0]].tree.keepsAll()
                          : !inked || gap > spare)
            appendSegments(segments, filler);
    }
    batch.ink = {"edges", ink};
    batch.filler = {"cracks", filler};
}

} // namespace

void appendSegments(Stretch segments, std::vector<std::uint32_t>& indices) {
    for (std::uint32_t i = 4 * segments.first; i < 4 * (segments.first + segments.count); i += 4)
        indices.insert(indices.end(), {i, i + 1, i + 2, i, i + 2, i + 3});
}

std::vector<Batch> listDraws(Gpu& gpu, const std::vector<BodyUse>& uses, const CadLook& look,
                             const Projection& view, const Projection& camera,
                             const ListOptions& options) {
    std::vector<Group> groups;
    std::map<std::tuple<const Body*, int, bool, bool>, std::size_t> known;
    const auto sightOf = [&](const Projection& from, const BodyUse& use) {
        return Sight(from.camera, from.size, from.depths.low, use.toWorld, look.pixelError);
    };
    for (const BodyUse& use : uses) {
        const Sight sight = sightOf(view, use);
        const Hull hull = Hull::of(use.body->bounds());
        if (!sight.sees(hull))
            continue;
        const Sight direct = options.forShadow ? sightOf(camera, use) : sight;
        const Sight& deciding =
            direct.sees(hull) && GpuGrid::levelFor(*use.body, direct) ? direct : sight;
        const std::optional<int> level = GpuGrid::levelFor(*use.body, deciding);
        const bool mirrored = glm::determinant(Mat3(use.toWorld)) < 0;
        const bool hidesBacks = options.airtight && !options.forShadow &&
                                use.body->hidesItsInside() && isSeenFromOutside(*use.body, sight);
        const std::size_t index =
            level ? known.try_emplace({use.body.get(), *level, mirrored, hidesBacks}, groups.size())
                        .first->second
                  : groups.size();
        if (index == groups.size())
            groups.push_back({{use.body, GpuGrid::get(gpu, use.body, deciding, options.occasion),
                               mirrored, hidesBacks}});
        groups[index].uses.push_back({&use, sight,
                                      std::ranges::all_of(sight.planes(),
                                                          [&](const Vec4& plane) {
                                                              return hull.heightsOver(plane).low >=
                                                                     0;
                                                          }),
                                      glm::dot(sight.planes()[4], Vec4(hull.centre, 1))});
    }

    std::size_t segments = 0;
    for (Group& group : groups) {
        std::ranges::sort(group.uses, {}, &SeenUse::depth);
        segments +=
            group.uses.size() * group.batch.grid->ribbons.bytes() / (4 * sizeof(RibbonVertex));
    }
    std::ranges::sort(groups, {}, [&](const Group& group) { return group.uses[0].depth; });
    const bool needsLines = look.style == CadStyle::HiddenLine || !look.hasFaces() ||
                            !look.preview || segments <= mostPreviewSegments;

    std::vector<Batch> batches;
    for (Group& group : groups) {
        group.batch.useCount = int(group.uses.size());
        group.batch.uses = usesOf(group, look);
        const std::vector<bool> shown = listFaces(group, !group.batch.hidesBacks);
        if (!options.forShadow && (needsLines || shown.empty()))
            listEdges(group, shown, look);
        batches.push_back(std::move(group.batch));
    }
    return batches;
}

} // namespace lucida

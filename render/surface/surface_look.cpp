#include "render/surface/surface_look.h"

#include "core/base/text.h"
#include "core/scene/clip_plane.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/scene_properties.h"
#include "render/surface/snippet.h"

#include <algorithm>

namespace lucida {
namespace {

std::string usableSnippet(Gpu& gpu, const FrameRequest& request, const Node& node,
                          std::vector<std::string>& notices) {
    const std::string& snippet = node.get(opacity_property::snippet);
    if (trimmed(snippet).empty())
        return {};
    if (!request.consent.allows(snippet)) {
        notices.emplace_back(
            "An opacity snippet in this scene is not run, as you have not agreed to it");
        return {};
    }
    const std::vector<SnippetProblem> problems = problemsIn(gpu, snippet);
    if (problems.empty())
        return snippet;
    notices.push_back("An opacity snippet is not run: " + problems[0].text());
    return {};
}

} // namespace

SurfaceLook::SurfaceLook(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                         double constant, std::vector<std::string>& notices) {
    checkCutCount(placed);
    const Node& node = *placed.node;
    const Box own = node.data->ownBounds();
    const std::array<Vec3, 8> corners = own.transformed(placed.toWorld).corners();
    for (const Cut& cut : placed.cuts) {
        const auto kept = std::ranges::count_if(
            corners, [&](const Vec3& corner) { return glm::dot(cut.plane, Vec4(corner, 1)) >= 0; });
        if (kept == 0) {
            opacity = 0;
            return;
        }
        if (kept < std::ssize(corners))
            cuts.push_back(cut);
    }
    if (request.silhouette)
        return;

    const Node& root = request.scene.root();
    opacity = constant;
    ghost = node.get(opacity_property::ghost);
    nearFade = node.get(opacity_property::nearFade);
    if (node.get(opacity_property::lens))
        lens = Vec4(request.placeOf(request.lensCentre.value_or(
                        Vec2(root.get(lens_property::x), root.get(lens_property::y)))),
                    Vec2(root.get(lens_property::clear), 1) * root.get(lens_property::radius) *
                        (double(request.wholeSize().y) / request.size.y));
    frame = Vec4(request.origin(), request.wholeSize());
    snippet = usableSnippet(gpu, request, node, notices);
    time = root.get(scene_property::time);
    if (!snippet.empty())
        worldToLocal = glm::inverse(
            placed.toWorld *
            affine(scaling(glm::max(own.high - own.low, own.diagonal() * 1e-3)), own.low));
}

Range SurfaceLook::applied(Range own) const {
    if (!snippet.empty())
        return {0, 1};
    return {varies() ? 0 : own.low * opacity, own.high * opacity};
}

PixelRect SurfaceLook::thinnedArea(const Int2& size) const {
    const PixelRect whole{Int2(0), size};
    if (opacity < 1 || ghost > 0 || nearFade > 0 || !snippet.empty())
        return whole;
    if (!lens)
        return {};
    const Vec2 centre = Vec2(*lens) * Vec2(size);
    return whole.within(
        {Int2(centre - lens->w * size.y - 1.0), Int2(centre + lens->w * size.y + 2.0)});
}

void SurfaceLook::bind(gl::Program& program, const Projection& view) const {
    program.set("nodeOpacity", opacity);
    if (!varies() && cuts.empty())
        return;
    const Mat4 viewToWorld = glm::inverse(view.worldToView);
    program.set("ghost", ghost);
    program.set("nearFade", nearFade);
    program.set("lens", lens.value_or(Vec4(0)) * Vec4(view.size, view.size.y, view.size.y));
    program.set("viewToScene", viewToWorld);
    program.set("viewToLocal", worldToLocal * viewToWorld);
    program.set("sceneTime", time);
    program.set("wholeFrame", frame);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        program.set("cutPlanes", i, cuts[i].plane * viewToWorld);
        program.set("cutCaps", i, cuts[i].capped ? 1.0 : 0.0);
    }
}

} // namespace lucida

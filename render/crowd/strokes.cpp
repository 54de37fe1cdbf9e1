#include "render/crowd/strokes.h"

#include <algorithm>
#include <epoxy/gl.h>
#include <fmt/core.h>

namespace lucida {
namespace {

constexpr std::size_t mostSegments = 200'000;
constexpr double trailStepSeconds = 0.2;

/// As shaders/crowd/stroke.vert reads it.
struct Segment {
    glm::vec3 from;
    std::uint32_t color;
    glm::vec3 to;
    float width; ///< As a share of the whole.
};

class Strokes final : public Surface {
public:
    Strokes(const std::vector<Segment>& segments, const Mat4& toWorld)
        : segments_("strokes", GL_RGBA32UI, std::as_bytes(std::span(segments))),
          count_(segments.size()), toWorld_(toWorld) {
        castsShadows = false;
        margin = 4;
    }

    void draw(SurfacePass& pass) override {
        gl::Program* program = pass.use(strokeRecipe());
        if (!program)
            return;
        program->set("segments", segments_);
        program->set("modelToView", pass.view.worldToView * toWorld_);
        program->set("viewToClip", pass.view.viewToClip);
        program->set("nearDepth", 1.01 * pass.view.depths.low);
        program->set("strokeWidth", std::clamp(pass.request.wholeSize().y / 300.0, 1.0, 6.0) /
                                        Vec2(pass.view.size));
        glDrawArrays(GL_TRIANGLES, 0, GLsizei(6 * count_));
        pass.countTriangles(2 * count_);
    }

private:
    gl::Texture segments_;
    std::size_t count_;
    Mat4 toWorld_;
};

} // namespace

std::unique_ptr<Surface> makeTrails(const FrameRequest& request, const Cast& cast,
                                    const Surface& people, std::vector<std::string>& notices) {
    const Motion* motion = cast.crowd.motion();
    const double wanted = motion ? cast.node.get(crowd_property::trails) : 0;
    const double now = motion ? std::clamp(cast.time, 0.0, motion->duration()) : 0;
    const double seconds = std::min({wanted, now, motion ? motion->memorySeconds() : 0});
    if (seconds <= 0 || request.silhouette)
        return nullptr;
    // Their corners are at fixed times, so that they do not creep as the people go on.
    const double step =
        trailStepSeconds * std::ceil(std::min(wanted, motion->duration()) / trailStepSeconds / 300);
    std::vector times{now - seconds};
    for (double i = std::floor(times[0] / step) + 1; i * step < now; ++i)
        times.push_back(i * step);
    times.push_back(now);

    const Vec3 eye = transformPoint(glm::inverse(cast.stageToWorld), request.camera.eye);
    const Vec3 ahead = glm::normalize(
        transformPoint(glm::inverse(cast.stageToWorld), request.camera.target) - eye);
    std::vector<std::pair<double, std::uint32_t>> nearest;
    for (const Person& person : cast.people) {
        const Vec3 offset = Vec3(person.position) - eye;
        nearest.emplace_back(3 * glm::length(offset) - 2 * glm::dot(offset, ahead), nearest.size());
    }
    if (const std::size_t most = mostSegments / times.size(); nearest.size() > most) {
        std::nth_element(nearest.begin(), nearest.begin() + std::ptrdiff_t(most), nearest.end());
        nearest.resize(most);
        notices.push_back(fmt::format("Only the nearest {} people have trails", most));
    }
    if (seconds < std::min(wanted, now))
        notices.push_back(
            fmt::format("The trails of so large a crowd reach back only {:.0f} s", seconds));
    std::vector<std::uint32_t> ids;
    ids.reserve(nearest.size());
    for (const auto& [distance, index] : nearest)
        ids.push_back(cast.people[index].id);

    constexpr glm::vec3 lift(0, 0, 0.02);
    std::vector<Segment> segments;
    std::vector<std::optional<Person>> before(ids.size());
    for (const double time : times) {
        const std::vector<std::optional<Person>> then = motion->find(ids, time);
        for (std::size_t i = 0; i < ids.size(); ++i)
            if (before[i] && then[i] && before[i]->position != then[i]->position &&
                cast.colorOf(nearest[i].second).w > 0)
                segments.push_back(
                    {before[i]->position + lift, packColor(cast.colorOf(nearest[i].second)),
                     then[i]->position + lift, float(1 - 0.7 * (now - time) / wanted)});
        before = then;
    }
    if (segments.empty())
        return nullptr;
    auto trails = std::make_unique<Strokes>(segments, cast.stageToWorld);
    trails->bounds = people.bounds;
    trails->look.cuts = people.look.cuts;
    return trails;
}

std::unique_ptr<Surface> makeFrustum(const FrozenView& frozen, const Box& bounds) {
    const Camera& camera = frozen.camera;
    const Projection view(camera, frozen.size, bounds);
    const double depth = std::max(view.depthsOf(bounds).high, camera.distance());
    const Mat4 toWorld = affine(camera.axes(), camera.eye);
    const auto cornerAt = [&](int i, double at) {
        return Vec3(Vec2((i + 1) / 2 % 2 ? 0.5 : -0.5, i / 2 % 2 ? 0.5 : -0.5) * Vec2(frozen.size) *
                        view.pixelAt(at),
                    -at);
    };
    const std::uint32_t color = packColor({1, 0.25, 0.45, 1});
    std::vector<Segment> segments;
    Box box;
    for (int i = 0; i < 4; ++i) {
        for (const double at : {0.0, depth / 25, depth})
            segments.push_back({cornerAt(i, at), color, cornerAt(i + 1, at), 1});
        segments.push_back({cornerAt(i, 0), color, cornerAt(i, depth), 1});
        for (const double at : {0.0, depth})
            box.extend(transformPoint(toWorld, cornerAt(i, at)));
    }
    auto frustum = std::make_unique<Strokes>(segments, toWorld);
    frustum->bounds = box;
    return frustum;
}

ShaderRecipe strokeRecipe() {
    return {.vertex = "crowd/stroke.vert", .fragment = {"crowd/stroke.glsl"}};
}

} // namespace lucida

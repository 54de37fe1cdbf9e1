#include "render/lens/paths.h"

#include "core/scene/steady_motion.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

Mat4 motionOf(const Scene& scene, NodeId id, double time) {
    return id == Scene::rootId
               ? Mat4(1)
               : scene.placed(id, time).toWorld * glm::inverse(scene.placed(id).toWorld);
}

/// Of the node and all that carries it, at most.
double turnsPerSecond(const Scene& scene, NodeId id) {
    double turns = 0;
    for (NodePtr node = scene.find(id); node; node = scene.parentOf(node->id))
        turns += glm::length(node->get(motion_property::spin)) / 60;
    return turns;
}

std::vector<std::int32_t> tagsIn(const Plane<std::int32_t>& tags) {
    std::vector<std::int32_t> all;
    for (int y = 0; y < tags.size().y; ++y) {
        const std::int32_t* row = tags[y];
        const std::int32_t* below = tags[std::max(y - 1, 0)];
        for (int x = 0; x < tags.size().x; ++x)
            if ((y == 0 || row[x] != below[x]) && (x == 0 || row[x] != row[x - 1]))
                all.push_back(row[x]);
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

} // namespace

Mat4 cameraMotion(const FrameRequest& request, double time) {
    return motionOf(request.scene, request.slr->carrier, time);
}

void Paths::Path::measure(int y, Span run, const float* nearness, float* lengths) const {
    const auto pieces = float(knots_.size() - 1);
    const Lanes start = (knots_[1].of({0, y}, 0) - knots_[0].of({0, y}, 0)) * pieces;
    const Lanes byX = (knots_[1].byX - knots_[0].byX) * pieces;
    const Lanes byNearness = (knots_[1].byNearness - knots_[0].byNearness) * pieces;
    for (int x = run.low; x < run.high; ++x) {
        const auto lane = [&](int i) {
            return start[i] + byX[i] * float(x) + byNearness[i] * nearness[x];
        };
        const glm::vec2 speed = glm::vec2(lane(0), lane(1)) - glm::vec2(x, y) * lane(3);
        lengths[x] = std::sqrt(glm::dot(speed, speed));
    }
}

Paths::Paths(const PassDrawing& passes, const Plate& plate, Range seconds) {
    const FrameRequest& request = passes.request();
    if (movesAtAll(request.scene, request.slr->carrier))
        add(passes, Mover(), {0}, seconds);
    const std::vector<std::int32_t> seen = tagsIn(plate.tags);
    for (const Mover* mover : passes.drawing().movers) {
        std::vector<int> parts(
            std::ranges::lower_bound(seen, mover->firstTag),
            std::ranges::lower_bound(seen, mover->firstTag + std::max(mover->movingParts(), 1)));
        for (int& part : parts)
            part -= mover->firstTag;
        if (!parts.empty())
            add(passes, *mover, parts, seconds);
    }
}

void Paths::add(const PassDrawing& passes, const Mover& mover, const std::vector<int>& parts,
                Range seconds) {
    const FrameRequest& request = passes.request();
    const Scene& scene = request.scene;
    // More whole turns would leave the same blur.
    constexpr double mostTurns = 3;
    const double turns = seconds.width() * (turnsPerSecond(scene, mover.carrier) +
                                            turnsPerSecond(scene, request.slr->carrier));
    if (turns > mostTurns)
        seconds = {seconds.low * mostTurns / turns, seconds.high * mostTurns / turns};
    constexpr double piecesPerTurn = 36;
    constexpr double piecesPerSecond = 25; // For limbs.
    const double wanted = std::max(std::min(turns, mostTurns) * piecesPerTurn,
                                   mover.movingParts() > 0 ? seconds.width() * piecesPerSecond : 0);
    const auto pieces =
        int(std::clamp(std::ceil(wanted), 1.0, parts.size() > 1 ? 8 : mostTurns * piecesPerTurn));

    // A pixel and its nearness are a point of the view in homogeneous coordinates.
    const Projection& view = passes.composite().view();
    const double pixel = view.pixelToPlace.x;
    const Vec2 first = Vec2(view.pixelToPlace.z, view.pixelToPlace.w) + pixel / 2;
    const Mat4 pixelToWorld =
        glm::inverse(view.worldToView) *
        Mat4(Vec4(pixel, 0, 0, 0), Vec4(0, pixel, 0, 0), Vec4(first, -1, 0), Vec4(0, 0, 0, 1));
    const Mat4 viewToPixel(Vec4(1 / pixel, 0, 0, 0), Vec4(0, 1 / pixel, 0, 0),
                           Vec4(first / pixel, 0, -1), Vec4(0, 0, 1, 0));

    const std::size_t start = paths_.size();
    paths_.resize(start + parts.size());
    for (Path& path : std::span(paths_).subspan(start))
        path.shortenedBy = float(std::max(turns / mostTurns, 1.0));
    for (int knot = 0; knot <= pieces; ++knot) {
        const double time = scene.time() + seconds.at(double(knot) / pieces);
        const Mat4 carried = viewToPixel * view.worldToView *
                             glm::inverse(cameraMotion(request, time)) *
                             motionOf(scene, mover.carrier, time);
        const std::vector<Mat4> own = mover.motionsOf(parts, time);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const Mat4 map = (own.empty() ? carried : carried * own[i]) * pixelToWorld;

            paths_[start + i].knots_.push_back(
                {toLanes(map[0]), toLanes(map[1]), toLanes(map[2]), toLanes(map[3])});
        }
    }
    for (const int part : parts)
        tags_.push_back(mover.firstTag + part);
}

const Paths::Path* Paths::find(std::int32_t tag) const {
    const auto found = std::ranges::lower_bound(tags_, tag);
    return found != tags_.end() && *found == tag ? &paths_[found - tags_.begin()] : nullptr;
}

} // namespace lucida

#include "app/cluster/wall_rank.h"

#include "core/base/stopwatch.h"
#include "core/scene/camera_json.h"
#include "core/scene/output_properties.h"
#include "render/frame/cropping.h"
#include "render/frame/frame.h"
#include "render/frame/quality_governor.h"
#include "render/output/takes.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

/// Draws one screen: quickly after a change, and then a pass at a time.
class ScreenDrawing {
public:
    explicit ScreenDrawing(const PixelRect& area) : area_(area) {}

    void begin(FrameRequest whole) {
        // A lens needs all of the picture at once, and halves of it mean nothing on one screen.
        whole.slr.reset();
        whole.passes = restingPasses;
        if (const std::optional<Stereo> stereo = Stereo::of(whole); stereo && stereo->isInHalves())
            whole.scene.set(Scene::rootId, output_property::stereo,
                            output_property::stereo.initial);
        whole_ = whole;
        tile_ = tileOf(whole, area_);
        inTile_ = *tile_.region;
        const Stopwatch stopwatch;
        previews_ = governor_.reduces();
        const bool inStereo = Stereo::of(whole).has_value();
        if (inStereo) {
            tile_.region.reset();
            tile_.rows = {tile_.size.y, (tile_.size.y - inTile_.high.y) % 2 == 1};
        }
        FrameRequest preview = cropped(whole, area_);
        preview.rows.count = area_.size().y;
        frame_.begin(previews_ ? governor_.reduced(preview) : tile_);
        frame_.drawPass();
        governor_.recordFirst(stopwatch.milliseconds(),
                              frame_.pixelMilliseconds() / stopwatch.milliseconds());
    }

    bool finished() const { return !previews_ && frame_.finished(); }

    void refine() {
        const Stopwatch stopwatch;
        if (std::exchange(previews_, false))
            frame_.begin(tile_);
        frame_.drawPass();
        governor_.recordFull(stopwatch.milliseconds(),
                             frame_.pixelMilliseconds() / stopwatch.milliseconds());
    }

    WallPicture picture(std::uint64_t round) {
        WallPicture picture{round, finished(), whole_, frame_.read()};
        if (previews_)
            return picture;
        const Image tile = std::exchange(picture.image, {inTile_.size()});
        for (int y = tile.size.y - inTile_.high.y; y < tile.size.y - inTile_.low.y; ++y)
            std::copy_n(&tile.at(inTile_.low.x, y), inTile_.size().x,
                        std::back_inserter(picture.image.pixels));
        return picture;
    }

private:
    PixelRect area_;
    Gpu gpu_;
    Frame frame_{gpu_};
    QualityGovernor governor_;
    FrameRequest whole_;
    FrameRequest tile_;
    PixelRect inTile_;
    bool previews_ = false;
};

} // namespace

WallRank::WallRank(Team& team, Wall wall, DataLoader loader, Presenter present)
    : team_(team), wall_(std::move(wall)), present_(std::move(present)),
      mirror_(std::move(loader)) {}

void WallRank::show(const Scene& scene, const Viewpoint& view, const SnippetConsent& consent) {
    const std::scoped_lock lock(mutex_);
    if (latest_ && latest_->scene == scene && latest_->view == view && latest_->consent == consent)
        return;
    latest_ = {scene, view, consent};
    pending_ = true;
    changed_.notify_one();
}

void WallRank::end() {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
    changed_.notify_one();
}

Json WallRank::nextOrder(bool refining) {
    {
        std::unique_lock lock(mutex_);
        const auto hasNews = [this] { return pending_ || ending_; };
        if (!refining)
            changed_.wait(lock, hasNews);
        else if (!changed_.wait_for(lock, QualityGovernor::restDelay, hasNews))
            return {{"refine", true}};
        if (ending_)
            return {{"end", true}};
        pending_ = false;
        shown_ = *latest_;
    }
    Json order = mirror_.update(shown_.scene);
    order["view"] = {{"kind", shown_.view.kind},
                     {"camera", toJson(shown_.view.camera)},
                     {"through", mirror_.indexOf(shown_.view.through)}};
    order["snippets"] = shown_.consent.granted(shown_.scene);
    return order;
}

void WallRank::obey(const Json& order) {
    mirror_.apply(order);
    const Json& view = order["view"];
    shown_ = {mirror_.scene(),
              {view["kind"], cameraFromJson(view["camera"]), mirror_.nodeAt(view["through"])},
              {}};
    for (const Json& snippet : order["snippets"])
        shown_.consent.agree(snippet);
}

void WallRank::run() {
    std::optional<ScreenDrawing> screen;
    if (const std::optional<std::size_t> index = wall_.screenOf(team_.rank(), team_.size()))
        screen.emplace(wall_.screens[*index].area);
    bool refining = false;
    for (std::uint64_t round = 1;; ++round) {
        // Unlike text, CBOR takes names that are no valid UTF-8.
        std::string bytes;
        if (team_.leads())
            Json::to_cbor(nextOrder(refining), bytes);
        const Json order = Json::from_cbor(team_.broadcast(std::move(bytes)));
        if (order.contains("end"))
            return;
        const bool isNew = order.contains("view");
        if (isNew && !team_.leads())
            obey(order);
        std::optional<WallPicture> picture;
        if (screen && isNew)
            screen->begin(
                lookingFrom({.scene = shown_.scene, .size = wall_.size, .consent = shown_.consent},
                            shown_.view));
        const bool draws = screen && (isNew || !screen->finished());
        if (draws && !isNew)
            screen->refine();
        if (draws)
            picture = screen->picture(round);
        refining = std::ranges::count(team_.gather(screen && !screen->finished() ? "more" : ""),
                                      "more") > 0;
        team_.barrier();
        if (picture)
            present_(std::move(*picture));
    }
}

} // namespace lucida

#include "render/frame/frame.h"

#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "core/scene/scene_properties.h"
#include "render/lens/lens.h"
#include "render/stereo/eye_warp.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

const ShaderRecipe accumulateRecipe{.fragment = {"frame/copy.frag"}};

} // namespace

Frame::Frame(Gpu& gpu) : gpu_(gpu), passes_(gpu) {}

Frame::~Frame() = default;

std::vector<ShaderRecipe> Frame::recipes() {
    std::vector<ShaderRecipe> all = Composite::recipes();
    all.insert(all.end(), {accumulateRecipe, resolveRecipe()});
    return all;
}

void Frame::begin(const FrameRequest& request) {
    const int side = std::min(gpu_.device().maxTextureSide, FrameRequest::maxSide);
    const Int2 size = request.size;
    if (std::max(size.x, size.y) > side || std::int64_t(size.x) * size.y > FrameRequest::maxPixels)
        throw Error(fmt::format("a picture can have at most {} pixels a side and {} in all", side,
                                FrameRequest::maxPixels));
    release();
    stereo_ = Stereo::of(request);
    if (stereo_ && stereo_->warps && beginWarped(request))
        return;
    warp_.reset();
    if (!stereo_) {
        rightEye_.reset();
        beginEye(request);
        return;
    }
    if (!rightEye_)
        rightEye_ = std::make_unique<Frame>(gpu_);
    beginEye(stereo_->requestFor(request, Eye::Left));
    rightEye_->begin(stereo_->requestFor(request, Eye::Right));
}

bool Frame::beginWarped(const FrameRequest& request) {
    if (!warp_)
        warp_ = std::make_unique<EyeWarp>();
    beginEye(warp_->begin(request, *stereo_));
    if (!passes_.drawing().media.empty())
        return false;
    rightEye_.reset();
    return true;
}

void Frame::beginEye(const FrameRequest& request) {
    if (request.slr) {
        if (!lens_)
            lens_ = std::make_unique<Lens>();
        lens_->begin(request);
    } else if (lens_) {
        lens_.reset();
    }
    passes_.prepare(request);
    passesWanted_ = request.passes;
}

bool Frame::finished() const {
    const bool blank =
        passes_.composite().isBlank() && (!rightEye_ || rightEye_->passes_.composite().isBlank());
    return passesDone() >= passesWanted_ || (passesDone() > 0 && blank);
}

double Frame::pixelMilliseconds() const {
    return passes_.pixelMilliseconds() + lastStageMilliseconds_ +
           (rightEye_ ? rightEye_->pixelMilliseconds() : 0);
}

std::size_t Frame::triangles() const {
    return passes_.composite().triangles() + (rightEye_ ? rightEye_->triangles() : 0);
}

std::vector<std::string> Frame::notices() const {
    std::vector<std::string> all;
    for (const std::string& notice : passes_.drawing().notices)
        if (std::ranges::count(all, notice) == 0)
            all.push_back(notice);
    return all;
}

void Frame::release() {
    passes_.release();
    if (lens_)
        lens_->release();
    if (rightEye_)
        rightEye_->release();
    passesDone_ = 0;
}

bool Frame::drawBand(double milliseconds) {
    if (rightEye_ && rightEye_->passesDone_ < passesDone_)
        return rightEye_->drawBand(milliseconds);
    if (lens_ && passesDone_ > 0 && passes_.isBetweenPasses())
        passes_.prepare(lens_->nextRequest(), lens_->isStill());
    if (!passes_.drawBand(lens_ ? std::max(passesDone_ - 1, 0) : passesDone_, milliseconds,
                          passesDone_ == 0 || lens_ || warp_ ? sum_ : latest_))
        return false;
    const Stopwatch stopwatch;
    if (lens_)
        lens_->take(passes_, sum_);
    else if (warp_)
        warp_->take(passes_, sum_);
    else if (passesDone_ > 0)
        accumulate();
    lastStageMilliseconds_ = lens_ || warp_ ? stopwatch.milliseconds() : 0;
    ++passesDone_;
    return !rightEye_;
}

void Frame::drawPass() {
    constexpr double wellWithinWatchdog = 300;
    while (!drawBand(wellWithinWatchdog)) {
    }
}

void Frame::draw(const FrameRequest& request) {
    begin(request);
    while (!finished())
        drawPass();
}

void Frame::accumulate() {
    sum_.bind(passes_.request().size);
    gl::scissor(passes_.covered());
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    gpu_.use(accumulateRecipe).set("source", latest_.texture());
    gl::drawEveryPixel();
}

PassSum Frame::passSum() const {
    const FrameRequest& request = passes_.request();
    const Vec3 background = srgbToLinear(request.scene.root().get(scene_property::background));
    return {sum_, request.size, passes_.covered(), passesDone_,
            request.transparent ? Vec4(0) : Vec4(background, 1)};
}

Image Frame::read() {
    return warp_     ? stereo_->joined(warp_->print(Eye::Left), warp_->print(Eye::Right))
           : stereo_ ? stereo_->joined(readEye(), rightEye_->read())
                     : readEye();
}

LinearImage Frame::readLinear() {
    return warp_     ? stereo_->joined(warp_->linear(Eye::Left), warp_->linear(Eye::Right))
           : stereo_ ? stereo_->joined(readLinearEye(), rightEye_->readLinear())
                     : readLinearEye();
}

Image Frame::readEye() {
    Image image = lens_ ? lens_->print() : resolveToSrgb(gpu_, passSum(), display_);
    gpu_.check();
    return image;
}

LinearImage Frame::readLinearEye() {
    LinearImage image = lens_ ? lens_->linear() : resolveToLinear(passSum());
    gpu_.check();
    return image;
}

std::optional<MeterReading> Frame::reading() const {
    return lens_ ? std::optional(lens_->reading()) : std::nullopt;
}

std::shared_ptr<const Mask> Frame::sharpPixels() const {
    return lens_ ? lens_->sharpPixels() : nullptr;
}

} // namespace lucida

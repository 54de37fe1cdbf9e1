#include "render/frame/pass_drawing.h"

#include "core/base/stopwatch.h"
#include "render/frame/preparation.h"

#include <algorithm>
#include <epoxy/gl.h>

namespace lucida {
namespace {

/// The R2 sequence (M. Roberts, 2018), which is even after any number of points. It starts at 0.
Vec2 pixelOffset(int pass) {
    constexpr Vec2 stride(0.7548776662466927, 0.5698402909980532);
    return glm::fract(0.5 + stride * double(pass)) - 0.5;
}

} // namespace

void PassDrawing::prepare(const FrameRequest& request, bool keepsShadows) {
    release();
    request_ = request;
    gpu_.resources().setBudget(memoryBudget(request.scene));
    prepareNodes(gpu_, request_, drawing_);
    if (!request.slice)
        composite_.begin(request_, drawing_, keepsShadows);
    // A blank picture still has a region, of one pixel.
    covered_ = request.slice ? request.region.value_or(PixelRect{Int2(0), request.size})
               : composite_.covered().empty() ? PixelRect{Int2(0), Int2(1)}
                                              : composite_.covered();
    regions_ = {covered_};
    gpu_.resources().trim();
    gpu_.check();
}

void PassDrawing::release() {
    composite_.release();
    drawing_ = {};
    request_ = {};
    rowsDone_ = 0;
    region_ = 0;
}

void PassDrawing::beginRegion() {
    while (!composite_.beginRegion(regions_[region_])) {
        PixelRect rest = regions_[region_];
        if (rest.count() == 1)
            throw Error("one pixel has more translucent fragments than the GPU can hold");
        const int axis = rest.size().y > 1 ? 1 : 0;
        rest.low[axis] = regions_[region_].high[axis] = (rest.low[axis] + rest.high[axis]) / 2;
        regions_.insert(regions_.begin() + std::ptrdiff_t(region_) + 1, rest);
    }
}

void PassDrawing::drawRows(const PixelRect& band, const gl::Target& target) {
    if (!request_.slice) {
        composite_.draw(band, target);
        return;
    }

    target.bind(request_.size);
    gl::scissor(band);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    for (const bool onTop : {false, true})
        for (const auto& sheet : drawing_.sheets)
            if (sheet->isOnTop() == onTop)
                sheet->draw();
}

bool PassDrawing::drawBand(int index, double milliseconds, gl::Target& target) {
    if (isBetweenPasses()) {
        pixelMilliseconds_ = 0;
        target.reserve("pass", GL_RGBA32F, request_.size);
        target.bind(request_.size);
        gl::scissor(covered_);
        glClear(GL_COLOR_BUFFER_BIT);
        if (!request_.slice)
            composite_.beginPass(index, pixelOffset(index));
    }
    // Geometry is drawn whole, as each band would repeat the work on all of its vertices.
    if (rowsDone_ == 0 && !request_.slice) {
        beginRegion();
        glFinish();
    }

    const Stopwatch stopwatch;
    const PixelRect& region = regions_[region_];
    const Int2 size = region.size();
    constexpr int granule = 16;
    const double affordable =
        milliseconds / (std::max(millisecondsPerPixel_, slowestThisPass_) * size.x);
    const int rows =
        std::min(int(std::clamp(affordable / granule, 1.0, 1e4)) * granule, size.y - rowsDone_);
    const int first = region.low.y + rowsDone_;
    drawRows({{region.low.x, first}, {region.high.x, first + rows}}, target);
    glFinish();
    gpu_.check();

    // A sliver of a band takes mostly fixed costs, which would overstate the cost of a pixel.
    const double pixels = double(size.x) * std::max(rows, std::min(4 * granule, size.y));
    slowestThisPass_ = std::max(slowestThisPass_, stopwatch.milliseconds() / pixels);
    pixelMilliseconds_ += stopwatch.milliseconds();
    rowsDone_ = (rowsDone_ + rows) % size.y;
    if (rowsDone_ == 0 && !request_.slice)
        composite_.endRegion();
    if (rowsDone_ > 0 || ++region_ < regions_.size())
        return false;

    millisecondsPerPixel_ = std::max(std::exchange(slowestThisPass_, 0), 1e-9);
    region_ = 0;

    return true;
}

} // namespace lucida

#include "render/frame/quality_governor.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// Where vertices take most of the time, a very coarse picture would be hardly any quicker.
Range effortsFor(double pixelShare, double effort) {
    return {pixelShare < 0.4 ? std::min(1.5 * effort, 1.0 / 25) : 1.0 / 256, 1};
}

} // namespace

FrameRequest QualityGovernor::reduced(const FrameRequest& full) const {
    FrameRequest request = full;
    request.passes = 1;
    // Down to half the resolution, it is mostly pixels that give way. Below that, the step shares
    // the loss.
    request.coarseness = std::clamp(std::sqrt(0.25 / effort_), 1.05, 3.0);
    const double scale = std::sqrt(effort_ * request.coarseness);
    request.size.y = std::max(1, int(std::lround(full.size.y * scale)));
    request.size.x =
        std::max(1, int(std::lround(double(request.size.y) * full.size.x / full.size.y)));
    return request;
}

void QualityGovernor::recordFirst(double milliseconds, double pixelShare) {
    // One slow picture may only be an upload or a new shader, so no single one counts in full.
    // Small errors are left alone, since a resolution that keeps changing shimmers.
    const double ratio = budgetMilliseconds / std::max(milliseconds, 0.1);
    if (!Range{0.9, 1.2}.contains(ratio))
        effort_ = effortsFor(pixelShare, effort_).clamp(effort_ * std::clamp(ratio, 0.4, 1.5));
}

void QualityGovernor::recordFull(double milliseconds, double pixelShare) {
    effort_ =
        effortsFor(pixelShare, 1).clamp(0.9 * budgetMilliseconds / std::max(milliseconds, 0.1));
}

} // namespace lucida

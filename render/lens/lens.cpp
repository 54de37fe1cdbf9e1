#include "render/lens/lens.h"

#include "core/base/units.h"
#include "core/light/lighting_properties.h"
#include "core/scene/scene_properties.h"
#include "render/lens/filters.h"
#include "render/lens/meter.h"

#include <algorithm>
#include <fmt/core.h>
#include <numbers>

namespace lucida {
namespace {

/// Sets each pixel of `into` to what `combine` makes of it and of that of `other`.
template <class Combine>
void update(LightPlane& into, const LightPlane& other, Combine combine) {
    into.resize(other.size());
    forEachStrip(into.size().y, [&](Span rows) {
        std::transform(into[rows.low], into[rows.high], other[rows.low], into[rows.low], combine);
    });
}

/// Of the pixels that move.
double sharpShareOf(const Plane<float>& lengths, const Plane<float>& nearness, const Focus& focus) {
    constexpr int stride = 6;
    constexpr float sharpRadius = 1.5;
    int moving = 0;
    int sharp = 0;
    for (int y = 0; y < lengths.size().y; y += stride)
        for (int x = 0; x < lengths.size().x; x += stride)
            if (lengths[y][x] > 0) {
                ++moving;
                sharp += std::abs(nearness[y][x] - focus.nearness) * focus.radiusPerNearness <
                                 sharpRadius
                             ? 1
                             : 0;
            }
    return moving > 0 ? double(sharp) / moving : 1;
}

} // namespace

void Lens::begin(const FrameRequest& request) {
    request.slr->settings.lens().check();
    if (request.size.x * request.size.y > maxPixels)
        throw Error(fmt::format("a photograph can have at most {} pixels", maxPixels));
    request_ = request;
    development_ = {*request.slr};
    metresPerUnit_ = metresPerUnit(request.scene.root().get(scene_property::unit));
    still_ = durationBelow(request.scene.root()) == 0;
    taken_ = 0;
    sharp_.reset();
}

double Lens::residualAperture() const {
    return std::min(1.9 / std::sqrt(sampleCount()), 1.0);
}

double Lens::apertureRadius() const {
    return settings().lensAt(reading_.exposure.fNumber).apertureDiameter() /
           (2000 * metresPerUnit_);
}

double Lens::focusDistance() const {
    return settings().focusMetres / metresPerUnit_;
}

LensSample Lens::nextSample() const {
    return lensSample(Aperture(settings().blades), taken_ - 1, sampleCount());
}

FrameRequest Lens::nextRequest() const {
    const auto [place, moment] = nextSample();
    const double seconds = moment * reading_.exposure.shutter;
    FrameRequest request = request_;
    request.passes = sampleCount();
    Camera& camera = request.camera;
    if (!still_) {
        const double time = request_.scene.time() + seconds;
        const Mat4 carried = cameraMotion(request_, time);
        camera.eye = transformPoint(carried, camera.eye);
        camera.target = transformPoint(carried, camera.target);
        camera.up = Mat3(carried) * camera.up;
        request.scene.set(Scene::rootId, scene_property::time, time);
    }
    // With the blur that is left to each, the places have the variance of the whole aperture.
    const Vec2 aside = place * apertureRadius() * std::sqrt(1 - std::pow(residualAperture(), 2));
    camera.pan(aside / camera.heightAtTarget());
    camera.shift +=
        ((settings().shake ? handShake(seconds) : Vec2(0)) - aside / focusDistance()) / slope();
    return request;
}

void Lens::take(const PassDrawing& passes, const gl::Target& target) {
    plate_.read(passes, target);
    if (taken_ == 0) {
        meter();
        findSharpPixels();
        blur(passes, 1, {0, reading_.exposure.shutter}, 0, live_);

    } else {
        const double moment = nextSample().moment * reading_.exposure.shutter;
        const double half = reading_.exposure.shutter / (2 * sampleCount());
        blur(passes, residualAperture(), {moment - half, moment + half}, moment,
             taken_ == 1 ? sum_ : latest_);
        if (taken_ > 1)
            update(sum_, latest_, std::plus());
    }
    ++taken_;
}

void Lens::meter() {
    // A light of 1 is a white card under `light.white-level` lux.
    const double luminancePerLight =
        luminanceOf(request_.scene.root().get(lighting_property::whiteLevel), 1);
    reading_ = {meteredLight(plate_.light, settings()) * luminancePerLight};
    reading_.highlight = highlightOf(plate_.light, plate_.nearness) * luminancePerLight;
    reading_.exposure = development_.exposure = settings().exposureFor(reading_.luminance);
    development_.gain = luminancePerLight * reading_.exposure.gain();
}

void Lens::findSharpPixels() {
    if (!development_.photography.marksSharp)
        return;
    const Range metres = settings().sharpRangeAt(reading_.exposure.fNumber);
    const Range sharp{metresPerUnit_ / metres.high, metresPerUnit_ / metres.low};
    Mask mask{request_.size};
    mask.pixels.reserve(std::size_t(mask.size.x) * mask.size.y);
    for (int y = mask.size.y - 1; y >= 0; --y)
        for (int x = 0; x < mask.size.x; ++x) {
            // The edge of a blurred foreground does not count as that of what is behind it.
            float nearest = 0;
            for (const Int2& way : {Int2(-4, -4), Int2(4, -4), Int2(-4, 4), Int2(4, 4)}) {
                const Int2 at = glm::clamp(Int2(x, y) + way, Int2(0), mask.size - 1);
                nearest = std::max(nearest, plate_.nearness[at.y][at.x]);
            }
            mask.pixels.push_back(sharp.contains(plate_.nearness[y][x]) &&
                                          nearest <= sharp.high + sharp.width() / 2
                                      ? 1
                                      : 0);
        }
    sharp_ = std::make_shared<const Mask>(std::move(mask));
}

void Lens::blur(const PassDrawing& passes, double aperture, Range open, double moment,
                LightPlane& result) {
    const double pixelsPerSlope = request_.size.y / slope();
    const Paths paths(passes, plate_, {open.low - moment, open.high - moment});
    const bool moves = streaks_.measure(plate_, paths);
    if (taken_ == 0)
        reading_.streak = streaks_.typicalLength() * pixelOnSensor(settings(), request_.size);

    // The first pass is softened as it has one sample in each pixel, where the mean of the others
    // has all of its area.
    const Focus focus{.nearness = float(1 / focusDistance()),
                      .radiusPerNearness = float(aperture * apertureRadius() * pixelsPerSlope),
                      .blades = settings().blades,
                      .softness = taken_ == 0 ? 1.F / 12 : 0,
                      .streaks = moves ? &streaks_.lengths() : nullptr,
                      .stepped = aperture < 0.4,
                      .white = float(1 / development_.gain)};

    // The second blur goes by where things were before the first. So the fringe of what is out of
    // focus would be left behind by its streak, and a sharp streak would be blurred with its
    // background.
    const bool streaksFirst =
        moves && sharpShareOf(streaks_.lengths(), plate_.nearness, focus) < 0.1;
    const auto blurColors = [&](const LightPlane& light, const Focus& used, LightPlane& into) {
        if (streaksFirst) {
            update(streaked_, light, [](Lanes /*old*/, Lanes pixel) { return covering(pixel); });
            streaks_.apply(streaked_, light);
        }
        defocus_.apply(streaksFirst ? streaked_ : light, plate_.nearness, used, into);
        if (moves && !streaksFirst)
            streaks_.apply(into, light);
    };
    blurColors(plate_.light, focus, result);
    if (request_.transparent) {
        Focus forAlpha = focus;
        forAlpha.white = 1;
        update(scratch_, plate_.light,
               [](Lanes /*old*/, Lanes pixel) { return allLanes(pixel[3]); });
        blurColors(scratch_, forAlpha, alphas_);
        update(result, alphas_, [](Lanes color, Lanes alpha) {
            return Lanes{color[0], color[1], color[2], alpha[0]};
        });
    }

    if (!settings().shake)
        return;
    const auto steps =
        int(std::min(std::ceil(shakeSpeed * open.width() * pixelsPerSlope / 0.7), 40.0));
    std::vector<Vec2> offsets(steps);
    for (int i = 0; i < steps; ++i)
        offsets[i] = (handShake(moment) - handShake(open.at((i + 0.5) / steps))) * pixelsPerSlope;
    smear(result, offsets, scratch_);
    std::swap(result, scratch_);
}

const LightPlane& Lens::gathered() {
    if (taken_ <= 1)
        return live_;
    // The live picture stands in for the samples that are still to come.
    const float each = 1 / float(sampleCount());
    update(latest_, sum_, [each](Lanes /*old*/, Lanes sum) { return sum * each; });
    if (taken_ < request_.passes)
        update(latest_, live_,
               [left = each * float(request_.passes - taken_)](Lanes taken, Lanes live) {
                   return taken + live * left;
               });
    return latest_;
}

} // namespace lucida

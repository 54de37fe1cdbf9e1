#include "core/optics/advice.h"

#include "core/base/text.h"
#include "core/optics/film.h"
#include "core/optics/flaws.h"
#include "core/optics/stops.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace lucida {
namespace {

using Fault = Advice::Fault;

/// In stops. It is a little over what rounding to the dials can leave.
constexpr double toleratedError = 0.4;

/// Light that the film takes to within a few levels of white, and light whose colour it still
/// keeps.
constexpr double burntOut = 1.6;
constexpr double wellBelowThat = 0.9;

enum class Control { Aperture, Shutter, Iso };
constexpr std::array controls{Control::Shutter, Control::Aperture, Control::Iso};

const Stops& stopsOf(Control control) {
    return control == Control::Aperture  ? fNumberStops()
           : control == Control::Shutter ? shutterStops()
                                         : isoStops();
}

double& valueOf(Exposure& exposure, Control control) {
    return control == Control::Aperture  ? exposure.fNumber
           : control == Control::Shutter ? exposure.shutter
                                         : exposure.iso;
}

double atMost(const Stops& stops, double limit) {
    return stops.nearest(limit) <= limit ? stops.nearest(limit)
                                         : stops.turned(stops.nearest(limit), -1);
}

class Adviser {
public:
    Adviser(const CameraSettings& settings, const MeterReading& reading)
        : settings_(settings), reading_(reading), used_(reading.exposure) {}

    std::vector<Advice> all(std::optional<double> subject) {
        checkExposure();
        if (subject)
            checkFocus(*subject);
        checkBlur();
        checkNoise();
        std::ranges::stable_sort(advice_, {}, &Advice::fault);
        return std::move(advice_);
    }

private:
    double errorOf(const Exposure& exposure) const {
        return exposure.errorFor(reading_.luminance) - settings_.compensation;
    }

    /// Offers `wanted` with one other control turned to give the right exposure, if it turns that
    /// far.
    void offer(Advice& advice, Exposure wanted, Control free) const {
        double& value = valueOf(wanted, free);
        value = stopsOf(free).nearest(
            value * std::exp2(errorOf(wanted) * (free == Control::Aperture ? 0.5 : -1)));
        if (std::abs(errorOf(wanted)) > toleratedError)
            return;
        // The mode stays if it would come to the same by itself.
        Remedy remedy{{}, settings_};
        remedy.settings.dialled = wanted;
        if (const Exposure chosen = remedy.settings.exposureFor(reading_.luminance);
            std::abs(std::log2(chosen.shutter / wanted.shutter)) > toleratedError ||
            2 * std::abs(std::log2(chosen.fNumber / wanted.fNumber)) > toleratedError)
            remedy.settings.mode = ExposureMode::Manual;
        std::vector<std::string> changes;
        if (wanted.shutter != used_.shutter)
            changes.push_back(formatShutter(wanted.shutter) + " s");
        if (wanted.fNumber != used_.fNumber)
            changes.push_back(formatFNumber(wanted.fNumber));
        if (wanted.iso != used_.iso)
            changes.push_back("ISO " + formatNumber(wanted.iso));
        remedy.label = joined(changes, ", ");
        advice.remedies.push_back(std::move(remedy));
    }

    /// With each of the other controls making up for it.
    void add(Fault fault, std::string text, Control control, double value) {
        Advice& advice = advice_.emplace_back(Advice{fault, std::move(text)});
        Exposure wanted = used_;
        valueOf(wanted, control) = value;
        for (const Control free : controls)
            if (free != control)
                offer(advice, wanted, free);
    }

    void checkExposure() {
        if (!(reading_.luminance > 0)) {
            advice_.push_back({Fault::Exposure, "The meter finds no light."});
        } else if (const double error = errorOf(used_); std::abs(error) > toleratedError) {
            Advice& advice = advice_.emplace_back(
                Advice{Fault::Exposure,
                       fmt::format("{} by {:.1f} stops.",
                                   error > 0 ? "Overexposed" : "Underexposed", std::abs(error))});
            for (const Control free : controls)
                offer(advice, used_, free);
            // No one control turns so far, so two go to their ends as need be.
            Exposure stretched = used_;
            for (const Control control : {Control::Iso, Control::Aperture}) {
                const Range range = stopsOf(control).range();
                valueOf(stretched, control) =
                    (error > 0) == (control == Control::Iso) ? range.low : range.high;
                if (advice.remedies.empty())
                    offer(advice, stretched, Control::Shutter);
            }
        } else if (const double light = reading_.highlight * used_.gain(); light > burntOut) {
            const auto clicks = int(std::ceil(3 * std::log2(light / wellBelowThat)));
            CameraSettings darker = settings_;
            darker.compensation -= clicks / 3.0;
            if (darker.mode == ExposureMode::Manual)
                darker.dialled.shutter = shutterStops().turned(used_.shutter, -clicks);
            Advice& advice = advice_.emplace_back(
                Advice{Fault::Highlights, "The bright parts of the subject are burnt out."});
            if (darker.compensation >= -5 &&
                reading_.highlight * darker.exposureFor(reading_.luminance).gain() <= burntOut)
                advice.remedies.push_back(
                    {fmt::format("{:.1f} stops darker", clicks / 3.0), darker});
        }
    }

    void checkFocus(double subject) {
        if (settings_.sharpRangeAt(used_.fNumber).contains(subject))
            return;
        Advice& advice = advice_.emplace_back(Advice{
            Fault::Focus, "The subject, at " + formatMetres(subject) + ", is out of focus."});
        CameraSettings focused = settings_;
        focused.focusMetres = subject;
        if (subject >= settings_.closestFocus() && !settings_.autofocus) {
            advice.remedies.push_back({"Focus on it", focused});
            return;
        }
        advice.text += " It is nearer than this lens can focus, so step back.";
        // At twice its focal length, a lens gives life size.
        focused.focalLength = atMost(focalLengthStops(), 500 * subject);
        if (focused.focalLength <= 500 * subject)
            advice.remedies.push_back(
                {"A lens of " + formatNumber(focused.focalLength) + " mm", focused});
    }

    void checkBlur() {
        const double tolerated = settings_.sensor.toleratedBlur();
        if (settings_.shake && used_.shutter > 1.5 * settings_.steadyShutter())
            add(Fault::Shake, "The shutter is too slow to hold this lens by hand.",
                Control::Shutter, atMost(shutterStops(), settings_.steadyShutter()));
        if (reading_.streak > 4 * tolerated && used_.shutter > 1.1 * shutterStops().range().low)
            add(Fault::Motion,
                fmt::format(
                    "Moving things smear over {}% of the width.",
                    formatNumber(std::min(100 * reading_.streak / settings_.sensor.size.x, 99.0),
                                 2)),
                Control::Shutter,
                atMost(shutterStops(), used_.shutter * 2 * tolerated / reading_.streak));
        if (const double airy = airyDiameter(settings_.lensAt(used_.fNumber));
            settings_.diffraction && airy > 1.16 * tolerated)
            add(Fault::Diffraction, "Diffraction softens all of the picture.", Control::Aperture,
                atMost(fNumberStops(), used_.fNumber * tolerated / airy));
    }

    void checkNoise() {
        constexpr double toleratedNoise = 0.1;
        const auto noiseAt = [&](double iso) {
            return std::sqrt(SensorNoise(settings_.sensor, iso).varianceAt(midGrey)) / midGrey;
        };
        if (!settings_.noise || noiseAt(used_.iso) <= toleratedNoise)
            return;
        double quiet = isoStops().range().low;
        for (const double iso : isoStops().values)
            quiet = noiseAt(iso) <= 0.7 * toleratedNoise ? iso : quiet;
        add(Fault::Noise, fmt::format("Noise is {:.0f}% of a mid-grey.", 100 * noiseAt(used_.iso)),
            Control::Iso, quiet);
    }

    const CameraSettings& settings_;
    const MeterReading& reading_;
    const Exposure& used_;
    std::vector<Advice> advice_;
};

} // namespace

std::vector<Advice> adviceOn(const CameraSettings& settings, const MeterReading& reading,
                             std::optional<double> subject) {
    return Adviser(settings, reading).all(subject);
}

} // namespace lucida

#include "core/story/playback.h"

#include "core/scene/scene_properties.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// The way from one step to the next, with the steps on either side that shape it.
class Leg {
public:
    Leg(std::span<const StoryStep> steps, std::size_t from, double fraction)
        : steps_{&steps[from > 0 && steps[from].hold == 0 ? from - 1 : from], &steps[from],
                 &steps[from + 1],
                 &steps[from + 2 < steps.size() && steps[from + 1].hold == 0 ? from + 2
                                                                             : from + 1]},
          fraction_(fraction) {}

    const StoryStep& operator[](std::size_t i) const { return *steps_[i]; }
    const StoryStep& nearest() const { return *steps_[fraction_ < 0.5 ? 1 : 2]; }
    double fraction() const { return fraction_; }

    /// A cubic Hermite curve, whose slopes are the harmonic means of those of the chords beside
    /// them. That keeps it monotone (Fritsch and Butland, 1984).
    double curve(const std::array<double, 4>& v) const {
        const double rise = v[2] - v[1];
        const auto slope = [&](double other, double seconds) {
            const double scaled = seconds > 0 ? other * steps_[2]->travel / seconds : 0;
            return scaled * rise > 0 ? 2 * scaled * rise / (scaled + rise) : 0;
        };
        const double t = fraction_;
        const double s = 1 - t;
        return v[1] + rise * t * t * (3 - 2 * t) +
               s * t *
                   (s * slope(v[1] - v[0], steps_[1]->travel) -
                    t * slope(v[3] - v[2], steps_[3]->travel));
    }

    /// Of the number that `read` takes from each step. With `byRatios`, that of its logarithm.
    template <class Read>
    double of(Read read, bool byRatios = false) const {
        std::array<double, 4> v{};
        std::ranges::transform(steps_, v.begin(),
                               [&](const StoryStep* step) { return read(*step); });
        if (v[1] == v[2])
            return v[1];
        if (!byRatios || std::ranges::min(v) <= 0)
            return curve(v);
        std::ranges::transform(v, v.begin(), [](double value) { return std::log(value); });
        return std::exp(curve(v));
    }

    template <class Read>
    Vec3 vectorOf(Read read) const {
        Vec3 vector;
        for (int i = 0; i < 3; ++i)
            vector[i] = of([&](const StoryStep& step) { return read(step)[i]; });
        return vector;
    }

private:
    std::array<const StoryStep*, 4> steps_;
    double fraction_;
};

/// The eye goes round the target and not through it, the shorter way.
Camera cameraOn(const Leg& leg) {
    Camera camera = leg.nearest().view.camera;
    if (leg[1].view.camera == leg[2].view.camera)
        return camera;
    const Mat3 frame = axesAround(leg[1].view.camera.up);
    std::array<double, 4> around{};
    std::array<double, 4> over{};
    for (std::size_t i = 0; i < 4; ++i) {
        const Vec3 back = leg[i].view.camera.axes()[2] * frame;
        over[i] = std::asin(std::clamp(back.z, -1.0, 1.0));
        around[i] = std::atan2(back.y, back.x);
        if (i > 0)
            around[i] =
                around[i - 1] + std::remainder(around[i] - around[i - 1], glm::radians(360.0));
    }
    const double turn = leg.curve(around);
    const double tilt = leg.curve(over);
    const auto ratioOf = [&](double (Camera::*measure)() const) {
        return leg.of([&](const StoryStep& step) { return (step.view.camera.*measure)(); }, true);
    };
    camera.target = leg.vectorOf([](const StoryStep& step) { return step.view.camera.target; });
    camera.eye = camera.target +
                 frame *
                     Vec3(Vec2(std::cos(turn), std::sin(turn)) * std::cos(tilt), std::sin(tilt)) *
                     ratioOf(&Camera::distance);
    camera.fovDegrees = leg.of([](const StoryStep& step) { return step.view.camera.fovDegrees; });
    if (camera.parallelHeight)
        camera.parallelHeight = ratioOf(&Camera::heightAtTarget);
    if (const Vec3 up = leg.vectorOf([](const StoryStep& step) { return step.view.camera.up; });
        glm::length(up) > 1e-6)
        camera.up = up;
    return camera;
}

/// With as many points on both sides, each moves to its counterpart. Otherwise the one function
/// fades into the other.
template <class Point, class Level, class LevelAt>
std::vector<Point> blended(const TransferFunction& a, const TransferFunction& b, double share,
                           std::vector<Point> TransferFunction::*list, Level Point::*level,
                           LevelAt levelAt) {
    std::vector<Point> points = share < 0.5 ? a.*list : b.*list;
    if ((a.*list).size() == (b.*list).size()) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i].value = glm::mix((a.*list)[i].value, (b.*list)[i].value, share);
            points[i].*level = glm::mix((a.*list)[i].*level, (b.*list)[i].*level, share);
        }
    } else if ((a.*list).size() + (b.*list).size() <= TransferFunction::maxPoints) {
        points = a.*list;
        points.insert(points.end(), (b.*list).begin(), (b.*list).end());
        for (Point& point : points) {
            point.*level = glm::mix((a.*levelAt)(point.value), (b.*levelAt)(point.value), share);
            point.easing = {};
        }
    }
    return points;
}

TransferFunction blended(const TransferFunction& a, const TransferFunction& b, double share) {
    using F = TransferFunction;
    F function = share < 0.5 ? a : b;
    function.opacity = blended(a, b, share, &F::opacity, &OpacityPoint::opacity, &F::opacityAt);
    function.colors = blended(a, b, share, &F::colors, &ColorStop::color, &F::colorAt);
    function.normalize();
    return function;
}

template <class T>
const T& valueIn(const StoryStep& step, std::size_t index) {
    return std::get<T>(step.settings[index].value);
}

PropertyValue valueOn(const Leg& leg, std::size_t index) {
    const Change& nearest = leg.nearest().settings[index];
    const PropertySpec& property = *nearest.slot.property;
    if (leg[1].settings[index].value == leg[2].settings[index].value)
        return nearest.value;
    // What moves in the scene must not be seen to gather speed.
    if (&property == &scene_property::time)
        return glm::mix(valueIn<double>(leg[1], index), valueIn<double>(leg[2], index),
                        leg.fraction());
    if (std::holds_alternative<double>(nearest.value))
        return property.range.clamp(
            leg.of([&](const StoryStep& step) { return valueIn<double>(step, index); },
                   property.logarithmic));
    if (std::holds_alternative<Vec3>(nearest.value))
        return glm::clamp(
            leg.vectorOf([&](const StoryStep& step) { return valueIn<Vec3>(step, index); }),
            property.range.low, property.range.high);
    const double share =
        leg.curve({&leg[0] == &leg[1] ? 0.0 : -1.0, 0, 1, &leg[2] == &leg[3] ? 1.0 : 2.0});
    if (std::holds_alternative<TransferFunction>(nearest.value))
        return blended(valueIn<TransferFunction>(leg[1], index),
                       valueIn<TransferFunction>(leg[2], index), share);
    // The lists that no inspector shows are records, and not quantities.
    if (property.type != PropertyType::Numbers || !property.inInspector)
        return nearest.value;
    std::vector<double> list = valueIn<std::vector<double>>(leg[1], index);
    const auto& next = valueIn<std::vector<double>>(leg[2], index);
    if (list.size() != next.size())
        return nearest.value;
    for (std::size_t i = 0; i < list.size(); ++i)
        list[i] = property.range.clamp(glm::mix(list[i], next[i], share));
    return list;
}

} // namespace

std::vector<double> arrivalsOf(std::span<const StoryStep> steps) {
    std::vector<double> arrivals(steps.size());
    for (std::size_t i = 1; i < steps.size(); ++i)
        arrivals[i] = arrivals[i - 1] + steps[i - 1].hold + steps[i].travel;
    return arrivals;
}

double durationOf(std::span<const StoryStep> steps) {
    return steps.empty() ? 0 : arrivalsOf(steps).back() + steps.back().hold;
}

Moment momentAt(const Scene& scene, std::span<const StoryStep> steps, double seconds) {
    const std::vector<double> arrivals = arrivalsOf(steps);
    const auto from = std::size_t(std::ranges::upper_bound(arrivals, std::max(seconds, 0.0)) -
                                  arrivals.begin() - 1);
    const double under = seconds - arrivals[from] - steps[from].hold;
    if (under <= 0 || from + 1 == steps.size() || steps[from + 1].travel == 0)
        return {withChanges(scene, steps[from].settings), steps[from].view, from};

    const Leg leg(steps, from, std::min(under / steps[from + 1].travel, 1.0));
    Changes settings = steps[from].settings;
    for (std::size_t i = 0; i < settings.size(); ++i)
        settings[i].value = valueOn(leg, i);
    Viewpoint view = leg.nearest().view;
    if (leg[1].view.kind == leg[2].view.kind)
        view.camera = cameraOn(leg);
    return {withChanges(scene, settings), view, leg.fraction() < 0.5 ? from : from + 1,
            std::abs(2 * leg.fraction() - 1)};
}

std::vector<StoryStep> passage(const Scene& from, const Viewpoint& fromView, const Scene& to,
                               const Viewpoint& toView, double seconds) {
    Story story{.steps = {{.view = fromView}, {.view = toView, .travel = seconds}}};
    story.settle({from, to}, to);
    return story.steps;
}

} // namespace lucida

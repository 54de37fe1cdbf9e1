#include "render/crowd/sighting.h"

#include "core/base/parallel.h"
#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

float greatestScaleOf(const glm::mat4& matrix) {
    return std::sqrt(std::max({glm::dot(matrix[0], matrix[0]), glm::dot(matrix[1], matrix[1]),
                               glm::dot(matrix[2], matrix[2])}));
}

} // namespace

Vantage::Vantage(const Cast& cast, const Projection& view, const PixelRect& area,
                 const std::vector<Cut>& cuts, double pixelError)
    : cast(cast), view(view), stageToView_(view.worldToView * cast.stageToWorld),
      toBody_(cast.crowd.toBody()), pixelError_(float(pixelError)), body_(cast.crowd.bodyBox()) {
    // That box is of the outermost points, which is nearly but not quite all.
    const double slack = 0.01 * body_.diagonal();
    body_ = {body_.low - slack, body_.high + slack};
    constexpr double largestBuild = 2;
    reach_ = float(largestBuild * glm::length(glm::max(body_.high, -body_.low)) +
                   glm::length(Mat3(cast.crowd.toBody()) * cast.crowd.gait().drift)) *
             greatestScaleOf(stageToView_);
    const Mat4 viewToWorld = glm::inverse(view.worldToView);
    const auto add = [&](const Vec4& plane) {
        const Vec4 seen = plane * viewToWorld;
        planes_.emplace_back(seen / glm::length(Vec3(seen)));
    };
    const int margin = int(std::ceil(pixelError));
    std::ranges::for_each(view.planesAround({area.low - margin, area.high + margin}), add);
    std::ranges::for_each(cuts, add, &Cut::plane);
}

std::optional<Footprint> Vantage::footprintOf(const Box& box, const glm::mat4& toView,
                                              bool anywhere) const {
    const glm::vec4 centre = toView * glm::vec4(box.centre(), 1);
    const glm::vec3 half = (box.high - box.low) / 2.0;
    const glm::vec3 reach =
        glm::abs(toView[0]) * half.x + glm::abs(toView[1]) * half.y + glm::abs(toView[2]) * half.z;
    for (const glm::vec4& plane : planes_)
        if (!anywhere && glm::dot(plane, centre) + glm::dot(glm::abs(glm::vec3(plane)), reach) < 0)
            return std::nullopt;

    Footprint footprint{
        {Int2(0), view.size}, -centre.z - reach.z, -centre.z + reach.z, float(view.pixelAt(1))};
    glm::vec2 low = (glm::vec2(centre) - glm::vec2(reach)) / footprint.pixel;
    glm::vec2 high = (glm::vec2(centre) + glm::vec2(reach)) / footprint.pixel;
    if (view.isPerspective()) {
        if (footprint.depth <= 0) {
            footprint.pixel = 0;
            return footprint;
        }
        // Away from the middle of the picture, things are stretched by the secant of the angle.
        const glm::vec2 aside = glm::abs(glm::vec2(centre)) + glm::vec2(reach);
        footprint.pixel *= footprint.depth / std::sqrt(1 + glm::dot(aside, aside) /
                                                               (footprint.depth * footprint.depth));
        low = glm::min(low / footprint.depth, low / footprint.farthest);
        high = glm::max(high / footprint.depth, high / footprint.farthest);
    }
    // The pixels whose middles it may cover, at any offset of the pass and with any stray.
    const glm::vec2 size = view.size;
    const glm::vec2 axis = view.axis();
    footprint.rect = {glm::clamp(low + axis - pixelError_, glm::vec2(0), size),
                      glm::clamp(high + axis + pixelError_ + 1.0F, glm::vec2(0), size)};
    return footprint;
}

float Vantage::toleranceAt(const Footprint& footprint, const glm::mat4& toView) const {
    return pixelError_ * footprint.pixel / greatestScaleOf(toView);
}

std::optional<Sighting> Vantage::sight(std::uint32_t index) const {
    const Person& person = cast.people[index];
    const glm::vec4 place = stageToView_ * glm::vec4(person.position, 1);
    if (std::ranges::any_of(
            planes_, [&](const glm::vec4& plane) { return glm::dot(plane, place) < -reach_; }))
        return std::nullopt;
    const Figure figure = cast.crowd.figureOf(person, cast.time, cast.stepless);
    const glm::mat4 toView = bodyToView(figure);
    std::optional<Footprint> footprint = footprintOf(body_, toView);
    if (!footprint)
        return std::nullopt;
    footprint->depth -= pixelError_ * footprint->pixel;
    return Sighting{index, figure, *footprint,
                    toleranceAt(*footprint, toView) / glm::length(toBody_[0])};
}

std::vector<Sighting> Vantage::sightAll() const {
    constexpr std::size_t batch = 4096;
    std::vector<std::vector<Sighting>> batches((cast.people.size() + batch - 1) / batch);
    parallelEach(int(batches.size()), [&](int i) {
        for (auto index = std::uint32_t(i * batch);
             index < std::min((i + 1) * batch, cast.people.size()); ++index)
            if (const std::optional<Sighting> seen = sight(index))
                batches[i].push_back(*seen);
    });
    std::vector<Sighting> all;
    all.reserve(std::transform_reduce(batches.begin(), batches.end(), std::size_t(0), std::plus(),
                                      std::ranges::size));
    for (const std::vector<Sighting>& some : batches)
        all.insert(all.end(), some.begin(), some.end());
    return all;
}

} // namespace lucida

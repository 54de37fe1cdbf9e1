#include "core/crowd/recording.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include <algorithm>
#include <fmt/core.h>
#include <numeric>
#include <tuple>

namespace lucida {
namespace {

constexpr double usualSpeed = 1.4; ///< In m/s, of those who are not held up.

double quantileOf(std::vector<double> values, double fraction) {
    if (values.empty())
        return 0;
    const auto at = values.begin() + std::ptrdiff_t(fraction * double(values.size() - 1));
    std::nth_element(values.begin(), at, values.end());
    return *at;
}

void orderPeople(Recording& recording) {
    std::vector<std::uint32_t> order(recording.names.size());
    std::iota(order.begin(), order.end(), 0U);
    // Numbers that have no leading zeros come out in order.
    std::ranges::sort(order, {}, [&](std::uint32_t i) {
        return std::pair(recording.names[i].size(), std::string_view(recording.names[i]));
    });
    std::vector<std::uint32_t> places(order.size());
    std::vector<std::string> names;
    for (const std::uint32_t i : order) {
        places[i] = std::uint32_t(names.size());
        names.push_back(std::move(recording.names[i]));
    }
    recording.names = std::move(names);
    for (Recording::Row& row : recording.rows)
        row.person = places[row.person];
}

/// How far the brisker people go in a frame.
double briskStepOf(const std::vector<Recording::Row>& rows) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < rows.size(); ++i)
        if (const double length = glm::length(Vec2(rows[i].position - rows[i - 1].position));
            rows[i].person == rows[i - 1].person && length > 0)
            steps.push_back(length / (rows[i].frame - rows[i - 1].frame));
    return quantileOf(std::move(steps), 0.75);
}

/// The one of `choices` for which `measure` is nearest to 1, as a ratio.
template <class T, class Measure>
T likeliest(std::initializer_list<T> choices, Measure measure) {
    return *std::ranges::min_element(
        choices, {}, [&](const T& choice) { return std::abs(std::log(measure(choice) + 1e-300)); });
}

void guess(Recording& recording) {
    const double step = briskStepOf(recording.rows);
    if (recording.unit.empty()) {
        const double rate = recording.frameRate > 0 ? recording.frameRate : 12;
        // In a jam people are far slower than usual, and they are never far faster.
        recording.unit = likeliest({"m", "cm", "mm"}, [&](const char* unit) {
            return step * metresPerUnit(unit) * rate / (usualSpeed / 2);
        });
        recording.warnings.push_back(fmt::format(
            "it states no unit, so {} is guessed. The inspector or trajectories.unit corrects that",
            recording.unit));
    }
    if (!(recording.frameRate >= 1e-3 && recording.frameRate <= 1e4)) {
        recording.frameRate =
            likeliest({25.0, 1.0, 2.0, 4.0, 8.0, 10.0, 16.0, 50.0}, [&](double rate) {
                return step * metresPerUnit(recording.unit) * rate / usualSpeed;
            });
        recording.warnings.push_back(
            fmt::format("it states no frame rate, so {} a second is guessed. The inspector or "
                        "trajectories.frame-rate corrects that",
                        formatNumber(recording.frameRate)));
    }
}

} // namespace

void Recording::settle(const char* wordForLine) {
    if (rows.empty())
        throw Error("it has no rows of an id, a frame, x and y");
    orderPeople(*this);
    std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
        return std::tie(a.person, a.frame, a.line) < std::tie(b.person, b.frame, b.line);
    });
    rows.erase(
        std::unique(
            rows.begin(), rows.end(),
            [&](const Row& a, const Row& b) {
                const bool together = a.person == b.person && a.frame == b.frame;
                if (together && a.position != b.position)
                    throw Error(fmt::format(
                        "{0} {1} puts person {3} somewhere else at the same moment as {0} {2}",
                        wordForLine, b.line, a.line, inQuotes(names[a.person])));
                return together;
            }),
        rows.end());

    std::vector<double> all(rows.size());
    std::ranges::transform(rows, all.begin(), &Row::frame);
    std::ranges::sort(all);
    frames = {all.front(), all.back()};
    frameCount = std::unique(all.begin(), all.end()) - all.begin();
    guess(*this);
}

} // namespace lucida

#include "core/iga/field_survey.h"

#include "core/base/parallel.h"
#include "core/volume/statistics.h"

#include <algorithm>

namespace lucida {
namespace {

/// The fractions of an element at which it is sampled. The fewer elements, the more each has.
std::vector<Vec3> samplesFor(const SplineVolume& volume) {
    Int3 counts(1);
    for (int axis = 0; axis < volume.dimension(); ++axis)
        counts[axis] = 1 + 2 * std::max(1, 8 / int(volume.spans[axis].count()));
    std::vector<Vec3> fractions;
    for (int i = 0; i < counts.x * counts.y * counts.z; ++i) {
        const Vec3 at(i % counts.x, i / counts.x % counts.y, i / counts.x / counts.y);
        // A hair inside, where the Jacobian of a collapsed edge still has a direction.
        fractions.push_back(glm::clamp(at / Vec3(glm::max(counts - 1, 1)), 1e-9, 1 - 1e-9));
    }
    return fractions;
}

/// Appends what `measure` gives at each of a patch's samples.
template <class Value, class Measure>
void sample(const SplineField& field, std::size_t patch, std::vector<Value>& values,
            const Progress& progress, Measure measure) {
    const SplineVolume& volume =
        field.solution ? (*field.solution)[patch] : (*field.geometry)[patch].volume;
    const std::vector<Vec3> fractions = samplesFor(volume);
    const std::size_t count = volume.elementCount();
    const std::size_t start = values.size();
    values.resize(start + count * fractions.size());
    constexpr std::size_t batch = 8192;
    for (std::size_t first = 0; first < count; first += batch) {
        progress.report(double(first) / double(count));
        parallelFor(std::min(batch, count - first), 16, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = first + begin; i < first + end; ++i)
                for (std::size_t k = 0; k < fractions.size(); ++k)
                    values[start + i * fractions.size() + k] =
                        measure(volume.placeIn(volume.elementAt(i), fractions[k]));
        });
    }
}

/// Keeps `most` of them, with the least and the greatest.
template <class Value, class Key>
void thin(std::vector<Value>& values, std::size_t most, Key key) {
    if (values.size() <= most)
        return;
    const auto [least, greatest] = std::ranges::minmax(values, {}, key);
    // A stride would fall in step with the samples of an element, and the golden ratio does not.
    std::vector<Value> kept{least, greatest};
    while (kept.size() < most)
        kept.push_back(values[std::size_t(glm::fract(0.6180339887498949 * double(kept.size())) *
                                          double(values.size()))]);
    values = std::move(kept);
}

FieldStatistics statisticsOf(std::vector<float> values) {
    // Sampling a hair inside would turn a zero on the boundary into a number like 1e-14.
    const float largest =
        std::abs(std::ranges::max(values, {}, [](float value) { return std::abs(value); }));
    std::ranges::replace_if(
        values, [&](float value) { return std::abs(value) < 1e-7F * largest; }, 0.0F);
    return measureValues(values);
}

/// Of `measure(field, patch, place)`, and no more than `most` in all but for the extremes by `key`.
template <class Value, class Measure, class Key>
std::vector<Value> survey(const std::vector<SplineField>& steps, std::size_t most,
                          const Progress& progress, Measure measure, Key key) {
    std::vector<Value> all;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const SplineField& field = steps[step];
        const std::size_t patches = field.geometry->size();
        std::vector<Value> values;
        for (std::size_t patch = 0; patch < patches; ++patch)
            sample(field, patch, values, progress.share(step, steps.size()).share(patch, patches),
                   [&](const Vec3& place) { return Value(measure(field, patch, place)); });
        thin(values, most / steps.size() + 2, key);
        all.insert(all.end(), values.begin(), values.end());
    }
    return all;
}

} // namespace

FieldStatistics surveyField(const std::vector<SplineField>& steps, const Progress& progress) {
    return statisticsOf(survey<float>(steps, 4'000'000, progress,
                                      std::mem_fn(&SplineField::valueAt), std::identity()));
}

std::vector<Strain> surveyStrains(const std::vector<SplineField>& steps, const Progress& progress) {
    return survey<Strain>(steps, 100'000, progress, std::mem_fn(&SplineField::strainAt),
                          &Strain::distortion);
}

FieldStatistics stressStatistics(const std::vector<Strain>& strains, const Elasticity& material) {
    std::vector<float> values(strains.size());
    std::ranges::transform(strains, values.begin(),
                           [&](const Strain& strain) { return float(strain.vonMises(material)); });
    return statisticsOf(std::move(values));
}

std::size_t invertedElements(const SplinePatch& patch) {
    const SplineVolume& volume = patch.volume;
    const std::vector<Vec3> fractions = samplesFor(volume);
    std::size_t count = 0;
    for (std::size_t i = 0; i < volume.elementCount(); ++i)
        count += std::size_t(std::ranges::any_of(fractions, [&](const Vec3& at) {
            return scaledJacobian(patch, volume.placeIn(volume.elementAt(i), at)) < clearlyInverted;
        }));
    return count;
}

} // namespace lucida

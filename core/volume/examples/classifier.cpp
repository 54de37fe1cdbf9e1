#include "core/volume/examples/classifier.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// The squared distance within which a vector is an example's own.
constexpr float touching = 1e-8F;
/// From the examples of one kind, where there are none of the other.
constexpr float unlikeAt = 0.2F;

/// Many vectors at once, as loops that vectorize.
class Batch {
public:
    Batch(std::size_t features, std::size_t count)
        : columns(features, std::vector<float>(count)), kept_(count), all_(count), roots_(count),
          weights_(count) {}

    const std::vector<float>& confidences(const std::vector<LabelledVector>& examples, int power,
                                          bool oneSided) {
        const float rest = oneSided ? std::pow(1 / unlikeAt, float(power)) : 0;
        std::ranges::fill(kept_, oneSided && !examples[0].keeps ? rest : 0);
        std::ranges::fill(all_, rest);
        const std::size_t count = all_.size();
        for (const auto& [keeps, vector] : examples) {
            std::ranges::fill(roots_, touching);
            for (std::size_t f = 0; f < columns.size(); ++f) {
                const float* const column = columns[f].data();
                const float own = vector[f];
                for (std::size_t i = 0; i < count; ++i)
                    roots_[i] += (column[i] - own) * (column[i] - own);
            }
            for (std::size_t i = 0; i < count; ++i)
                weights_[i] = roots_[i] = 1 / roots_[i];
            if (power % 2 == 1)
                std::ranges::transform(weights_, weights_.begin(),
                                       [](float weight) { return std::sqrt(weight); });
            for (int left = (power - 1) / 2; left > 0; --left)
                for (std::size_t i = 0; i < count; ++i)
                    weights_[i] *= roots_[i];
            const float label = keeps ? 1 : 0;
            for (std::size_t i = 0; i < count; ++i) {
                all_[i] += weights_[i];
                kept_[i] += label * weights_[i];
            }
        }
        for (std::size_t i = 0; i < count; ++i)
            kept_[i] /= all_[i];
        return kept_;
    }

    std::vector<std::vector<float>> columns;

private:
    std::vector<float> kept_;
    std::vector<float> all_;
    std::vector<float> roots_;
    std::vector<float> weights_;
};

std::vector<float> relevancesOf(const std::vector<LabelledVector>& examples, std::size_t features) {
    constexpr float least = 0.2F;
    std::vector<float> squares(features, 1e-20F);
    for (const LabelledVector& kept : examples)
        for (const LabelledVector& hidden : examples)
            for (std::size_t f = 0; kept.keeps && !hidden.keeps && f < features; ++f)
                squares[f] += (kept.features[f] - hidden.features[f]) *
                              (kept.features[f] - hidden.features[f]);
    const float most = std::ranges::max(squares);
    for (float& each : squares)
        each = std::max(std::sqrt(each / most), least);
    return squares;
}

/// `levelAt` gives a feature's byte for an index.
template <class LevelAt>
void bake(const Classifier& classifier, int power, std::span<std::uint8_t> into, LevelAt levelAt) {
    std::vector<LabelledVector> examples = classifier.vectors;
    for (LabelledVector& example : examples)
        std::ranges::transform(example.features, classifier.relevances, example.features.begin(),
                               std::multiplies());
    const bool oneSided = std::ranges::all_of(
        examples, [&](const auto& each) { return each.keeps == examples[0].keeps; });
    constexpr std::size_t width = 512;
    Batch batch(classifier.features.size(), width);
    for (std::size_t first = 0; first < into.size(); first += width) {
        const std::size_t count = std::min(width, into.size() - first);
        for (std::size_t f = 0; f < batch.columns.size(); ++f)
            for (std::size_t i = 0; i < count; ++i)
                batch.columns[f][i] = levelAt(f, first + i) * (classifier.relevances[f] / 255);
        const std::vector<float>& found = batch.confidences(examples, power, oneSided);
        for (std::size_t i = 0; i < count; ++i)
            into[first + i] =
                std::uint8_t(std::clamp((found[i] - 0.1F) * (255.5F / 0.8F), 0.0F, 255.0F));
    }
}

} // namespace

double confidence(const std::vector<LabelledVector>& examples, const std::vector<float>& features,
                  int power) {
    Batch batch(features.size(), 1);
    for (std::size_t f = 0; f < features.size(); ++f)
        batch.columns[f][0] = features[f];
    return examples.empty() ? 0.5 : batch.confidences(examples, power, false)[0];
}

Classifier::Classifier(Features grids, const Mat4& ownToIndex, const std::vector<Example>& examples,
                       int power)
    : features(std::move(grids)), toIndex(ownToIndex) {
    for (const Example& example : examples) {
        vectors.push_back({example.keeps, std::vector<float>(features.size())});
        for (std::size_t f = 0; f < features.size(); ++f)
            for (const double depth : example.depths)
                vectors.back().features[f] += float(features[f]->levels.interpolated(transformPoint(
                                                        toIndex, example.ray.at(depth))) /
                                                    Example::depthCount);
    }
    relevances = relevancesOf(vectors, features.size());
    const auto levelsOf = [&](std::size_t feature, int z, std::size_t slice) {
        return reinterpret_cast<const std::uint8_t*>(features[feature]->levels.data()) +
               std::size_t(z) * slice;
    };
    const Int3 size = features[0]->levels.size;
    if (features.size() > 3) {
        factors = fractionsOver(size, [&](int z, std::span<std::uint8_t> slice) {
            bake(*this, power, slice, [&](std::size_t f, std::size_t i) {
                return float(levelsOf(f, z, slice.size())[i]);
            });
        });
        return;
    }

    const unsigned bits = features.size() == 3 ? 6 : 8;
    const unsigned dropped = 8 - bits;
    std::vector<std::uint8_t> table(std::size_t(1) << (bits * features.size()));
    parallelFor(table.size(), 8192, [&](std::size_t begin, std::size_t end) {
        bake(*this, power, std::span(table).subspan(begin, end - begin),
             [&](std::size_t f, std::size_t i) {
                 return float((((begin + i) >> (bits * f)) << dropped) & 255U) +
                        float((1U << dropped) - 1) / 2;
             });
    });
    factors = fractionsOver(size, [&](int z, std::span<std::uint8_t> slice) {
        std::vector<std::uint32_t> entries(slice.size());
        for (std::size_t f = 0; f < features.size(); ++f) {
            const std::uint8_t* const levels = levelsOf(f, z, slice.size());
            for (std::size_t i = 0; i < entries.size(); ++i)
                entries[i] |= std::uint32_t(levels[i] >> dropped) << (bits * f);
        }
        std::ranges::transform(entries, slice.begin(),
                               [&](std::uint32_t entry) { return table[entry]; });
    });
}

} // namespace lucida

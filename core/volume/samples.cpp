#include "core/volume/samples.h"

#include "core/base/error.h"
#include "core/base/finite_range.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace lucida {
namespace {

constexpr std::size_t grain = std::size_t(1) << 18U;

/// Replaces each value by `convert` of it, in place if the two types are of one size.
template <class From, class Convert>
Bytes converted(Bytes bytes, Convert convert) {
    using To = std::invoke_result_t<Convert, From>;
    const std::size_t count = bytes.size() / sizeof(From);
    const auto* from = reinterpret_cast<const From*>(bytes.data());
    Bytes result = sizeof(To) == sizeof(From) ? std::move(bytes) : Bytes(count * sizeof(To));
    std::byte* to = result.data();
    parallelFor(count, grain, [=](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const To value = convert(from[i]);
            std::memcpy(to + i * sizeof(To), &value, sizeof(To));
        }
    });
    return result;
}

/// All the samples in their own order, as a voxel type with a positive slope.
template <class T>
Voxels narrowed(Samples& samples) {
    constexpr bool small = std::is_integral_v<T> && sizeof(T) <= 2;
    const bool flip = samples.slope < 0;
    const Range range =
        small || std::is_same_v<T, float>
            ? Range{double(std::numeric_limits<T>::lowest()), double(std::numeric_limits<T>::max())}
            : finiteRange<T>(samples.bytes.as<T>());
    const bool exact = std::is_integral_v<T> && range.width() <= 65535;
    // Floats keep more digits of values that are far from zero once their offset is taken out.
    double base = range.width() >= 0 && std::abs(range.low) > 2 * range.width() ? range.low : 0;
    if (exact)
        base = flip ? range.high : range.low;

    Voxels voxels{.type = exact ? (range.width() <= 255 ? VoxelType::UInt8 : VoxelType::UInt16)
                                : VoxelType::Float32,
                  .slope = std::abs(samples.slope),
                  .intercept = samples.intercept + base * samples.slope};
    const double sign = flip ? -1 : 1;
    Bytes bytes = std::move(samples.bytes);
    const auto convertTo = [&]<class To>(To) {
        if (!std::is_same_v<T, To> || base != 0 || flip)
            bytes = converted<T>(std::move(bytes),
                                 [=](T value) { return To((double(value) - base) * sign); });
    };
    if (voxels.type == VoxelType::UInt8)
        convertTo(std::uint8_t());
    else if (voxels.type == VoxelType::UInt16)
        convertTo(std::uint16_t());
    else
        convertTo(float());
    voxels.memory = std::make_shared<Bytes>(std::move(bytes));
    return voxels;
}

/// The distance in samples between neighbours along `axis`.
std::size_t strideOf(const SampleLayout& layout, char axis) {
    std::int64_t stride = 1;
    for (const char other : layout.order.substr(0, layout.order.find(axis)))
        stride *= other == 'c'   ? layout.components
                  : other == 't' ? layout.steps
                                 : layout.size[std::size_t(other - 'x')];
    return std::size_t(stride);
}

/// One component at one time: a window on `all` if it lies there in one piece, or else a copy.
VoxelsPtr extract(const Voxels& all, const SampleLayout& layout, int component, int step) {
    auto part = std::make_shared<Voxels>(all);
    const Int3 size = part->size = layout.gridSize();
    const std::size_t first = component * strideOf(layout, 'c') + step * strideOf(layout, 't');
    const std::array strides{strideOf(layout, 'x'), strideOf(layout, 'y'), strideOf(layout, 'z')};
    if (strides ==
        std::array<std::size_t, 3>{1, std::size_t(size.x), std::size_t(size.x) * size.y}) {
        part->offset = first * all.bytesPerVoxel();
        return part;
    }
    Bytes bytes(part->count() * all.bytesPerVoxel());
    all.visit([&]<class T>(const T* from) {
        parallelEach(size.z, [&](int z) {
            T* to = &bytes.as<T>()[voxelIndex(size, {0, 0, z})];
            for (int y = 0; y < size.y; ++y)
                for (int x = 0; x < size.x; ++x)
                    *to++ = from[first + x * strides[0] + y * strides[1] + z * strides[2]];
        });
    });
    part->memory = std::make_shared<Bytes>(std::move(bytes));
    return part;
}

VoxelsPtr magnitudeOf(const std::vector<VoxelsPtr>& components) {
    const Voxels& first = *components.front();
    Bytes bytes(first.count() * sizeof(float));
    first.visit([&]<class T>(const T*) {
        parallelFor(first.count(), grain, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                double sum = 0;
                for (const VoxelsPtr& part : components)
                    sum +=
                        std::pow(part->toPhysical(reinterpret_cast<const T*>(part->data())[i]), 2);
                bytes.as<float>()[i] = float(std::sqrt(sum));
            }
        });
    });
    return std::make_shared<Voxels>(Voxels{.type = VoxelType::Float32,
                                           .size = first.size,
                                           .memory = std::make_shared<Bytes>(std::move(bytes))});
}

void checkCount(std::int64_t count, std::int64_t most, std::string_view what) {
    if (count < 1 || count > most)
        throw Error(
            fmt::format("it claims {} {}, and there must be from 1 to {}", count, what, most));
}

} // namespace

SampleType integerType(std::size_t bytes, bool isSigned) {
    return SampleType(2 * std::countr_zero(std::bit_ceil(bytes)) + (isSigned ? 0 : 1));
}

std::size_t bytesPerSample(SampleType type) {
    std::size_t bytes = 0;
    visitSampleType(type, [&](auto zero) { bytes = sizeof(zero); });
    return bytes;
}

std::size_t SampleLayout::byteCount() const {
    checkCount(components, maxComponents, "components");
    checkCount(steps, maxSteps, "time steps");
    double bytes = double(bytesPerSample(type)) * double(components * steps);
    for (const std::int64_t side : size) {
        checkCount(side, maxSide, "voxels along an axis");
        bytes *= double(side);
    }
    requireMemory(bytes);
    return std::size_t(bytes);
}

std::vector<FieldStep> toComponents(Samples samples) {
    Voxels all;
    visitSampleType(samples.layout.type, [&]<class T>(T) { all = narrowed<T>(samples); });
    std::vector<FieldStep> steps(samples.layout.steps);
    for (int t = 0; t < samples.layout.steps; ++t)
        for (int c = 0; c < samples.layout.components; ++c)
            steps[t].components.push_back(extract(all, samples.layout, c, t));
    return steps;
}

std::vector<FieldStep> toVoxels(Samples samples) {
    std::vector<FieldStep> steps = toComponents(std::move(samples));
    for (auto& [scalar, components] : steps) {
        scalar = components.size() > 1 ? magnitudeOf(components) : components.front();
        if (components.size() == 1)
            components.clear();
    }
    return steps;
}

} // namespace lucida

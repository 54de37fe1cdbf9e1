// Values on a grid as a file lays them out, and their conversion to voxels.
#pragma once

#include "core/scene/dataset.h"
#include "core/volume/voxels.h"

#include <string>
#include <vector>

namespace lucida {

enum class SampleType {
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64
};

/// In the order of SampleType.
inline constexpr std::array<std::string_view, 10> sampleTypeNames{
    "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64"};

std::size_t bytesPerSample(SampleType type);
/// The smallest that has so many bytes, which must be from 1 to 8.
SampleType integerType(std::size_t bytes, bool isSigned);

/// Calls `visitor` with a value of the C++ type that `type` stands for.
template <class Visitor>
void visitSampleType(SampleType type, Visitor&& visitor) {
    const auto select = [&](auto... zeros) {
        int index = 0;
        ((index++ == int(type) ? visitor(zeros) : void()), ...);
    };
    select(std::int8_t(), std::uint8_t(), std::int16_t(), std::uint16_t(), std::int32_t(),
           std::uint32_t(), std::int64_t(), std::uint64_t(), float(), double());
}

struct SampleLayout {
    static constexpr std::int64_t maxSide = std::int64_t(1) << 20U;
    static constexpr std::int64_t maxComponents = 1024;
    static constexpr std::int64_t maxSteps = 100'000;

    SampleType type = SampleType::UInt8;
    /// Wide enough for whatever a header claims, until byteCount() has checked it.
    std::array<std::int64_t, 3> size{1, 1, 1};
    std::int64_t components = 1;
    std::int64_t steps = 1;
    /// The axes from fastest to slowest: x, y, z, c for the components and t for time.
    std::string order = "cxyzt";

    Int3 gridSize() const { return {size[0], size[1], size[2]}; }
    /// Throws an Error if a count is past its limit, or the whole is more than memory could hold.
    std::size_t byteCount() const;
};

struct Samples {
    SampleLayout layout{};
    Bytes bytes{}; ///< In this machine's byte order.
    double slope = 1;
    double intercept = 0;
    /// If the file says. Otherwise it is told from the values.
    std::optional<ValueKind> kind{};
};

/// One time step of a field.
struct FieldStep {
    VoxelsPtr scalar;                  ///< The value, or the magnitude of the components.
    std::vector<VoxelsPtr> components; ///< Empty for a scalar field.
};

/// Integers whose range fits 16 bits stay exact, and all else becomes 32-bit floats. Scalars of 8
/// or 16 bits and floats keep their memory.
std::vector<FieldStep> toVoxels(Samples samples);
/// The same with `components` alone filled in, however many there are.
std::vector<FieldStep> toComponents(Samples samples);

} // namespace lucida

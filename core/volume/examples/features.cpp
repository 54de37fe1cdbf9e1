#include "core/volume/examples/features.h"

#include "core/base/even_points.h"
#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

Range bulkOf(const Int3& size, const std::function<float(const Int3&)>& valueAt) {

    std::vector<float> values;
    for (int i = 0; i < 40'000; ++i)
        if (const float value = valueAt(evenPointInCube(i) * Vec3(size)); std::isfinite(value))
            values.push_back(value);
    if (values.empty())
        return {0, 1};
    std::sort(values.begin(), values.end());
    const std::size_t few = values.size() / 2000;
    const Range bulk{values[few], values[values.size() - 1 - few]};
    return bulk.width() > 0 ? bulk : Range{values.front(), values.back()}.nonEmpty();
}

} // namespace

Voxels fractionsOver(const Int3& size,
                     const std::function<void(int, std::span<std::uint8_t>)>& fill) {
    const auto memory = std::make_shared<Bytes>(voxelCount(size));
    const std::size_t slice = voxelCount({size.x, size.y, 1});
    parallelEach(size.z, [&](int z) {
        fill(z, memory->as<std::uint8_t>().subspan(std::size_t(z) * slice, slice));
    });
    return {.size = size, .slope = 1.0 / 255, .memory = memory};
}

FeatureGrid::FeatureGrid(std::string title, const Int3& size,
                         const std::function<float(const Int3&)>& valueAt)
    : FeatureGrid(std::move(title), size, bulkOf(size, valueAt), valueAt) {}

FeatureGrid::FeatureGrid(std::string title, const Int3& size, Range range,
                         const std::function<float(const Int3&)>& valueAt)
    : name(std::move(title)), range(range),
      levels(fractionsOver(size, [&](int z, std::span<std::uint8_t> slice) {
          const double scale = 255 / range.width();
          std::uint8_t* next = slice.data();
          for (Int3 at(0, 0, z); at.y < size.y; ++at.y)
              for (at.x = 0; at.x < size.x; ++at.x) {
                  const double level = (valueAt(at) - range.low) * scale + 0.5;
                  *next++ = level > 0 ? std::uint8_t(std::min(level, 255.0)) : 0;
              }
      })) {}

} // namespace lucida

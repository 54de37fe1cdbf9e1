// Small scenes with known contents, and pictures of them.
#pragma once

#include "core/volume/volume_properties.h"
#include "render/frame/frame.h"
#include "samples/sampled_field.h"

namespace lucida::test {

using Formula = std::function<double(const Vec3&)>;

/// The node that sceneOf() adds.
inline constexpr NodeId firstNode = 1;

/// Each setting is KEY=VALUE.
void apply(Scene& scene, const std::vector<std::string>& settings);
Scene sceneOf(const DatasetPtr& data, const std::vector<std::string>& settings = {});
Scene sceneOf(const DatasetPtr& data, const TransferFunction& function,
              const std::vector<std::string>& settings = {});

DatasetPtr volumeOf(const Int3& size, const Box& box, SampleType type, const Formula& formula);
/// Three overlapping balls in the cube from -1 to 1, with values from 0 to about `peak`.
DatasetPtr blobs(SampleType type = SampleType::UInt8, double peak = 250,
                 const Int3& size = {40, 33, 37});

/// One pass on a transparent background, from the usual direction.
FrameRequest requestFor(const Scene& scene, const Int2& size = {64, 48});
/// Looks along +y at the origin, with x to the right and z up.
Camera parallelFront(double height, double distance = 10);

/// Premultiplied, so that the colour of what cannot be seen does not count.
LinearImage draw(Gpu& gpu, const FrameRequest& request);

/// Over all channels.
struct Difference {
    Difference(const LinearImage& a, const LinearImage& b);
    double mean = 0;
    double greatest = 0;
};

/// The mean alpha.
double coverage(const LinearImage& image);

} // namespace lucida::test

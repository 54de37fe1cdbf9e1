// Volumes on the body-centred cubic lattice, which holds a signal in about 30% fewer samples.
//
// One is kept on the grid of half its spacing, where its samples are the voxels whose indices are
// all even or all odd. The others hold its linear reconstruction, for all that needs only an
// outline of it.
#pragma once

#include "core/base/progress.h"
#include "core/volume/volume.h"

namespace lucida {

/// `sampleAt` is given the indices of each sample on that grid, which `indexToWorld` places.
std::shared_ptr<Volume> makeBccVolume(const Int3& cubes, const Mat4& indexToWorld,
                                      const std::string& field,
                                      const std::function<double(const Int3&)>& sampleAt);

/// A quarter of the samples of a volume's first field and step, after an ideal filter has removed
/// what they cannot hold. Throws an Error if it is not a volume of continuous values, or Cancelled.
std::shared_ptr<Volume> toBcc(const Dataset& data, const Progress& progress = {});

/// The option of a Source that has it converted, with the value "bcc".
inline constexpr const char* latticeOption = "lattice";

} // namespace lucida

// The calls to the HDF5 library. They run in an isolated process, and report as JSON.
#pragma once

#include "core/base/files.h"
#include "core/io/isolated.h"

namespace lucida {

/// Sends a list of the numeric datasets of 2 to 5 dimensions: {"path", "shape", "type" (a
/// SampleType), "attributes"}. The attributes are numbers or text, and include those of the groups
/// above.
void listHdf5Datasets(const Path& file, const Reporter& reporter);

/// Sends all of a dataset's values in order, as the type that the list gives.
void sendHdf5Dataset(const Path& file, const std::string& path, const Reporter& reporter);

} // namespace lucida

// How long a classic netCDF file should be. The library reads zeros past the end of one that is cut
// off, and says nothing.
#pragma once

#include "core/base/files.h"

namespace lucida {

/// Throws an Error if the file is shorter than its header says. Other files pass.
void checkNetCdfLength(const Path& path);

} // namespace lucida

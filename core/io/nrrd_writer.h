// Saves a volume as NRRD, in floats.
#pragma once

#include "core/base/files.h"
#include "core/volume/volume.h"

namespace lucida {

/// One time step of one field. A BCC lattice has a fourth axis, for the corners of its cubes and
/// then their centres, and the key "lattice:=bcc". Throws a FileError.
void saveNrrd(const Path& path, const Volume& volume, std::size_t field = 0, double time = 0);

} // namespace lucida

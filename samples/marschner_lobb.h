// Marschner and Lobb's test signal (1994), with their frequency of 6 and amplitude of 0.25, over
// the cube from -1 to 1.
#pragma once

#include "core/volume/reconstruction.h"
#include "core/volume/volume.h"

namespace lucida {

double marschnerLobb(const Vec3& point);

std::shared_ptr<const Volume> marschnerLobbOnBcc(int cubes);

struct ReconstructionError {
    double value;   ///< The root of the mean square.
    double degrees; ///< The mean angle between the gradient and the true one.
};

/// Around the level of a half, and away from the border.
ReconstructionError errorOnMarschnerLobb(const Volume& volume, Filter filter);

} // namespace lucida

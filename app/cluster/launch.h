// The team that this process was started in.
#pragma once

#include "render/output/team.h"

#include <memory>

namespace lucida {

/// Its rank if Open MPI's `mpirun` started several, or else itself alone, with no MPI loaded.
/// Throws an Error.
std::unique_ptr<Team> joinTeam();

} // namespace lucida

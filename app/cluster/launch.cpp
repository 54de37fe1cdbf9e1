#include "app/cluster/launch.h"

#include "app/cluster/module/mpi_module.h"
#include "core/base/modules.h"
#include "core/base/text.h"

#include <cstdlib>

namespace lucida {

std::unique_ptr<Team> joinTeam() {
    const char* const ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
    if (!ranks || parseNumber(ranks).value_or(1) <= 1)
        return std::make_unique<Team>();
    // Open MPI's own plugins look for its symbols among the global ones.
    const auto* module =
        static_cast<const MpiModule*>(symbolOfModule(MpiModule::file, MpiModule::symbol, true));
    return std::unique_ptr<Team>(module->join());
}

} // namespace lucida

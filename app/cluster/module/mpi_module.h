// What the module with MPI offers. Only a process that `mpirun` has started loads it.
#pragma once

#include "render/output/team.h"

namespace lucida {

struct MpiModule {
    static constexpr const char* file = "liblucida_mpi.so";
    static constexpr const char* symbol = "lucidaMpiModule";

    /// The caller owns it. One thread at a time may use it.
    Team* (*join)();
};

} // namespace lucida

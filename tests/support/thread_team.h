// A team of threads, which stands in for MPI's ranks within one test.
#pragma once

#include "render/output/team.h"

#include <functional>

namespace lucida::test {

/// Calls `work` on so many threads at once, and waits for them.
void asTeam(int size, const std::function<void(Team&)>& work);

} // namespace lucida::test

// Parses the arguments and runs the command that they name.
#pragma once

namespace lucida {

/// Returns the exit status: 0 done, 1 an input cannot be used, 2 wrong usage.
int runCommandLine(int argc, char** argv);

} // namespace lucida

// Progress on standard error, for work that turns out slow, and only if that is a terminal.
#pragma once

#include "core/base/progress.h"

#include <string>

namespace lucida {

Progress terminalProgress(const std::string& doing);

} // namespace lucida

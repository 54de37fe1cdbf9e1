// The version, the graphics driver, and the libraries with their licences.
#pragma once

#include "app/window/shell.h"

namespace lucida {

void showAbout(const Shell& shell);

} // namespace lucida

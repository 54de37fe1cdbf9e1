// Asks what to export of the active view, and has it drawn as a task.
#pragma once

#include "app/window/shell.h"

namespace lucida {

/// `name` is what the file is first called.
void browseToExport(const Shell& shell, const QString& name);

} // namespace lucida

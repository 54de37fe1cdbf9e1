// Saves the photographs on the film strip.
#pragma once

#include "app/window/shell.h"

namespace lucida {

/// The chosen ones. Several each get their number added to the name, and none of those replaces a
/// file.
void savePhotographs(const Shell& shell, const QString& path);
/// Returns false if there are photographs that are not saved, and the user wants to keep them.
bool mayDiscardPhotographs(const Shell& shell);

} // namespace lucida

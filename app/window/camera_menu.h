// The menu of the virtual SLR, and the saving of its photographs.
#pragma once

#include "app/window/shell.h"

class QToolBar;

namespace lucida {

class MainWindow;

void addCameraMenu(MainWindow& window, QToolBar& tools);

/// The chosen ones. Several each get their number added to the name, and none of those replaces a
/// file.
void savePhotographs(const Shell& shell, const QString& path);
/// Returns false if there are photographs that are not saved, and the user wants to keep them.
bool mayDiscardPhotographs(const Shell& shell);

} // namespace lucida

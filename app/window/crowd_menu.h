// The menu of ways to look at a crowd.
#pragma once

#include "app/window/shell.h"

class QToolBar;

namespace lucida {

class MainWindow;

void addCrowdMenu(MainWindow& window, QToolBar& tools);

/// Draws the people of a node of trajectories as the character in a file, or as the walker if
/// `path` is empty.
void useCharacter(const Shell& shell, NodeId id, const QString& path);

} // namespace lucida

// The menu of ways to look at CAD parts and to measure them.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addCadMenu(MainWindow& window, QToolBar& tools);

} // namespace lucida

// The Tools and Light menus, and their buttons.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addToolMenus(MainWindow& window, QToolBar& tools);

} // namespace lucida

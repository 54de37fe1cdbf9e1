// The menu bar and the tool bar. Each command is an action that keeps its own state up to date.
#pragma once

namespace lucida {

class MainWindow;

void addMenus(MainWindow& window);

} // namespace lucida

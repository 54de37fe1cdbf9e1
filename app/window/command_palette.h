// Finds a command of the menus, or a setting of the scene, by a few of its letters.
#pragma once

namespace lucida {

class MainWindow;

void showCommandPalette(MainWindow& window);

} // namespace lucida

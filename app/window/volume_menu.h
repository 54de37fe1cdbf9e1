// The menu for volumes: examples, materials, shadows and other lattices.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addVolumeMenu(MainWindow& window, QToolBar& tools);

} // namespace lucida

// The menu for showing a scene to others: steps, the wiper, stereo, and the lessons.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addPresentMenu(MainWindow& window, QToolBar& tools);

} // namespace lucida

// The menu of the virtual SLR.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addCameraMenu(MainWindow& window, QToolBar& tools);

} // namespace lucida

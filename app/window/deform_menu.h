// The menu that adds deformers, and has the tools to cut and to grab.
#pragma once

class QToolBar;

namespace lucida {

class MainWindow;

void addDeformMenu(MainWindow& window, QToolBar& tools);

} // namespace lucida

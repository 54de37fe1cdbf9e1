// The list of what the mouse and the keys do.
#pragma once

class QMainWindow;

namespace lucida {

void showMouseAndKeys(QMainWindow* window);

} // namespace lucida

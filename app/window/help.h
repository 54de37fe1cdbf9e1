// The list of what the mouse and the keys do.
#pragma once

class QWidget;

namespace lucida {

void showMouseAndKeys(QWidget* parent);

} // namespace lucida

// The README and the pages of docs/, which the program carries with it.
#pragma once

class QWidget;

namespace lucida {

void showManual(QWidget* parent);

} // namespace lucida

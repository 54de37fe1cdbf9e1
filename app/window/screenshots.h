// The active view's picture, fully refined and with its overlays, as a file or on the clipboard.
#pragma once

#include "app/window/shell.h"

namespace lucida {

void saveScreenshot(const Shell& shell, const QString& path);
void copyPicture(const Shell& shell);

} // namespace lucida

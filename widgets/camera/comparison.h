// A window with photographs side by side, which zoom and pan together.
#pragma once

#include "widgets/camera/film.h"

class QWidget;

namespace lucida {

/// One phrase for each setting, always in the same order. Some may be empty.
QStringList settingsInWords(const Photograph& photograph, bool withEmpty = false);

void showPhotographs(const std::vector<Photograph>& photographs, QWidget* parent);
/// Those that are chosen, up to six. With fewer than two, it takes the latest others too.
void comparePhotographs(const Film& film, QWidget* parent);

} // namespace lucida

// Asks how bare voxels are laid out, and shows a slice of what each answer would give.
#pragma once

#include "core/io/raw_layout.h"

#include <QDialog>

namespace lucida {

/// Starts from a guess by the file's name and length. Empty if the user cancels.
RawLayout::Options askForRawLayout(QWidget* parent, const Path& path);

} // namespace lucida

// Asking the user for files. Each answer is empty if the user cancels.
#pragma once

#include <QStringList>

class QWidget;

namespace lucida {

inline constexpr const char* sceneFilter = "Lucida scenes (*.lucida)";

/// Scenes and every format that has a reader.
QString dataFilters();

QStringList askForFiles(QWidget* parent, const QString& title, const QString& filters);
QString askForFolder(QWidget* parent, const QString& title);
/// A name typed without an extension gets the first of the chosen filter. `suggestion` is a
/// name without one, in the folder of the latest file unless it has its own.
QString askForSaveName(QWidget* parent, const QString& title, const QString& filters,
                       const QString& suggestion);

} // namespace lucida

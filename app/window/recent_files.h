// The files that were opened or saved last, kept in the user's settings.
#pragma once

#include <QStringList>

namespace lucida {

/// Absolute paths, the latest first.
QStringList recentFiles();
void addRecentFile(const QString& path);
void clearRecentFiles();

} // namespace lucida

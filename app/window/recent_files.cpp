#include "app/window/recent_files.h"

#include "widgets/common/settings.h"

#include <QFileInfo>

namespace lucida {

QStringList recentFiles() {
    return setting("recentFiles").toStringList();
}

void addRecentFile(const QString& path) {
    QStringList paths = recentFiles();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    storeSetting("recentFiles", paths.mid(0, 10));
}

void clearRecentFiles() {
    storeSetting("recentFiles", QStringList());
}

} // namespace lucida

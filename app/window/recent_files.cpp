#include "app/window/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace lucida {
namespace {

constexpr int settingsVersion = 1;

void store(const QStringList& paths) {
    QSettings settings;
    settings.setValue("version", settingsVersion);
    settings.setValue("recentFiles", paths);
}

} // namespace

QStringList recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

void addRecentFile(const QString& path) {
    QStringList paths = recentFiles();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    store(paths.mid(0, 10));
}

void clearRecentFiles() {
    store({});
}

} // namespace lucida

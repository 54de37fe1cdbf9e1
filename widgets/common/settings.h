// What is kept for the user between runs, apart from any scene.
#pragma once

#include <QSettings>

namespace lucida {

inline QVariant setting(const char* key) {
    return QSettings().value(key);
}

inline void storeSetting(const char* key, const QVariant& value) {
    constexpr int settingsVersion = 1;
    QSettings settings;
    settings.setValue("version", settingsVersion);
    settings.setValue(key, value);
}

} // namespace lucida

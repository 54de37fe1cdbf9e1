// Between our types and Qt's.
#pragma once

#include "core/base/math.h"

#include <QColor>
#include <QString>

#include <string>

namespace lucida {

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), qsizetype(text.size()));
}

inline QColor toQt(const Vec3& srgb, double alpha = 1) {
    const glm::vec3 color = glm::clamp(srgb, 0.0, 1.0);
    return QColor::fromRgbF(color.x, color.y, color.z, float(alpha));
}

inline Vec3 fromQt(const QColor& color) {
    return Vec3(color.red(), color.green(), color.blue()) / 255.0;
}

/// A tooltip that shows `text` as it is, and wraps. Qt would take anything like a tag as markup.
inline QString plainTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

/// For a menu, tab or button, where a single ampersand would mark a shortcut.
inline QString withoutMnemonics(QString text) {
    return text.replace('&', "&&");
}

inline QString capitalized(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

} // namespace lucida

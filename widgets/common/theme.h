// The colours, type and icons of the application.
#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>

#include <array>

namespace lucida::theme {

inline constexpr QColor well(0x10, 0x12, 0x17);
inline constexpr QColor window(0x15, 0x17, 0x1c);
inline constexpr QColor panel(0x1d, 0x20, 0x27);
inline constexpr QColor raised(0x28, 0x2c, 0x36);
inline constexpr QColor border(0x34, 0x39, 0x46);
inline constexpr QColor faint(0x5c, 0x64, 0x75);
inline constexpr QColor muted(0x96, 0x9e, 0xae);
inline constexpr QColor text(0xdf, 0xe3, 0xea);
inline constexpr QColor accent(0x5c, 0xab, 0xff);
inline constexpr QColor selection(0x28, 0x45, 0x6b);

inline constexpr std::array axisColors{QColor(0xf0, 0x71, 0x67), QColor(0x8f, 0xd1, 0x6f), accent};

QFont font(int pixels = 13, QFont::Weight weight = QFont::Normal);

/// One of resources/icons, drawn afresh for each size and pixel ratio.
QIcon icon(const QString& name);

/// Styles the whole application, which must exist.
void apply();

} // namespace lucida::theme

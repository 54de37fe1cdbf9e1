// Which buttons turn, pan and zoom a 3D view: Lucida's own, or those of a CAD system.
#pragma once

#include <QString>

#include <vector>

namespace lucida {

enum class CameraMove { None, Orbit, Pan, Zoom };

struct MouseBinding {
    CameraMove motion;
    Qt::MouseButtons buttons;
    Qt::KeyboardModifiers modifiers{};
};

struct MouseScheme {
    QString key; ///< As it is saved.
    QString name;
    std::vector<MouseBinding> bindings;
    bool pullsToZoomIn = false; ///< By turning the wheel towards the user.

    CameraMove motionOf(Qt::MouseButtons buttons, Qt::KeyboardModifiers modifiers) const;
    /// Such as "Middle or Shift+left".
    QString describe(CameraMove motion) const;
};

const std::vector<MouseScheme>& mouseSchemes();

/// The user's preference, which is kept with the settings.
const MouseScheme& chosenMouseScheme();
void chooseMouseScheme(const MouseScheme& scheme);

} // namespace lucida

#include "widgets/views/navigation.h"

#include "widgets/common/convert.h"
#include "widgets/common/settings.h"

#include <QStringList>

namespace lucida {

CameraMove MouseScheme::motionOf(Qt::MouseButtons buttons, Qt::KeyboardModifiers modifiers) const {
    // A key that means nothing with those buttons is passed over.
    for (const Qt::KeyboardModifiers held :
         {modifiers, modifiers & Qt::ShiftModifier, Qt::KeyboardModifiers()})
        for (const MouseBinding& binding : bindings)
            if (binding.buttons == buttons && binding.modifiers == held)
                return binding.motion;
    return CameraMove::None;
}

QString MouseScheme::describe(CameraMove motion) const {
    QStringList ways;
    if (motion == CameraMove::Zoom)
        ways << "wheel";
    for (const auto& [does, buttons, modifiers] : bindings) {
        QStringList parts;
        for (const auto& [held, word] : {std::pair{modifiers.testFlag(Qt::ControlModifier), "Ctrl"},
                                         {modifiers.testFlag(Qt::ShiftModifier), "Shift"},
                                         {buttons.testFlag(Qt::MiddleButton), "middle"},
                                         {buttons.testFlag(Qt::LeftButton), "left"},
                                         {buttons.testFlag(Qt::RightButton), "right"}})
            if (held)
                parts << word;
        if (does == motion)
            ways << parts.join('+');
    }
    return capitalized(ways.join(" or "));
}

const std::vector<MouseScheme>& mouseSchemes() {
    using enum CameraMove;
    constexpr Qt::MouseButtons left = Qt::LeftButton;
    constexpr Qt::MouseButtons middle = Qt::MiddleButton;
    constexpr Qt::MouseButtons right = Qt::RightButton;
    constexpr Qt::KeyboardModifiers shift = Qt::ShiftModifier;
    constexpr Qt::KeyboardModifiers control = Qt::ControlModifier;
    static const std::vector<MouseScheme> schemes{
        {"lucida", "Lucida", {{Orbit, left}, {Pan, middle}, {Pan, left, shift}, {Zoom, right}}},
        {"blender", "Blender", {{Orbit, middle}, {Pan, middle, shift}, {Zoom, middle, control}}},
        {"catia",
         "CATIA",
         {{Orbit, middle | left}, {Orbit, middle | right}, {Pan, middle}, {Zoom, middle, control}}},
        {"creo", "Creo", {{Orbit, middle}, {Pan, middle, shift}, {Zoom, middle, control}}, true},
        {"freecad",
         "FreeCAD",
         {{Orbit, middle | left},
          {Orbit, middle | right},
          {Orbit, right, shift},
          {Pan, middle},
          {Pan, right, control},
          {Zoom, right, control | shift}}},
        {"inventor",
         "Inventor and Fusion",
         {{Orbit, middle, shift}, {Pan, middle}, {Zoom, middle, control | shift}},
         true},
        {"nx",
         "NX",
         {{Orbit, middle},
          {Pan, middle, shift},
          {Pan, middle | right},
          {Zoom, middle, control},
          {Zoom, middle | left}},
         true},
        {"onshape", "Onshape", {{Orbit, right}, {Pan, middle}, {Pan, right, control}}},
        {"solidworks",
         "SolidWorks",
         {{Orbit, middle}, {Pan, middle, control}, {Zoom, middle, shift}},
         true},
    };
    return schemes;
}

const MouseScheme& chosenMouseScheme() {
    const auto found =
        std::ranges::find(mouseSchemes(), setting("mouse").toString(), &MouseScheme::key);
    return found == mouseSchemes().end() ? mouseSchemes()[0] : *found;
}

void chooseMouseScheme(const MouseScheme& scheme) {
    storeSetting("mouse", scheme.key);
}

} // namespace lucida

// Every command of the menus, for the palette and the sheet of shortcuts.
#pragma once

#include <QAction>

#include <vector>

class QMenuBar;

namespace lucida {

struct Command {
    QAction* action;
    QString menu;    ///< The one in the bar.
    QString submenu; ///< Or empty.
    QString name;    ///< Without its mnemonic.
};

/// In the order of the menus, each once.
std::vector<Command> commandsOf(const QMenuBar& bar);

} // namespace lucida

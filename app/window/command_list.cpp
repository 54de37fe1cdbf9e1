#include "app/window/command_list.h"

#include <QMenu>
#include <QMenuBar>

#include <algorithm>

namespace lucida {
namespace {

QString nameOf(const QAction& action) {
    return action.text().replace("&&", "\n").remove('&').replace('\n', '&').trimmed();
}

void collect(const QMenu& menu, const QString& top, const QString& submenu,
             std::vector<Command>& all) {
    for (QAction* action : menu.actions())
        if (action->menu())
            collect(*action->menu(), top, nameOf(*action), all);
        else if (!action->isSeparator() && action->isVisible() &&
                 std::ranges::count(all, action, &Command::action) == 0)
            all.push_back({action, top, submenu, nameOf(*action)});
}

} // namespace

std::vector<Command> commandsOf(const QMenuBar& bar) {
    std::vector<Command> all;
    for (const QAction* title : bar.actions())
        collect(*title->menu(), nameOf(*title), {}, all);
    return all;
}

} // namespace lucida

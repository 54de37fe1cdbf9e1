// What the window's menus are built with.
#pragma once

#include "app/window/main_window.h"
#include "widgets/common/controls.h"

#include <QMenu>
#include <QToolBar>

namespace lucida {

class MenuBuilder {
public:
    MenuBuilder(MainWindow& window, QToolBar& tools) : window_(window), tools_(tools) {}

protected:
    template <class Run>
    QAction* add(QMenu& menu, const QString& text, const QString& icon, const QKeySequence& keys,
                 Run run) {
        QAction* action = makeAction(&window_, text, icon, keys, run);
        menu.addAction(action);
        return action;
    }

    template <class Run>
    QAction* addForScene(QMenu& menu, const QString& text, const QString& icon,
                         const QKeySequence& keys, Run run) {
        return forScene(add(menu, text, icon, keys, run));
    }

    /// Enables it only while a scene is open.
    QAction* forScene(QAction* action) {
        follow([action, window = &window_] { action->setEnabled(window->hasScene()); });
        return action;
    }

    void follow(const std::function<void()>& update) {
        QObject::connect(&window_, &MainWindow::stateChanged, &window_, update);
    }

    /// A tick that shows and sets a flag of the scene.
    QAction* addSwitch(QMenu& menu, const QString& text, const Property<bool>& flag,
                       const QString& icon = {}, const QKeySequence& keys = {}) {
        Document& document = window_.document();
        QAction* action = addForScene(menu, text, icon, keys, [&flag, &document](bool on) {
            document.set(Scene::rootId, flag, on);
        });
        action->setCheckable(true);
        follow(
            [action, &flag, &document] { action->setChecked(document.scene().root().get(flag)); });
        return action;
    }

    /// Stands for the tool of that name in the title bar of whichever view is active.
    void addViewTool(QMenu& menu, const QString& text, const QString& name,
                     const QKeySequence& keys) {
        const auto tool = [name, &views = window_.workArea().views()] {
            return views.activeView().findChild<QAction*>(name);
        };
        QAction* action = add(menu, text, name, keys, [tool] { tool()->trigger(); });
        action->setCheckable(true);
        const auto show = [=, window = &window_] {
            action->setEnabled(window->hasScene() && tool() && tool()->isEnabled());
            action->setChecked(tool() && tool()->isChecked());
        };
        follow(show);
        QObject::connect(&menu, &QMenu::aboutToShow, action, show);
    }

    MainWindow& window_;
    QToolBar& tools_;
};

} // namespace lucida

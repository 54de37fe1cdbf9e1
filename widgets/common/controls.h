// Makers of the small widgets that recur, styled through their `role` in resources/theme.qss.
#pragma once

#include <QAction>
#include <QLabel>
#include <QToolButton>

namespace lucida {

/// Shows its text as it is, never as markup.
QLabel* makeLabel(const QString& text, const char* role = nullptr);

/// An action whose tooltip also gives its shortcut. `iconName` may be empty.
QAction* makeAction(QObject* parent, const QString& text, const QString& iconName = {},
                    const QKeySequence& shortcut = {});

template <class Run>
QAction* makeAction(QObject* parent, const QString& text, const QString& iconName,
                    const QKeySequence& shortcut, Run run) {
    QAction* action = makeAction(parent, text, iconName, shortcut);
    QObject::connect(action, &QAction::triggered, parent, std::move(run));
    return action;
}

QToolButton* makeButton(QAction* action);

/// Its widgets are deleted later, since a click on one of them may be the cause.
void clearLayout(QLayout& layout);

void setRole(QWidget* widget, const char* role);

/// Applies the style sheet again, after a property that it selects on has changed.
void restyle(QWidget* widget);

/// Lets the wheel scroll the panel that `widget` is in, unless the widget has the focus.
void ignoreWheelUnlessFocused(QWidget* widget);

} // namespace lucida

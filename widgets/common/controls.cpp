#include "widgets/common/controls.h"

#include "widgets/common/theme.h"

#include <QEvent>
#include <QLayout>
#include <QMenu>
#include <QStyle>

#include <memory>

namespace lucida {
namespace {

class WheelGuard final : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(watched)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

} // namespace

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    if (role)
        setRole(label, role);
    return label;
}

QAction* makeAction(QObject* parent, const QString& text, const QString& iconName,
                    const QKeySequence& shortcut) {
    auto* action = new QAction(text, parent);
    action->setObjectName(action->toolTip().remove(u'…'));
    if (!iconName.isEmpty())
        action->setIcon(theme::icon(iconName));
    if (!shortcut.isEmpty()) {
        action->setShortcut(shortcut);
        action->setToolTip(action->objectName() + " (" +
                           shortcut.toString(QKeySequence::NativeText) + ")");
    }
    return action;
}

QToolButton* makeButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    if (action->menu())
        button->setPopupMode(QToolButton::InstantPopup);
    button->setIconSize({16, 16});
    button->setFocusPolicy(Qt::NoFocus);
    return button;
}

void clearLayout(QLayout& layout) {
    while (const std::unique_ptr<QLayoutItem> item{layout.takeAt(0)}) {
        item->widget()->hide();
        item->widget()->setObjectName({});
        item->widget()->deleteLater();
    }
}

void setRole(QWidget* widget, const char* role) {
    widget->setProperty("role", QString(role));
    widget->setAttribute(Qt::WA_StyledBackground);
}

void restyle(QWidget* widget) {
    for (QWidget* each : widget->findChildren<QWidget*>() + QList{widget}) {
        each->style()->unpolish(each);
        each->style()->polish(each);
    }
    widget->update();
}

void ignoreWheelUnlessFocused(QWidget* widget) {
    widget->setFocusPolicy(Qt::StrongFocus);
    widget->installEventFilter(new WheelGuard(widget));
}

} // namespace lucida

#include "widgets/common/dock.h"

#include "widgets/common/controls.h"

#include <QHBoxLayout>

namespace lucida {

Dock::Dock(const QString& name, const QString& title, QWidget* content)
    : QDockWidget(title), tools_(new QHBoxLayout) {
    setObjectName(name);
    setWidget(content);

    auto* bar = new QWidget;
    setRole(bar, "titleBar");
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(10, 3, 4, 3);
    row->setSpacing(1);
    QLabel* label = makeLabel(title);
    label->setMinimumWidth(1);
    row->addWidget(label, 1);
    row->addLayout(tools_);
    row->addWidget(makeButton(
        makeAction(this, "Float or dock", "float", {}, [this] { setFloating(!isFloating()); })));
    row->addWidget(makeButton(makeAction(this, "Close", "close", {}, [this] { close(); })));
    setTitleBarWidget(bar);
}

void Dock::addTool(QAction* action) {
    tools_->addWidget(makeButton(action));
}

void Dock::setActive(bool active) {
    titleBarWidget()->setProperty("active", active);
    restyle(titleBarWidget());
}

void Dock::closeEvent(QCloseEvent* event) {
    QDockWidget::closeEvent(event);
    Q_EMIT closed();
}

} // namespace lucida

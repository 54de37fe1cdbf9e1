#include "widgets/common/dock.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QPainter>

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
    row->addWidget(makeButton(makeAction(this, "Float or dock", "float", {}, [this] {
        setFloating(!isFloating());
        if (isFloating()) // Left where it was, it would seem not to have moved.
            move(pos() + QPoint(-28, 28));
    })));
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

void Dock::paintEvent(QPaintEvent* /*event*/) {
    // Only the frame of a floating dock is left uncovered.
    QPainter(this).fillRect(rect(), isFloating() ? theme::faint : theme::panel);
}

void Dock::closeEvent(QCloseEvent* event) {
    QDockWidget::closeEvent(event);
    Q_EMIT closed();
}

} // namespace lucida

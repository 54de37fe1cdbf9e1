#include "widgets/common/message_bar.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace lucida {

MessageBar::MessageBar() : label_(makeLabel({})), buttons_(new QHBoxLayout) {
    label_->setWordWrap(true);
    label_->setMinimumWidth(1);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* sign = new QLabel;
    sign->setPixmap(theme::icon("warning").pixmap({18, 18}, devicePixelRatioF(), QIcon::Active));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 6, 6, 6);
    row->addWidget(sign);
    row->addWidget(label_, 1);
    row->addLayout(buttons_);
    row->addWidget(makeButton(makeAction(this, "Dismiss", "close", {}, [this] { hide(); })));
    hide();
}

void MessageBar::showWarnings(const std::vector<std::string>& warnings) {
    constexpr std::size_t mostLines = 4;
    QStringList lines;
    for (std::size_t i = 0; i < std::min(warnings.size(), mostLines); ++i)
        lines << toQt(warnings[i]);
    if (warnings.size() > mostLines)
        lines << QString("and %1 more, which lucida info lists").arg(warnings.size() - mostLines);
    display(lines.join('\n'), "warning");
}

void MessageBar::offer(const QString& text, const QList<QAction*>& answers) {
    display(text, "warning");
    for (QAction* answer : answers) {
        auto* button = new QPushButton(answer->text());
        button->setObjectName(answer->objectName());
        answer->setParent(button);
        connect(button, &QPushButton::clicked, this, [this, answer] {
            hide();
            answer->trigger();
        });
        buttons_->addWidget(button);
    }
}

QString MessageBar::text() const {
    return isHidden() ? QString() : label_->text();
}

void MessageBar::display(const QString& text, const char* role) {
    clearLayout(*buttons_);
    label_->setText(text);
    setRole(this, role);
    restyle(this);
    setVisible(!text.isEmpty());
}

} // namespace lucida

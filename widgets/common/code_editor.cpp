#include "widgets/common/code_editor.h"

#include "widgets/common/theme.h"

#include <QPainter>
#include <QTextBlock>

namespace lucida {
namespace {

constexpr int gutterWidth = 34;

} // namespace

CodeEditor::CodeEditor() : gutter_(new QWidget(this)) {
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setViewportMargins(gutterWidth, 0, 0, 0);
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
}

void CodeEditor::markLines(const QList<int>& lines) {
    marked_ = lines;
    QList<QTextEdit::ExtraSelection> marks;
    for (const int line : lines) {
        QTextEdit::ExtraSelection& mark = marks.emplace_back();
        mark.cursor = QTextCursor(document()->findBlockByNumber(line - 1));
        mark.format.setBackground(QColor(0x4a, 0x22, 0x26));
        mark.format.setProperty(QTextFormat::FullWidthSelection, true);
    }
    setExtraSelections(marks);
    gutter_->update();
}

void CodeEditor::goToLine(int line) {
    setTextCursor(QTextCursor(document()->findBlockByNumber(line - 1)));
    setFocus();
}

void CodeEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    gutter_->setGeometry(contentsRect().left(), viewport()->y(), gutterWidth, viewport()->height());
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched != gutter_ || event->type() != QEvent::Paint)
        return QPlainTextEdit::eventFilter(watched, event);
    QPainter painter(gutter_);
    painter.setFont(font());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRectF row = blockBoundingGeometry(block).translated(contentOffset());
        if (row.top() > gutter_->height())
            break;
        const int line = block.blockNumber() + 1;
        painter.setPen(marked_.contains(line) ? theme::axisColors[0] : theme::faint);
        painter.drawText(QRectF(0, row.top(), gutterWidth - 6, row.height()),
                         Qt::AlignRight | Qt::AlignTop, QString::number(line));
    }
    return true;
}

} // namespace lucida

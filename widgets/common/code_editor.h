// A small editor for a few lines of code, with line numbers and marks on the lines that are wrong.
#pragma once

#include <QPlainTextEdit>

namespace lucida {

class CodeEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    CodeEditor();

    /// They count from 1.
    void markLines(const QList<int>& lines);
    void goToLine(int line);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* gutter_;
    QList<int> marked_;
};

} // namespace lucida

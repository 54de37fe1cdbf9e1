// A strip across the window for errors and warnings. It stays until it is dismissed, and never
// blocks the work underneath.
#pragma once

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace lucida {

class MessageBar : public QWidget {
    Q_OBJECT

public:
    MessageBar();

    void showError(const QString& text) { display(text, "error"); }
    /// A warning with buttons, which the bar takes over. Pressing one hides it.
    void offer(const QString& text, const QList<QAction*>& answers);
    /// With none, hides the bar.
    void showWarnings(const std::vector<std::string>& warnings);

    /// Empty while it is hidden.
    QString text() const;

private:
    void display(const QString& text, const char* role);

    QLabel* label_;
    QHBoxLayout* buttons_;
};

} // namespace lucida

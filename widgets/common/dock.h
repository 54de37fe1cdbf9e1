// A dock with our own title bar, for views and panels alike.
#pragma once

#include <QDockWidget>

class QHBoxLayout;
class QLabel;

namespace lucida {

class Dock : public QDockWidget {
    Q_OBJECT

public:
    /// Saved layouts refer to it by `name`.
    Dock(const QString& name, const QString& title, QWidget* content);

    /// Adds a button to the title bar, before those that float and close.
    void addTool(QAction* action);

    /// Marks it as the one that commands apply to.
    void setActive(bool active);

Q_SIGNALS:
    void closed();

protected:
    void paintEvent(QPaintEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    QHBoxLayout* tools_;
};

} // namespace lucida

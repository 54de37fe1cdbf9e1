// The real main window with settings of its own, and the means to work it as a user would.
#pragma once

#include "app/window/main_window.h"
#include "tests/support/files.h"

#include <QApplication>

namespace lucida::test {

/// Runs the event loop until `condition` holds. False if that takes more than a minute.
bool waitUntil(const std::function<bool()>& condition);

/// Calls `answer` on the next modal dialog, once it is showing.
void whenDialogOpens(const std::function<void(QWidget&)>& answer);
/// Presses the button with that text in the next modal dialog.
void answerDialog(const QString& buttonText);

void drag(QWidget& widget, const QPointF& from, const QPointF& to,
          Qt::MouseButton button = Qt::LeftButton, Qt::KeyboardModifiers modifiers = {});
QPointF onScreen(const View& view, const Vec3& point);
void turnWheel(QWidget& widget, const QPointF& at, int notches);
/// Replaces the text of a field, and presses Enter.
void typeInto(QWidget& field, const QString& text);

class DrivenWindow {
public:
    DrivenWindow();
    ~DrivenWindow();

    /// Closes the window without a question, and shows a new one.
    void restart();
    /// These wait until the work has ended, well or badly.
    void open(const std::string& location);
    void finishTasks() const;
    /// Waits for the last pass.
    const Image& restingImage(const View& shown) const;
    void trigger(const QString& action) const;

    template <class Widget>
    Widget& find(const QString& name = {}) const {
        if (auto* widget = window->findChild<Widget*>(name))
            return *widget;
        throw std::runtime_error("the window has no widget called " + name.toStdString());
    }
    Document& document() const { return window->document(); }
    ViewArea& views() const { return window->workArea().views(); }
    View& view() const { return views().activeView(); }
    std::string message() const { return find<MessageBar>("messages").text().toStdString(); }

    TempFolder folder;
    std::unique_ptr<QApplication> application;
    std::unique_ptr<MainWindow> window;
};

} // namespace lucida::test

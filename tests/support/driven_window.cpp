#include "tests/support/driven_window.h"

#include "core/base/sanitizer.h"
#include "widgets/common/theme.h"

#include <QAbstractButton>
#include <QSettings>
#include <QTest>
#include <QWheelEvent>

namespace lucida::test {

bool waitUntil(const std::function<bool()>& condition) {
    return QTest::qWaitFor(condition, sanitized ? 300'000 : 60'000);
}

void whenDialogOpens(const std::function<void(QWidget&)>& answer) {
    QTimer::singleShot(20, qApp, [answer] {
        if (QWidget* dialog = QApplication::activeModalWidget())
            answer(*dialog);
        else
            whenDialogOpens(answer);
    });
}

void answerDialog(const QString& buttonText) {
    whenDialogOpens([buttonText](QWidget& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>())
            if (button->text().remove('&') == buttonText)
                return button->click();
        qFatal("the dialog has no button %s", qPrintable(buttonText));
    });
}

void drag(QWidget& widget, const QPointF& from, const QPointF& to, Qt::MouseButton button,
          Qt::KeyboardModifiers modifiers) {
    const auto send = [&](QEvent::Type type, const QPointF& at, Qt::MouseButton cause,
                          Qt::MouseButtons held) {
        QMouseEvent event(type, at, widget.mapToGlobal(at), cause, held, modifiers);
        QApplication::sendEvent(&widget, &event);
        QApplication::processEvents();
    };
    send(QEvent::MouseButtonPress, from, button, button);
    for (int i = 1; i <= 5; ++i)
        send(QEvent::MouseMove, from + (to - from) * i / 5, Qt::NoButton, button);
    send(QEvent::MouseButtonRelease, to, button, Qt::NoButton);
}

QPointF onScreen(const View& view, const Vec3& point) {
    const Vec2 place = view.camera().project(point).value() * double(view.height());
    return {view.width() / 2.0 + place.x, view.height() / 2.0 - place.y};
}

void turnWheel(QWidget& widget, const QPointF& at, int notches) {
    QWheelEvent event(at, widget.mapToGlobal(at), {},
                      {0, notches * QWheelEvent::DefaultDeltasPerStep}, Qt::NoButton,
                      Qt::NoModifier, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&widget, &event);
}

void typeInto(QWidget& field, const QString& text) {
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
}

DrivenWindow::DrivenWindow() {
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, folder.path().c_str());
    // Qt looks at that variable only once.
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder.path().c_str());
    if (qEnvironmentVariableIsEmpty("DISPLAY"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    static int count = 1;
    static std::string name = "lucida";
    static char* arguments = name.data();
    application = std::make_unique<QApplication>(count, &arguments);
    QApplication::setOrganizationName("lucida");
    QApplication::setApplicationName("lucida");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    theme::apply();
    restart();
}

DrivenWindow::~DrivenWindow() = default;

void DrivenWindow::restart() {
    window.reset();
    window = std::make_unique<MainWindow>();
    window->resize(1200, 760);
    window->show();
    window->activateWindow();
    if (!QTest::qWaitForWindowActive(window.get()))
        throw std::runtime_error("the window does not get the focus");
    finishTasks();
}

void DrivenWindow::open(const std::string& location) {
    window->files().open({QString::fromStdString(location)});
    finishTasks();
}

void DrivenWindow::finishTasks() const {
    if (!waitUntil([&] { return !find<TaskBar>().busy(); }))
        throw std::runtime_error("a task does not end");
    QApplication::processEvents();
}

const Image& DrivenWindow::restingImage(const View& shown) const {
    QApplication::processEvents();
    if (!waitUntil([&] { return shown.atRest(); }))
        throw std::runtime_error("the view does not come to rest");
    if (!shown.picture()->error.empty())
        throw std::runtime_error(shown.picture()->error);
    return shown.picture()->image;
}

void DrivenWindow::trigger(const QString& action) const {
    find<QAction>(action).trigger();
}

} // namespace lucida::test

// `lucida [FILE...]`: starts Qt and shows the window.
#include "app/commands/commands.h"
#include "app/window/main_window.h"
#include "widgets/common/theme.h"

#include <QApplication>
#include <fmt/core.h>

namespace lucida {
namespace {

constexpr const char* noDisplay =
    "there is no display to open a window on. To make a picture without one, use: lucida render "
    "FILE -o OUT.png";

/// Qt aborts if it cannot reach the display, and tells the user to reinstall.
void explainFailedStart(QtMsgType type, const QMessageLogContext& /*context*/,
                        const QString& text) {
    if (type == QtFatalMsg) {
        fmt::print(stderr, "lucida: {}\n", noDisplay);
        std::_Exit(1);
    }
    if (type == QtWarningMsg || type == QtCriticalMsg)
        fmt::print(stderr, "lucida: {}\n", text.toStdString());
}

} // namespace

int runWorkstation(const SceneOptions& input) {
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw Error(noDisplay);

    int count = 1;
    std::string name = "lucida";
    char* arguments = name.data();
    qInstallMessageHandler(explainFailedStart);
    const QApplication application(count, &arguments);
    qInstallMessageHandler(nullptr);
    QApplication::setOrganizationName("lucida");
    QApplication::setApplicationName("lucida");
    QApplication::setApplicationDisplayName("Lucida");
    QApplication::setApplicationVersion(LUCIDA_VERSION);
    theme::apply();

    MainWindow window;
    window.files().open(input);
    window.show();
    return QApplication::exec();
}

} // namespace lucida

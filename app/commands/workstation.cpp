// `lucida [FILE...]`: starts Qt and shows the window.
#include "app/cluster/wall_session.h"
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

int runWorkstation(const SceneOptions& input, const std::optional<std::string>& wallFile) {
    std::optional<WallSession> wall;
    if (wallFile)
        wall.emplace(*wallFile);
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
    QApplication::setDesktopFileName("lucida");
    QApplication::setApplicationVersion(LUCIDA_VERSION);
    theme::apply();

    if (wall && !wall->leads())
        return wall->run();
    MainWindow window;
    window.files().open(input);
    window.show();
    if (!wall)
        return QApplication::exec();
    QObject::connect(
        &window, &MainWindow::showing, &window, [&](const Scene& scene, const Viewpoint& view) {
            wall->rank().show(scene, view, window.shell().workbench.snippets.consent());
        });
    return wall->run();
}

} // namespace lucida

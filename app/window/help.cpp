#include "app/window/help.h"

#include "app/window/command_list.h"
#include "widgets/transfer/transfer_editor.h"
#include "widgets/views/navigation.h"

#include <QDialog>
#include <QDialogButtonBox>

#include <QApplication>
#include <QMainWindow>
#include <QMenuBar>
#include <QTabWidget>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace lucida {
namespace {

constexpr const char* views = "<h3>3D views</h3><table cellspacing=3>"
                              "<tr><td width=190>Orbit about the cursor<td>%1"
                              "<tr><td>Pan<td>%2"
                              "<tr><td>Zoom to the cursor<td>%3"
                              "<tr><td>Look from a side or corner<td>Click it on the cube"
                              "<tr><td>Fly<td>Shift+F; then W, A, S, D, Q, E"
                              "<tr><td>Select<td>Click; again for what is behind"
                              "<tr><td>Select several<td>Ctrl and click"
                              "<tr><td>Move, rotate, scale<td>W, E, R; Ctrl snaps"

                              "<tr><td>See-through lens<td>L; Ctrl+wheel sizes it"
                              "<tr><td>Crop box, clip plane<td>C, P; then drag the blue grips"
                              "<tr><td>Take the slices to a point<td>Double-click it"
                              "</table><h3>Slices</h3><table cellspacing=3>"
                              "<tr><td width=190>Show or hide them<td>4"
                              "<tr><td>Move the crosshair<td>Left button"
                              "<tr><td>Next or previous slice<td>Wheel, or Up and Down"
                              "<tr><td>Window and level<td>Ctrl and the left button"
                              "<tr><td>Zoom<td>Right button, or Ctrl+wheel"
                              "</table>";

constexpr const char* anywhere =
    "<h3>Anywhere</h3><table cellspacing=3>"
    "<tr><td width=190>Measure a distance<td>M, and drag between two points"
    "<tr><td>Measure an angle, a radius<td>A, D; then click edges or faces"

    "<tr><td>Follow a person<td>T, and click one"
    "<tr><td>Compare two settings<td>V; change one, and drag the line"
    "<tr><td>Dock, tab or float<td>Drag the title bar"
    "<tr><td>Reset a setting<td>Right-click its label"
    "</table><h3>Camera</h3><table cellspacing=3>"
    "<tr><td width=190>Look through it<td>9"
    "<tr><td>Focus<td>Click, or Shift+wheel"
    "<tr><td>Focal length, aim<td>Ctrl+wheel, Ctrl and drag"
    "<tr><td>Aperture, shutter<td>Up and Down, Left and Right"
    "<tr><td>ISO, compensation<td>Page Up and Down, + and −"
    "<tr><td>Take a photograph<td>Return"
    "</table><h3>Presenting</h3><table cellspacing=3>"
    "<tr><td width=190>Next or previous step<td>Right and Left, Page Down and Up"
    "<tr><td>Start the step again<td>0"
    "<tr><td>Leave<td>Esc"
    "</table>";

/// A table for each menu, shared out evenly over the columns.
QStringList shortcutColumns(const QMenuBar& bar, int count) {
    std::vector<Command> commands = commandsOf(bar);
    std::erase_if(commands,
                  [](const Command& command) { return command.action->shortcut().isEmpty(); });
    QStringList columns(count);
    for (std::size_t i = 0, column = 0; i < commands.size(); ++i) {
        const Command& command = commands[i];
        if (i == 0 || commands[i - 1].menu != command.menu) {
            const std::size_t middle =
                i + std::ranges::count(commands, command.menu, &Command::menu) / 2;
            column = middle * count / commands.size();
            columns[int(column)] += "<h3>" + command.menu + "</h3><table cellspacing=3>";
        }
        const QString name = command.name.startsWith("Undo") || command.name.startsWith("Redo")
                                 ? command.name.left(4)
                                 : command.name;
        columns[int(column)] +=
            "<tr><td width=190>" +
            (command.submenu.isEmpty() ? name : command.submenu + ": " + name).toHtmlEscaped() +
            "<td>" + command.action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped();
        if (i + 1 == commands.size() || commands[i + 1].menu != command.menu)
            columns[int(column)] += "</table>";
    }
    return columns;
}

QWidget* makeSheet(const QStringList& columns) {
    auto* sheet = new QTextBrowser;
    sheet->setHtml("<table width=100% cellspacing=8><tr><td>" + columns.join("<td>") + "</table>");
    return sheet;
}

} // namespace

void showMouseAndKeys(QMainWindow* window) {
    QDialog dialog(QApplication::activeWindow() ? QApplication::activeWindow() : window);
    dialog.setWindowTitle("Mouse and Keys");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    const MouseScheme& mouse = chosenMouseScheme();
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->addTab(makeSheet(shortcutColumns(*window->menuBar(), 3)), "Shortcuts");
    tabs->addTab(makeSheet({QString(views).arg(mouse.describe(CameraMove::Orbit),
                                               mouse.describe(CameraMove::Pan),
                                               mouse.describe(CameraMove::Zoom)) +
                                "<h3>Transfer function</h3>" + TransferEditor::instructions(),
                            anywhere}),
                 "In the views");
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(tabs);
    column->addWidget(buttons);
    dialog.resize(QSize(1060, 780).boundedTo(window->size() * 0.97));
    dialog.exec();
}

} // namespace lucida

#include "app/window/help.h"

#include "widgets/transfer/transfer_editor.h"
#include "widgets/views/navigation.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>

namespace lucida {
namespace {

constexpr const char* views = "<h3>3D views</h3><table cellspacing=3>"
                              "<tr><td width=190>Orbit about the cursor<td>%1"
                              "<tr><td>Pan<td>%2"
                              "<tr><td>Zoom to the cursor<td>%3"
                              "<tr><td>Look from a side or corner<td>Click it on the cube"
                              "<tr><td>Front, side and top<td>1, 3 and 7; with Ctrl, the opposite"
                              "<tr><td>Parallel projection<td>5"
                              "<tr><td>Frame the selection<td>F"
                              "<tr><td>Fly<td>Shift+F; then W, A, S, D, Q, E"
                              "<tr><td>Select<td>Click; again for what is behind"
                              "<tr><td>Select several<td>Ctrl and click"
                              "<tr><td>Move, rotate, scale<td>W, E, R; Ctrl snaps"
                              "<tr><td>Hide, isolate, show all<td>H, I, Shift+H"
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
    "<tr><td>Explode, zebra stripes<td>X, Z"
    "<tr><td>Follow a person<td>T, and click one"
    "<tr><td>Freeze a crowd's detail<td>K"
    "<tr><td>Find in the scene<td>Ctrl+F"
    "<tr><td>Play, and step in time<td>Space, comma and full stop"
    "<tr><td>Dock, tab or float<td>Drag the title bar"
    "<tr><td>Reset a setting<td>Right-click its label"
    "</table><h3>Camera</h3><table cellspacing=3>"
    "<tr><td width=190>Look through it<td>9"
    "<tr><td>Focus<td>Click, or Shift+wheel"
    "<tr><td>Focal length, aim<td>Ctrl+wheel, Ctrl and drag"
    "<tr><td>Aperture, shutter<td>Up and Down, Left and Right"
    "<tr><td>ISO, compensation<td>Page Up and Down, + and −"
    "<tr><td>Take a photograph<td>Return"
    "</table>";

} // namespace

void showMouseAndKeys(QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Mouse and Keys");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* grid = new QGridLayout(&dialog);
    grid->setContentsMargins(20, 16, 20, 14);
    grid->setHorizontalSpacing(32);
    const MouseScheme& mouse = chosenMouseScheme();
    grid->addWidget(new QLabel(QString(views).arg(mouse.describe(CameraMove::Orbit),
                                                  mouse.describe(CameraMove::Pan),
                                                  mouse.describe(CameraMove::Zoom))),
                    0, 0, Qt::AlignTop);
    grid->addWidget(
        new QLabel("<h3>Transfer function</h3>" + TransferEditor::instructions() + anywhere), 0, 1,
        Qt::AlignTop);
    grid->addWidget(buttons, 1, 0, 1, 2);
    dialog.exec();
}

} // namespace lucida

#include "app/window/help.h"

#include "widgets/transfer/transfer_editor.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>

namespace lucida {
namespace {

constexpr const char* views = "<h3>3D views</h3><table cellspacing=3>"
                              "<tr><td width=190>Rotate<td>Left button"
                              "<tr><td>Pan<td>Middle button, or Shift and the left"
                              "<tr><td>Zoom to the cursor<td>Wheel, or the right button"
                              "<tr><td>Front, side and top<td>1, 3 and 7; with Ctrl, the opposite"
                              "<tr><td>Parallel projection<td>5"
                              "<tr><td>Frame the selection<td>F"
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
    "<tr><td>Play, and step in time<td>Space, comma and full stop"
    "<tr><td>Dock, tab or float<td>Drag the title bar"
    "<tr><td>Reset a setting<td>Right-click its label"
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
    grid->addWidget(new QLabel(views), 0, 0, Qt::AlignTop);
    grid->addWidget(
        new QLabel("<h3>Transfer function</h3>" + TransferEditor::instructions() + anywhere), 0, 1,
        Qt::AlignTop);
    grid->addWidget(buttons, 1, 0, 1, 2);
    dialog.exec();
}

} // namespace lucida

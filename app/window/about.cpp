#include "app/window/about.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFile>
#include <QHeaderView>
#include <QPointer>
#include <QTreeWidget>

namespace lucida {
namespace {

QTreeWidget* listLibraries() {
    QFile file(":/libraries.tsv");
    file.open(QIODevice::ReadOnly);
    const QStringList lines = QString::fromUtf8(file.readAll()).split('\n', Qt::SkipEmptyParts);
    auto* list = new QTreeWidget;
    list->setHeaderLabels(lines.front().split('\t'));
    list->setRootIsDecorated(false);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    for (const QString& line : lines.mid(1))
        list->addTopLevelItem(new QTreeWidgetItem(line.split('\t')));
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    return list;
}

} // namespace

void showAbout(const Shell& shell) {
    QDialog dialog(shell.window());
    dialog.setWindowTitle("About Lucida");
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/lucida.svg").pixmap({64, 64}, dialog.devicePixelRatioF()));
    QLabel* device = makeLabel("\n", "hint");
    device->setObjectName("driver");
    device->setWordWrap(true);
    device->setTextInteractionFlags(Qt::TextSelectableByMouse);
    // The render thread may be in the middle of a frame.
    shell.tasks.run("Asking the driver", [shell, label = QPointer(device)](const Progress&) {
        return [label, text = shell.workbench.renderer.describeDevice().get()] {
            if (label)
                label->setText("Drawn by " + toQt(text));
        };
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);

    auto* words = new QVBoxLayout;
    words->addWidget(makeLabel("Lucida " + QApplication::applicationVersion(), "title"));
    words->addWidget(device);
    auto* head = new QHBoxLayout;
    head->setSpacing(16);
    head->addWidget(logo);
    head->addLayout(words, 1);
    auto* column = new QVBoxLayout(&dialog);
    column->setContentsMargins(20, 16, 20, 14);
    column->setSpacing(12);
    column->addLayout(head);
    column->addWidget(listLibraries(), 1);
    column->addWidget(buttons);
    dialog.resize(720, 600);
    dialog.exec();
}

} // namespace lucida

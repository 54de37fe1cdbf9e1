#include "app/window/file_dialogs.h"

#include "app/window/recent_files.h"
#include "core/io/reader.h"
#include "widgets/common/convert.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QTreeView>

namespace lucida {
namespace {

class Dialog final : public QFileDialog {
public:
    Dialog(QWidget* parent, const QString& title, const QString& filters)
        : QFileDialog(
              parent, title,
              recentFiles().isEmpty()
                  ? QDir::currentPath()
                  : QFileInfo(toQt(Source::parse(recentFiles().front().toStdString()).location))
                        .path(),
              filters) {
        resize(860, 540);
    }

    QStringList ask() { return exec() ? selectedFiles() : QStringList(); }

protected:
    /// Qt's own dialog, which it uses if the desktop has none, cuts the date short.
    void showEvent(QShowEvent* event) override {
        QFileDialog::showEvent(event);
        if (const auto* table = findChild<QTreeView*>()) {
            table->header()->setStretchLastSection(false);
            table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
            table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        }
    }
};

QString suffixOf(const QString& filter) {
    return filter.section("*.", 1, 1).section(' ', 0, 0).remove(')');
}

} // namespace

QString dataFilters() {
    QStringList every{"*.lucida"};
    QStringList filters{sceneFilter};
    for (const Reader& reader : readers()) {
        QStringList patterns;
        for (const std::string& extension : reader.extensions)
            patterns << "*" + toQt(extension);
        if (!patterns.isEmpty())
            filters << capitalized(toQt(reader.name)) + " (" + patterns.join(' ') + ")";
        every << patterns;
    }
    // DICOM files often have no extension, so nothing is hidden to begin with.
    return "All files (*);;Scenes and data (" + every.join(' ') + ");;" + filters.join(";;");
}

QStringList askForFiles(QWidget* parent, const QString& title, const QString& filters) {
    Dialog dialog(parent, title, filters);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    return dialog.ask();
}

QString askForFolder(QWidget* parent, const QString& title) {
    Dialog dialog(parent, title, {});
    dialog.setFileMode(QFileDialog::Directory);
    return dialog.ask().value(0);
}

QString askForSaveName(QWidget* parent, const QString& title, const QString& filters,
                       const QString& suggestion) {
    Dialog dialog(parent, title, filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffixOf(filters));
    QObject::connect(
        &dialog, &QFileDialog::filterSelected, &dialog,
        [&dialog](const QString& filter) { dialog.setDefaultSuffix(suffixOf(filter)); });
    dialog.selectFile(suggestion + "." + suffixOf(filters));
    return dialog.ask().value(0);
}

} // namespace lucida

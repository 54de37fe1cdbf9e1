#include "app/window/preset_panel.h"

#include "app/window/file_dialogs.h"
#include "core/transfer/preset_files.h"
#include "core/volume/volume_presets.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QFileInfo>
#include <QInputDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QVBoxLayout>

namespace lucida {

PresetPanel::PresetPanel(Workbench& workbench, TaskBar& tasks, MessageBar& messages)
    : document_(workbench.document), tasks_(tasks), messages_(messages), search_(new QLineEdit),
      gallery_(new PresetGallery(workbench)) {
    setRole(this, "panel");
    search_->setObjectName("preset filter");
    gallery_->setObjectName("presets");
    search_->setPlaceholderText("Filter: CT, MR, library…");
    search_->setClearButtonEnabled(true);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(6, 0, 6, 0);
    row->addWidget(search_);
    column->addLayout(row);
    column->addWidget(gallery_);
    gallery_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(gallery_, &QWidget::customContextMenuRequested, this, &PresetPanel::showMenu);
    connect(search_, &QLineEdit::textChanged, gallery_, &PresetGallery::filter);

    QAction* keep = makeAction(this, "&Save as a Preset…", "add", {}, [this] {
        keepAs(QInputDialog::getText(this, "Save as a Preset", "Name", QLineEdit::Normal,
                                     toQt(document_.coloredNode()->name)));
    });
    QAction* bring = makeAction(this, "&Import Presets…", "import", {}, [this] {
        import(askForFiles(
            this, "Import Presets",
            "Presets of ParaView, 3D Slicer and Inviwo (*.json *.vp *.xml *.itf);;All files (*)"));
    });
    addActions({keep, bring});
    auto* send = makeAction(this, "&Export", "export");
    send->setMenu(new QMenu(this));
    for (const auto& [program, filter] : {std::pair{"ParaView", "ParaView presets (*.json)"},
                                          {"3D Slicer", "3D Slicer volume properties (*.vp.json)"}})
        send->menu()->addAction(
            makeAction(this, QString("For %1…").arg(program), {}, {}, [this, filter = filter] {
                exportTo(askForSaveName(this, "Export the Transfer Function", filter,
                                        toQt(document_.coloredNode()->name).replace('/', '-')));
            }));
    addAction(send);
    subscription_ = document_.observe([=, this] {
        for (QAction* action : send->menu()->actions() + QList{keep, send})
            action->setEnabled(document_.coloredNode() != nullptr);
    });
    (*subscription_)();
    updateLibrary([](auto&, auto&) { return ""; });
}

void PresetPanel::updateLibrary(
    const std::function<std::string(const PresetLibrary&, const Progress&)>& change) {
    tasks_.run("Updating the presets", [=, this](const Progress& progress) {
        const PresetLibrary library;
        std::string name;
        std::string failure;
        try {
            name = change(library, progress);
        } catch (const Error& error) { // Whatever was added before it is still to be shown.
            failure = error.what();
        }
        return [=, this, contents = library.load()] {
            gallery_->setUserPresets(contents.presets);
            if (!name.empty()) {
                search_->clear();
                gallery_->reveal(name);
            }
            if (!failure.empty())
                messages_.showError(toQt(failure));
            else if (!contents.warnings.empty())
                messages_.showWarnings(contents.warnings);
        };
    });
}

Preset PresetPanel::current(const std::string& name) const {
    return presetOf(*document_.coloredNode(), name, document_.scene());
}

void PresetPanel::import(const QStringList& paths) {
    if (paths.isEmpty())
        return;
    updateLibrary([paths](const PresetLibrary& library, const Progress& progress) {
        std::vector<Preset> all;
        for (const QString& path : paths)
            std::ranges::move(loadPresets(path.toStdString()), std::back_inserter(all));
        library.add(all, progress);
        return std::ranges::min(all, {}, &Preset::name).name;
    });
}

void PresetPanel::keepAs(const QString& name) {
    if (name.trimmed().isEmpty() || !document_.coloredNode())
        return;
    updateLibrary([preset = current(name.trimmed().toStdString())](const PresetLibrary& library,
                                                                   const Progress&) {
        library.add({preset});
        return preset.name;
    });
}

void PresetPanel::exportTo(const QString& path) {
    if (path.isEmpty() || !document_.coloredNode())
        return;
    tasks_.run(
        "Exporting",
        [this, path, preset = current(QFileInfo(path).baseName().toStdString())](const Progress&) {
            return [this, warning = exportPreset(path.toStdString(), preset)] {
                if (warning)
                    messages_.showWarnings({*warning});
            };
        });
}

void PresetPanel::showMenu(const QPoint& position) {
    const Preset* clicked = gallery_->presetAt(position);
    if (!clicked || clicked->libraryFile.empty())
        return;
    const Preset preset = *clicked;
    QMenu menu;
    menu.addAction("Remove from the Library…");
    if (!menu.exec(gallery_->viewport()->mapToGlobal(position)))
        return;
    QMessageBox box(QMessageBox::NoIcon, "Remove Preset",
                    "Remove “" + toQt(preset.name) + "” for good?", QMessageBox::Cancel, this);
    box.setTextFormat(Qt::PlainText);
    box.addButton("Remove", QMessageBox::DestructiveRole);
    if (box.exec() != QMessageBox::Cancel)
        updateLibrary([preset](const PresetLibrary& library, const Progress&) {
            library.remove(preset);
            return "";
        });
}

} // namespace lucida

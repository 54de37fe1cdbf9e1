#include "app/window/volume_menu.h"

#include "app/window/file_dialogs.h"
#include "app/window/menu_builder.h"
#include "core/io/nrrd_writer.h"
#include "core/volume/bcc_volume.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/convert.h"

#include <QMenuBar>

namespace lucida {
namespace {

NodePtr chosenVolume(const Document& document) {
    const NodePtr node = document.coloredNode();
    return node && node->kind == &volumeKind() ? node : nullptr;
}

const Volume& volumeOf(const Node& node) {
    return static_cast<const Volume&>(*node.data);
}

/// The copy takes its place in the picture, and it stays to be compared.
void addBccCopy(const Shell& shell) {
    shell.tasks.run("Converting to a BCC lattice",
                    [shell, original = chosenVolume(shell.document())](const Progress& progress) {
                        Node copy = *original;
                        copy.name += " (BCC)";
                        copy.children.clear();
                        copy.source.options[latticeOption] = "bcc";
                        copy.attach(blameFile(copy.source.text(),
                                              [&] { return toBcc(*original->data, progress); }));
                        return [shell, original, copy] {
                            Document& document = shell.document();
                            if (const NodePtr now = document.scene().find(original->id);
                                !now || now->data != original->data)
                                return;
                            document.add("convert to BCC", [&](Scene& scene) {
                                scene.set(original->id, node_property::visible, false);
                                return scene.add(copy, scene.parentOf(original->id)->id);
                            });
                        };
                    });
}

void exportVolume(const Shell& shell) {
    const NodePtr node = chosenVolume(shell.document());
    const QString path = askForSaveName(shell.window(), "Export the Volume", "NRRD (*.nrrd)",
                                        toQt(node->name).replace('/', '-'));
    if (!path.isEmpty())
        shell.tasks.run("Exporting the volume",
                        [node, path, time = shell.document().scene().time()](const Progress&) {
                            saveNrrd(path.toStdString(), volumeOf(*node), node->fieldIndex(), time);
                            return TaskBar::Finish();
                        });
}

class VolumeMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void build() {
        const Shell& shell = window_.shell();
        QMenu& menu = *window_.menuBar()->addMenu("V&olume");
        menu.addActions(shell.area.exampleTools());
        QAction* materials =
            add(menu, "&Materials", "triangle", {}, [shell] { shell.area.showMaterials(); });
        menu.addSeparator();
        QAction* shadows = add(menu, "&Shadows and Ambient Light", {}, {}, [shell](bool on) {
            shell.document().set(chosenVolume(shell.document())->id, volume_property::shadows, on);
        });
        shadows->setCheckable(true);
        menu.addSeparator();
        QAction* convert =
            add(menu, "Convert to a &BCC Lattice", {}, {}, [shell] { addBccCopy(shell); });
        QAction* save =
            add(menu, "&Export as NRRD…", "export", {}, [shell] { exportVolume(shell); });
        follow([=] {
            const NodePtr node = chosenVolume(shell.document());
            materials->setEnabled(node != nullptr);
            save->setEnabled(node != nullptr);
            shadows->setEnabled(node && volume_property::shadows.appliesTo(*node));
            shadows->setChecked(node && hasShadows(*node));
            convert->setEnabled(node && node->piece.empty() && !volumeOf(*node).bodyCentred &&
                                node->data->fields[0].kind == ValueKind::Continuous);
        });
    }
};

} // namespace

void addVolumeMenu(MainWindow& window, QToolBar& tools) {
    VolumeMenu(window, tools).build();
}

} // namespace lucida

#include "app/window/crowd_menu.h"

#include "app/window/file_dialogs.h"
#include "app/window/menu_builder.h"
#include "core/crowd/crowd_properties.h"
#include "core/io/crowd/trajectory_files.h"
#include "samples/samples.h"
#include "widgets/panels/crowd_panel.h"
#include <QMenuBar>

namespace lucida {
namespace {

namespace p = crowd_property;

class CrowdMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void addTo(QMenu& menu) {
        addToggle(menu, "Colour by &Speed", p::field, "speed", Node::noField);
        addToggle(menu, "Colour by &Density", p::field, "density", Node::noField);
        addToggle(menu, "T&rails", p::trails, 5.0, 0.0);
        addViewTool(menu, "Follow a &Person", "follow", Qt::Key_T);
        menu.addSeparator();
        addToggle(menu, "Colour by &Cluster", p::coloring, "clusters", "colors");
        addToggle(menu, "Colour by &Level", p::coloring, "levels", "colors");
        addToggle(menu, "Split &Against Full Detail", p::split, 0.5, 0.0);
        menu.addActions(window_.workArea().crowdActions());
        menu.addSeparator();
        addCharacterChoices(menu);
    }

private:
    void addToggle(QMenu& menu, const QString& text, const PropertySpec& property,
                   const PropertyValue& on, const PropertyValue& off) {
        Document& document = window_.document();
        QAction* action = add(menu, text, {}, {}, [=, &property, &document](bool ticked) {
            document.set(chosenCrowd(document)->id, property, ticked ? on : off);
        });
        action->setCheckable(true);
        follow([=, &property, &document] {
            const NodePtr node = chosenCrowd(document);
            action->setEnabled(node && (!property.appliesTo || property.appliesTo(*node)));
            action->setChecked(node && (property.type == PropertyType::Choice
                                            ? node->value(property) == on
                                            : node->value(property) != off));
        });
    }

    void addCharacterChoices(QMenu& menu) {
        const Shell& shell = window_.shell();
        QAction* other = add(menu, "&Use a Character…", {}, {}, [&shell] {
            const NodeId id = chosenCrowd(shell.document())->id;
            if (const QString path =
                    askForFiles(shell.window(), "Use a Character",
                                "Animated models (*.gltf *.glb *.fbx *.dae);;All files (*)")
                        .value(0);
                !path.isEmpty())
                useCharacter(shell, id, path);
        });
        QAction* own = add(menu, "Use the &Walker", {}, {}, [&shell] {
            useCharacter(shell, chosenCrowd(shell.document())->id, {});
        });
        follow([=, &shell] {
            const NodePtr node = chosenCrowd(shell.document());
            other->setEnabled(node && node->kind == &trajectoriesKind());
            own->setEnabled(node && node->source.options.contains(characterOption));
        });
    }
};

} // namespace

void addCrowdMenu(MainWindow& window, QToolBar& tools) {
    CrowdMenu(window, tools).addTo(*window.menuBar()->addMenu("C&rowd"));
}

void useCharacter(const Shell& shell, NodeId id, const QString& path) {
    const Source before = shell.document().scene().find(id)->source;
    Source source = path.isEmpty() ? before : withCharacter(before, path.toStdString());
    if (path.isEmpty())
        source.options.erase(characterOption);
    shell.tasks.run("Opening the character", [=](const Progress& progress) {
        return [=, data = loadSampleOrFile(source, progress)] {
            const NodePtr open = shell.document().scene().find(id);
            if (!open || open->source != before) // Another scene by now.
                return;
            shell.document().edit("change character", [&](Scene& scene) {
                scene.edit(id, [&](Node& node) {
                    node.source = source;
                    node.values.erase(p::clip.key);
                    node.attach(data);
                });
            });
        };
    });
}

} // namespace lucida

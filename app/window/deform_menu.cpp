#include "app/window/deform_menu.h"

#include "app/window/menu_builder.h"
#include "core/deform/warp.h"
#include "widgets/common/convert.h"

#include <QMenuBar>

namespace lucida {
namespace {

/// The selected node if there is anything to deform in it, that of a selected deformer, or else the
/// root.
NodeId subjectOf(const Document& document) {
    const NodePtr selected = document.selected();
    const NodePtr node =
        selected->kind == &deformerKind() ? document.scene().parentOf(selected->id) : selected;
    return document.scene().bounds(node->id).empty() ? Scene::rootId : node->id;
}

class DeformMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void build() {
        Document& document = window_.document();
        QMenu& menu = *window_.menuBar()->addMenu("&Deform");
        for (int i = 0; i < int(DeformKind::Free); ++i) {
            QAction* action =
                add(menu, "Add " + capitalized(toQt(deform_property::kind.choices[i])), {}, {},
                    [&document, i] {
                        document.add("add deformer", [&](Scene& scene) {
                            return addDeformer(scene, subjectOf(document), DeformKind(i));
                        });
                    });
            follow([action, &document] {
                const PlacedNode subject = document.scene().placed(subjectOf(document));
                action->setEnabled(subject.deformers.size() < maxDeformers &&
                                   anyBelow(*subject.node, Warp::canDeform));
            });
        }
        menu.addSeparator();
        addTool(menu, "&Grab and Drag", "grab", Qt::Key_U, Stroking::Grab);
        addTool(menu, "Draw an &Incision", "incise", Qt::SHIFT | Qt::Key_U, Stroking::Incise);
        menu.addSeparator();
        QAction* still = add(menu, "&Hold a Character Still to Deform It", {}, {},
                             [&document, &files = window_.files()] {
                                 const NodePtr character = document.selected();
                                 document.set(character->id, node_property::visible, false);
                                 files.add({toQt(character->source.location + ":still")});
                             });
        follow([still, &document] {
            still->setEnabled(document.selected()->kind->name == "character" &&
                              !document.selected()->source.isSample());
        });
    }

private:
    void addTool(QMenu& menu, const QString& text, const QString& icon, const QKeySequence& keys,
                 Stroking tool) {
        Pointer& pointer = window_.shell().workbench.pointer;
        QAction* action = add(menu, text, icon, keys, [&pointer, tool](bool on) {
            pointer.setStroking(on ? tool : Stroking::None);
        });
        action->setCheckable(true);
        QObject::connect(&pointer, &Pointer::strokingChanged, action,
                         [=, &pointer] { action->setChecked(pointer.stroking() == tool); });
        follow([=, &pointer, &document = window_.document()] {
            action->setEnabled(anyBelow(document.scene().root(), Warp::canDeform));
            if (!action->isEnabled() && pointer.stroking() == tool)
                pointer.setStroking(Stroking::None);
        });
    }
};

} // namespace

void addDeformMenu(MainWindow& window, QToolBar& tools) {
    DeformMenu(window, tools).build();
}

} // namespace lucida

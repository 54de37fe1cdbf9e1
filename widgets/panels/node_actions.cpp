#include "widgets/panels/node_actions.h"

#include "core/scene/arrange.h"
#include "widgets/common/controls.h"

#include <QAction>

namespace lucida {

QList<QAction*> makeNodeActions(QObject* parent, Document& document) {
    using Ids = std::vector<NodeId>;
    // Each change returns what is to be selected after it.
    const auto command = [&](const QString& text, const QString& icon, const QKeySequence& keys,
                             const char* label, Ids (*change)(Scene&, const Ids&)) {
        return makeAction(parent, text, icon, keys, [=, &document] {
            Ids ids = document.selection();
            document.edit(label, [&](Scene& scene) { ids = change(scene, ids); });
            document.selectAll(ids);
        });
    };
    const QList<QAction*> onSelection{
        command("D&uplicate", {}, Qt::CTRL | Qt::Key_D, "duplicate", duplicate),
        command("&Group", "group", Qt::CTRL | Qt::Key_G, "group",
                [](Scene& scene, const Ids& ids) { return Ids{group(scene, ids)}; }),
        command("&Delete", "delete", QKeySequence::Delete, "delete",
                [](Scene& scene, const Ids& ids) {
                    removeAll(scene, ids);
                    return Ids();
                }),
        command("&Hide or Show", {}, Qt::Key_H, "hide or show",
                [](Scene& scene, const Ids& ids) {
                    const bool shown = scene.find(ids.back())->get(node_property::visible);
                    for (const NodeId id : ids)
                        scene.set(id, node_property::visible, !shown);
                    return ids;
                }),
        command("&Isolate", "isolate", Qt::Key_I, "isolate", [](Scene& scene, const Ids& ids) {
            isolate(scene, ids);
            return ids;
        })};
    QAction* showEverything = makeAction(parent, "Show &All", "shown", Qt::SHIFT | Qt::Key_H,
                                         [&document] { document.edit("show all", showAll); });

    const auto update = [onSelection, &document] {
        const bool any = !document.selection().empty();
        for (QAction* action : onSelection)
            action->setEnabled(any);
    };
    update();
    // The connection holds the subscription for as long as the actions live.
    QObject::connect(parent, &QObject::destroyed, showEverything,
                     [subscription = document.observe(update)] {});
    return onSelection + QList{showEverything};
}

} // namespace lucida

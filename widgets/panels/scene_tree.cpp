#include "widgets/panels/scene_tree.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QDropEvent>
#include <QHeaderView>
#include <QScopedValueRollback>

#include <algorithm>

namespace lucida {
namespace {

enum Column { Name, Eye };

NodeId idOf(const QTreeWidgetItem& item) {
    return item.data(Name, Qt::UserRole).toUInt();
}

std::size_t indexAmongSiblings(const Scene& scene, NodeId id) {
    const NodePtr parent = scene.parentOf(id);
    return std::size_t(std::ranges::find(parent->children, id, &Node::id) -
                       parent->children.begin());
}

/// Adds `node` just after `sibling`.
NodeId addAfter(Scene& scene, const Node& node, NodeId sibling) {
    const NodeId added = scene.add(node);
    scene.move(added, scene.parentOf(sibling)->id, indexAmongSiblings(scene, sibling) + 1);
    return added;
}

} // namespace

SceneTree::SceneTree(Document& document)
    : document_(document), subscription_(document.observe([this] { refresh(); })) {
    setColumnCount(2);
    setHeaderHidden(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(Name, QHeaderView::Stretch);
    header()->setMinimumSectionSize(28);
    header()->resizeSection(Eye, 28);
    setIndentation(16);
    setRootIsDecorated(false);
    setExpandsOnDoubleClick(false);
    setDragDropMode(InternalMove);
    setEditTriggers(DoubleClicked);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addTopLevelItem(new QTreeWidgetItem);
    invisibleRootItem()->setFlags(Qt::NoItemFlags);
    addCommands();

    connect(this, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        if (item && !refreshing_)
            document_.select(idOf(*item));
    });
    connect(this, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        if (refreshing_)
            return;
        if (const std::string name = item->text(Name).trimmed().toStdString(); !name.empty())
            document_.edit("rename", [&](Scene& scene) {
                scene.edit(idOf(*item), [&](Node& node) { node.name = name; });
            });
        refresh();
    });
    refresh();
}

void SceneTree::addCommands() {
    const auto adding = [this](const char* label, auto add) {
        return [=, this] {
            NodeId added = Scene::rootId;
            document_.edit(label, [&](Scene& scene) { added = add(scene, *document_.selected()); });
            document_.select(added);
        };
    };
    addAction(
        makeAction(this, "Re&name", {}, Qt::Key_F2, [this] { editItem(currentItem(), Name); }));
    addAction(makeAction(this, "D&uplicate", {}, Qt::CTRL | Qt::Key_D,
                         adding("duplicate", [](Scene& scene, Node copy) {
                             copy.name += " copy";
                             return addAfter(scene, copy, copy.id);
                         })));
    addAction(makeAction(this, "&Group", "group", Qt::CTRL | Qt::Key_G,
                         adding("group", [](Scene& scene, const Node& node) {
                             const NodeId group =
                                 addAfter(scene, {.kind = &groupKind(), .name = "Group"}, node.id);
                             scene.move(node.id, group, 0);
                             return group;
                         })));
    QAction* remove = makeAction(this, "&Delete", "delete", QKeySequence::Delete, [this] {
        document_.edit("delete", [&](Scene& scene) { scene.remove(document_.selected()->id); });
    });
    remove->setShortcutContext(Qt::WidgetShortcut); // Elsewhere the key deletes smaller things.
    addAction(remove);
}

void SceneTree::refresh() {
    const QScopedValueRollback guard(refreshing_, true);
    sync(*topLevelItem(0), document_.scene().root());
    for (QAction* action : actions())
        action->setEnabled(document_.selected()->id != Scene::rootId);
}

void SceneTree::sync(QTreeWidgetItem& item, const Node& node) {
    const bool isRoot = node.id == Scene::rootId;
    const bool visible = node.get(node_property::visible);
    const QString picture = node.lacksData() ? "warning" : toQt(node.kind->name);
    // A drag elsewhere refreshes this many times a second, and icons are slow to make.
    const QString look = picture + (visible ? "+" : "-");
    if (item.data(Eye, Qt::UserRole) != look) {
        item.setData(Eye, Qt::UserRole, look);
        item.setIcon(Name, theme::icon(picture));
        item.setIcon(Eye, isRoot ? QIcon() : theme::icon(visible ? "shown" : "hidden"));
        item.setToolTip(Eye, isRoot ? "" : visible ? "Hide" : "Show");
        item.setForeground(Name, visible ? theme::text : theme::faint);
        item.setFlags(
            Qt::ItemIsEnabled | Qt::ItemIsSelectable |
            (isRoot ? Qt::NoItemFlags : Qt::ItemIsEditable | Qt::ItemIsDragEnabled) |
            (isRoot || node.kind == &groupKind() ? Qt::ItemIsDropEnabled : Qt::NoItemFlags));
    }
    item.setData(Name, Qt::UserRole, node.id);
    item.setText(Name, toQt(node.name));
    item.setToolTip(Name,
                    node.kind->holdsData
                        ? plainTip(toQt(node.lacksData() ? node.whyMissing : node.source.text()))
                        : QString());

    while (item.childCount() > std::ssize(node.children))
        delete item.takeChild(item.childCount() - 1);
    for (int i = 0; i < std::ssize(node.children); ++i) {
        if (i == item.childCount()) {
            item.addChild(new QTreeWidgetItem);
            item.setExpanded(true);
        }
        sync(*item.child(i), *node.children[i]);
    }
    if (node.id == document_.selected()->id && currentItem() != &item)
        setCurrentItem(&item);
}

void SceneTree::mousePressEvent(QMouseEvent* event) {
    const QTreeWidgetItem* item = itemAt(event->pos());
    if (!item || !item->parent() || columnAt(event->pos().x()) != Eye ||
        event->button() != Qt::LeftButton) {
        QTreeWidget::mousePressEvent(event);
        return;
    }
    const bool visible = document_.scene().find(idOf(*item))->get(node_property::visible);
    document_.edit(visible ? "hide" : "show",
                   [&](Scene& scene) { scene.set(idOf(*item), node_property::visible, !visible); });
}

void SceneTree::dropEvent(QDropEvent* event) {
    const QTreeWidgetItem* item = itemAt(event->position().toPoint());
    const DropIndicatorPosition place = dropIndicatorPosition();
    // The scene moves the node and the items follow, so Qt must not move or remove any itself.
    event->setDropAction(Qt::IgnoreAction);
    event->accept();
    setState(NoState);
    viewport()->update();
    const NodeId moved = document_.selected()->id;
    const NodeId target = item ? idOf(*item) : Scene::rootId;
    document_.edit("move", [&](Scene& scene) {
        if (target == Scene::rootId || place == OnItem) {
            scene.move(moved, target, SIZE_MAX);
        } else if (target != moved) {
            const NodeId parent = scene.parentOf(target)->id;
            scene.move(moved, parent, SIZE_MAX);
            scene.move(moved, parent,
                       indexAmongSiblings(scene, target) + (place == BelowItem ? 1 : 0));
        }
    });
}

} // namespace lucida

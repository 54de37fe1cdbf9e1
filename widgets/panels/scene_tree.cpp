#include "widgets/panels/scene_tree.h"

#include "core/scene/arrange.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/panels/node_actions.h"

#include <QDropEvent>
#include <QHeaderView>
#include <QScopedValueRollback>

#include <algorithm>

namespace lucida {
namespace {

enum Column { Name, Eye };

} // namespace

NodeId SceneTree::idOf(const QTreeWidgetItem& item) {
    return item.data(Name, Qt::UserRole).toUInt();
}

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
    setSelectionMode(ExtendedSelection);
    setUniformRowHeights(true);
    setEditTriggers(DoubleClicked);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addTopLevelItem(new QTreeWidgetItem);
    invisibleRootItem()->setFlags(Qt::NoItemFlags);
    QAction* rename =
        makeAction(this, "Re&name", {}, Qt::Key_F2, [this] { editItem(currentItem(), Name); });
    addAction(rename);
    addActions(makeNodeActions(this, document));
    for (QAction* action : actions())
        if (action->shortcut() == QKeySequence::Delete) // In the editors it deletes smaller things.
            action->setShortcutContext(Qt::WidgetShortcut);
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (refreshing_)
            return;
        highlighted_.clear();
        for (const QTreeWidgetItem* item : selectedItems())
            highlighted_.insert(item == currentItem() ? highlighted_.end() : highlighted_.begin(),
                                idOf(*item));
        document_.selectAll(highlighted_);
    });
    // Clicking the node that an opened scene starts on changes nothing in the tree.
    connect(this, &QTreeWidget::itemClicked, this, [this] { document_.selectAll(highlighted_); });
    connect(this, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        if (refreshing_)
            return;
        if (const std::string name = item->text(Name).trimmed().toStdString(); !name.empty())
            document_.edit("rename", [&](Scene& scene) {
                scene.edit(idOf(*item), [&](Node& node) { node.name = name; });
            });
        shown_.reset(); // The item may hold a name that was refused.
        refresh();
    });
    refresh();
}

void SceneTree::refresh() {
    const QScopedValueRollback guard(refreshing_, true);
    sync(*topLevelItem(0), document_.scene().root(), shown_ ? &shown_->root() : nullptr, true);
    shown_ = document_.scene();
    actions().front()->setEnabled(document_.selected()->id != Scene::rootId);
    showSelection();
}

void SceneTree::showSelection() {
    std::vector<NodeId> ids = document_.selection();
    const NodeId last = document_.selected()->id;
    if (std::ranges::count(ids, last) == 0)
        ids.push_back(last);
    QList<QTreeWidgetItem*> items = selectedItems();
    if (items.size() == std::ssize(ids) &&
        std::ranges::all_of(items, [&](const QTreeWidgetItem* item) {
            return std::ranges::count(ids, idOf(*item)) > 0;
        }))
        return;
    highlighted_ = ids;
    clearSelection();
    for (QTreeWidgetItemIterator item(this); *item; ++item) {
        if (idOf(**item) == last) {
            setCurrentItem(*item, Name, QItemSelectionModel::NoUpdate);
            scrollToItem(*item); // Which also opens the branches above it.
        }
        if (std::ranges::count(ids, idOf(**item)) > 0)
            (*item)->setSelected(true);
    }
}

void SceneTree::sync(QTreeWidgetItem& item, const Node& node, const Node* before, bool inShown) {
    if (&node == before)
        return;
    const bool isRoot = node.id == Scene::rootId;
    const bool visible = node.get(node_property::visible);
    const QString picture = node.lacksData()                          ? "warning"
                            : node.data && !node.data->pieces.empty() ? "assembly"
                                                                      : toQt(node.kind->name);
    // A drag elsewhere refreshes this many times a second, and icons are slow to make.
    const QString look = picture + (node.children.empty() ? "" : "/") + (visible ? "+" : "-") +
                         (inShown ? "+" : "-");
    if (item.data(Eye, Qt::UserRole) != look) {
        before = nullptr; // How its children look depends on it.
        item.setData(Eye, Qt::UserRole, look);
        item.setIcon(Name, theme::icon(picture));
        item.setIcon(Eye, isRoot ? QIcon() : theme::icon(visible ? "shown" : "hidden"));
        item.setToolTip(Eye, isRoot ? "" : visible ? "Hide" : "Show");
        item.setForeground(Name, visible && inShown ? theme::text : theme::faint);
        item.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable |
                      (isRoot ? Qt::NoItemFlags : Qt::ItemIsEditable | Qt::ItemIsDragEnabled) |
                      (isRoot || node.kind == &groupKind() || !node.children.empty()
                           ? Qt::ItemIsDropEnabled
                           : Qt::NoItemFlags));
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
        const bool isNew = i == item.childCount();
        if (isNew) {
            item.addChild(new QTreeWidgetItem);
            item.setExpanded(node.piece.empty());
        }
        sync(*item.child(i), *node.children[i],
             before && !isNew ? before->children[i].get() : nullptr, inShown && visible);
    }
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

    const NodeId target = item ? idOf(*item) : Scene::rootId;
    document_.edit("move", [&](Scene& scene) {
        for (const NodeId moved : document_.selection())
            if (target == Scene::rootId || place == OnItem) {
                reparent(scene, moved, target, SIZE_MAX);
            } else if (target != moved) {
                const NodeId parent = scene.parentOf(target)->id;
                reparent(scene, moved, parent, SIZE_MAX);
                scene.move(moved, parent,
                           indexAmongSiblings(scene, target) + (place == BelowItem ? 1 : 0));
            }
    });
}

} // namespace lucida

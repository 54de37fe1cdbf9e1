// The tree of nodes: select, hide, rename, reorder, group, duplicate and delete.
#pragma once

#include "core/scene/document.h"

#include <QTreeWidget>

namespace lucida {

class SceneTree : public QTreeWidget {
    Q_OBJECT

public:
    /// Its actions work on the selection, and suit the Edit menu too.
    explicit SceneTree(Document& document);

    static NodeId idOf(const QTreeWidgetItem& item);

    QSize sizeHint() const override { return {280, 110}; }

protected:
    void keyboardSearch(const QString& /*text*/) override {} // Letters are shortcuts.
    void dropEvent(QDropEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void refresh();
    /// `before` is what the item shows so far, or null. `inShown` says that all above it are
    /// visible.
    void sync(QTreeWidgetItem& item, const Node& node, const Node* before, bool inShown);
    void showSelection();

    Document& document_;
    bool refreshing_ = false;
    std::optional<Scene> shown_;
    std::vector<NodeId> highlighted_;
    Document::Subscription subscription_;
};

} // namespace lucida

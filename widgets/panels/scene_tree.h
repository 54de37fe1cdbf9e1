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

    QSize sizeHint() const override { return {280, 110}; }

protected:
    void dropEvent(QDropEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void addCommands();
    void refresh();
    void sync(QTreeWidgetItem& item, const Node& node);

    Document& document_;
    bool refreshing_ = false;
    Document::Subscription subscription_;
};

} // namespace lucida

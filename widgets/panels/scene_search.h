// The scene tree under a field that narrows it to the nodes whose names hold what is typed.
#pragma once

#include "core/scene/document.h"

#include <QWidget>

class QLineEdit;
class QTreeWidgetItem;

namespace lucida {

class SceneTree;

class SceneSearch : public QWidget {
    Q_OBJECT

public:
    /// Takes the tree, and offers its actions as its own.
    SceneSearch(Document& document, SceneTree* tree);

    void begin();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void narrow(bool opens);
    /// Returns whether it or anything in it matches. What is inside a match stays too.
    bool narrow(QTreeWidgetItem& item, const QStringList& words, bool inMatch, bool opens);

    SceneTree* tree_;
    QLineEdit* field_;
    std::vector<NodeId> found_;
    Document::Subscription subscription_;
};

} // namespace lucida

#include "widgets/panels/scene_search.h"

#include "widgets/panels/scene_tree.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>

namespace lucida {

SceneSearch::SceneSearch(Document& document, SceneTree* tree)
    : tree_(tree), field_(new QLineEdit), subscription_(document.observe([this] {
          if (!field_->text().isEmpty())
              narrow(false);
      })) {
    field_->setObjectName("scene search");
    field_->setPlaceholderText("Find by name (Ctrl+F)");
    field_->setToolTip("Enter selects all that are found, and Esc shows the whole tree again");
    field_->setClearButtonEnabled(true);
    field_->setFocusPolicy(Qt::ClickFocus);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addWidget(field_);
    column->addWidget(tree, 1);
    addActions(tree->actions());
    connect(field_, &QLineEdit::textChanged, this, [this] { narrow(true); });
    connect(field_, &QLineEdit::returnPressed, this, [this, &document] {
        document.selectAll(std::vector(found_));
        tree_->setFocus();
    });
}

void SceneSearch::begin() {
    field_->setFocus();
    field_->selectAll();
}

void SceneSearch::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) {
        QWidget::keyPressEvent(event);
        return;
    }
    field_->clear();
    tree_->setFocus();
}

void SceneSearch::narrow(bool opens) {
    found_.clear();
    const QStringList words = field_->text().split(' ', Qt::SkipEmptyParts);
    QTreeWidgetItem& root = *tree_->topLevelItem(0);
    // With nothing to lay out meanwhile, opening thousands of branches takes no time.

    root.setExpanded(false);
    for (int i = 0; i < root.childCount(); ++i)
        narrow(*root.child(i), words, words.isEmpty(), opens);
    root.setExpanded(true);
}

bool SceneSearch::narrow(QTreeWidgetItem& item, const QStringList& words, bool inMatch,
                         bool opens) {
    const bool matches = !words.isEmpty() && std::ranges::all_of(words, [&](const QString& word) {
        return item.text(0).contains(word, Qt::CaseInsensitive);
    });
    if (matches && !inMatch)
        found_.push_back(SceneTree::idOf(item));
    bool holds = false;
    for (int i = 0; i < item.childCount(); ++i)
        holds = narrow(*item.child(i), words, inMatch || matches, opens) || holds;
    if (const bool hidden = !matches && !holds && !inMatch; item.isHidden() != hidden)
        item.setHidden(hidden);
    if (holds && opens)
        item.setExpanded(true);
    return matches || holds;
}

} // namespace lucida

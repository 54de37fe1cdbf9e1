#include "widgets/panels/property_rows.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QGridLayout>

namespace lucida {

PropertyRows::PropertyRows(Document& document, std::vector<const PropertySpec*> properties)
    : document_(document), properties_(std::move(properties)) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(5);
    grid->setColumnStretch(1, 1);
}

void PropertyRows::prepend(QLabel* label, QWidget* editor) {
    auto* grid = static_cast<QGridLayout*>(layout());
    grid->addWidget(label, firstRow_, 0);
    grid->addWidget(editor, firstRow_++, 1);
}

void PropertyRows::follow(const Node& node) {
    if (std::exchange(id_, node.id) != node.id || rows_.empty())
        rebuild(node);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const bool applies = !properties_[i]->appliesTo || properties_[i]->appliesTo(node);
        rows_[i].label->setEnabled(applies);
        rows_[i].editor.widget->setEnabled(applies);
        rows_[i].editor.show(node);
    }
}

void PropertyRows::rebuild(const Node& node) {
    auto* grid = static_cast<QGridLayout*>(layout());
    for (const Row& row : std::exchange(rows_, {}))
        for (QWidget* old : std::initializer_list<QWidget*>{row.label, row.editor.widget}) {
            grid->removeWidget(old);
            old->hide();
            old->deleteLater();
        }
    for (const PropertySpec* property : properties_) {
        const Row row{makePropertyEditor(document_, node, *property),
                      makeLabel(labelOf(*property, document_.scene()))};
        row.label->setMinimumHeight(24);
        row.editor.widget->setObjectName(toQt(property->key));
        row.editor.widget->setAccessibleName(row.label->text());
        int column = 0;
        for (QWidget* part : std::initializer_list<QWidget*>{row.label, row.editor.widget}) {
            part->setToolTip(plainTip(toQt(property->help + "\n" + property->key)));
            grid->addWidget(part, firstRow_ + int(rows_.size()), column++);
        }
        rows_.push_back(row);
    }
}

} // namespace lucida

// A few properties of one node, for a panel that has a use for them.
#pragma once

#include "widgets/panels/property_editor.h"

#include <QWidget>

class QLabel;

namespace lucida {

class PropertyRows : public QWidget {
public:
    PropertyRows(Document& document, std::vector<const PropertySpec*> properties);

    /// Puts a row of the caller's own above the rest. It must come before `follow`.
    void prepend(QLabel* label, QWidget* editor);
    /// Shows that node's values. Those that do not apply to it are greyed out.
    void follow(const Node& node);

private:
    struct Row {
        PropertyEditor editor;
        QLabel* label;
    };

    void rebuild(const Node& node);

    Document& document_;
    std::vector<const PropertySpec*> properties_;
    NodeId id_ = Scene::rootId;
    int firstRow_ = 0;
    std::vector<Row> rows_;
};

} // namespace lucida

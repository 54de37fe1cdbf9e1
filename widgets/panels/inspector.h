// The settings of the selected node, generated from their declarations.
#pragma once

#include "core/story/changes.h"
#include "widgets/panels/property_editor.h"

#include <QScrollArea>

class QGridLayout;
class QLabel;

namespace lucida {

class Inspector : public QScrollArea {
    Q_OBJECT

public:
    explicit Inspector(Document& document);

    /// Scrolls to that setting of the selected node, and gives it the keyboard.
    void reveal(const PropertySpec& property);

Q_SIGNALS:
    /// The user wants a step of a lesson to offer it.
    void offered(const lucida::Slot& slot);

private:
    struct Row {
        const PropertySpec* property;
        PropertyEditor editor;
        QLabel* label;
        QLabel* heading;
    };

    void refresh();
    void rebuild(const Node& node);
    void addRow(const Node& node, const PropertySpec& property);

    Document& document_;
    /// Which node the rows are for. It holds no data alive.
    NodeId id_ = Scene::rootId;
    const NodeKind* kind_ = nullptr;
    std::vector<std::vector<std::string>> choices_; ///< Those that depend on its data.
    QGridLayout* grid_ = nullptr;
    QLabel* about_ = nullptr;
    std::vector<Row> rows_;
    std::vector<QLabel*> headings_;
    Document::Subscription subscription_;
};

} // namespace lucida

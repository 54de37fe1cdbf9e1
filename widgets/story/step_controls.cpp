#include "widgets/story/step_controls.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QVBoxLayout>

namespace lucida {

StepControls::StepControls(Document& document)
    : document_(document), subscription_(document.observe([this] { refresh(); })) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
}

void StepControls::offer(const std::vector<Slot>& controls) {
    groups_.clear();
    clearLayout(*layout());
    std::map<NodeId, std::vector<const PropertySpec*>> byNode;
    for (const auto& [node, property] : controls)
        if (document_.scene().find(node) && property->type != PropertyType::Transfer &&
            property->type != PropertyType::Code)
            byNode[node].push_back(property);
    for (const auto& [id, properties] : byNode) {
        const QString name = byNode.size() == 1    ? "Try it"
                             : id == Scene::rootId ? "Scene"
                                                   : toQt(document_.scene().find(id)->name);
        layout()->addWidget(makeLabel(name.toUpper(), "heading"));
        layout()->addWidget(
            groups_.emplace_back(id, new PropertyRows(document_, properties)).second);
    }
    refresh();
}

void StepControls::refresh() {
    for (const auto& [id, rows] : groups_)
        if (const NodePtr node = document_.scene().find(id))
            rows->follow(*node);
}

} // namespace lucida

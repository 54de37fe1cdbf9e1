// The widget that edits one property of one node, made from the property's declaration.
#pragma once

#include "core/scene/document.h"

class QWidget;

namespace lucida {

struct PropertyEditor {
    QWidget* widget = nullptr; ///< Null for a type that has a panel of its own.
    /// Shows the node's current value.
    std::function<void(const Node&)> show{};
};

PropertyEditor makePropertyEditor(Document& document, const Node& node,
                                  const PropertySpec& property);

} // namespace lucida

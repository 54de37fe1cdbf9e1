// The widget that edits one property of one node, made from the property's declaration.
#pragma once

#include "core/scene/document.h"

class QString;
class QWidget;

namespace lucida {

struct PropertyEditor {
    QWidget* widget = nullptr; ///< Null for a type that has a panel of its own.
    /// Shows the node's current value.
    std::function<void(const Node&)> show{};
};

/// Whether the inspector has a row for it, with the node as it now is.
bool isOffered(const PropertySpec& property, const Node& node);

PropertyEditor makePropertyEditor(Document& document, const Node& node,
                                  const PropertySpec& property);

/// With its unit, if that is short enough to stand in a label. The tooltip gives any other.
QString labelOf(const PropertySpec& property, const Scene& scene);

} // namespace lucida

// The commands that work on the selected nodes, for the tree and for the Edit menu.
#pragma once

#include "core/scene/document.h"

#include <QList>

class QAction;
class QObject;

namespace lucida {

/// In the order of a menu. They belong to `parent`, and are enabled while they have anything to do.
QList<QAction*> makeNodeActions(QObject* parent, Document& document);

} // namespace lucida

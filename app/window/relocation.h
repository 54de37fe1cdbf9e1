// Finding the data of a scene again after it has moved.
#pragma once

#include "app/window/shell.h"

namespace lucida {

/// Shows the warnings, and before them any data that is missing, with a button to locate it.
void reportOpened(const Shell& shell, const std::vector<std::string>& warnings);

/// Asks where the data of the selected node is if that lacks it, or else of the first that does.
void browseToRelocate(const Shell& shell);

/// Loads a node's data from `location` as one undo step, and keeps its settings. Other missing data
/// that has moved along with it is found too.
void relocate(const Shell& shell, NodeId id, const std::string& location);

/// The nodes that lack their data.
std::vector<NodePtr> missingData(const Scene& scene);

} // namespace lucida

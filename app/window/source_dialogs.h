// The questions that data can raise before it is opened: which part, and for bare voxels what
// layout.
#pragma once

#include "app/window/shell.h"
#include "core/io/reader.h"

namespace lucida {

/// Looks at the sources in the background and asks what needs asking. Then calls `then` with them
/// completed, unless the user cancels or one cannot be read. Choosing several parts gives a source
/// for each.
void settleSources(const Shell& shell, const std::vector<Source>& sources,
                   const std::function<void(const std::vector<Source>&)>& then);

} // namespace lucida

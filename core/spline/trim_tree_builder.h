// Makes the table that trim_tree.h describes.
#pragma once

#include "core/spline/trim_curves.h"

namespace lucida {

/// Fills `table`, and returns the row of the root.
std::size_t buildTrimTree(const TrimCurves& curves, std::vector<glm::vec4>& table);

} // namespace lucida

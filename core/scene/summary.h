// What data holds, for programs and for people.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

/// The report of `lucida info --json` on a node that has data.
Json summaryOf(const PlacedNode& placed, const Scene& scene);

/// The same, as lines of text.
std::string formatSummary(const Json& summary);

/// The counts alone, such as "dimensions 181 × 217 × 181", a line each.
std::string briefSummary(const Dataset& data);

} // namespace lucida

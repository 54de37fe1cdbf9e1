// Keeps hierarchies between runs, under a hash of all that they are built from.
#pragma once

#include "core/base/files.h"
#include "core/crowd/hierarchy/cluster_hierarchy.h"

namespace lucida {

/// The least recently used are removed to stay within this.
inline constexpr std::uintmax_t hierarchyCacheBytes = 1'000'000'000;

/// $XDG_CACHE_HOME/lucida/hierarchies. It may not exist yet.
Path hierarchyCacheFolder();

/// Builds it unless the folder has a sound copy. A folder that cannot be written costs only time.
ClusterHierarchy cachedHierarchy(const SkinnedMesh& mesh, const std::vector<Pose>& poses,
                                 const Progress& progress = {},
                                 const Path& folder = hierarchyCacheFolder());

} // namespace lucida

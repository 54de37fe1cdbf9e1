// Finding the files that belong together.
#pragma once

#include "core/base/files.h"

#include <functional>
#include <vector>

namespace lucida {

inline constexpr std::size_t maxFolderEntries = 200'000;

/// The ordinary files that are not hidden, down to `depth` levels of folders, with "2" before "10".
/// Throws an Error past the limit above.
std::vector<Path> filesIn(const Path& folder, int depth = 0);

/// The path with each number in the file's name as "#". It is the same for all of a series.
std::string namePattern(const Path& file);

/// The largest set of files in a folder that are named alike and of which `accepts` takes the first
/// or the last. So one that is damaged is still a part of its series, and will be noticed.
std::vector<Path> largestSeries(const Path& folder,
                                const std::function<bool(const Path&)>& accepts);

/// A warning if the numbers of a series skip any.
std::optional<std::string> gapIn(const std::vector<Path>& series);

/// The file of that name, or else one beside it that differs in letter case only.
Path inAnyCase(const Path& path);

} // namespace lucida

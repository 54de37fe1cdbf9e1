// Whole-file reading and atomic writing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace lucida {

using Path = std::filesystem::path;

/// Scenes, presets and other text files larger than this are refused unread.
inline constexpr std::size_t maxTextFileBytes = std::size_t(64) << 20U;

/// Up to `count` bytes from the start of a file. Throws an Error with the system's reason.
std::string readFileStart(const Path& path, std::size_t count);

/// Throws an Error if there is not `growth` times its size in memory, for what is made of it.
std::string readWholeFile(const Path& path, double growth = 4);

/// A text file as UTF-8, whatever its encoding. Throws an Error, which does not name the file.
std::string readTextFile(const Path& path);

/// Replaces the file in one step, so that a failure or a crash leaves the old contents.
/// Throws a FileError.
void writeFileAtomically(const Path& path, std::string_view contents);

/// Lucida's own folder in the one that an XDG variable names, or else in its default.
Path userFolder(const char* variable, const char* belowHome);

/// Where the user's presets and autosaves are kept: $XDG_DATA_HOME/lucida. It may not exist yet.
Path userDataFolder();

/// Whether the name ends in `suffix`, such as ".nii.gz", in any letter case.
bool hasSuffix(const Path& path, std::string_view suffix);

/// `pattern` with its first "%d" or "%04d" replaced by `number`, or nothing if it has none. This is
/// not printf, so the pattern may come from anywhere.
std::optional<std::string> numberedName(std::string_view pattern, std::int64_t number);

} // namespace lucida

// What the readers of trajectories share.
#pragma once

#include "core/crowd/recording.h"
#include "core/io/reader.h"

namespace lucida {

/// As an option of a source of trajectories: the file of the character that its people are drawn
/// as, from the folder of the source. Without it they are the walker.
inline constexpr const char* characterOption = "character";

/// `source`, with its people drawn as the character in that file.
Source withCharacter(Source source, const Path& character);
/// Whether it is a file that one of those readers would take.
bool holdsTrajectories(const Source& source);

/// The recording must be settled.
DatasetPtr makeRecordedCrowd(const ReadRequest& request, Recording recording);

/// Text with a row for each person and frame. Throws an Error that names the first bad line.
Recording parseTrajectories(std::string_view text, const Progress& progress = {});

} // namespace lucida

// Draws footage and saves it as a picture, a sequence or a video, for the window and the command
// line alike. No file has its name before it is complete.
#pragma once

#include "core/base/files.h"
#include "render/output/poster.h"
#include "render/output/takes.h"

namespace lucida {

struct Production {
    Footage footage{};
    /// A picture, a pattern of numbered ones, or an .mp4. With none, nothing is saved.
    std::optional<std::string> output{};
    /// Frames that are there already, whole and of the right size, are not drawn again.
    bool resumes = false;
    int tileSide = 0;
    double dotsPerInch = 0; ///< For print, if it is above 0.
    /// Is told of each frame that this process has finished.
    std::function<void(int frame, const Take&, const Picture&)> observer{};
};

/// Throws a UsageError if so many frames cannot be saved under that name.
void checkOutput(const std::string& output, bool severalFrames, bool transparent);

/// A team shares out the frames, or the pieces of a single one. Throws an Error, or Cancelled.
void produce(const Production& production, const Artist& artist, Team& team,
             const Progress& progress = {});

/// Whether there are frames to go on from. Those of a video must be of this very footage.
bool canResume(const Production& production);

} // namespace lucida

// MP4 through ffmpeg, which is run as a program of its own, and never through a shell.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"

namespace lucida {

bool isVideo(const Path& path);
bool canEncodeVideo();

/// The frames of a video, as files in a folder beside it. They stay until it is complete, so that a
/// film that was cut short can go on from them.
class VideoFrames {
public:
    explicit VideoFrames(Path video)
        : video_(std::move(video)), folder_(video_.string() + ".frames") {}

    Path pathOf(int frame) const;
    /// Makes the folder. Throws a FileError, at once if there is no ffmpeg.
    void prepare() const;
    /// Whether they were begun for a film of that description.
    bool areOf(const std::string& film) const;
    /// Removes those that are there, and notes what the next are of.
    void beginAnew(const std::string& film) const;
    /// Makes the video of the first `count`, and removes the frames. Throws a FileError, or
    /// Cancelled.
    void encode(int count, double rate, const Progress& progress) const;

private:
    void discard() const;

    Path video_;
    Path folder_;
};

} // namespace lucida

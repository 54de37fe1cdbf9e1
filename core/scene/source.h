// Where a node's data comes from.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace lucida {

struct Source {
    static constexpr std::string_view samplePrefix = "sample:";
    static constexpr std::string_view lessonPrefix = "lesson:";

    std::string location; ///< A file, a folder, `sample:NAME` or `lesson:NAME`.
    /// Which of the things in it: an HDF5 dataset, a DICOM series. If empty, the reader chooses.
    std::string part{};
    /// What the file does not say of itself, such as the size of raw data.
    std::map<std::string, std::string> options{};

    /// Set from a scene file, to know what to ask for if the data has moved.
    bool wasFolder = false;

    /// From `PATH` or `PATH:PART`. A file whose own name has a colon is taken whole.
    static Source parse(const std::string& text);
    std::string text() const { return part.empty() ? location : location + ":" + part; }

    bool isLesson() const { return location.starts_with(lessonPrefix); }
    /// Whether it comes with Lucida, and is no file.
    bool isSample() const { return location.starts_with(samplePrefix) || isLesson(); }
    bool operator==(const Source& other) const {
        return location == other.location && part == other.part && options == other.options;
    }
};

/// A short name for data from `source`: its file name without folders or extensions.
std::string displayName(const Source& source);

} // namespace lucida

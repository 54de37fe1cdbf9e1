// What a file format has to supply, and the one way in to all of them.
#pragma once

#include "core/base/files.h"
#include "core/scene/dataset.h"

namespace lucida {

struct ReadRequest {
    Path path; ///< A file, or for a reader that claims folders perhaps a folder.
    Progress progress{};
    std::string part{};
    std::map<std::string, std::string> options{};
};

/// One of several things in a file or folder that can be opened.
struct Part {
    std::string id; ///< For Source::part.
    std::string title;
    std::string detail;
};

/// The columns of a table.
struct ColumnChoice {
    std::vector<std::string> names{};
    std::vector<std::size_t> chosen{}; ///< Those that would be taken for x, y, z and the value.
};

struct Reader {
    std::string name;
    std::vector<std::string> extensions; ///< In lower case, with the dot.
    /// Whether a file is of this format, from its first kilobytes, after gunzip if it is gzipped.
    bool (*recognizes)(std::string_view start) = nullptr;
    /// Throws an Error with the cause. The caller adds the name of the file.
    DatasetPtr (*read)(const ReadRequest&) = nullptr;
    /// If the format can hold several things: those that it would take most readily first.
    std::vector<Part> (*parts)(const ReadRequest&) = nullptr;
    /// Whether a folder holds data that this reads as a whole.
    bool (*claimsFolder)(const Path&) = nullptr;
    /// If one file stands for a series of them: all of those.
    std::vector<Path> (*seriesOf)(const ReadRequest&) = nullptr;
    /// Only files of such formats are taken, from a folder, as the time steps of a volume.
    bool readsVolumes = true;
    /// For a format that its first bytes do not tell from others. It is asked before any reader is
    /// asked to recognize those, and may claim an empty file.
    bool (*claimsFile)(const Path&) = nullptr;
    /// Whether a file of this format holds only a solution, which attaches to the other.
    bool (*isSolutionFor)(const Path& solution, const Path& geometry) = nullptr;
    /// If it is a table whose columns can be chosen.
    ColumnChoice (*columns)(const Path&) = nullptr;
};

const std::vector<Reader>& readers();

/// The reader that recognizes a file's content, or failing that its extension; or null.
const Reader* findReader(const Path& file);

/// False if it is a sample, or a file that has a header of its own.
bool mayBeRaw(const Source& source);

/// Safe to call from several threads. Throws a FileError, or Cancelled.
DatasetPtr readDataset(const Source& source, const Progress& progress = {});

/// Many files of one series, picked together or matched by a wildcard, are that series once.
std::vector<Source> withoutRepeatedSeries(const std::vector<Source>& sources,
                                          const Progress& progress = {});

/// A file that holds only a solution becomes an option of the geometry that is named before it.
std::vector<Source> withSolutionsAttached(const std::vector<Source>& sources);

/// What a user could be asked before a source is read.
struct Survey {
    std::string format;
    std::vector<Part> parts{}; ///< If there is a choice, and the source has not made it.
    bool needsRawLayout = false;
    ColumnChoice columns{}; ///< Likewise.
};

/// Throws a FileError, or Cancelled.
Survey survey(const Source& source, const Progress& progress = {});

} // namespace lucida

// What a file format has to supply, and the one way in to all of them.
#pragma once

#include "core/base/files.h"
#include "core/scene/dataset.h"

namespace lucida {

struct ReadRequest {
    Path path;
    Progress progress{};
};

struct Reader {
    std::string name;
    std::vector<std::string> extensions; ///< In lower case, with the dot.
    /// Whether a file is of this format, from its first kilobytes, after gunzip if it is gzipped.
    bool (*recognizes)(std::string_view start) = nullptr;
    /// Throws an Error with the cause. The caller adds the name of the file.
    DatasetPtr (*read)(const ReadRequest&) = nullptr;
};

const std::vector<Reader>& readers();

/// Reads a file with the reader that recognizes its content, or failing that its extension. Safe to
/// call from several threads. Throws a FileError, or Cancelled.
DatasetPtr readDataset(const Source& source, const Progress& progress = {});

} // namespace lucida

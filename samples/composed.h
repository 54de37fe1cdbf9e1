// The lessons, and the samples that are scenes of several others. Each is a file in
// resources/scenes, which docs/lessons.md describes.
#pragma once

#include "core/scene/open_files.h"

namespace lucida {

struct ComposedSample {
    Source source; ///< `lesson:NAME` or `sample:NAME`.
    std::string title;
    std::string description;
    std::string_view json;
};

const std::vector<ComposedSample>& composedSamples();

/// Of the lessons, or else of the rest.
std::vector<std::string> composedNames(bool lessons);
/// Null if it is none of them.
const ComposedSample* findComposed(const Source& source);

/// As `openFiles` with the application's loader, and these too.
std::vector<OpenedFile> openFilesAndSamples(const std::vector<Source>& sources,
                                            const Progress& progress = {});

} // namespace lucida

// The data that `sample:NAME` opens, and that the welcome page offers.
#pragma once

#include "core/scene/dataset.h"

namespace lucida {

struct Sample {
    std::string name; ///< As it follows `sample:`.
    std::string title;
    std::string description;
    DatasetPtr (*load)(const Progress&) = nullptr;

    Source source() const { return {std::string(Source::samplePrefix) + name}; }
};

const std::vector<Sample>& samples();

/// The application's DataLoader: a sample, or a file of any format that has a reader.
DatasetPtr loadSampleOrFile(const Source& source, const Progress& progress = {});

} // namespace lucida

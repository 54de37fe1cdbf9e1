// Reads chosen rows of the datasets in an HDF5 file. It is for an isolated process.
#pragma once

#include "core/base/files.h"
#include "core/base/json.h"

#include <memory>

namespace lucida {

namespace h5 {
class Id;
}

/// All throw an Error.
class Hdf5Tables {
public:
    explicit Hdf5Tables(const Path& path);

    bool has(const std::string& path) const;
    /// What a group holds. Nothing if there is no such group.
    std::vector<std::string> namesIn(const std::string& group) const;
    /// Null if there is none.
    Json attribute(const std::string& path, const std::string& name) const;
    std::vector<std::size_t> shapeOf(const std::string& dataset) const;

    /// Along the first axis: `count` of them, or all the rest. T is float, double or std::int64_t.
    template <class T>
    std::vector<T> rows(const std::string& dataset, std::int64_t first = 0,
                        std::optional<std::int64_t> count = std::nullopt) const;

private:
    std::shared_ptr<const h5::Id> file_;
};

} // namespace lucida

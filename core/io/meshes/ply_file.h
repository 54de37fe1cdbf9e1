// The elements and properties of a PLY file, whatever they mean. Assimp would round doubles to
// floats and drop the properties that it has no name for, which are a scan's fields.
#pragma once

#include "core/base/progress.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lucida {

struct PlyProperty {
    std::string name;
    /// What a colour of its type has for full brightness: 255, 65535, or 1 for floats.
    double fullScale = 1;
    bool isList = false;
    std::vector<double> values{};
    std::vector<std::size_t> starts{0}; ///< In a list, of each entry and of the one after the last.

    std::span<const double> listAt(std::size_t entry) const {
        return std::span(values).subspan(starts[entry], starts[entry + 1] - starts[entry]);
    }
};

struct PlyElement {
    std::string name;
    std::size_t count = 0;
    std::vector<PlyProperty> properties{};
};

struct PlyFile {
    /// Throws an Error that says what is wrong.
    PlyFile(std::string bytes, const Progress& progress);

    std::vector<PlyElement> elements;
    std::vector<std::string> comments;
};

} // namespace lucida

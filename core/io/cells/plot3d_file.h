// PLOT3D grids and Q solutions. Their files do not say how they are laid out, so each way is tried
// until one accounts for the exact length.
#pragma once

#include "core/base/files.h"
#include "core/base/math.h"

#include <optional>
#include <vector>

namespace lucida {

struct Plot3dLayout {
    /// Nothing if no layout fits. Only the header is read, unless it is text.
    static std::optional<Plot3dLayout> of(const Path& path);

    bool isSolution = false;
    int dimensions = 3;
    bool blanked = false;
    bool listed = false; ///< It starts with the number of grids.
    bool text = false;
    bool bigEndian = false;
    bool recorded = false; ///< Fortran has put the length of each record around it.
    std::size_t realBytes = 4;
    std::vector<Int3> sizes{};

    /// Coordinates, or density, momentum and energy.
    std::size_t realsPerPoint() const { return std::size_t(dimensions) + (isSolution ? 2 : 0); }
};

struct Plot3dGrid {
    double time = 0;
    std::vector<double> reals; ///< All of one variable, and then all of the next.
    std::vector<double> blanking;
};

/// Throws an Error if the file has changed from that layout.
std::vector<Plot3dGrid> readPlot3d(const Path& path, const Plot3dLayout& layout);

} // namespace lucida

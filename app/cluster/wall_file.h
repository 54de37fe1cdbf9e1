// Where the screens of a display wall are. docs/clusters.md describes the file.
#pragma once

#include "core/base/files.h"
#include "render/frame/request.h"

namespace lucida {

struct WallScreen {
    PixelRect area; ///< In the wall's picture, in which the bezels are pixels that nobody sees.
    Int2 window{0}; ///< Where its window goes on its display, from the top left.
    std::string display{}; ///< An X display, if not the one that the rank was started with.
};

struct Wall {
    static constexpr std::size_t maxScreens = 1024;
    static constexpr int maxSide = 1 << 18;

    Int2 size{0};
    std::vector<WallScreen> screens{};

    /// Nothing for a leader that only has the controls. Throws an Error if there is neither one
    /// rank for each screen nor one more.
    std::optional<std::size_t> screenOf(int rank, int ranks) const;
};

/// Throws a FileError.
Wall loadWall(const Path& path);

} // namespace lucida

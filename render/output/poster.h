// One picture from several pieces: tiles if it is too large to draw at once, or else strips that a
// team shares. Its pixels do not depend on the size of the team.
#pragma once

#include "render/output/artist.h"
#include "render/output/team.h"

namespace lucida {

inline constexpr int maxPosterSide = 32000;
/// Of one that keeps its linear light, which takes 16 bytes a pixel.
inline constexpr std::int64_t maxLinearPixels = std::int64_t(1) << 28U;

/// Only the team's leader gets the pixels. With a `tileSide` above 0, tiles are no larger than
/// that, whatever the size of the picture. Throws an Error, or Cancelled.
Picture drawPoster(const FrameRequest& request, const Artist& artist, Team& team, int tileSide = 0,
                   const Progress& progress = {});

} // namespace lucida

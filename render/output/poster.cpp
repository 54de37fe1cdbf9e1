#include "render/output/poster.h"

#include "core/base/stopwatch.h"
#include "render/frame/cropping.h"
#include "render/stereo/stereo.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace lucida {
namespace {

/// A framebuffer takes some 60 bytes a pixel.
constexpr std::int64_t mostAtOnce = 1 << 24;
constexpr int usualTileSide = 4096;

std::int64_t pixelsOf(const Int2& size) {
    return std::int64_t(size.x) * size.y;
}

/// A lens spreads light and meters over the whole picture, so it takes no tiles.
bool needsTiles(const FrameRequest& request, int tileSide) {
    const int longest = std::max(request.size.x, request.size.y);
    return !request.slr && (pixelsOf(request.size) > mostAtOnce ||
                            longest > (tileSide > 0 ? tileSide : FrameRequest::maxSide));
}

/// So that a tile fits the framebuffer with all that is within its reach.
int sideOfTiles(const FrameRequest& request, int tileSide) {
    constexpr int leastSide = 256;
    for (int side = tileSide > 0 ? tileSide : usualTileSide;; side /= 2) {
        const Int2 drawn = glm::min(Int2(side + 2 * reachOf(request) + 1), request.size);
        if (pixelsOf(drawn) <= FrameRequest::maxPixels &&
            std::max(drawn.x, drawn.y) <= FrameRequest::maxSide)
            return side;
        if (side <= leastSide)
            throw Error("the ambient occlusion reaches too far for so large a picture; lower "
                        "shadow.occlusion-reach");
    }
}

/// Of about equal sizes.
std::vector<PixelRect> gridOver(const Int2& size, const Int2& counts) {
    std::vector<PixelRect> areas;
    for (int y = 0; y < counts.y; ++y)
        for (int x = 0; x < counts.x; ++x)
            areas.push_back({size * Int2(x, y) / counts, size * Int2(x + 1, y + 1) / counts});
    return areas;
}

/// Calls `copy` with where each row of an area starts, in bytes, in a picture and on its own.
template <class Pixel, class Copy>
void forEachRow(const Int2& size, const PixelRect& area, Copy copy) {
    const std::size_t bytes = area.size().x * sizeof(Pixel);
    for (int y = area.low.y; y < area.high.y; ++y)
        copy(std::size_t(size.y - 1 - y) * size.x + area.low.x, (y - area.low.y) * bytes, bytes);
}

template <class Pixel>
std::string cutOut(const ImageOf<Pixel>& image, const PixelRect& area) {
    std::string piece(area.count() * sizeof(Pixel), '\0');
    forEachRow<Pixel>(image.size, area, [&](std::size_t pixel, std::size_t at, std::size_t bytes) {
        std::memcpy(&piece[at], &image.pixels[pixel], bytes);
    });
    return piece;
}

template <class Pixel>
void paste(ImageOf<Pixel>& image, const Int2& size, const PixelRect& area,
           const std::string& piece) {
    if (piece.size() != area.count() * sizeof(Pixel))
        throw Error("the ranks were not all given the same picture to draw");
    image.size = size;
    image.pixels.resize(std::size_t(pixelsOf(size)));
    forEachRow<Pixel>(size, area, [&](std::size_t pixel, std::size_t at, std::size_t bytes) {
        std::memcpy(static_cast<void*>(&image.pixels[pixel]), &piece[at], bytes);
    });
}

void addCounts(Picture& whole, const Picture& piece) {
    whole.triangles += piece.triangles;
    for (const std::string& notice : piece.notices)
        if (std::ranges::count(whole.notices, notice) == 0)
            whole.notices.push_back(notice);
}

Picture drawPieces(const FrameRequest& request, const Artist& artist, Team& team, bool inTiles,
                   int tileSide, const Progress& progress) {
    // Two strips each even out the work, as the middle of a picture has the most.
    const std::vector<PixelRect> areas =
        gridOver(request.size, inTiles ? (request.size - 1) / sideOfTiles(request, tileSide) + 1
                                       : Int2(1, std::min(2 * team.size(), request.size.y)));
    Picture whole{.finished = true};
    for (std::size_t first = 0; first < areas.size(); first += team.size()) {
        std::string own;
        if (const std::size_t index = first + team.rank(); index < areas.size()) {
            FrameRequest part = inTiles ? tileOf(request, areas[index]) : request;
            if (!inTiles)
                part.region = areas[index];
            const Picture piece = artist(
                part, progress.share(first / team.size(), (areas.size() - 1) / team.size() + 1));
            own = request.keepsLinear ? cutOut(piece.linear, *part.region)
                                      : cutOut(piece.image, *part.region);
            addCounts(whole, piece);
        }
        const std::vector<std::string> pieces = team.gather(std::move(own));
        for (std::size_t i = 0; i < pieces.size() && first + i < areas.size(); ++i)
            if (request.keepsLinear)
                paste(whole.linear, request.size, areas[first + i], pieces[i]);
            else
                paste(whole.image, request.size, areas[first + i], pieces[i]);
    }
    return whole;
}

} // namespace

Picture drawPoster(const FrameRequest& request, const Artist& artist, Team& team, int tileSide,
                   const Progress& progress) {
    if (std::max(request.size.x, request.size.y) > maxPosterSide)
        throw Error(fmt::format("a picture can have at most {} pixels a side", maxPosterSide));
    if (request.keepsLinear && pixelsOf(request.size) > maxLinearPixels)
        throw Error(fmt::format("a picture in floats can have at most {} pixels", maxLinearPixels));
    const std::optional<Stereo> stereo = Stereo::of(request);
    const bool inTiles = needsTiles(request, tileSide);
    if (!inTiles && (team.size() == 1 || request.slr || (stereo && stereo->warps)))
        return team.leads() ? artist(request, progress) : Picture();

    const Stopwatch stopwatch;
    const auto drawEye = [&](const FrameRequest& eye, const Progress& part) {
        return drawPieces(eye, artist, team, inTiles, tileSide, part);
    };
    Picture picture = stereo ? drawEye(stereo->requestFor(request, Eye::Left), progress.share(0, 2))
                             : drawEye(request, progress);
    if (stereo) {
        const Picture right =
            drawEye(stereo->requestFor(request, Eye::Right), progress.share(1, 2));
        addCounts(picture, right);
        if (team.leads() && request.keepsLinear)
            picture.linear = stereo->joined(picture.linear, right.linear);
        else if (team.leads())
            picture.image = stereo->joined(picture.image, right.image);
    }
    picture.milliseconds = stopwatch.milliseconds();
    return picture;
}

} // namespace lucida

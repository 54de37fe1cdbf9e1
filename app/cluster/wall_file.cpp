#include "app/cluster/wall_file.h"

#include "core/base/file_format.h"
#include "core/base/json.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

constexpr int formatVersion = 1;

Int2 pairOf(const Json& object, const char* key, int least, int most,
            const std::optional<Int2>& otherwise = {}) {
    if (otherwise && !object.contains(key))
        return *otherwise;
    const std::vector<double> n = asNumbers(member(object, key), key);
    if (n.size() != 2 || std::ranges::any_of(n, [=](double x) {
            return x < least || x > most || x != std::round(x);
        }))
        throw Error(fmt::format("{} must be two whole numbers from {} to {}", key, least, most));
    return {n[0], n[1]};
}

/// Their areas are from the top left, as the file has them.
std::vector<WallScreen> screensOf(const Json& json) {
    const Int2 grid = pairOf(json, "grid", 1, Wall::maxScreens, Int2(0));
    const Json& listed = json.contains("screens") || grid.x == 0
                             ? asList(member(json, "screens"), "screens")
                             : Json::array();
    const std::size_t count = grid.x > 0 ? std::size_t(grid.x) * grid.y : listed.size();
    if (count == 0 || count > Wall::maxScreens || listed.size() > count)
        throw Error(fmt::format("a wall has from 1 to {} screens, and no more than its grid",
                                Wall::maxScreens));
    const std::optional<Int2> usualSize =
        json.contains("size") || grid.x > 0
            ? std::optional(pairOf(json, "size", 1, FrameRequest::maxSide))
            : std::nullopt;
    const Int2 gap = pairOf(json, "gap", 0, FrameRequest::maxSide, Int2(0));
    std::vector<WallScreen> screens;
    for (int i = 0; i < int(count); ++i) {
        const Json& own = i < std::ssize(listed) ? listed[i] : Json::object();
        if (!own.is_object())
            throw Error("each screen must be an object");
        const Int2 size = pairOf(own, "size", 1, FrameRequest::maxSide, usualSize);
        const std::optional<Int2> cell =
            grid.x > 0 ? std::optional(Int2(i % grid.x, i / grid.x)) : std::nullopt;
        const Int2 at = pairOf(own, "at", 0, Wall::maxSide,
                               cell ? std::optional(*cell * (*usualSize + gap)) : std::nullopt);
        const std::string display =
            own.contains("display") ? asText(own["display"], "display") : "";
        // A desktop that spans several monitors has no pixels behind their bezels.
        const Int2 onDesktop = !display.empty() ? Int2(0) : cell ? *cell * *usualSize : at;
        screens.push_back({{at, at + size},
                           pairOf(own, "window", -Wall::maxSide, Wall::maxSide, onDesktop),
                           display});
    }
    return screens;
}

} // namespace

std::optional<std::size_t> Wall::screenOf(int rank, int ranks) const {
    const int spare = ranks - int(screens.size());
    if (spare != 0 && spare != 1)
        throw Error(fmt::format("it has {0} screens, so start it with mpirun -n {0}, or -n {1} to "
                                "give the controls a rank of their own",
                                screens.size(), screens.size() + 1));
    return rank < spare ? std::nullopt : std::optional(std::size_t(rank - spare));
}

Wall loadWall(const Path& path) {
    return blameFile(path.string(), [&] {
        const Json json = parseJson(readTextFile(path));
        checkFormat(json, "lucida-wall", "a Lucida wall", formatVersion);
        Wall wall{.screens = screensOf(json)};
        for (const WallScreen& screen : wall.screens)
            wall.size = glm::max(wall.size, screen.area.high);
        if (std::max(wall.size.x, wall.size.y) > Wall::maxSide)
            throw Error(fmt::format("a wall can have at most {} pixels a side", Wall::maxSide));
        for (WallScreen& screen : wall.screens)
            screen.area.low.y =
                wall.size.y - std::exchange(screen.area.high.y, wall.size.y - screen.area.low.y);
        return wall;
    });
}

} // namespace lucida

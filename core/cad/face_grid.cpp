#include "core/cad/face_grid.h"

#include <algorithm>

namespace lucida {
namespace {

using Cover = TrimTree::Cover;

/// The longest side of a cell of a trimmed face, in allowed errors. A cell costs about what some
/// hundred trimmed pixels do, so a large face gains by having most of its cells decided beforehand.
constexpr double longestTrimmedSide = 200;

struct GridLine {
    double parameter;
    Spans::Local local;
};

/// Where the grid has its lines in one direction: as finely as any tile there needs.
std::vector<double> breaksAlong(const CadFace& face, int axis, const std::vector<Tile>& tiles,
                                const ErrorShares& shares, double finest) {
    std::vector<double> borders;
    for (const Tile& tile : tiles)
        borders.insert(borders.end(), {tile.domain[axis].low, tile.domain[axis].high});
    std::ranges::sort(borders);
    borders.erase(std::unique(borders.begin(), borders.end()), borders.end());

    // For each stretch between them: the error that is allowed, and the longest step.
    std::vector<Vec2> limits(borders.size(), Vec2(infinity));
    for (const Tile& tile : tiles) {
        const Range side = tile.domain[axis];
        const double steps = face.coverOf(tile.domain) == Cover::Mixed
                                 ? std::min(tile.seenSize[axis] / longestTrimmedSide, 48.0)
                                 : 0;
        for (auto at = std::ranges::lower_bound(borders, side.low); *at < side.high; ++at)
            limits[at - borders.begin()] =
                glm::min(limits[at - borders.begin()], {tile.allowed, side.width() / steps});
    }

    std::vector<double> breaks{borders[0]};
    for (std::size_t i = 0; i + 1 < borders.size(); ++i)
        face.flatness.bending[axis].divide({borders[i], borders[i + 1]},
                                           shares.allowed[axis] * limits[i].x / finest,
                                           shares.twistShares[axis], limits[i].y, breaks);
    return breaks;
}

/// A crease has a line for each of its sides.
std::vector<GridLine> linesWithin(const CadFace& face, int axis, const std::vector<double>& breaks,
                                  Range part) {
    const Spans& spans = face.surface.spans[axis];
    std::vector<GridLine> lines;
    for (auto at = std::ranges::lower_bound(breaks, part.low);
         at != breaks.end() && *at <= part.high; ++at) {
        const std::size_t span = spans.spanAt(*at);
        const bool creases = face.flatness.bending[axis].creasesAt(*at);
        if (creases && *at > part.low)
            lines.push_back({*at, spans.locate(*at, span - 1)});
        if (!creases || *at < part.high)
            lines.push_back({*at, spans.locate(*at, span)});
    }
    return lines;
}

class GridWriter {
public:
    GridWriter(Tessellation& into, const CadFace& face)
        : into_(into), face_(face), first_(into.indices.size()) {
        blank_.face = std::uint32_t(into.faces.size());
        blank_.color = packedColor(face.color);
        blank_.flat = face.type == SurfaceType::Plane ? 1 : 0;
    }

    void addFacets() {
        const auto first = std::uint32_t(into_.vertices.size());
        for (std::size_t i = 0; i < face_.facets.points.size(); ++i) {
            GridVertex& vertex = into_.vertices.emplace_back(blank_);
            vertex.position = face_.facets.points[i] - into_.origin;
            vertex.normal = face_.facets.normals[i];
            into_.sites.push_back({Vec2(0), GridSite::noPatch});
        }
        for (const glm::uvec3& corners : face_.facets.triangles)
            into_.indices.insert(into_.indices.end(),
                                 {first + corners.x, first + corners.y, first + corners.z});
    }

    /// `tree` is in fractions of `window`.
    void addTile(const std::array<std::vector<GridLine>, 2>& lines, const TrimTree& tree,
                 const Domain& window) {
        const std::size_t columns = lines[0].size();
        const std::size_t table = into_.trimTable.size();
        const std::size_t trimmedBefore = trimmed_.size();
        std::vector<std::uint32_t> made(columns * lines[1].size(), ~0U);
        const auto vertexAt = [&](std::size_t i, std::size_t j) {
            std::uint32_t& index = made[j * columns + i];
            return index =
                       index == ~0U ? addVertex(lines[0][i], lines[1][j], {i, j}, window) : index;
        };
        const auto between = [&](int axis, std::size_t i) {
            return Range{window[axis].fractionOf(lines[axis][i].parameter),
                         window[axis].fractionOf(lines[axis][i + 1].parameter)};
        };
        for (std::size_t j = 0; j + 1 < lines[1].size(); ++j)
            for (std::size_t i = 0; i + 1 < columns; ++i) {
                const Domain cell{{between(0, i), between(1, j)}};
                const TrimTree::Region region = tree.regionOf(cell);
                if (region.cover == Cover::Outside || cell[0].width() == 0 || cell[1].width() == 0)
                    continue;
                std::array corners{vertexAt(i, j), vertexAt(i + 1, j), vertexAt(i, j + 1),
                                   vertexAt(i + 1, j + 1)};
                if (face_.reversed)
                    std::swap(corners[1], corners[2]);
                into_.vertices[corners[0]].trimNode = std::uint32_t(table + region.node);
                std::vector<std::uint32_t>& list =
                    region.cover == Cover::Inside ? into_.indices : trimmed_;
                list.insert(list.end(), {corners[1], corners[3], corners[0], corners[3], corners[2],
                                         corners[0]});
            }
        if (trimmed_.size() > trimmedBefore)
            into_.trimTable.insert(into_.trimTable.end(), tree.table().begin(), tree.table().end());
    }

    void finish() {
        const auto middle = std::uint32_t(into_.indices.size());
        into_.indices.insert(into_.indices.end(), trimmed_.begin(), trimmed_.end());
        into_.faces.push_back({{std::uint32_t(first_), middle - std::uint32_t(first_)},
                               {middle, std::uint32_t(trimmed_.size())}});
    }

private:
    std::uint32_t addVertex(const GridLine& u, const GridLine& v, const Vec2& cell,
                            const Domain& window) {
        GridVertex& vertex = into_.vertices.emplace_back(blank_);
        vertex.place = face_.surface.domain().fractionsOf({u.parameter, v.parameter});
        vertex.trimPlace = window.fractionsOf({u.parameter, v.parameter});
        vertex.cell = cell;
        into_.sites.push_back(
            {{u.local.t, v.local.t},
             std::uint32_t(v.local.span * face_.surface.spans[0].count() + u.local.span)});
        return std::uint32_t(into_.vertices.size() - 1);
    }

    Tessellation& into_;
    const CadFace& face_;
    std::size_t first_;
    GridVertex blank_{};
    std::vector<std::uint32_t> trimmed_;
};

} // namespace

glm::u8vec4 packedColor(const std::optional<Vec4>& color) {
    if (!color)
        return glm::u8vec4(0);
    return glm::round(
        255.0 * glm::clamp(Vec4(glm::sqrt(Vec3(*color)), std::max(color->w, 1.0 / 255)), 0.0, 1.0));
}

void addFaceGrid(Tessellation& into, const CadFace& face, const std::vector<Tile>& tiles,
                 bool cropped) {
    GridWriter writer(into, face);
    if (!tiles.empty() && !face.isExact())
        writer.addFacets();
    if (!tiles.empty() && face.isExact()) {
        const double finest = std::ranges::min_element(tiles, {}, &Tile::allowed)->allowed;
        const ErrorShares shares = face.flatness.share(face.surface.domain(), finest);
        const std::array breaks{breaksAlong(face, 0, tiles, shares, finest),
                                breaksAlong(face, 1, tiles, shares, finest)};
        for (const Tile& tile : tiles) {
            const std::array lines{linesWithin(face, 0, breaks[0], tile.domain[0]),
                                   linesWithin(face, 1, breaks[1], tile.domain[1])};
            const Vec2 low = face.surface.domain().fractionsOf(tile.domain.low());
            const Vec2 high = face.surface.domain().fractionsOf(tile.domain.high());
            if (!cropped || tile.domain.sides == face.surface.domain().sides)
                writer.addTile(lines, face.tree, face.surface.domain());
            else if (face.coverOf(tile.domain) == Cover::Inside)
                writer.addTile(lines, TrimTree(), tile.domain);
            else
                writer.addTile(
                    lines,
                    TrimTree(face.trims.croppedTo({{Range{low.x, high.x}, Range{low.y, high.y}}})),
                    tile.domain);
        }
    }
    writer.finish();
}

} // namespace lucida

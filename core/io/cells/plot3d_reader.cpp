// PLOT3D: a structured grid of one or more blocks, with the Q solutions that lie beside it.

#include "core/base/text.h"
#include "core/io/cells/cell_import.h"
#include "core/io/cells/plot3d_file.h"
#include "core/io/folders.h"
#include "core/io/iga/spline_files.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr double heatRatio = 1.4; ///< Of air. The files do not give one.

struct File {
    Path path;
    Plot3dLayout layout;
};

std::optional<File> fileAt(const Path& path) {
    try {
        if (std::optional<Plot3dLayout> layout = Plot3dLayout::of(path))
            return File{absolute(path), *layout};
    } catch (const std::runtime_error&) { // One that cannot be read is not a partner.
    }
    return std::nullopt;
}

bool arePartners(const File& a, const File& b) {
    return a.layout.isSolution != b.layout.isSolution && a.layout.sizes == b.layout.sizes;
}

/// The name without what marks it as a grid or a solution, such as "fin" of "finxyz.bin".
std::string caseName(const Path& path) {
    std::string stem = lowerCase(path.stem().string());
    for (const std::string_view mark : {"xyz", "q"})
        if (lowerCase(path.extension().string()) == ".bin" && stem.ends_with(mark))
            stem.resize(stem.size() - mark.size());
    return stem;
}

bool isNamedAsSolution(const Path& path) {
    return hasSuffix(path, ".q") || hasSuffix(path, "q.bin");
}

/// The file of the other kind that is named most like it, with any that are numbered like that.
std::vector<File> partnersOf(const File& file, std::vector<std::string>& warnings) {
    std::vector<File> found;
    for (const Path& path : filesIn(file.path.parent_path()))
        if (const std::optional<File> other = fileAt(path); other && arePartners(file, *other))
            found.push_back(*other);
        else if (!file.layout.isSolution && isNamedAsSolution(path) &&
                 caseName(path) == caseName(file.path))
            throw Error("its solution " + path.filename().string() +
                        " is cut off, or is for another grid");
    if (found.empty())
        return found;
    const auto likeness = [name = file.path.filename().string()](const File& other) {
        const std::string own = other.path.filename().string();
        return std::mismatch(name.begin(), name.end(), own.begin(), own.end()).first - name.begin();
    };
    const std::string pattern = namePattern(std::ranges::max_element(found, {}, likeness)->path);
    std::erase_if(found, [&](const File& other) { return namePattern(other.path) != pattern; });
    std::vector<Path> paths(found.size());
    std::ranges::transform(found, paths.begin(), &File::path);
    if (const std::optional<std::string> gap = gapIn(paths))
        warnings.push_back(*gap);
    return found;
}

CellBlocks blocksOf(const File& file) {
    CellBlocks blocks;
    for (const Plot3dGrid& grid : readPlot3d(file.path, file.layout)) {
        const Int3& size = file.layout.sizes[blocks.size()];
        CellBlock& block = blocks.emplace_back();
        const std::size_t count = grid.reals.size() / file.layout.realsPerPoint();
        block.points.assign(count, Vec3(0));
        for (std::size_t i = 0; i < grid.reals.size(); ++i)
            block.points[i % count][int(i / count)] = grid.reals[i];
        block.cells.addGrid(size);
        for (std::size_t cell = 0; !grid.blanking.empty() && cell < block.cells.size(); ++cell)
            if (std::ranges::any_of(block.cells.nodesOf(cell),
                                    [&](auto at) { return grid.blanking[at] == 0; }))
                block.cells.blank(cell);
        if (!grid.blanking.empty())
            block.arrays.push_back(
                {"IBlank", false, 1, {grid.blanking.begin(), grid.blanking.end()}});
    }
    return blocks;
}

void addFlow(CellBlock& block, const std::vector<double>& reals) {
    const std::size_t count = block.points.size();
    const std::size_t last = reals.size() / count - 1;
    std::vector<CellArray> arrays{{"Density"},          {"Momentum", false, 3},
                                  {"StagnationEnergy"}, {"Velocity", false, 3},
                                  {"Pressure"},         {"MachNumber"}};
    for (std::size_t i = 0; i < count; ++i) {
        const double density = reals[i];
        const double energy = reals[last * count + i];
        const Vec3 momentum(reals[count + i], reals[2 * count + i],
                            last == 4 ? reals[3 * count + i] : 0);
        const Vec3 velocity = density > 0 ? momentum / density : Vec3(0);
        const double pressure = (heatRatio - 1) * (energy - glm::dot(momentum, velocity) / 2);
        const double mach =
            pressure > 0 ? std::sqrt(glm::dot(momentum, velocity) / (heatRatio * pressure)) : 0;
        const std::array values{Vec3(density), momentum,       Vec3(energy),
                                velocity,      Vec3(pressure), Vec3(mach)};
        for (std::size_t k = 0; k < arrays.size(); ++k)
            for (int axis = 0; axis < arrays[k].components; ++axis)
                arrays[k].values.push_back(float(values[k][axis]));
    }
    block.arrays.insert(block.arrays.begin(), arrays.begin(), arrays.end());
}

DatasetPtr read(const ReadRequest& request) {
    const std::optional<Plot3dLayout> layout = Plot3dLayout::of(request.path);
    if (!layout)
        throw Error("its length fits no layout of a PLOT3D grid or solution, so it is cut off or "
                    "is not one");
    File grid{absolute(request.path), *layout};
    CellSource source;
    std::vector<File> solutions;
    if (const auto named = request.options.find(solutionsOption); named != request.options.end()) {
        for (const std::string_view name : split(named->second, "\n")) {
            const std::optional<File> solution = fileAt(grid.path.parent_path() / name);
            if (!solution || !arePartners(grid, *solution))
                throw Error("its solution " + std::string(name) +
                            " is missing, cut off, or for another grid");
            solutions.push_back(*solution);
        }
    } else {
        solutions = partnersOf(grid, source.warnings);
    }
    if (layout->isSolution) {
        if (solutions.empty())
            throw Error("it is a PLOT3D solution, and no grid of its size lies beside it");
        solutions = {std::exchange(grid, solutions[0])};
        source.warnings.clear();
    }
    for (std::size_t step = 0; step < solutions.size(); ++step)
        source.times.push_back(
            solutions.size() > 1 ? readPlot3d(solutions[step].path, solutions[step].layout)[0].time
                                 : 0);
    source.read = [grid, solutions](std::size_t step, const Progress& progress) {
        CellBlocks blocks = blocksOf(grid);
        progress.report(0.5);
        if (!solutions.empty())
            blamePart(solutions[step].path, [&] {
                const std::vector<Plot3dGrid> flows =
                    readPlot3d(solutions[step].path, solutions[step].layout);
                for (std::size_t i = 0; i < blocks.size(); ++i)
                    addFlow(blocks[i], flows[i].reals);
            });
        return blocks;
    };
    return importCells(request, std::move(source));
}

} // namespace

Reader plot3dReader() {
    return {
        .name = "PLOT3D",
        .extensions = {".xyz", ".x", ".p3d", ".p2d", ".q"},
        .read = read,
        .seriesOf = // A solution that is named first brings its grid with it.
        [](const ReadRequest& request) {
            std::vector<std::string> warnings;
            const std::optional<File> file = fileAt(request.path);
            const std::vector<File> grids =
                file && file->layout.isSolution ? partnersOf(*file, warnings) : std::vector<File>();
            return grids.empty() ? std::vector<Path>() : std::vector{grids[0].path};
        },
        .readsVolumes = false,
        .claimsFile = [](const Path& file) { return hasSuffix(file, "xyz.bin") || fileAt(file); },
        .isSolutionFor =
            [](const Path& solution, const Path& geometry) {
                const std::optional<File> a = fileAt(solution);
                const std::optional<File> b = fileAt(geometry);
                return a && b && a->layout.isSolution && !b->layout.isSolution;
            }};
}

} // namespace lucida

#include "core/io/iga/spline_files.h"

#include "core/base/text.h"
#include "core/io/folders.h"

#include <algorithm>

namespace lucida {
namespace {

/// Without its folders, its extension, or the number of a step.
std::string fieldNameOf(const Path& file, bool isSeries) {
    std::string name = file.stem().string();
    if (isSeries)
        name.erase(name.find_last_not_of("0123456789_-. ") + 1);
    return name.empty() ? "solution" : decodeText(name);
}

} // namespace

std::vector<SplineNet> readNets(const Path& path) {
    const Reader* reader = findReader(path);
    if (reader && reader->name == "MFEM solution")
        throw Error("it is a solution of MFEM, and goes only with a mesh of MFEM");
    return reader && reader->name == "GoTools" ? readGoTools(path) : readGismo(path);
}

DatasetPtr makeSplineModel(const ReadRequest& request, const std::vector<SplineNet>& geometry,
                           const SolutionReader& readSolution) {
    if (geometry.empty())
        throw Error("it holds no spline surface or solid");
    for (std::size_t i = 0; i < geometry.size(); ++i)
        blamePatch(i, [&] { geometry[i].check(); });

    std::vector<std::vector<Path>> series;
    const auto listed = request.options.find(solutionsOption);
    for (const std::string_view name : listed == request.options.end()
                                           ? std::vector<std::string_view>()
                                           : split(listed->second, "\n")) {
        const Path file = request.path.parent_path() / name;
        const auto like =
            std::ranges::find(series, namePattern(file),
                              [](const std::vector<Path>& files) { return namePattern(files[0]); });
        (like == series.end() ? series.emplace_back() : *like).push_back(file);
    }
    std::vector<SolutionNets> solutions;
    for (std::vector<Path>& files : series) {
        // Their names differ only in a number, so the shorter has the lower.
        std::ranges::sort(files, {},
                          [](const Path& file) { return std::pair(file.string().size(), file); });
        solutions.push_back({fieldNameOf(files[0], files.size() > 1), {}});
        for (const Path& file : files) {
            request.progress.part(0, 0.3).report(double(solutions.back().steps.size()) /
                                                 double(files.size()));
            blameFile("its solution " + file.filename().string(), [&] {
                SplineModel::checkFit(geometry,
                                      solutions.back().steps.emplace_back(readSolution(file)));
            });
        }
    }
    return std::make_shared<SplineModel>(geometry, solutions, request.progress.part(0.3, 1));
}

} // namespace lucida

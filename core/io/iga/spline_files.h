// What the readers of isogeometric files share: the attaching of solutions to their geometry.
#pragma once

#include "core/iga/spline_model.h"
#include "core/io/reader.h"

namespace lucida {

/// A key of Source::options: the files of solutions, a line each, relative to the geometry's
/// folder.
inline constexpr const char* solutionsOption = "solutions";

/// Reads one file of a solution.
using SolutionReader = std::function<std::vector<SplineNet>(const Path&)>;

/// G+Smo XML and GoTools files, which hold geometries and solutions alike.
std::vector<SplineNet> readGismo(const Path& path);
std::vector<SplineNet> readGoTools(const Path& path);
/// Either of those.
std::vector<SplineNet> readNets(const Path& path);

/// With the solutions that the request names. Files that are named alike but for a number are the
/// time steps of one.
DatasetPtr makeSplineModel(const ReadRequest& request, const std::vector<SplineNet>& geometry,
                           const SolutionReader& readSolution = readNets);

} // namespace lucida

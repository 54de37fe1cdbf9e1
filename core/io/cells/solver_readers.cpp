// Exodus II, EnSight, CGNS and OpenFOAM, through VTK's readers in a module of their own.

#include "core/base/modules.h"
#include "core/base/text.h"
#include "core/io/cells/cell_import.h"
#include "core/io/cells/module/solver_module.h"
#include "core/io/cells/netcdf_length.h"
#include "core/io/cells/vtk_cells.h"
#include "core/io/folders.h"
#include "core/io/line.h"
#include "core/io/vtk_session.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace lucida {
namespace {

using enum SolverFormat;

const SolverModule& solverModule() {
    static const auto* const loaded =
        static_cast<const SolverModule*>(symbolOfModule(SolverModule::file, SolverModule::symbol));
    return *loaded;
}

/// A reader that has yet to be opened, in the isolated process.
struct Solver {
    Solver(SolverFormat format, Path path)
        : format(format), path(std::move(path)),
          reader(vtk::TakeSmartPointer(solverModule().make(format))),
          session(*reader, {}, VtkSession::Warnings::Pass) {}

    void open() {
        solverModule().open(format, *reader, path.c_str());
        session.check();
    }

    SolverFormat format;
    Path path;
    vtkSmartPointer<vtkAlgorithm> reader;
    VtkSession session;
};

std::vector<double> timesOf(SolverFormat format, const Path& path, const Progress& progress) {
    Solver solver(format, path);
    std::vector<double> times;
    fillInIsolation(
        "VTK", progress,
        [&](const Progress&) {
            solver.open();
            vtkInformation& offered = *solver.reader->GetOutputInformation(0);
            for (int i = 0; i < offered.Length(vtkStreamingDemandDrivenPipeline::TIME_STEPS()); ++i)
                times.push_back(offered.Get(vtkStreamingDemandDrivenPipeline::TIME_STEPS(), i));
        },
        [&](Line& line) { line(times); });
    return times;
}

/// `bytes` is about how large its files are.
DatasetPtr read(SolverFormat format, const ReadRequest& request, const Path& path, double bytes) {
    const std::vector<double> times = timesOf(format, path, request.progress.part(0, 0));
    const auto readStep = [=, path = absolute(path)](std::size_t step, const Progress& progress) {
        Solver solver(format, path);
        return readBlocksApart("VTK", bytes, progress, [&](const Progress& inChild) {
            solver.session.reportTo(inChild);
            solver.open();
            if (times.empty())
                solver.reader->Update();
            else
                solver.reader->UpdateTimeStep(times[step]);
            solver.session.check();
            CellBlocks blocks;
            appendBlocks(blocks, solver.reader->GetOutputDataObject(0));
            return blocks;
        });
    };
    return importCells(request, {readStep, times});
}

double bytesIn(const Path& folder, int depth) {
    double bytes = 0;
    for (const Path& file : filesIn(folder, depth))
        bytes += double(file_size(file));
    return bytes;
}

const std::vector<std::string> exodusExtensions{".e",    ".ex2", ".exo", ".exoii",
                                                ".exii", ".gen", ".g"};

bool isFoamCase(const Path& folder) {
    return is_directory(folder / "constant" / "polyMesh");
}

DatasetPtr readFoam(const ReadRequest& request) {
    const Path folder =
        is_directory(request.path) ? request.path : absolute(request.path).parent_path();
    if (!isFoamCase(folder))
        throw Error(is_directory(folder / "processor0")
                        ? "its case is decomposed, and has to be put together with reconstructPar"
                        : "there is no constant/polyMesh beside it");
    return read(OpenFoam, request, folder / "case.foam", bytesIn(folder / "constant", 1));
}

} // namespace

Reader exodusReader() {
    return {.name = "Exodus II",
            .extensions = exodusExtensions,
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("CDF") && start.find("num_nodes") != std::string::npos;
                },
            .read =
                [](const ReadRequest& request) {
                    checkNetCdfLength(request.path);
                    return read(Exodus, request, request.path, double(file_size(request.path)));
                },
            .readsVolumes = false,
            .claimsFile = // In its newer form it is an HDF5 file like any other.
            [](const Path& file) {
                return std::ranges::any_of(exodusExtensions,
                                           [&](auto& end) { return hasSuffix(file, end); }) &&
                       readFileStart(file, 4) == "\x89HDF";
            }};
}

Reader enSightReader() {
    return {.name = "EnSight",
            .extensions = {".case", ".encas"},
            .read =
                [](const ReadRequest& request) {
                    return read(EnSight, request, request.path,
                                bytesIn(absolute(request.path).parent_path(), 0));
                },
            .readsVolumes = false};
}

Reader cgnsReader() {
    return {.name = "CGNS",
            .extensions = {".cgns"},
            .read =
                [](const ReadRequest& request) {
                    return read(Cgns, request, request.path, double(file_size(request.path)));
                },
            .readsVolumes = false,
            .claimsFile =
                [](const Path& file) { return hasSuffix(file, ".cgns") && file_size(file) > 0; }};
}

Reader openFoamReader() {
    return {.name = "OpenFOAM",
            .extensions = {".foam", ".openfoam"},
            .read = readFoam,
            .claimsFolder = isFoamCase,
            .readsVolumes = false,
            .claimsFile = [](const Path& file) {
                return hasSuffix(file, ".foam") || hasSuffix(file, ".openfoam");
            }};
}

} // namespace lucida

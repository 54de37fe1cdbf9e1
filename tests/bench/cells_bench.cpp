// Lucida's two ways of drawing a volume of cells beside VTK's two, on the same tetrahedra, camera
// and transfer function; and the memory that playing a series takes. Arguments choose among the
// cases.

#include "core/cells/cell_model.h"
#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "samples/samples.h"
#include "tests/bench/contest.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

#include <QCoreApplication>
#include <fmt/core.h>
#include <vtkColorTransferFunction.h>
#include <vtkFloatArray.h>
#include <vtkPiecewiseFunction.h>
#include <vtkPointData.h>
#include <vtkProjectedTetrahedraMapper.h>
#include <vtkUnstructuredGrid.h>
#include <vtkUnstructuredGridVolumeRayCastMapper.h>
#include <vtkVolume.h>
#include <vtkVolumeProperty.h>

#include <fstream>

namespace lucida::test {
namespace {

constexpr int side = 768;

vtkSmartPointer<vtkUnstructuredGrid> gridOf(const Node& node) {
    const ShownCells shown(node, 0);
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkFloatArray> values;
    for (std::size_t i = 0; i < shown.body->points.size(); ++i) {
        points->InsertNextPoint(&shown.body->points[i].x);
        values->InsertNextValue(shown.scalars->values[i]);
    }
    const auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
    grid->SetPoints(points);
    grid->GetPointData()->SetScalars(values);
    for (const Simplex& tet : shown.body->simplices->all) {
        const std::array<vtkIdType, 4> ids{tet.corners.x, tet.corners.y, tet.corners.z,
                                           tet.corners.w};
        grid->InsertNextCell(VTK_TETRA, 4, ids.data());
    }
    return grid;
}

class VtkCells final : public VtkContender {
public:
    VtkCells(vtkUnstructuredGridVolumeMapper* mapper, vtkUnstructuredGrid* grid, const Node& node)
        : VtkContender(Int2(side)) {
        mapper->SetInputData(grid);
        // For cells, VTK takes its opacities as extinctions. Its colours are the light itself.
        const vtkNew<vtkPiecewiseFunction> extinction;
        const vtkNew<vtkColorTransferFunction> colors;
        const TransferFunction& function = node.get(cells_property::transfer);
        for (const OpacityPoint& point : function.opacity)
            extinction->AddPoint(point.value, -std::log1p(-point.opacity));
        for (int i = 0; i <= 16; ++i) {
            const double value = function.colorRange().at(i / 16.0);
            const Vec3 color = srgbToLinear(function.colorAt(value));
            colors->AddRGBPoint(value, color.x, color.y, color.z);
        }
        const vtkNew<vtkVolume> actor;
        actor->SetMapper(mapper);
        actor->GetProperty()->SetScalarOpacity(extinction);
        actor->GetProperty()->SetColor(colors);
        actor->GetProperty()->SetScalarOpacityUnitDistance(node.get(cells_property::unitDistance));
        renderer->AddVolume(actor);
    }
};

/// A twisted and graded block of a million hexahedra, which make five million tetrahedra.
DatasetPtr generatedMesh() {
    CellBlock block{.arrays = {{"waves"}}};
    block.fillGrid(Int3(101), [](const Int3& at) {
        const Vec3 even = Vec3(at) / 50.0 - 1.0;
        return rotation({0, 0, 1}, 20 * even.z) * (even * (0.8 + 0.2 * even * even));
    });
    for (const Vec3& point : block.points)
        block.arrays[0].values.push_back(
            float(glm::dot(glm::sin(4.0 * point), glm::cos(4.0 * Vec3(point.y, point.z, point.x))) *
                  std::exp(-glm::dot(point, point))));
    return CellModel::of({std::move(block)});
}

void compare(const std::string& name, const DatasetPtr& data) {
    const auto sceneWith = [&](const char* method, const char* order = "adjacency") {
        return sceneOf(data, {"cells.style=volume", fmt::format("cells.method={}", method),
                              fmt::format("cells.order={}", order), "scene.background=0,0,0"});
    };
    const Scene scene = sceneWith("auto");
    Ours automatic(scene, Int2(side));
    Ours rays(sceneWith("raycast"), Int2(side));
    Ours adjacent(sceneWith("project"), Int2(side));
    Ours centroid(sceneWith("project", "centroid"), Int2(side));

    const std::array names{"Lucida, auto",
                           "Lucida, raycast",
                           "Lucida, project by adjacency",
                           "Lucida, project by centroid",
                           "vtkProjectedTetrahedraMapper",
                           "vtkUnstructuredGridVolumeRayCastMapper"};
    const Node& node = *scene.find(firstNode);
    const auto grid = gridOf(node);
    const vtkNew<vtkUnstructuredGridVolumeRayCastMapper> caster;
    caster->AutoAdjustSampleDistancesOff();
    VtkCells projected(vtkNew<vtkProjectedTetrahedraMapper>(), grid, node);
    VtkCells cast(caster, grid, node);
    const std::vector<Contender*> contenders{&automatic, &rays,      &adjacent,
                                             &centroid,  &projected, &cast};
    const std::vector<double> times = race(contenders, defaultCamera(scene.bounds(), 1), 250);
    for (std::size_t i = 0; i < contenders.size(); ++i)
        fmt::print("{:10} {:39} {:8.1f} {:7.1f} {:11.2f}\n", name, names[i], times[i],
                   times[i] / times[0], meanDifference(contenders[i]->light(), rays.light()));
    Tallies held = rays.tallies();
    fmt::print("{:10} {} tetrahedra; ray casting holds {:.1f} bytes for each\n", name,
               held["walkedTetrahedra"],
               double(held["cellBytes"]) / double(held["walkedTetrahedra"]));
    std::fflush(stdout);
}

double residentMebibytes() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * 4096 / (1 << 20);
}

void play() {
    Ours ours(sceneOf(loadSampleOrFile({"sample:jet"})), Int2(side));
    const Camera camera = defaultCamera(ours.scene().bounds(), 1);
    const int steps = ours.scene().find(firstNode)->data->timeSteps();
    for (int round = 1; round <= 10; ++round) {
        const Stopwatch stopwatch;
        for (int step = 0; step < steps; ++step) {
            apply(ours.scene(), {fmt::format("scene.time={}", step)});
            ours.draw(camera);
        }
        if (round == 1 || round % 5 == 0)
            fmt::print("series     after {:3} steps: {:.0f} MiB resident, {:.0f} ms a step\n",
                       round * steps, residentMebibytes(), stopwatch.milliseconds() / steps);
    }
}

} // namespace

} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    using namespace lucida::test;
    const QCoreApplication application(argc, argv);
    const QStringList asked = QCoreApplication::arguments().mid(1);
    const auto wants = [&](const char* name) { return asked.empty() || asked.contains(name); };
    if (wants("series"))
        play();
    fmt::print("Cells, {0} x {0}\n{1:10} {2:39} {3:>8} {4:>7} {5:>11}\n", side, "case", "renderer",
               "ms", "ratio", "difference");
    for (const auto& [name, file] :
         {std::pair{"fin", "unstructured/plot3d_bluntfin/bluntfinxyz.bin"},
          {"post", "unstructured/plot3d_post/postxyz.bin"}})
        if (wants(name) && exists(Path(realData(file))))
            compare(name, loadSampleOrFile({realData(file)}));
    if (wants("generated"))
        compare("generated", generatedMesh());
}

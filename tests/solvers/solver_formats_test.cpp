// The formats whose readers are in a module, and the real meshes against VTK's own reading of them.

#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "core/scene/summary.h"
#include "tests/support/cell_files.h"

#include <nlohmann/json.hpp>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkExodusIIReader.h>
#include <vtkExodusIIWriter.h>
#include <vtkGenericCell.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiBlockPLOT3DReader.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>
#include <vtk_cgns.h>

#include <map>
#include <numeric>

// clang-format off
#include VTK_CGNS(cgnslib.h)
// clang-format on

namespace lucida::test {
namespace {

class SolverFormats : public testing::Test {
protected:
    std::vector<double> along(int axis) const {
        std::vector<double> values;
        for (const Vec3& point : grid.points)
            values.push_back(point[axis]);
        return values;
    }

    TempFolder folder;
    CellBlock grid = testGrid();
};

TEST_F(SolverFormats, Exodus) {
    const vtkNew<vtkUnstructuredGrid> mesh;
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkDoubleArray> heat;
    heat->SetName("heat");
    for (const Vec3& point : grid.points) {
        points->InsertNextPoint(&point.x);
        heat->InsertNextValue(heatAt(point));
    }
    mesh->SetPoints(points);
    mesh->GetPointData()->AddArray(heat);
    for (std::size_t cell = 0; cell < 12; ++cell)
        mesh->InsertNextCell(
            VTK_HEXAHEDRON, 8,
            std::vector<vtkIdType>(grid.cells.nodesOf(cell).begin(), grid.cells.nodesOf(cell).end())
                .data());
    const std::string path = folder / "a.exo";
    {
        const vtkNew<vtkExodusIIWriter> writer;
        writer->SetFileName(path.c_str());
        writer->SetInputData(mesh);
        writer->Write();
    }
    expectGrid(path);
    expectRefusalWhenCut(path, path, 0.97);
}

TEST_F(SolverFormats, EnSight) {
    const auto lines = [](const auto& list) {
        return fmt::format("{:12.5e}\n", fmt::join(list, "\n"));
    };
    std::string geometry = "a grid\nof hexahedra\nnode id off\nelement id off\npart\n         "
                           "1\nfluid\ncoordinates\n        36\n" +
                           lines(along(0)) + lines(along(1)) + lines(along(2)) +
                           "hexa8\n        12\n";
    for (std::size_t i = 0; i < grid.cells.nodes.size(); ++i)
        geometry += fmt::format("{:10}{}", grid.cells.nodes[i] + 1, i % 8 == 7 ? "\n" : "");
    const std::string shape = folder.write("a.geo", geometry);
    for (int step = 0; step < 2; ++step)
        folder.write(fmt::format("heat{}", step), "heat\npart\n         1\ncoordinates\n" +
                                                      lines(testGrid(step).arrays[0].values));
    const std::string path =
        folder.write("a.case", "FORMAT\ntype: ensight gold\nGEOMETRY\nmodel: "
                               "a.geo\nVARIABLE\nscalar per node: 1 heat heat*\n"
                               "TIME\ntime set: 1\nnumber of steps: 2\nfilename start number: "
                               "0\nfilename increment: 1\ntime values: 0.5 1.5\n");
    expectGrid(path, 2);
    expectRefusalWhenCut(path, shape);
}

TEST_F(SolverFormats, Cgns) {
    const std::string path = folder / "a.cgns";
    int file = 0;
    int index = 0;
    ASSERT_EQ(cg_open(path.c_str(), CG_MODE_WRITE, &file), 0);
    cg_base_write(file, "Base", 3, 3, &index);
    const std::array<cgsize_t, 9> sizes{4, 3, 3, 3, 2, 2};
    cg_zone_write(file, 1, "Zone", sizes.data(), CGNS_ENUMV(Structured), &index);
    for (int axis = 0; axis < 3; ++axis)
        cg_coord_write(file, 1, 1, CGNS_ENUMV(RealDouble),
                       fmt::format("Coordinate{:c}", 'X' + axis).c_str(), along(axis).data(),
                       &index);
    cg_sol_write(file, 1, 1, "Flow", CGNS_ENUMV(Vertex), &index);
    cg_field_write(file, 1, 1, 1, CGNS_ENUMV(RealSingle), "heat", grid.arrays[0].values.data(),
                   &index);
    cg_close(file);
    expectGrid(path);
    expectRefusalWhenCut(path, path);
}

TEST_F(SolverFormats, OpenFoam) {
    const auto write = [&](const std::string& name, const char* kind, const std::string& body) {
        return folder.write(
            name,
            fmt::format(
                "FoamFile\n{{\n version 2.0;\n format ascii;\n class {};\n object {};\n}}\n{}\n",
                kind, Path(name).filename().string(), body));
    };
    const auto listOf = [](const auto& items) {
        return fmt::format("{}\n(\n{}\n)", items.size(), fmt::join(items, "\n"));
    };
    // Faces look out of the first cell that has them, and those between two cells come first.
    std::map<std::vector<std::uint32_t>, std::pair<std::string, std::vector<std::size_t>>> byPoints;
    for (std::size_t cell = 0; cell < 12; ++cell)
        for (const glm::ivec4& face : {glm::ivec4(0, 4, 7, 3),
                                       {1, 2, 6, 5},
                                       {0, 1, 5, 4},
                                       {3, 7, 6, 2},
                                       {0, 3, 2, 1},
                                       {4, 5, 6, 7}}) {
            std::vector<std::uint32_t> points;
            for (int k = 0; k < 4; ++k)
                points.push_back(grid.cells.nodesOf(cell)[face[k]]);
            const std::string text = "4(" + words(points) + ")";
            std::sort(points.begin(), points.end());
            byPoints.try_emplace(points, text, std::vector<std::size_t>())
                .first->second.second.push_back(cell);
        }
    std::vector<std::string> faces;
    std::array<std::vector<std::size_t>, 2> sides;
    for (const std::size_t count : {2, 1})
        for (const auto& [points, face] : byPoints)
            for (std::size_t k = 0; face.second.size() == count && k < count; ++k) {
                sides[k].push_back(face.second[k]);
                faces.resize(sides[0].size(), face.first);
            }
    std::vector<std::string> points;
    for (const Vec3& point : grid.points)
        points.push_back(fmt::format("({} {} {})", point.x, point.y, point.z));
    write("constant/polyMesh/points", "vectorField", listOf(points));
    const std::string facesFile = write("constant/polyMesh/faces", "faceList", listOf(faces));
    write("constant/polyMesh/owner", "labelList", listOf(sides[0]));
    write("constant/polyMesh/neighbour", "labelList", listOf(sides[1]));
    write("constant/polyMesh/boundary", "polyBoundaryMesh",
          fmt::format("1(walls {{ type wall; nFaces {}; startFace {}; }})",
                      faces.size() - sides[1].size(), sides[1].size()));
    write("system/controlDict", "dictionary",
          "startTime 0; endTime 2; deltaT 1; writeControl timeStep; writeInterval 1; timeFormat "
          "general;");
    for (const int time : {1, 2}) {
        std::vector<int> values(12);
        std::iota(values.begin(), values.end(), 100 * time);
        write(fmt::format("{}/p", time), "volScalarField",
              "dimensions [0 2 -2 0 0 0 0];\ninternalField nonuniform List<scalar> " +
                  listOf(values) + ";\nboundaryField { walls { type zeroGradient; } }");
    }
    const std::string marker = folder.write("case.foam", "");
    for (const std::string& path : {marker, folder.path().string()}) {
        const DatasetPtr data = readDataset({path});
        EXPECT_THAT(data->warnings, IsEmpty());
        EXPECT_EQ(data->timeSteps(), 2);
        EXPECT_THAT(valueAt(sceneOf(data), "p", {2.5, 1.5, 0.5}, 1), ElementsAre(205));
    }
    expectRefusalWhenCut(marker, facesFile);
}

TEST(RealCells, OpenWithTheirCountsAndAFieldThatVaries) {
    SKIP_WITHOUT_REAL_DATA();
    for (const auto& [name, cells, steps, field] :
         std::vector<std::tuple<std::string, int, int, std::string>>{
             {"beams.msh", 859, 1, "none"},
             {"blow.vtk", 1057, 1, "displacement1"},
             {"disk_out_ref.ex2", 7472, 1, "Temp"},
             {"dolfinx/no_checkpoint.xdmf", 3072, 5, "f_5"},
             {"fea_bracket.vtu", 56786, 1, "Equivalent (von-Mises) Stress (psi)"},
             {"fichera-mixed-p2.vtk", 14, 1, "material"},
             {"limb_ugrid.vtk", 58977, 1, "chem_0"},
             {"mug.e", 2476, 21, "convected"},
             {"plot3d_bluntfin/bluntfinq.bin", 37479, 1, "Density"},
             {"plot3d_post/postxyz.bin", 102675, 1, "Momentum"},
             {"post.vtk", 8750, 1, "Pressure"},
             {"quadratic_sphere_tet.msh", 1056, 1, "none"},
             {"warping_spheres.vtkhdf", 3360, 100, "SpatioTemporalHarmonics"},
             {"wavy_pvd/wavy.pvd", 6241, 15, "z"}}) {
        const Scene scene = sceneOf(readDataset({realData("unstructured/" + name)}));
        const Json summary = summaryOf(scene.placed(firstNode), scene);
        EXPECT_EQ(summary["cells"], cells) << name;
        EXPECT_EQ(summary["timeSteps"], steps) << name;
        EXPECT_EQ(scene.find(firstNode)->get(cells_property::field), field);
    }
}

TEST(RealCells, TheQuadraticSphereIsRoundBetweenItsCorners) {
    SKIP_WITHOUT_REAL_DATA();
    const Scene scene = sceneOf(readDataset({realData("unstructured/quadratic_sphere_tet.msh")}));
    const ShownCells shown(*scene.find(firstNode)->children.at(0), 0);
    double volume = 0;
    for (const Simplex& tet : shown.body->simplices->all)
        volume += shown.body->sizeOf(tet);
    EXPECT_NEAR(volume, std::acos(-1.0) / 6, 0.008);
}

void expectValuesOf(vtkDataSet& truth, const char* array, const Scene& scene, const char* field,
                    int step = 0) {
    Random random;
    const vtkNew<vtkGenericCell> cell;
    vtkDataArray& values = *truth.GetPointData()->GetArray(array);
    for (int i = 0; i < 100; ++i) {
        truth.GetCell(random.below(std::size_t(truth.GetNumberOfCells())), cell);
        const Vec3 place = random.vector(0.1, 0.9);
        Vec3 point;
        int part = 0;
        std::array<double, 8> weights{};
        cell->EvaluateLocation(part, &place.x, &point.x, weights.data());
        double value = 0;
        for (int k = 0; k < 8; ++k)
            value += weights[k] * values.GetComponent(cell->GetPointId(k), 0);
        EXPECT_NEAR(valueAt(scene, field, point, step).at(0), value, 1e-4) << field;
    }
}

TEST(RealCells, HaveTheValuesThatVtkReads) {
    SKIP_WITHOUT_REAL_DATA();
    const std::string grid = realData("unstructured/plot3d_bluntfin/bluntfinxyz.bin");
    const vtkNew<vtkMultiBlockPLOT3DReader> fin;
    fin->SetXYZFileName(grid.c_str());
    fin->SetQFileName(realData("unstructured/plot3d_bluntfin/bluntfinq.bin").c_str());
    fin->AddFunction(110);
    fin->AddFunction(112);
    fin->Update();
    const Scene scene = sceneOf(readDataset({grid}));
    for (const char* name : {"Density", "Momentum", "Pressure", "MachNumber"})
        expectValuesOf(*vtkDataSet::SafeDownCast(fin->GetOutput()->GetBlock(0)), name, scene, name);

    const vtkNew<vtkExodusIIReader> mug;
    mug->SetFileName(realData("unstructured/mug.e").c_str());
    mug->UpdateInformation();
    mug->SetAllArrayStatus(vtkExodusIIReader::NODAL, 1);
    mug->SetTimeStep(13);
    mug->Update();
    expectValuesOf(
        *vtkDataSet::SafeDownCast(
            vtkMultiBlockDataSet::SafeDownCast(mug->GetOutput()->GetBlock(0))->GetBlock(1)),
        "diffused", sceneOf(readDataset({realData("unstructured/mug.e")})), "diffused", 13);
}

} // namespace

} // namespace lucida::test

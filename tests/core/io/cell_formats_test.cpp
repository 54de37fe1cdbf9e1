// The formats of meshes of cells, from files that are written here or by VTK.

#include "core/base/text.h"
#include "tests/support/cell_files.h"
#include "tests/support/process.h"

#include <hdf5.h>
#include <vtkCellData.h>
#include <vtkDataSetWriter.h>
#include <vtkDoubleArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLDataSetWriter.h>
#include <vtkXMLMultiBlockDataWriter.h>

#include <numeric>

namespace lucida::test {
namespace {

class CellFormats : public testing::Test {
protected:
    template <class Grid>
    static vtkSmartPointer<Grid> withHeat(vtkSmartPointer<Grid> grid, int step) {
        const vtkNew<vtkDoubleArray> heat;
        heat->SetName("heat");
        for (vtkIdType i = 0; i < grid->GetNumberOfPoints(); ++i) {
            Vec3 point;
            grid->GetPoint(i, &point.x);
            heat->InsertNextValue(heatAt(point, step));
        }
        grid->GetPointData()->AddArray(heat);
        return grid;
    }

    static vtkSmartPointer<vtkPoints> points() {
        auto all = vtkSmartPointer<vtkPoints>::New();
        for (const Vec3& point : testGrid().points)
            all->InsertNextPoint(&point.x);
        return all;
    }

    /// Every third cell is a polyhedron.
    static vtkSmartPointer<vtkUnstructuredGrid> unstructured(int step = 0, std::size_t first = 0,
                                                             std::size_t end = 12) {
        auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
        grid->SetPoints(points());
        const CellList cells = testGrid().cells;
        for (std::size_t i = first; i < end; ++i) {
            const std::vector<vtkIdType> ids(cells.nodesOf(i).begin(), cells.nodesOf(i).end());
            std::vector<vtkIdType> faces;
            for (const std::vector<int>& face : CellShape::of(CellType::Hexahedron)->faces)
                faces.insert(faces.end(),
                             {4, ids[face[0]], ids[face[1]], ids[face[2]], ids[face[3]]});
            if (i % 3 == 0)
                grid->InsertNextCell(VTK_POLYHEDRON, 8, ids.data(), 6, faces.data());
            else
                grid->InsertNextCell(VTK_HEXAHEDRON, 8, ids.data());
        }
        return withHeat(grid, step);
    }

    static vtkSmartPointer<vtkStructuredGrid> structured() {
        auto grid = vtkSmartPointer<vtkStructuredGrid>::New();
        grid->SetDimensions(4, 3, 3);
        grid->SetPoints(points());
        return withHeat(grid, 0);
    }

    static vtkSmartPointer<vtkRectilinearGrid> rectilinear() {
        auto grid = vtkSmartPointer<vtkRectilinearGrid>::New();
        grid->SetDimensions(4, 3, 3);
        std::array<vtkNew<vtkDoubleArray>, 3> axes;
        for (int axis = 0; axis < 3; ++axis)
            for (int i = 0; i < gridPoints[axis]; ++i)
                axes[axis]->InsertNextValue(i);
        grid->SetXCoordinates(axes[0]);
        grid->SetYCoordinates(axes[1]);
        grid->SetZCoordinates(axes[2]);
        return withHeat(grid, 0);
    }

    template <class Writer = vtkXMLDataSetWriter>
    std::string save(
        const std::string& name, vtkDataObject* data,
        const std::function<void(Writer&)>& adjust = [](Writer&) {}) {
        const vtkNew<Writer> writer;
        writer->SetFileName(folder.write(name, "").c_str());
        writer->SetInputData(data);
        adjust(*writer);
        writer->Write();
        return folder / name;
    }

    struct Table {
        std::string path;
        std::vector<double> values;
        hsize_t width = 1;
    };

    std::string saveHdf5(const std::string& name, const std::vector<Table>& tables,
                         const char* type = nullptr) {
        const hid_t file =
            H5Fcreate((folder / name).c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
        const hid_t links = H5Pcreate(H5P_LINK_CREATE);
        H5Pset_create_intermediate_group(links, 1);
        for (const auto& [path, values, width] : tables) {
            const std::array shape{values.size() / width, hsize_t(width)};
            const hid_t set = H5Dcreate2(file, path.c_str(), H5T_IEEE_F64LE,
                                         H5Screate_simple(width > 1 ? 2 : 1, shape.data(), nullptr),
                                         links, H5P_DEFAULT, H5P_DEFAULT);
            H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
            H5Dclose(set);
        }
        if (type) {
            const hid_t text = H5Tcopy(H5T_C_S1);
            H5Tset_size(text, std::strlen(type));
            const hid_t attribute =
                H5Acreate_by_name(file, "VTKHDF", "Type", text, H5Screate(H5S_SCALAR), H5P_DEFAULT,
                                  H5P_DEFAULT, H5P_DEFAULT);
            H5Awrite(attribute, text, type);
            H5Aclose(attribute);
        }
        H5Fclose(file);
        return folder / name;
    }

    static std::vector<double> heat(int step) {
        const std::vector<float> values = testGrid(step).arrays[0].values;
        return {values.begin(), values.end()};
    }

    TempFolder folder;
    CellBlock grid = testGrid();
    std::vector<double> connectivity{grid.cells.nodes.begin(), grid.cells.nodes.end()};
};

TEST_F(CellFormats, TextMayHoldNanAndInfinity) {
    for (const std::string word : {"nan", "-NaN", "inf", "-Infinity"}) {
        const std::string points = "0 0 0 1 0 0 0 1 0 0 0 1 1 1 1";
        const auto array = [](const std::string& attributes, const std::string& text) {
            return "<DataArray format=\"ascii\" " + attributes + ">" + text + "</DataArray>";
        };
        for (
            const std::string& path :
            {folder.write(
                 "a.vtk",
                 "# vtk DataFile Version 3.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 "
                 "float\n" +
                     points +
                     "\nCELLS 2 10\n4 0 1 2 3\n4 1 2 3 4\nCELL_TYPES 2\n10 10\nPOINT_DATA 5\n"
                     "SCALARS T float\nLOOKUP_TABLE default\n1 2 3 4 " +
                     word + "\n"),
             folder.write(
                 "a.vtu",
                 R"(<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2"><PointData>)" +
                     array(R"(type="Float64" Name="T")", "1 2 3 4 " + word) +
                     "</PointData><Points>" +
                     array(R"(type="Float32" NumberOfComponents="3")", points) +
                     "</Points><Cells>" +
                     array(R"(type="Int32" Name="connectivity")", "0 1 2 3 1 2 3 4") +
                     array(R"(type="Int32" Name="offsets")", "4 8") +
                     array(R"(type="UInt8" Name="types")", "10 10") +
                     "</Cells></Piece></UnstructuredGrid></VTKFile>")}) {
            const DatasetPtr data = readDataset({path});
            EXPECT_EQ(data->fields.at(0).statistics.range, (Range{1, 4})) << path << word;
            EXPECT_THAT(data->warnings, ElementsAre(HasSubstr("NaN")));
        }
    }
}

TEST_F(CellFormats, VtkGridsOpenAsXmlAndLegacy) {
    for (const auto& [name, data] :
         {std::pair<std::string, vtkSmartPointer<vtkDataSet>>{"a.vtu", unstructured()},
          {"A.VTS", structured()},
          {"a.vtr", rectilinear()}})
        for (const std::string& path :
             {save(name, data), save<vtkDataSetWriter>(name + ".vtk", data),
              save<vtkDataSetWriter>(name + "-binary.vtk", data,
                                     [](auto& writer) { writer.SetFileTypeToBinary(); })}) {
            expectGrid(path);
            expectRefusalWhenCut(path, path, 0.9);
        }
}

TEST_F(CellFormats, ParallelAndMultiBlockFilesNameThePieceThatIsCutOff) {
    const auto ghosted = unstructured(0, 4, 12);
    ghosted->AllocateCellGhostArray()->SetValue(0, vtkDataSetAttributes::DUPLICATECELL);
    const std::string right = save("right.vtu", ghosted);
    const std::string parallel =
        folder.write("a.pvtu", R"(<VTKFile type="PUnstructuredGrid" version="0.1">
        <PUnstructuredGrid GhostLevel="1"><PPointData><PDataArray type="Float64" Name="heat"/></PPointData>
        <PCellData><PDataArray type="UInt8" Name="vtkGhostType"/></PCellData>
        <PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>
        <Piece Source="left.vtu"/><Piece Source="right.vtu"/></PUnstructuredGrid></VTKFile>)");
    const std::string blocks =
        folder.write("a.vtm", R"(<VTKFile type="vtkMultiBlockDataSet" version="1.0">
        <vtkMultiBlockDataSet><DataSet index="0" name="Inlet" file="left.vtu"/>
        <Block index="1" name="Rest"><DataSet index="0" file="right.vtu"/></Block></vtkMultiBlockDataSet></VTKFile>)");
    const auto first = unstructured(0, 0, 5);
    first->AllocateCellGhostArray();
    save("left.vtu", first);
    expectGrid(parallel);
    expectGrid(blocks);
    const DatasetPtr data = readDataset({blocks});
    ASSERT_EQ(data->pieces.size(), 2U);
    EXPECT_EQ(data->pieces[0].name + data->pieces[1].name, "InletRest");
    EXPECT_FALSE(data->pieces[1].data->probe({1.5, 1.5, 0.5}, 0, 0));

    writeFileAtomically(right, readAll(right).substr(0, 900));
    for (const std::string& path : {parallel, blocks})
        EXPECT_THAT(errorOf([&] { readDataset({path}); }),
                    AllOf(HasSubstr("right.vtu"), HasSubstr("cut off")));
}

TEST_F(CellFormats, SeriesComeFromListsAndFolders) {
    std::string entries;
    std::vector<std::string> listed;
    for (int step = 8; step >= 0; --step) {
        save(fmt::format("run/step{}.vtu", step), unstructured(step));
        entries +=
            fmt::format(R"(<DataSet timestep="{}" file="run\step{}.vtu"/>)", step * 0.25, step);
        listed.push_back(fmt::format(R"({{"name": "run/step{0}.vtu", "time": {0}}})", step));
    }
    const std::string list = folder.write("a.pvd", "<VTKFile type=\"Collection\"><Collection>" +
                                                       entries + "</Collection></VTKFile>");
    expectGrid(list, 9);
    expectGrid(folder.write("a.vtu.series", "{\"files\": [" + joined(listed, ",") + "]}"), 9);
    expectGrid(folder / "run", 9);
    const DatasetPtr data = readDataset({list});
    EXPECT_EQ(data->timeOfStep(3), 0.75);
    EXPECT_EQ(data->fields[0].statistics.range, (Range{1, heatAt(gridPoints - 1, 8)}));
    std::filesystem::remove(folder / "run/step7.vtu");
    EXPECT_THAT(errorOf([&] { data->probe(Vec3(1), 0, 7); }),
                AllOf(HasSubstr("a.pvd"), HasSubstr("step7.vtu")));
}

TEST_F(CellFormats, AnIndexOutOfRangeIsAnErrorThatNamesIt) {
    const std::string path = folder.write(
        "a.vtk",
        "# vtk DataFile Version 2.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\n"
        "POINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 5\n4 0 1 2 44\nCELL_TYPES 1\n10\n");
    const Outcome outcome = runLucida({"render", path});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("a.vtk"), HasSubstr("point 44, which is out of range")));
}

TEST_F(CellFormats, Plot3dOpensInEveryLayoutAndFindsItsSolution) {
    for (unsigned way = 0; way < 36; ++way) {
        const auto has = [&](unsigned bit) { return (way >> bit & 1U) != 0; };
        const bool text = way >= 32;
        const auto packed = [&](auto number) {
            std::string bytes(reinterpret_cast<const char*>(&number), sizeof number);
            std::reverse(bytes.begin(), has(2) ? bytes.end() : bytes.begin());
            return text ? fmt::format("{}\n", number) : bytes;
        };
        const auto real = [&](double number) {
            return has(3) ? packed(number) : packed(float(number));
        };
        const auto record = [&](const std::string& body) {
            return has(4) ? packed(int(body.size())) + body + packed(int(body.size())) : body;
        };
        const std::string head =
            (has(0) ? record(packed(1)) : "") + record(packed(4) + packed(3) + packed(3));
        std::string body;
        for (int i = 0; i < (has(1) ? 4 : 3) * 36; ++i)
            body += i < 3 * 36 ? real(grid.points[i % 36][i / 36])
                               : packed(i % 36 == 0 && way == 2 ? 0 : 1);
        const std::string path = folder.write(fmt::format("{}/wing.xyz", way), head + record(body));
        for (int step = 0; step < 2; ++step) {
            body.clear();
            for (int i = 0; i < 5 * 36; ++i)
                body += real(i < 36       ? 2
                             : i < 4 * 36 ? 4 * (i / 36 == 1)
                                          : heatAt(grid.points[i % 36], step));
            folder.write(fmt::format("{}/wing{}.q", way, step),
                         head + record(real(1) + real(0) + real(1) + real(step * 3)) +
                             record(body));
        }
        const Scene scene = sceneOf(readDataset({path}));
        EXPECT_THAT(valueAt(scene, "Velocity", Vec3(1.5)),
                    ElementsAre(testing::DoubleNear(2, 1e-9), 0, 0));
        EXPECT_NEAR(valueAt(scene, "Pressure", Vec3(1.5), 1).at(0),
                    0.4 * (heatAt(Vec3(1.5), 1) - 4), 1e-3);
        EXPECT_EQ(valueAt(scene, "Density", Vec3(0.5)).empty(), way == 2);
        EXPECT_EQ(scene.find(firstNode)->data->timeOfStep(1), 3);
    }
    expectGrid(folder / "5/wing0.q", 1, "StagnationEnergy");
    expectRefusalWhenCut(folder / "23/wing.xyz", folder / "23/wing.xyz");
    const Outcome named = runLucida({"probe", folder / "5/wing.xyz", folder / "33/wing1.q", "--at",
                                     "1,1,1", "--field", "StagnationEnergy"});
    EXPECT_EQ(named.out, "1112\n");
}

TEST_F(CellFormats, Plot3dRepeatsAreCountedBeforeTheyAreWrittenOut) {
    const std::string cube =
        folder.write("cube.xyz", "2 2 2\n0 1 0 1 0 1 0 1 2*0 2*1 2*0 2*1 4*0 4*1D0\n");
    EXPECT_EQ(readDataset({cube})->bounds().high, Vec3(1));
    const Outcome outcome = runLucida({"info", folder.write("vast/vast.p3d", "190000000*0\n")},
                                      {.memoryCap = 1'500'000'000});
    EXPECT_THAT(outcome.err, HasSubstr("fits no layout"));
}

TEST_F(CellFormats, GmshOpensInBothVersionsAsTextAndBinary) {
    for (const bool old : {true, false})
        for (const bool binary : {false, true}) {
            const auto put = [&](auto... numbers) {
                return ((binary
                             ? std::string(reinterpret_cast<const char*>(&numbers), sizeof numbers)
                             : fmt::format("{} ", numbers)) +
                        ...) +
                       (binary ? "" : "\n");
            };
            const auto tagOf = [&](std::size_t index) {
                return old ? put(int(3 * index + 5)) : put(3 * index + 5);
            };
            std::string text =
                fmt::format("$MeshFormat\n{} {:d} 8\n{}$EndMeshFormat\n$PhysicalNames\n1\n3 7 "
                            "\"the fluid\"\n$EndPhysicalNames\n",
                            old ? "2.2" : "4.1", binary, binary ? put(1) + "\n" : "");
            if (!old)
                text += "$Entities\n" +
                        put(0UL, 0UL, 1UL, 1UL, 1, 0., 0., 0., 1., 1., 1., 0UL, 0UL, 1, 0., 0., 0.,
                            1., 1., 1., 1UL, 7, 0UL) +
                        "\n$EndEntities\n";
            text += "$Nodes\n" + (old ? "36\n" : put(1UL, 36UL, 5UL, 110UL, 3, 1, 0, 36UL));
            for (std::size_t i = 0; !old && i < 36; ++i)
                text += tagOf(i);
            for (std::size_t i = 0; i < 36; ++i)
                text += (old ? tagOf(i) : "") +
                        put(grid.points[i].x, grid.points[i].y, grid.points[i].z);
            text += "\n$EndNodes\n$Elements\n" + (old ? "13\n" : put(2UL, 13UL, 5UL, 41UL));
            for (std::size_t cell = 0; cell < 13; ++cell) {
                const int type = cell < 12 ? 5 : 3;
                if (cell % 12 == 0)
                    text += !old     ? put(cell < 12 ? 3 : 2, 1, type, cell < 12 ? 12UL : 1UL)
                            : binary ? put(type, cell < 12 ? 12 : 1, 2)
                                     : "";
                text += tagOf(cell) +
                        (old ? (binary ? "" : put(type, 2)) + put(cell < 12 ? 7 : 0, 1) : "");
                for (const std::uint32_t node :
                     grid.cells.nodesOf(cell % 12).first(cell < 12 ? 8 : 4))
                    text += tagOf(node);
            }
            text += "\n$EndElements\n";
            for (int step = 0; step < 2; ++step) {
                text += fmt::format("$NodeData\n1\n\"heat\"\n1\n{0}.5\n3\n{0}\n1\n36\n", step);
                for (int i = 0; i < 36; ++i)
                    text += put(3 * i + 5, heatAt(grid.points[i], step));
                text += "\n$EndNodeData\n";
            }
            text += "$ElementData\n1\n\"flux\"\n1\n0.5\n3\n0\n3\n12\n";
            for (int i = 0; i < 12; ++i)
                text += put(3 * i + 5, double(i), 0.0, 1.0);
            const std::string path = folder.write("a.msh", text + "\n$EndElementData\n");
            expectGrid(path, 2);
            const Scene scene = sceneOf(readDataset({path}));
            EXPECT_THAT(valueAt(scene, "flux", {2.5, 1.5, 0.5}, 1), ElementsAre(5, 0, 1));
            EXPECT_EQ(scene.find(firstNode)->children.at(0)->name, "the fluid");
            EXPECT_FALSE(scene.find(firstNode)->children.at(1)->get(node_property::visible));
            expectRefusalWhenCut(path, path, 0.6);
        }
}

TEST_F(CellFormats, XdmfFollowsIncludesSlabsAndEveryKindOfStorage) {
    std::vector<double> both = heat(0);
    std::ranges::copy(heat(1), std::back_inserter(both));
    const std::string heavy = saveHdf5("a.h5", {{"/mesh/points", coordinatesOf(grid), 3},
                                                {"/mesh/cells", connectivity, 8},
                                                {"/heat", both, 36}});
    std::string steps;
    for (int step = 0; step < 2; ++step)
        steps += fmt::format(
            R"x(<Grid Name="step{0}"><xi:include xpointer="xpointer(/Xdmf/Domain/Grid[1]/*[self::Topology or self::Geometry])"/>
            <Time Value="{0}"/><Attribute Name="heat"><DataItem ItemType="HyperSlab" Dimensions="36">
            <DataItem Dimensions="3 2">{0} 0 1 1 1 36</DataItem><DataItem Dimensions="2 36" Format="HDF">a.h5:/heat</DataItem></DataItem></Attribute></Grid>)x",
            step);
    const auto document = [&](const std::string& grids) {
        return folder.write(
            "a.xdmf",
            "<?xml version=\"1.0\"?><Xdmf xmlns:xi=\"http://www.w3.org/2001/XInclude\"><Domain>" +
                grids + "</Domain></Xdmf>");
    };
    const std::string path = document(
        R"(<Grid Name="mesh"><Topology TopologyType="Hexahedron"><DataItem Format="HDF" Dimensions="12 8">a.h5:/mesh/cells</DataItem></Topology>
        <Geometry><DataItem Format="HDF" Dimensions="36 3">a.h5:/mesh/points</DataItem></Geometry></Grid>
        <Grid GridType="Collection" CollectionType="Temporal">)" +
        steps + "</Grid>");
    expectGrid(path, 2);
    EXPECT_THAT(readDataset({path})->pieces, IsEmpty());
    expectRefusalWhenCut(path, heavy);
    expectRefusalWhenCut(path, path);

    folder.write("heat.bin", "skip" + bytesOf(heat(0)));
    const std::string values =
        R"(<Attribute Name="heat"><DataItem Format="Binary" Precision="8" Seek="4" Dimensions="3 3 4">heat.bin</DataItem></Attribute>)";
    std::string mixed;
    for (std::size_t cell = 0; cell < 12; ++cell)
        mixed += "9 " + words(grid.cells.nodesOf(cell));
    const std::string points =
        "<Geometry><DataItem>" + words(coordinatesOf(grid)) + "</DataItem></Geometry>";
    for (
        const std::string& shape : std::vector<std::string>{
            "<Topology Type=\"Mixed\"><DataItem>" + mixed + "</DataItem></Topology>" + points,
            R"(<Topology Type="3DSMesh" Dimensions="3 3 4"/>)" + points,
            R"(<Topology Type="3DCoRectMesh" Dimensions="3 3 4"/><Geometry Type="ORIGIN_DXDYDZ"><DataItem>0 0 0</DataItem><DataItem>1 1 1</DataItem></Geometry>)",
            R"(<Topology Type="3DRectMesh" Dimensions="3 3 4"/><Geometry Type="VXVYVZ"><DataItem>0 1 2 3</DataItem><DataItem>0 1 2</DataItem><DataItem>0 1 2</DataItem></Geometry>)"})
        expectGrid(document("<Grid>" + shape + values + "</Grid>"));

    document(R"x(<Grid><xi:include xpointer="xpointer(/Xdmf/Domain/Grid)"/></Grid>)x");
    EXPECT_THAT(errorOf([&] { readDataset({path}); }), HasSubstr("nested too deeply"));
}

TEST_F(CellFormats, VtkHdfHasPartitionsAndTimeSteps) {
    // Two partitions, each with all the points and half the cells.
    const auto twice = [](std::vector<double> list) {
        list.reserve(2 * list.size());
        std::copy_n(list.begin(), list.size(), std::back_inserter(list));
        return list;
    };
    std::vector<double> values;
    for (int step = 0; step < 3; ++step)
        std::ranges::copy(twice(heat(step)), std::back_inserter(values));
    std::vector<Table> tables{{"VTKHDF/Connectivity", connectivity},
                              {"VTKHDF/NumberOfPoints", {36, 36}},
                              {"VTKHDF/NumberOfCells", {6, 6}},
                              {"VTKHDF/NumberOfConnectivityIds", {48, 48}},
                              {"VTKHDF/Points", twice(coordinatesOf(grid)), 3},
                              {"VTKHDF/Types", std::vector<double>(12, 12)},
                              {"VTKHDF/Offsets", twice({0, 8, 16, 24, 32, 40, 48})},
                              {"VTKHDF/PointData/heat", values}};
    expectGrid(saveHdf5("still.hdf", tables, "UnstructuredGrid"));
    tables.insert(tables.end(), {{"VTKHDF/Steps/Values", {0, 0.1, 0.2}},
                                 {"VTKHDF/Steps/NumberOfParts", {2, 2, 2}},
                                 {"VTKHDF/Steps/PointDataOffsets/heat", {0, 72, 144}}});
    const std::string path = saveHdf5("a.vtkhdf", tables, "UnstructuredGrid");
    expectGrid(path, 3);
    expectRefusalWhenCut(path, path);
    tables[0].values[17] = 36;
    EXPECT_THAT(errorOf([&] { readDataset({saveHdf5("b.vtkhdf", tables, "UnstructuredGrid")}); }),
                HasSubstr("point 36, which is out of range"));
}

} // namespace

} // namespace lucida::test

// Mesh and panorama files: one known object in each format, and what may be wrong with it.
#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/text.h"
#include "core/io/reader.h"
#include "core/light/panorama.h"
#include "core/scene/summary.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <QImage>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataWriter.h>
#include <vtkXMLPolyDataWriter.h>

namespace lucida::test {
namespace {

// A tetrahedron with a volume of 1.
const std::vector<float> corners{0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3};
const std::vector<std::uint32_t> faces{0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};

/// `format` for each three of `values`, to which `offset` is added.
template <class T>
std::string rows(const std::vector<T>& values, const std::string& format, T offset = 0) {
    std::string text;
    for (std::size_t i = 0; i < values.size(); i += 3)
        text += fmt::format(fmt::runtime(format), values[i] + offset, values[i + 1] + offset,
                            values[i + 2] + offset);
    return text;
}

std::string plyHeader(const std::string& format) {
    return "ply\nformat " + format +
           " 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
           "element face 4\nproperty list uchar uint vertex_indices\nend_header\n";
}

std::string binaryPly(bool bigEndian) {
    std::string bytes = plyHeader(bigEndian ? "binary_big_endian" : "binary_little_endian");
    const std::string words = bytesOf(corners) + bytesOf(faces);
    for (std::size_t i = 0; i < 24; ++i) {
        std::string word = words.substr(4 * i, 4);
        if (bigEndian)
            std::ranges::reverse(word);
        bytes += (i >= 12 && i % 3 == 0 ? "\3" : "") + word;
    }
    return bytes;
}

std::string stl(bool binary) {
    // Binary files too often start with "solid".
    std::string bytes =
        binary ? "solid" + std::string(75, ' ') + bytesOf(std::vector{4U}) : "solid t\n";
    for (std::size_t i = 0; i < faces.size(); i += 3) {
        std::vector<float> points;
        for (const std::uint32_t corner : std::span(faces).subspan(i, 3))
            std::ranges::copy(std::span(corners).subspan(std::size_t(3) * corner, 3),
                              std::back_inserter(points));
        bytes += binary ? std::string(12, 0) + bytesOf(points) + std::string(2, 0)
                        : "facet normal 0 0 0\nouter loop\n" + rows(points, "vertex {} {} {}\n") +
                              "endloop\nendfacet\n";
    }
    return bytes + (binary ? "" : "endsolid t\n");
}

std::string gltf(const std::string& nodes = R"({"mesh": 0})") {
    const std::string data =
        QByteArray::fromStdString(bytesOf(corners) + bytesOf(faces)).toBase64().toStdString();
    return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [)" +
           nodes + R"(],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}],
        "materials": [{"name": "gold", "alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0.25, 0.75], "roughnessFactor": 0.25}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}, {"bufferView": 1, "componentType": 5125, "count": 12, "type": "SCALAR"}],
        "bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 48}],
        "buffers": [{"byteLength": 96, "uri": "data:application/octet-stream;base64,)" +
           data + "\"}]}";
}

std::string collada(const std::string& asset) {
    return R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset>)" + asset +
           R"(</asset><library_geometries><geometry id="g"><mesh>
        <source id="p"><float_array id="a" count="12">)" +
           rows(corners, "\n  {} {} {}") + R"(</float_array><technique_common>
        <accessor source="#a" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
        </technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <triangles count="4"><input semantic="VERTEX" source="#v" offset="0"/><p>)" +
           rows(faces, "{} {} {} ") + R"(</p></triangles>
        </mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node>
        </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
}

template <class Writer>
std::string written() {
    const vtkNew<vtkPolyData> data;
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkCellArray> cells;
    const vtkNew<vtkFloatArray> heights;
    const vtkNew<vtkFloatArray> numbers;
    heights->SetName("height");
    numbers->SetName("face");
    for (std::size_t i = 0; i < 12; i += 3) {
        points->InsertNextPoint(&corners[i]);
        cells->InsertNextCell({faces[i], faces[i + 1], faces[i + 2]});
        heights->InsertNextValue(corners[i + 2]);
        numbers->InsertNextValue(float(i));
    }
    data->SetPoints(points);
    data->SetPolys(cells);
    data->GetPointData()->AddArray(heights);
    data->GetCellData()->AddArray(numbers);
    const vtkNew<Writer> writer;
    writer->SetInputData(data);
    writer->WriteToOutputStringOn();
    writer->Write();
    if constexpr (std::is_same_v<Writer, vtkPolyDataWriter>)
        return writer->GetOutputStdString();
    else
        return writer->GetOutputString();
}

std::map<std::string, std::string> everyFormat() {
    const std::string points = rows(corners, "{} {} {}\n");
    return {{"a.obj", rows(corners, "v {} {} {}\n") + rows(faces, "f {} {} {}\n", 1U)},
            {"a.off", "OFF\n4 4 0\n" + points + rows(faces, "3 {} {} {}\n")},
            {"text.ply", plyHeader("ascii") + points + rows(faces, "3 {} {} {}\n")},
            {"little.ply", binaryPly(false)},
            {"big.PLY", binaryPly(true)},
            {"text.stl", stl(false)},
            {"binary.STL", stl(true)},
            {"a.gltf", gltf()},
            {"a.dae", collada("")},
            {"a.vtp", written<vtkXMLPolyDataWriter>()},
            {"a.vtk", written<vtkPolyDataWriter>()}};
}

class MeshFiles : public testing::Test {
protected:
    std::shared_ptr<const Mesh> open(const std::string& name, const std::string& contents) const {
        return std::dynamic_pointer_cast<const Mesh>(readDataset({folder.write(name, contents)}));
    }

    TempFolder folder;
};

TEST_F(MeshFiles, EveryFormatGivesTheSameSolid) {
    for (const auto& [name, contents] : everyFormat()) {
        SCOPED_TRACE(name);
        const auto mesh = open(name, contents);
        double volume = 0;
        for (const Triangle& triangle : mesh->geometry().triangles)
            volume += glm::dot(Vec3(mesh->geometry().positions[triangle.x]),
                               mesh->geometry().areaVector(triangle)) /
                      6;
        EXPECT_NEAR(volume, 1, 1e-6);
        EXPECT_THAT(mesh->shells(), ElementsAre(ShellKind::Solid, ShellKind::Solid,
                                                ShellKind::Solid, ShellKind::Solid));
        EXPECT_TRUE(near(mesh->bounds().high, {1, 2, 3}));
        EXPECT_THAT(mesh->warnings, IsEmpty());
    }
}

TEST_F(MeshFiles, TextOpensAsAnyEditorSavesIt) {
    for (const char* name : {"a.obj", "a.off", "text.ply", "text.stl", "a.gltf", "a.dae"}) {
        const QString text = QString::fromStdString(everyFormat()[name]);
        const std::string wide(reinterpret_cast<const char*>(text.utf16()), 2 * text.size());
        for (const std::string& saved : {QString(text).replace("\n", "\r\n").toStdString(),
                                         QString(text).replace("\n", "\r").toStdString(),
                                         "\xEF\xBB\xBF" + text.toStdString(), "\xFF\xFE" + wide})
            EXPECT_EQ(open(name, saved)->geometry().triangles.size(), 4U) << name;
    }
}

TEST_F(MeshFiles, ACutOffFileIsRefusedByName) {
    for (const auto& file : everyFormat())
        if (file.first != "a.obj") { // Nothing in it says where it ends.
            EXPECT_THAT(errorOf([&] {
                            open(file.first, file.second.substr(0, file.second.size() * 7 / 8));
                        }),
                        HasSubstr(folder / file.first));
        }
    EXPECT_THAT(errorOf([&] { open("a.stl", stl(true).substr(0, 200)); }),
                HasSubstr("284 bytes, and it has 200"));
    EXPECT_THAT(errorOf([&] {
                    open("a.ply", "ply\nformat ascii 1.0\nelement vertex 9000000000\nend_header\n");
                }),
                HasSubstr("at most 200000000"));
    EXPECT_THAT(errorOf([&] {
                    open("a.ply", plyHeader("ascii") + rows(corners, "{} {} {}\n") +
                                      rows(faces, "3 {} {} {}\n", 1U));
                }),
                HasSubstr("uses vertex 4"));
}

TEST_F(MeshFiles, DamageGivesAnErrorOrAMeshThatCanBeDrawn) {
    Random random;
    Gpu gpu;
    int refused = 0;
    for (const auto& file : everyFormat())
        for (int i = 0; i < (std::getenv("LUCIDA_TEST_THOROUGH") ? 300 : 20); ++i) {
            DatasetPtr data;
            refused +=
                errorOf([&] { data = open(file.first, random.damaged(file.second)); }).empty() ? 0
                                                                                               : 1;
            if (data)
                draw(gpu, requestFor(sceneOf(data), Int2(8)));
        }
    EXPECT_GT(refused, 50);
}

TEST_F(MeshFiles, GltfKeepsItsTreeInstancesAndMaterial) {
    const auto whole = open(
        "a.gltf",
        gltf(
            R"({"name": "top", "children": [1, 2]}, {"name": "left", "mesh": 0}, {"name": "right", "mesh": 0, "translation": [10, 0, 0], "scale": [2, 2, 2]})"));
    ASSERT_EQ(whole->pieces.size(), 2U);
    EXPECT_EQ(whole->pieces[1].name, "right");
    EXPECT_EQ(whole->pieces[0].data, whole->pieces[1].data);
    const Scene scene = sceneOf(whole);
    const Json summary = summaryOf(scene.placed(firstNode), scene);
    EXPECT_EQ(summary["triangles"], 8);
    EXPECT_EQ(summary["bounds"], Json::parse("[[0, 0, 0], [12, 4, 6]]"));
    EXPECT_EQ(summary["unit"], "m");
    EXPECT_EQ(upOf(scene), Vec3(0, 1, 0));
    const Material& material = static_cast<const Mesh&>(*whole->pieces[0].data).materials().at(0);
    EXPECT_EQ(Vec4(material.color, material.opacity), Vec4(1, 0.5, 0.25, 0.75));
    EXPECT_EQ(Vec2(material.metallic, material.roughness), Vec2(1, 0.25));
}

TEST_F(MeshFiles, ALaterFileIsScaledAndStoodUprightOnlyIfBothSayHow) {
    const auto inches = open("a.dae", collada(R"(<unit meter="0.0254"/><up_axis>Z_UP</up_axis>)"));
    EXPECT_EQ(inches->unit, "in");
    Scene scene = sceneOf(inches);
    EXPECT_TRUE(near(scene.bounds().high, {1, 2, 3}));
    const Box upright = scene.bounds(addTo(scene, open("a.gltf", gltf())));
    EXPECT_TRUE(near(upright.low * 0.0254, {0, -3, 0}, 1e-8));
    EXPECT_TRUE(near(upright.high * 0.0254, {1, 0, 2}, 1e-8));
    EXPECT_TRUE(
        near(scene.bounds(addTo(scene, open("a.obj", everyFormat()["a.obj"]))).high, {1, 2, 3}));
    EXPECT_TRUE(
        near(open("b.dae", collada(R"(<unit meter="0.5"/>)"))->bounds().high, {0.5, 1, 1.5}));
}

TEST_F(MeshFiles, ObjFindsItsTextureInAnyCaseAndWarnsOfAMissingOne) {
    QImage picture(1, 2, QImage::Format_RGB32);
    picture.setPixel(0, 0, qRgb(255, 0, 0));
    picture.setPixel(0, 1, qRgb(0, 0, 255));
    folder.write("Maps/x", "");
    saveImage(folder / "Maps/Wood grain.png", picture);
    const std::string obj = "mtllib A.MTL\nusemtl m\nv -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nvt 0 "
                            "0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    folder.write("a.mtl", "newmtl m\r\nKd 1 1 1\r\nmap_Kd maps\\WOOD GRAIN.PNG\r\n");
    Gpu gpu;
    const FrameRequest request =
        frontView(sceneOf(open("a.obj", obj), {"mesh.shading=false"}), Int2(2));
    EXPECT_TRUE(near(draw(gpu, request).at(0, 0), {1, 0, 0}, 0.01));
    folder.write("a.mtl", "newmtl m\nKd 0 1 0\nmap_Kd gone.png\n");
    const auto plain = open("a.obj", obj);
    EXPECT_THAT(plain->warnings, ElementsAre(AllOf(HasSubstr("gone.png"), HasSubstr("missing"))));
    EXPECT_EQ(plain->materials()[0].color, Vec3(0, 1, 0));
}

TEST_F(MeshFiles, SurveyedCoordinatesKeepTheirDigits) {
    const std::vector<double> far{4500000.001, 5400000.002, 300.003,     4500000.101, 5400000.002,
                                  300.003,     4500000.001, 5400000.202, 300.303};
    const std::string ply = "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty "
                            "double y\nproperty double z\nend_header\n";
    for (const auto& mesh : {open("a.obj", rows(far, "v {:.3f} {:.3f} {:.3f}\n") + "f 1 2 3\n"),
                             open("a.ply", ply + rows(far, "{:.3f} {:.3f} {:.3f}\n"))}) {
        EXPECT_TRUE(near(mesh->bounds().low, {far[0], far[1], far[2]}, 1e-6));
        EXPECT_TRUE(near(mesh->bounds().high, {far[3], far[7], far[8]}, 1e-6));
    }
}

TEST_F(MeshFiles, AnyStarShapedPolygonKeepsItsArea) {
    Random random;
    for (int trial = 0; trial < 25; ++trial) {
        const int count = 4 + random.below(30);
        std::string obj;
        std::string face = "f";
        std::vector<double> radii(count);
        std::ranges::generate(radii, [&] { return random.number(0.2, 1); });
        const double step = 2 * std::numbers::pi / count;
        double area = 0;
        for (int i = 0; i < count; ++i) {
            obj += fmt::format("v {} 5 {}\n", radii[i] * std::cos(i * step),
                               radii[i] * std::sin(i * step));
            face += fmt::format(" {}", i + 1);
            area += radii[i] * radii[(i + 1) % count] * std::sin(step) / 2;
        }
        const auto mesh = open("a.obj", obj + face);
        for (const Triangle& triangle : mesh->geometry().triangles)
            area -= glm::length(mesh->geometry().areaVector(triangle)) / 2;
        EXPECT_NEAR(area, 0, 1e-5);
        EXPECT_EQ(Topology(mesh->geometry()).edges().size(), std::size_t(count));
    }
}

TEST_F(MeshFiles, ColoursAndFieldsAreKept) {
    const auto ply = open(
        "a.ply",
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty "
        "float z\n"
        "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty float quality\n"
        "element face 1\nproperty list uchar int vertex_index\nend_header\n"
        "0 0 0 255 128 0 4\n1 0 0 0 0 0 8\n0 1 0 0 0 0 4\n3 0 1 2\n");
    EXPECT_TRUE(near(ply->geometry().colors.at(0), srgbToLinear(Vec3(255, 128, 0) / 255.0), 1e-6));
    EXPECT_EQ(
        runLucida({"probe", folder / "a.ply", "--field", "quality", "--at", "0.25,0.25,0"}).out,
        "5\n");

    const std::string vtp = folder.write("a.vtp", written<vtkXMLPolyDataWriter>());
    EXPECT_EQ(runLucida({"probe", vtp, "--at", "0,0.5,1.5"}).out, "1.5\n");
    EXPECT_EQ(
        runLucida({"probe", vtp, "sample:gyroid", "--field", "face", "--at", "0,0.5,1.5"}).out,
        "6\n");
}

TEST_F(MeshFiles, PanoramasOpenAsRadianceAndExr) {
    // Flat RGBE: 128 with an exponent of 130 is 2.
    std::string hdr = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n";
    LinearImage exr{{4, 2}};
    for (int i = 0; i < 8; ++i) {
        hdr += i < 4 ? std::string("\x80\x40\x20\x82") : std::string(4, 0);
        exr.pixels.emplace_back(glm::vec3(2, 1, 0.5) * float(i < 4), 1);
    }
    saveImage(folder / "a.exr", exr);
    for (const std::string& path : {folder.write("a.hdr", hdr), folder / "a.exr"}) {
        const RadianceMap map = dynamic_cast<const Panorama&>(*readDataset({path})).map();
        EXPECT_TRUE(near(map.along({0, 0, 1}), {2, 1, 0.5}));
        EXPECT_TRUE(near(map.along({0, 0, -1}), Vec3(0)));
        EXPECT_EQ(Json::parse(runLucida({"info", path, "--json"}).out)["kind"], "environment");
        const std::string bytes = readAll(path);
        EXPECT_THAT(
            errorOf([&] { readDataset({folder.write("cut", bytes.substr(0, bytes.size() - 9))}); }),
            HasSubstr("cut off"));
    }
}

TEST(AssimpModels, HaveTheirKnownCountsUnitsAndAxes) {
    struct Known {
        const char* file;
        int triangles;
        Json unit;
        const char* up;
    };
    for (const Known& known :
         {Known{"3MF/box.3mf", 12, "mm", "z"}, Known{"FBX/box.fbx", 12, "m", "y"},
          Known{"Collada/duck.dae", 4212, "cm", "y"},
          Known{"Collada/cube_UTF16LE.dae", 12, "cm", "y"},
          Known{"OBJ/box_UTF16BE.obj", 12, nullptr, "y"},
          Known{"glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb", 121496, "m", "y"}}) {
        const Scene scene = sceneOf(readDataset({assimpModel(known.file)}));
        const Json summary = summaryOf(scene.placed(firstNode), scene);
        EXPECT_EQ(summary["triangles"], known.triangles) << known.file;
        EXPECT_EQ(summary["unit"], known.unit) << known.file;
        EXPECT_EQ(summary["up"], known.up) << known.file;
    }
}

TEST(AssimpModels, OneModelHasOneShapeInFourFormats) {
    const Box box = readDataset({assimpModel("OBJ/WusonOBJ.obj")})->bounds();
    for (const char* file : {"OFF/Wuson.off", "PLY/Wuson.ply", "STL/Wuson.stl"})
        EXPECT_NEAR(readDataset({assimpModel(file)})->bounds().diagonal(), box.diagonal(), 1e-4)
            << file;
}

TEST(RealMeshes, OpenWithTheCountsInTheirHeaders) {
    SKIP_WITHOUT_REAL_DATA();
    for (const auto& [file, triangles] : {std::pair{"bunny.ply", 69451},
                                          {"horse.ply", 96966},
                                          {"42400-IDGH.stl", (551884 - 84) / 50}}) {
        const Json summary =
            Json::parse(runLucida({"info", realData("meshes/") + file, "--json"}).out);
        EXPECT_EQ(summary["kind"], "mesh");
        EXPECT_EQ(summary["triangles"], triangles);
    }
}

TEST(SnippetsOnTheCommandLine, RunIfTypedOrTrusted) {
    const TempFolder folder;
    const Conditions own{.environment = {{"XDG_DATA_HOME", folder.path()}}};
    const std::string scene = sourceFolder() / "tests/fixtures/version-1-meshes.lucida";
    const auto render = [&](std::vector<std::string> more) {
        more.insert(more.begin(), {"render", scene, "--size", "16x16", "--samples", "1"});
        return runLucida(more, own);
    };
    EXPECT_THAT(render({}).err, HasSubstr("--trust-snippets"));
    EXPECT_EQ(render({"--trust-snippets"}).err, "");
    EXPECT_EQ(render({"--set", "opacity.snippet=opacity = 0.5;"}).err, "");
    const Outcome wrong = render({"--set", "opacity.snippet=\n;opacity = half;"});
    EXPECT_EQ(wrong.status, 1);
    EXPECT_THAT(wrong.err, HasSubstr("opacity.snippet, line"));
}

} // namespace
} // namespace lucida::test

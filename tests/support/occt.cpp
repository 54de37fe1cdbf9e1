#include "tests/support/occt.h"

#include "core/base/files.h"
#include "core/base/stopwatch.h"
#include "core/cad/cad_model.h"
#include "core/io/cad/occt_document.h"
#include "core/io/cad/occt_geometry.h"
#include "core/io/cad/occt_parts.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

namespace lucida::test {
namespace {

void silence() {
    Message::DefaultMessenger()->ChangePrinters().Clear();
}

bool isIges(const std::string& path) {
    return hasSuffix(path, ".igs") || hasSuffix(path, ".iges");
}
bool isStep(const std::string& path) {
    return hasSuffix(path, ".stp") || hasSuffix(path, ".step");
}

void writeStep(const Handle(TDocStd_Document) & document, const std::string& path,
               const char* unit) {
    silence();
    STEPCAFControl_Writer writer;
    Interface_Static::SetCVal("write.step.unit", unit);
    writer.ChangeWriter().Model(true);
    writer.Perform(document, path.c_str());
}

} // namespace

void writeCad(const TopoDS_Shape& shape, const std::string& path, const char* unit) {
    silence();
    if (isStep(path)) {
        const Handle(TDocStd_Document) document = newDocument();
        XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(shape, false);
        writeStep(document, path, unit);
    } else if (isIges(path)) {
        IGESControl_Writer writer(unit);
        writer.AddShape(shape);
        writer.Write(path.c_str());
    } else {
        BRepTools::Write(shape, path.c_str());
    }
}

void writeSphere(const std::string& path, const Vec3& centre, double radius) {
    writeCad(BRepPrimAPI_MakeSphere(gp_Pnt(centre.x, centre.y, centre.z), radius), path);
}

void writeBoredPlate(const std::string& path, const Vec2& centre, double radius, const char* unit) {
    writeCad(BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(gp_Pnt(-30, -20, 0), 60, 40, 8),
                             BRepPrimAPI_MakeCylinder(
                                 gp_Ax2(gp_Pnt(centre.x, centre.y, -1), gp::DZ()), radius, 10)),
             path, unit);
}

void writeRecoloredPair(const std::string& path) {
    const Handle(TDocStd_Document) document = newDocument();
    const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
    const Handle(XCAFDoc_ColorTool) colors = XCAFDoc_DocumentTool::ColorTool(document->Main());
    const TDF_Label peg = shapes->AddShape(BRepPrimAPI_MakeCylinder(5, 20), false);
    const TDF_Label pair = shapes->NewShape();
    TDataStd_Name::Set(peg, "Peg");
    TDataStd_Name::Set(pair, "Pair");
    gp_Trsf aside;
    aside.SetTranslation(gp_Vec(30, 0, 0));
    shapes->AddComponent(pair, peg, TopLoc_Location());
    const TDF_Label second = shapes->AddComponent(pair, peg, aside);
    shapes->UpdateAssemblies();
    colors->SetColor(peg, Quantity_NOC_RED, XCAFDoc_ColorSurf);
    colors->SetColor(second, Quantity_NOC_BLUE, XCAFDoc_ColorSurf);
    writeStep(document, path, "MM");
}

TopoDS_Shape readWithOcct(const std::string& path) {
    silence();
    if (isIges(path)) {
        IGESControl_Reader reader;
        reader.ReadFile(path.c_str());
        reader.TransferRoots();
        return reader.OneShape();
    }
    if (!isStep(path)) {
        TopoDS_Shape shape;
        BRepTools::Read(shape, path.c_str(), BRep_Builder());
        return shape;
    }
    Handle(TDocStd_Document) document = newDocument();
    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.Perform(path.c_str(), document);
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    for (const TDF_Label& root : roots)
        BRep_Builder().Add(all, XCAFDoc_ShapeTool::GetShape(root));
    return all;
}

void meshInPlace(const TopoDS_Shape& shape, double deflection) {
    BRepMesh_IncrementalMesh(shape, deflection, false, 0.5, true);
}

OcctMesh meshWithOcct(const std::string& path, double deflection, double millimetresPerUnit) {
    const TopoDS_Shape shape = readWithOcct(path);
    BRepTools::Clean(shape);
    const Stopwatch stopwatch;
    meshInPlace(shape, deflection * millimetresPerUnit);
    const double milliseconds = stopwatch.milliseconds();

    Geometry geometry;
    std::vector<Vec3> points;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location location;
        const Handle(Poly_Triangulation) mesh =
            BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
        const int before = int(points.size()) - 1;
        for (int i = 1; mesh && i <= mesh->NbNodes(); ++i)
            points.push_back(fromOcct(mesh->Node(i).Transformed(location).XYZ()) /
                             millimetresPerUnit);
        for (int i = 1; mesh && i <= mesh->NbTriangles(); ++i) {
            Int3 corners;
            mesh->Triangle(i).Get(corners.x, corners.y, corners.z);
            if (face.Current().Orientation() == TopAbs_REVERSED)
                std::swap(corners.y, corners.z);
            geometry.triangles.emplace_back(corners + before);
        }
    }
    geometry.setPositions(points);
    return {std::make_shared<Mesh>(std::move(geometry)), milliseconds};
}

std::pair<DatasetPtr, double> timeConversion(const std::string& path) {
    const TopoDS_Shape shape = readWithOcct(path);
    const Stopwatch stopwatch;
    PartMaker parts({});
    const DatasetPtr model = assemble(parts.finish(parts.partOf(shape, {})));
    return {model, stopwatch.milliseconds()};
}

} // namespace lucida::test

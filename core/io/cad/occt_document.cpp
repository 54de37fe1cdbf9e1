#include "core/io/cad/occt_document.h"

#include "core/base/text.h"
#include "core/io/cad/occt_geometry.h"
#include "core/io/cad/occt_parts.h"
#include "core/io/cad/occt_sewing.h"
#include "core/scene/assembly_limits.h"

#include <BRep_Builder.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFApp_Application.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace lucida {
namespace {

using Shapes = XCAFDoc_ShapeTool;

/// Leaves out those that Open CASCADE makes up.
std::string nameOf(const TDF_Label& label) {
    Handle(TDataStd_Name) attribute;
    if (!label.FindAttribute(TDataStd_Name::GetID(), attribute))
        return {};
    const std::string name(trimmed(TCollection_AsciiString(attribute->Get()).ToCString()));
    constexpr std::array madeUp{"COMPOUND", "SOLID", "SHELL", "FACE", "WIRE", "EDGE", "ASSEMBLY"};
    return name.starts_with("=>") || name.starts_with("Open CASCADE STEP translator") ||
                   std::ranges::count(madeUp, name) > 0
               ? ""
               : name;
}

class DocumentWalker {
public:
    DocumentWalker(const TDocStd_Document& document, bool sews, const Progress& progress)
        : main_(document.Main()), colors_(XCAFDoc_DocumentTool::ColorTool(main_)), sews_(sews),
          progress_(progress.part(0, 0.5)), parts_(progress.part(sews ? 0.5 : 0, 1)) {}

    CadShapes convert() {
        TDF_LabelSequence free;
        XCAFDoc_DocumentTool::ShapeTool(main_)->GetFreeShapes(free);
        CadUse root = assemblyOf(free, 0);
        while (root.children.size() == 1 && !root.ownColor) {
            CadUse only = std::move(root.children[0]);
            only.placement = root.placement * only.placement;
            only.color = only.color ? only.color : root.color;
            root = std::move(only);
        }
        return parts_.finish(std::move(root));
    }

private:
    std::optional<Vec4> colorOf(const TDF_Label& label) const {
        Quantity_ColorRGBA color;
        if (!colors_->GetColor(label, XCAFDoc_ColorSurf, color) &&
            !colors_->GetColor(label, XCAFDoc_ColorGen, color))
            return std::nullopt;
        return Vec4(color.GetRGB().Red(), color.GetRGB().Green(), color.GetRGB().Blue(),
                    color.Alpha());
    }

    /// The colour of a face overrules that of its shell, and that one its solid's.
    void addFaceColors(const TDF_Label& part, const TopLoc_Location& location,
                       FaceColors& into) const {
        TDF_LabelSequence found;
        Shapes::GetSubShapes(part, found);
        std::vector<TDF_Label> labels(found.begin(), found.end());
        std::erase_if(labels,
                      [](const TDF_Label& label) { return Shapes::GetShape(label).IsNull(); });
        std::ranges::stable_sort(
            labels, {}, [](const TDF_Label& label) { return Shapes::GetShape(label).ShapeType(); });
        for (const TDF_Label& label : labels)
            if (const std::optional<Vec4> color = colorOf(label))
                for (TopExp_Explorer face(Shapes::GetShape(label).Moved(location), TopAbs_FACE);
                     face.More(); face.Next())
                    into.Bind(face.Current(), *color);
    }

    static TDF_Label referredBy(const TDF_Label& label) {
        TDF_Label referred = label;
        Shapes::GetReferredShape(label, referred);
        return referred;
    }

    /// Returns false if the label is more than loose faces and curves.
    bool addLoose(const TDF_Label& label, TopoDS_Compound& loose, FaceColors& colors) const {
        const TDF_Label part = referredBy(label);
        const TopoDS_Shape shape = Shapes::GetShape(label);
        if (Shapes::IsAssembly(part) || shape.IsNull() || shape.ShapeType() < TopAbs_SHELL)
            return false;
        BRep_Builder().Add(loose, shape);
        if (const std::optional<Vec4> color = colorOf(label) ? colorOf(label) : colorOf(part))
            for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
                colors.Bind(face.Current(), *color);
        addFaceColors(part, part == label ? TopLoc_Location() : Shapes::GetLocation(label), colors);
        return true;
    }

    CadUse partOf(const TopoDS_Shape& shape, FaceColors& colors) {
        const bool sews = sews_ && !TopExp_Explorer(shape, TopAbs_SOLID).More() &&
                          TopExp_Explorer(shape, TopAbs_FACE).More();
        return parts_.partOf(sews ? sewn(shape, colors, progress_) : shape, colors);
    }

    CadUse assemblyOf(const TDF_LabelSequence& labels, int depth) {
        CadUse assembly;
        TopoDS_Compound loose;
        BRep_Builder().MakeCompound(loose);
        FaceColors colors;
        for (const TDF_Label& label : labels)
            if (!sews_ || !addLoose(label, loose, colors))
                assembly.children.push_back(useOf(label, depth + 1));
        if (loose.NbChildren() == 0)
            return assembly;
        CadUse joined = partOf(loose, colors);
        if (assembly.children.empty())
            return joined;
        joined.name = joined.body ? joined.name : "Solids";
        assembly.children.push_back(std::move(joined));
        return assembly;
    }

    CadUse definitionOf(const TDF_Label& label, int depth) {
        if (Shapes::IsAssembly(label)) {
            TDF_LabelSequence components;
            Shapes::GetComponents(label, components);
            return assemblyOf(components, depth);
        }
        auto known = made_.find(label.Tag());
        if (known == made_.end()) {
            FaceColors colors;
            addFaceColors(label, {}, colors);
            const TopoDS_Shape shape = Shapes::GetShape(label);
            known =
                made_.emplace(label.Tag(), shape.IsNull() ? CadUse() : partOf(shape, colors)).first;
        }
        return known->second;
    }

    CadUse useOf(const TDF_Label& label, int depth) {
        const TDF_Label part = referredBy(label);
        CadUse use = definitionOf(part, depth);
        checkAssembly(uses_ +=
                      std::max<std::size_t>(Shapes::IsAssembly(part) ? 0 : use.children.size(), 1),
                      depth + 1);
        for (const TDF_Label& named : {label, part})
            use.name = nameOf(named).empty() ? use.name : nameOf(named);
        for (CadUse& child : use.children)
            child.name = child.name == "Solid" && !use.name.empty() ? use.name : child.name;
        use.color = colorOf(part);
        if (part != label) {
            use.placement = fromOcct(Shapes::GetLocation(label).Transformation()) * use.placement;
            use.ownColor = colorOf(label);
        }
        return use;
    }

    TDF_Label main_;
    Handle(XCAFDoc_ColorTool) colors_;
    bool sews_;
    Progress progress_;
    PartMaker parts_;
    std::map<int, CadUse> made_; ///< By the tag of the label.
    std::size_t uses_ = 0;
};

} // namespace

Handle(TDocStd_Document) newDocument() {
    Handle(TDocStd_Document) document;
    XCAFApp_Application::GetApplication()->NewDocument("BinXCAF", document);
    XCAFDoc_DocumentTool::SetLengthUnit(document, 1e-3);
    return document;
}

CadShapes convertDocument(const TDocStd_Document& document, bool sews, const Progress& progress) {
    return DocumentWalker(document, sews, progress).convert();
}

} // namespace lucida

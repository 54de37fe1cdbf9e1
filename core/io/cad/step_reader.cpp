// STEP files (ISO 10303-21) of AP203, AP214 and AP242, with the files that they refer to.

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/cad/cad_import.h"
#include "core/io/cad/occt_document.h"
#include "core/io/cad/occt_reports.h"
#include "core/io/cad/step_tessellation.h"
#include "core/io/cad/step_text.h"
#include "core/io/meshes/texture_files.h"

#include <Interface_Check.hxx>

#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <XSControl_WorkSession.hxx>

#include <STEPCAFControl_Controller.hxx>
#include <StepSelect_WorkLibrary.hxx>
#include <istream>

namespace lucida {
namespace {

/// Opens the files that a STEP file refers to, in whatever letter case and encoding they are.
class ReferredFiles final : public StepSelect_WorkLibrary {
public:
    ReferredFiles(Path folder, Progress progress)
        : folder_(std::move(folder)), progress_(std::move(progress)) {}

    Standard_Integer ReadFile(Standard_CString name, Handle(Interface_InterfaceModel) & model,
                              const Handle(Interface_Protocol) & protocol) const override {
        const std::string start = "it refers to " + inQuotes(Path(name).filename().string());
        const std::optional<Path> path =
            findReferredFile(folder_, Path(name).lexically_proximate(folder_).string());
        if (!path) {
            warnings.push_back(start + ", which is missing");
            return -1;
        }
        try {
            WatchedText text(readStepText(*path), progress_);
            std::istream stream(&text);
            return ReadStream(name, stream, model, protocol);
        } catch (const Error& error) {
            warnings.push_back(start + ", but " + error.what());
            return 1;
        }
    }

    mutable std::vector<std::string> warnings;

private:
    Path folder_;
    Progress progress_;
};

/// Once it is recorded, every session for STEP reads through `files`.
class Controller final : public STEPCAFControl_Controller {
public:
    explicit Controller(const Handle(ReferredFiles) & files) { myAdaptorLibrary = files; }

    DEFINE_STANDARD_RTTI_INLINE(Controller, STEPCAFControl_Controller)
};

std::size_t countOf(std::string_view text, std::string_view word) {
    std::size_t count = 0;
    for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1))
        ++count;
    return count;
}

/// That of the first shape, in millimetres.
double unitOf(STEPControl_Reader& reader) {
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString others;
    reader.FileUnits(lengths, others, others);
    const std::optional<std::string> symbol =
        lengths.IsEmpty() ? std::nullopt : findLengthUnit(lengths.First().ToCString());
    return 1000 * metresPerUnit(symbol.value_or("mm"));
}

CadShapes readStep(const Path& path, const Progress& progress) {
    std::string text = readStepText(path);
    const std::size_t exactSolids = countOf(text, "SOLID_BREP") + countOf(text, "BREP_WITH_VOIDS");
    const std::size_t tessellatedSolids = countOf(text, "TESSELLATED_SOLID");
    if (countOf(text, "TRIANGULATED_") > 0 && countOf(text, "ADVANCED_FACE") +
                                                      countOf(text, "FACE_SURFACE") +
                                                      countOf(text, "FACETED_BREP") ==
                                                  0)
        return readTessellatedStep(std::move(text), progress);

    const Handle(ReferredFiles) files =
        new ReferredFiles(absolute(path).parent_path(), progress.part(0, 0));
    STEPCAFControl_Controller::Init();
    Handle(Controller)(new Controller(files))->AutoRecord();
    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    reader.SetPropsMode(false);
    reader.SetLayerMode(false);
    WatchedText watched(std::move(text), progress.part(0, 0.15));
    std::istream stream(&watched);
    if (reader.ChangeReader().ReadStream(absolute(path).c_str(), stream) != IFSelect_RetDone)
        throw Error("it is damaged: it does not follow the syntax of STEP");

    Handle(TDocStd_Document) document = newDocument();
    OcctProgress indicator(progress.part(0.15, 0.85));
    reader.Transfer(document, indicator.Start());
    CadShapes shapes = convertDocument(*document, false, progress.part(0.85, 1));
    restoreUnit(shapes, unitOf(reader.ChangeReader()));

    std::vector<std::string>& warnings = shapes.warnings;
    warnings.insert(warnings.begin(), files->warnings.begin(), files->warnings.end());
    // Faults in the header, which it reports by parameter, do the model no harm.
    const Handle(Interface_Check) check = reader.ChangeReader().StepModel()->GlobalCheck();
    for (int i = 1; i <= check->NbFails(); ++i)
        if (const std::string_view fault = trimmed(check->CFail(i));
            fault.find("arameter") == std::string::npos) {
            warnings.push_back("it is damaged in places. Open CASCADE reports: " +
                               decodeText(fault.substr(0, 160)));
            break;
        }
    std::ranges::copy(failuresIn(*reader.ChangeReader().WS()), std::back_inserter(warnings));
    for (const Handle(STEPCAFControl_ExternFile) & file : reader.ExternFiles())
        for (const std::string& failure : failuresIn(*file->GetWS()))
            warnings.push_back("in " + inQuotes(file->GetName()->ToCString()) + ", " + failure);
    if (tessellatedSolids > exactSolids)
        warnings.emplace_back("beside its exact solids it has some that are only tessellated, and "
                              "those are not shown");
    return shapes;
}

} // namespace

Reader stepReader() {
    return {.name = "STEP",
            .extensions = {".step", ".stp", ".p21"},
            .recognizes =
                [](std::string_view start) { return trimmed(start).starts_with("ISO-10303-21"); },
            .read =
                [](const ReadRequest& request) {
                    return importCad(request, [&](const Progress& progress) {
                        return readStep(request.path, progress);
                    });
                },
            .readsVolumes = false};
}

} // namespace lucida

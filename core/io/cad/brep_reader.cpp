// Open CASCADE's own format for shapes, as text or binary. It has no names, colours or unit.

#include "core/base/text.h"
#include "core/io/cad/cad_import.h"
#include "core/io/cad/occt_parts.h"
#include "core/io/cad/occt_reports.h"
#include "core/io/meshes/imported_model.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>

#include <sstream>

namespace lucida {
namespace {

bool isBinaryBrep(std::string_view start) {
    return start.substr(0, 64).find("Open CASCADE Topology V") != std::string::npos;
}

/// Open CASCADE matches some lines whole.
std::string withoutTrailingBlanks(const std::string& text) {
    std::string kept;
    for (const char c : text) {
        if (c == '\n')
            kept.erase(kept.find_last_not_of(" \t\r") + 1);
        kept += c;
    }
    return kept;
}

CadShapes readBrep(const Path& path, const Progress& progress) {
    std::string bytes = readModelFile(path);
    const bool binary = isBinaryBrep(bytes);
    if (!binary)
        bytes = withoutTrailingBlanks(asPlainText(std::move(bytes)));
    std::istringstream stream(bytes + "\n");
    // Open CASCADE would otherwise go on with zeros, or wait for ever for a mark that is not there.
    stream.exceptions(std::ios::failbit);
    TopoDS_Shape shape;
    OcctProgress indicator(progress.part(0, 0.5));
    try {
        if (binary)
            BinTools::Read(shape, stream, indicator.Start());
        else
            BRepTools::Read(shape, stream, BRep_Builder(), indicator.Start());
    } catch (const std::ios::failure&) {
        shape.Nullify();
    }
    if (shape.IsNull())
        throw Error(stream.eof() ? "it is cut off, or is not a BREP file" : "it is damaged");
    PartMaker parts(progress.part(0.5, 1));
    return parts.finish(parts.partOf(shape, {}));
}

} // namespace

Reader brepReader() {
    return {.name = "BREP",
            .extensions = {".brep", ".brp"},
            .recognizes =
                [](std::string_view start) {
                    return start.substr(0, 64).find("CASCADE Topology V") != std::string::npos;
                },
            .read =
                [](const ReadRequest& request) {
                    return importCad(request, [&](const Progress& progress) {
                        return readBrep(request.path, progress);
                    });
                },
            .readsVolumes = false};
}

} // namespace lucida

// IGES files in their usual form, of 80 columns.

#include "core/base/text.h"
#include "core/io/cad/cad_import.h"
#include "core/io/cad/occt_document.h"
#include "core/io/cad/occt_reports.h"
#include "core/io/meshes/imported_model.h"

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <XSControl_WorkSession.hxx>
#include <sys/mman.h>

#include <cstdio>

namespace lucida {
namespace {

/// The column that names the section of a line, counting from 0.
constexpr std::size_t sectionColumn = 72;

/// Columns count characters, so any that is not ASCII has to take one byte, as in Latin-1.
std::string inColumns(const std::string& bytes) {
    std::string text;
    const std::string decoded = asPlainText(bytes);
    for (const std::string_view line : split(decoded, "\r\n\x1a")) {
        // Trimming has taken any blanks off the front, and the sequence number marks the end.
        const std::size_t start =
            decoded.find_last_of("\r\n", std::size_t(line.data() - decoded.data())) + 1;
        const std::string_view whole(&decoded[start], line.data() + line.size());
        for (std::size_t i = 0; i < whole.size(); ++i) {
            const auto byte = static_cast<unsigned char>(whole[i]);
            if (byte < 0x80 || whole.size() <= 80)
                text += whole[i];
            else if (byte >= 0xC0)
                text += byte < 0xC4 && i + 1 < whole.size()
                            ? char((byte << 6U) | (unsigned(whole[i + 1]) & 0x3FU))
                            : '?';
        }
        text += '\n';
    }
    return text;
}

CadShapes readIges(const Path& path, const Progress& progress) {
    const std::string text = inColumns(readModelFile(path));
    if (text.size() <= sectionColumn || (text[sectionColumn] != 'S' && text[sectionColumn] != 'G'))
        throw Error("it is not an IGES file in the usual form, of 80 columns");
    if (text[text.size() - std::min<std::size_t>(text.size(), 81 - sectionColumn)] != 'T')
        throw Error("it is cut off: it stops short of its terminate section");

    // Open CASCADE takes IGES only from a file, and this one is in memory.
    const int descriptor = memfd_create("iges", 0);
    std::FILE* const copy = fdopen(descriptor, "w");
    if (!copy || std::fwrite(text.data(), 1, text.size(), copy) != text.size() ||
        std::fflush(copy) != 0)
        throw Error("there is not enough memory to open it");
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    reader.SetLayerMode(false);
    if (reader.ReadFile(("/proc/self/fd/" + std::to_string(descriptor)).c_str()) !=
        IFSelect_RetDone)
        throw Error("it is damaged: it does not follow the syntax of IGES");

    Handle(TDocStd_Document) document = newDocument();
    OcctProgress indicator(progress.part(0.1, 0.7));
    reader.Transfer(document, indicator.Start());
    CadShapes shapes = convertDocument(*document, true, progress.part(0.7, 1));
    restoreUnit(shapes, reader.IGESModel()->GlobalSection().UnitValue());
    std::ranges::copy(failuresIn(*reader.WS()), std::back_inserter(shapes.warnings));
    return shapes;
}

} // namespace

Reader igesReader() {
    return {.name = "IGES",
            .extensions = {".iges", ".igs"},
            .recognizes =
                [](std::string_view start) {
                    return start.size() > 80 && (start.substr(sectionColumn, 8) == "S0000001" ||
                                                 start.substr(sectionColumn, 8) == "S      1");
                },
            .read =
                [](const ReadRequest& request) {
                    return importCad(request, [&](const Progress& progress) {
                        return readIges(request.path, progress);
                    });
                },
            .readsVolumes = false};
}

} // namespace lucida

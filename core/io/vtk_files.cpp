#include "core/io/vtk_files.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/input_stream.h"

#include <vtkDataArray.h>
#include <vtkDataReader.h>
#include <vtkDataSetAttributes.h>

#include <algorithm>

namespace lucida {

std::vector<vtkDataArray*> dataArrays(vtkDataSetAttributes& attributes) {
    std::vector<vtkDataArray*> arrays;
    for (int i = 0; i < attributes.GetNumberOfArrays(); ++i) {
        vtkDataArray* array = attributes.GetArray(i);
        const std::string_view name = array && array->GetName() ? array->GetName() : "";
        if (array && name != vtkDataSetAttributes::GhostArrayName())
            arrays.insert(array == attributes.GetScalars() ? arrays.begin() : arrays.end(), array);
    }
    return arrays;
}

std::string nameOf(vtkDataArray& array) {
    return decodeText(array.GetName() ? array.GetName() : "scalars");
}

void checkXmlEnd(const Path& path) {
    if (readFileEnd(path, 1024).find("</VTKFile>") == std::string::npos)
        throw Error("it does not end in </VTKFile>, so it is cut off or is not a VTK file");
}

void prepareLegacyReader(vtkDataReader& reader, const Path& path) {
    const std::string stored = readFileStart(path, 1024);
    const std::string start = lowerCase(decodeText(stored));
    // VTK cannot read text as some editors save it, with a byte-order mark or with CR alone.
    if (start.find("binary") == std::string::npos &&
        (!stored.starts_with('#') || start.find('\n') == std::string::npos)) {
        std::string text = readTextFile(path);
        if (start.find('\n') == std::string::npos)
            std::ranges::replace(text, '\r', '\n');
        reader.ReadFromInputStringOn();
        reader.SetInputString(text);
    }
    reader.ReadAllScalarsOn();
    reader.ReadAllColorScalarsOn();
    reader.ReadAllVectorsOn();
    reader.ReadAllTensorsOn();
    reader.ReadAllFieldsOn();
}

std::optional<std::string> withNonNumbersReplaced(std::string_view text) {
    if (text.find('\0') != std::string::npos)
        return std::nullopt;
    constexpr std::string_view between = " \t\r\n<>";
    std::string mended;
    std::size_t copied = 0;
    for (std::size_t at = 0, end = 0;
         (at = text.find_first_not_of(between, end)) != std::string::npos;) {
        end = std::min(text.find_first_of(between, at), text.size());
        const std::string word =
            lowerCase(text.substr(at, end - at)).substr(text[at] == '-' || text[at] == '+' ? 1 : 0);
        if (word == "nan" || word.starts_with("nan(") || word == "inf" || word == "infinity") {
            mended.append(text.substr(copied, at - copied)).append(formatNumber(notANumber));
            copied = end;
        }
    }
    return copied > 0 ? std::optional(mended.append(text.substr(copied))) : std::nullopt;
}

} // namespace lucida

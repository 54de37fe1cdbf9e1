// What the readers of VTK's own formats share.
#pragma once

#include "core/base/files.h"

#include <vector>

class vtkDataArray;
class vtkDataReader;
class vtkDataSetAttributes;

namespace lucida {

/// The arrays that hold data, with the active scalars first.
std::vector<vtkDataArray*> dataArrays(vtkDataSetAttributes& attributes);
std::string nameOf(vtkDataArray& array);

/// Throws an Error if an XML file is cut off. VTK would take missing appended data as zeros.
void checkXmlEnd(const Path& path);
/// Has it read every array, and text as any editor saves it.
void prepareLegacyReader(vtkDataReader& reader, const Path& path);

/// VTK cannot read "nan" or "inf" in legacy text, nor next to a tag in XML. This gives a text file
/// with `notANumber` in their place, or nothing if it has none or is binary.
std::optional<std::string> withNonNumbersReplaced(std::string_view text);
inline constexpr float notANumber = 3.4e38F;

} // namespace lucida

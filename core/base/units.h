// The units of length that a scene or a file can be in.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lucida {

/// "m", "cm", "mm" and so on, as `scene.unit` spells them.
std::vector<std::string> lengthUnitSymbols();

/// Our symbol for a unit as a file spells it ("Millimeters", "micron"), if it is a length.
std::optional<std::string> findLengthUnit(std::string_view spelling);

/// The unit that is so long, to the digits that files give.
std::optional<std::string> unitOfLength(double metres);

/// `symbol` must be one of lengthUnitSymbols().
double metresPerUnit(std::string_view symbol);

} // namespace lucida

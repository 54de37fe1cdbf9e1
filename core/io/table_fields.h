// The fields of a line of a table, as spreadsheets and programs write them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace lucida {

/// Without their quotes and the blanks around them, and without empty ones at the end. With a
/// `separator` of ' ', any run of blanks separates.
void splitFields(std::string_view line, char separator, std::vector<std::string_view>& fields);

/// With a decimal point or comma, and with a typeset minus or hard blanks. A date is no fraction.
std::optional<double> numberInField(std::string_view field);

} // namespace lucida

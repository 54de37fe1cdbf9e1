#include "core/io/scattered/number_table.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/table_fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lucida {
namespace {

constexpr std::size_t longestHeading = 200; ///< In lines.

constexpr std::array noNumbers{"", "-", "nan", "-nan", "na", "n/a", "#n/a", "null", "inf", "-inf"};

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line.substr(0, line.find_last_not_of('\r') + 1);
}

bool isComment(std::string_view line) {
    return line.find_first_not_of(" \t,;") == std::string::npos || trimmed(line).starts_with('#');
}

} // namespace

NumberTable::NumberTable(std::string_view text) {
    const char* const end = text.data() + text.size();
    std::vector<std::string_view> fields;
    const auto numbersIn = [&](std::string_view line, char separator) {
        splitFields(line, separator, fields);
        std::vector<bool> found(fields.size());
        std::transform(fields.begin(), fields.end(), found.begin(), [&](auto field) {
            return !isComment(line) && !field.ends_with(',') && numberInField(field);
        });
        return found;
    };
    const auto countOf = [](const std::vector<bool>& found) {
        return std::count(found.begin(), found.end(), true);
    };
    std::vector<std::string_view> lines;
    while (countOf(numeric) < 4) {
        if (text.empty() || lines.size() == longestHeading)
            throw Error("it has no row with four numbers, for x, y, z and a value");
        lines.push_back(takeLine(text));
        // Commas come after the others, as they may be decimal.
        for (const char separator : {';', '\t', '|', ' ', ','})
            if (countOf(numeric) < 4)
                numeric = numbersIn(lines.back(), separator_ = separator);
    }
    // Rows with a flaw may come before the first whole one.
    while (lines.size() > 1 && countOf(numbersIn(lines.end()[-2], separator_)) >= 3)
        lines.pop_back();
    firstLine_ = lines.size();
    rows_ = {lines.back().data(), end};
    lines.pop_back();
    std::erase_if(lines, [](std::string_view line) {
        return line.find_first_not_of(" \t,;") == std::string::npos;
    });

    const std::string_view above = lines.empty() ? "" : lines.back();
    splitFields(above.substr(std::min(above.find_first_not_of("# "), above.size())), separator_,
                fields);
    named =
        fields.size() >= numeric.size() && (separator_ != ' ' || fields.size() == numeric.size());
    numeric.resize(named ? fields.size() : numeric.size(), true);
    for (std::size_t i = 0; i < numeric.size(); ++i)
        names.push_back(named && !fields[i].empty() ? std::string(fields[i])
                                                    : fmt::format("column {}", i + 1));
    if (lines.size() > 1)
        takeNamesOverUnits(lines.end()[-2]);
}

void NumberTable::takeNamesOverUnits(std::string_view line) {
    std::vector<std::string_view> fields;
    splitFields(line, separator_, fields);
    const auto lengths = std::ranges::count_if(
        names, [](const std::string& name) { return findLengthUnit(name).has_value(); });
    for (std::size_t i = 0; lengths >= 3 && fields.size() == names.size() && i < names.size(); ++i)
        names[i] = std::string(fields[i]) + " (" + names[i] + ")";
}

std::size_t NumberTable::find(std::string_view name) const {
    for (std::size_t i = 0; i < names.size(); ++i)
        if (lowerCase(names[i]) == lowerCase(name) || std::to_string(i + 1) == name)
            return i;
    throw Error("it has no column " + inQuotes(name) + ", only " + joined(names, ", "));
}

std::size_t
NumberTable::forEachRow(const std::vector<std::size_t>& columns, const Progress& progress,
                        const std::function<void(const std::vector<double>&)>& take) const {
    std::size_t passed = 0;
    std::vector<std::string_view> fields;
    std::vector<double> row;
    std::string_view rest = rows_;
    for (std::size_t number = firstLine_; !rest.empty(); ++number) {
        if (number % 16384 == 0)
            progress.report(1 - double(rest.size()) / double(rows_.size()));
        const std::string_view line = takeLine(rest);
        if (isComment(line))
            continue;
        splitFields(line, separator_, fields);
        row.clear();
        for (const std::size_t column : columns) {
            const std::string field = column < fields.size() ? lowerCase(fields[column]) : "";
            if (const std::optional<double> value = numberInField(field))
                row.push_back(*value);
            else if (std::ranges::count(noNumbers, field) == 0)
                throw Error(fmt::format("line {} has {} where {} should be a number", number,
                                        inQuotes(fields[column]), inQuotes(names[column])));
        }
        if (row.size() == columns.size())
            take(row);
        else
            ++passed;
    }
    return passed;
}

} // namespace lucida

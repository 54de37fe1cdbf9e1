#include "core/io/crowd/table_heading.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/table_fields.h"
#include <algorithm>
#include <regex>

namespace lucida {
namespace {

/// A column's name in lower case with nothing but its letters, and the unit that follows it.
struct Title {
    explicit Title(std::string_view field) {
        static const std::regex withUnit(
            R"((.*?)\s*(?:[/(\[]\s*(?:in )?([a-z]+)\s*[)\]]?|[_ -](?:in[_ ])?(m|cm|mm|s|ms))\s*)");
        name = lowerCase(field.substr(0, 60));
        if (std::smatch parts; std::regex_match(name, parts, withUnit)) {
            unit = parts.str(2) + parts.str(3);
            name = parts.str(1);
        }
        std::erase_if(name, [](char c) { return c < 'a' || c > 'z'; });
    }

    std::string name;
    std::string unit;
};

std::vector<Title> titlesOf(std::string_view line) {
    const std::size_t first = line.find_first_of(";\t,|");
    const char separator = first == std::string::npos ? ' ' : line[first];
    std::vector<std::string_view> fields;
    splitFields(line, separator, fields);
    std::vector<Title> titles;
    for (const std::string_view field : fields) {
        if (separator == ' ' && !titles.empty() && field.find_first_of("([") == 0)
            titles.back().unit = Title(std::string(1, 'x').append(field)).unit;
        else
            titles.emplace_back(field);
    }
    return titles;
}

/// The column with the first of the names that any has.
std::optional<std::size_t> columnOf(const std::vector<Title>& titles,
                                    const std::vector<std::string>& names) {
    for (const std::string& name : names)
        if (const auto found = std::ranges::find(titles, name, &Title::name); found != titles.end())
            return found - titles.begin();
    return std::nullopt;
}

std::optional<std::size_t> axisOf(const std::vector<Title>& titles, const std::string& axis) {
    return columnOf(titles, {axis, "pos" + axis, axis + "pos", "position" + axis, axis + "position",
                             axis + "coordinate", "start" + axis});
}

/// Only the units that a recording can be in.
std::string unitSpelt(const std::string& spelling) {
    const std::string unit = findLengthUnit(spelling).value_or("");
    return unit == "m" || unit == "cm" || unit == "mm" ? unit : "";
}

} // namespace

void TableHeading::read(std::string_view line) {
    static const std::regex rate(
        R"((?:frame[ _-]?rate|fps)[\s:=;,"]*(\d+(?:[.,]\d+)?)|(\d+(?:[.,]\d+)?)\s*fps)");
    static const std::regex unitInWords(
        R"((?:\bx\b|coordinates|positions).*\bin ([a-z]+)|\bunits?[\s:=;,"]+([a-z]+)|\bx/([a-z]+))");
    const std::string text = lowerCase(line.substr(0, 300));
    std::smatch parts;
    if (std::regex_search(text, parts, rate)) {
        std::string number = parts.str(1) + parts.str(2);
        std::ranges::replace(number, ',', '.');
        frameRate = parseNumber(number).value_or(0);
    }
    if (std::regex_search(text, parts, unitInWords))
        if (const std::string stated = unitSpelt(parts.str(1) + parts.str(2) + parts.str(3));
            !stated.empty())
            unit = stated;

    const bool isComment = line.starts_with('#') || line.starts_with('%');
    const std::vector<Title> titles = titlesOf(isComment ? trimmed(line.substr(1)) : line);
    const auto ids =
        columnOf(titles, {"id", "pedid", "persid", "personid", "pedestrianid", "agentid", "trackid",
                          "ped", "person", "pedestrian", "agent", "track"});
    const auto frames =
        columnOf(titles, {"frame", "fr", "frameid", "framenumber", "frameno", "timestep", "step"});
    const auto times = columnOf(titles, {"time", "t", "simtime", "seconds", "timestamp"});
    const auto xs = axisOf(titles, "x");
    const auto ys = axisOf(titles, "y");
    if (xs && ys && !isComment && !(ids && (frames || times)))
        throw Error(
            std::string("it names x and y, but no column for the ") +
            (ids ? "frame or the time" : "person's id. Scattered samples need z and a value"));
    if (!xs || !ys || !ids || !(frames || times))
        return;
    named = true;
    columns = titles.size();
    id = *ids;
    frame = times ? *times : *frames;
    ticksPerSecond =
        times ? std::optional(titles[*times].unit == "ms" ? 1000.0 : 1.0) : std::nullopt;
    x = *xs;
    y = *ys;
    z = axisOf(titles, "z") ? axisOf(titles, "z") : columnOf(titles, {"height"});
    if (const std::string stated = unitSpelt(titles[x].unit); !stated.empty())
        unit = stated;
    else if (findLengthUnit(titles[x].unit))
        throw Error("its positions are in " + titles[x].unit + ", and only m, cm and mm are read");
}

} // namespace lucida

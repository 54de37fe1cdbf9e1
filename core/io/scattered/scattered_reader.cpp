#include "core/io/scattered/scattered_reader.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/crowd/table_heading.h"
#include "core/io/scattered/number_table.h"
#include "core/volume/shepard.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <regex>
#include <set>

namespace lucida {
namespace {

/// Whole lines only.
std::string startOf(const Path& path) {
    constexpr std::size_t bytes = 32768;
    const std::string stored = readFileStart(path, bytes);
    const std::string text = asPlainText(stored);
    return text.substr(0, stored.size() < bytes ? text.size() : text.rfind('\n'));
}

/// As in "X", "x (mm)", "pos_x" and ParaView's "Points:0". Gives what follows the letter.
std::optional<std::string> matchAxis(const std::string& name, int axis) {
    const std::regex form(fmt::format(
        R"((?:(?:pos|position|coord|point)[ _.]?)?(?:{:c}|points:{})(?:[ _/(\[]+([^)\]]*)[)\]]?)?)",
        'x' + axis, axis));
    const std::string text = lowerCase(name.substr(0, 60));
    std::smatch parts;
    return std::regex_match(text, parts, form) ? std::optional(parts.str(1)) : std::nullopt;
}

std::optional<std::size_t> axisColumn(const NumberTable& table, int axis) {
    for (std::size_t i = 0; i < table.names.size(); ++i)
        if (matchAxis(table.names[i], axis))
            return i;
    return std::nullopt;
}

std::vector<std::size_t> usualColumns(const NumberTable& table) {
    std::vector<std::size_t> columns;
    for (int axis = 0; axis < 3; ++axis)
        if (const std::optional<std::size_t> column = axisColumn(table, axis))
            columns.push_back(*column);
    columns.resize(columns.size() == 3 ? 3 : 0);
    // Columns before the coordinates mostly number the rows, so those after them come first.
    const std::size_t start = columns.empty() ? 0 : columns[2];
    for (std::size_t i = start; columns.size() < 4; i = (i + 1) % table.names.size())
        if (table.numeric[i] && std::ranges::count(columns, i) == 0)
            columns.push_back(i);
    return columns;
}

bool isHeadedAsTrajectories(std::string_view text) {
    TableHeading heading;
    try {
        for (const std::string_view line : split(text.substr(0, 4096), "\n"))
            if (line.find_first_not_of("0123456789+-.,;eE \t") != std::string::npos)
                heading.read(line);
    } catch (const Error&) { // It names x and y, and not all else that they need.
    }
    return heading.named || heading.frameRate > 0;
}

/// Trajectories come in the same kinds of file, and start with the number of a person, who is
/// seldom twice in one frame.
bool holdsSamples(const Path& path) {
    if (std::ranges::none_of(std::array{".csv", ".tsv", ".txt"},
                             [&](const char* end) { return hasSuffix(path, end); }))
        return false;
    try {
        const std::string text = startOf(path);
        if (isHeadedAsTrajectories(text))
            return false;
        const NumberTable table(text);
        if (std::ranges::any_of(table.names,
                                [](const std::string& name) { return lowerCase(name) == "frame"; }))
            return false;
        if ((axisColumn(table, 0) && axisColumn(table, 1) && axisColumn(table, 2)) ||
            (table.named && table.names.size() == 4))
            return true;
        bool counts = true;
        std::size_t repeats = 0;
        std::set<std::vector<double>> seen;
        if (table.numeric[0] && table.numeric[1])
            table.forEachRow({0, 1}, {}, [&](const std::vector<double>& row) {
                counts = counts && row[0] == std::floor(row[0]) && row[0] >= 0;
                repeats += seen.insert(row).second ? 0 : 1;
            });
        return !counts || repeats > 3 + seen.size() / 2;
    } catch (const Error&) {
        return false;
    }
}

std::optional<std::vector<double>> numbersOption(const ReadRequest& request, const char* key,
                                                 std::size_t count) {
    const auto found = request.options.find(key);
    if (found == request.options.end())
        return std::nullopt;
    const auto numbers = parseNumbers(found->second);
    if (!numbers || numbers->size() != count)
        throw Error(
            fmt::format("its {} must be {} numbers, not {}", key, count, inQuotes(found->second)));
    return numbers;
}

void warnOfGaps(Volume& volume) {
    const Voxels& voxels = *volume.step(0, 0).scalar;
    const Int3& size = voxels.size;
    if (const int longest = std::max({size.x, size.y, size.z});
        longest >= 64 && (size.x == 2 || size.y == 2 || size.z == 2))
        volume.warnings.push_back(fmt::format(
            "its samples spread so unevenly that the grid is {} × {} × {}. Look for a stray row, "
            "or for axes in different units",
            size.x, size.y, size.z));
    const auto* const values = reinterpret_cast<const float*>(voxels.data());
    const double empty = double(std::count_if(values, values + voxels.count(),
                                              [](float value) { return std::isnan(value); })) /
                         double(voxels.count());
    if (empty > 0.01)
        volume.warnings.push_back(fmt::format(
            "{:.0f}% of its box is too far from any sample to have a value, and is clear",
            100 * empty));
}

DatasetPtr read(const ReadRequest& request) {
    const std::string text = asPlainText(readWholeFile(request.path));
    const NumberTable table(text);
    std::vector<std::size_t> columns;
    if (const auto chosen = request.options.find(scattered_option::columns);
        chosen != request.options.end())
        for (const std::string_view name : split(chosen->second, ","))
            columns.push_back(table.find(name));
    else
        columns = usualColumns(table);
    if (columns.size() != 4)
        throw Error("four columns must be named: x, y, z and the value");

    const auto unitOf = [&](int axis) {
        return findLengthUnit(matchAxis(table.names[columns[axis]], axis).value_or(""));
    };
    Vec3 scale(1);
    for (int axis = 1; axis < 3; ++axis)
        if (unitOf(0) && unitOf(axis))
            scale[axis] = metresPerUnit(*unitOf(axis)) / metresPerUnit(*unitOf(0));
    std::vector<ScatteredSample> samples;
    Range bounds{infinity, -infinity};
    const std::size_t passed = table.forEachRow(
        columns, request.progress.part(0, 0.2), [&](const std::vector<double>& row) {
            if (samples.size() == Shepard::maxSamples)
                throw Error(fmt::format("it has more than {} samples", Shepard::maxSamples));
            samples.push_back({scale * Vec3(row[0], row[1], row[2]), row[3]});
            bounds = bounds.united({row[3], row[3]});
        });
    if (const auto given = numbersOption(request, scattered_option::bounds, 2))
        bounds = {(*given)[0], (*given)[1]};
    const double side = numbersOption(request, scattered_option::grid, 1)
                            .value_or(std::vector<double>{scattered_option::usualGrid})[0];
    if (!Range{2, scattered_option::largestGrid}.contains(side))
        throw Error(fmt::format("its grid must have from 2 to {} samples a side",
                                scattered_option::largestGrid));

    const auto volume = Shepard(std::move(samples), bounds, request.progress.part(0.2, 0.4))
                            .toVolume(int(side), table.named ? table.names[columns[3]] : "value",
                                      request.progress.part(0.4, 1));
    volume->unit = unitOf(0);
    warnOfGaps(*volume);
    if (passed > 0)
        volume->warnings.push_back(
            fmt::format("{} of its rows lack a number, and are left out", passed));
    return volume;
}

ColumnChoice columnsOf(const Path& path) {
    const std::string text = startOf(path);
    const NumberTable table(text);
    return {table.names, usualColumns(table)};
}

} // namespace

Reader scatteredReader() {
    return {.name = "Scattered samples",
            .extensions = {".csv", ".tsv"},
            .read = read,
            .readsVolumes = false,
            .claimsFile = holdsSamples,
            .columns = columnsOf};
}

} // namespace lucida

// Tables of trajectories: the text of PeTrack and JuPedSim, and CSV as spreadsheets save it.

#include "core/base/text.h"
#include "core/io/crowd/table_heading.h"
#include "core/io/crowd/trajectory_files.h"
#include "core/io/table_fields.h"
#include <algorithm>
#include <fmt/core.h>
#include <unordered_map>

namespace lucida {
namespace {

constexpr std::uintmax_t maxBytes = std::uintmax_t(2) << 30U;
constexpr int mostHeadingLines = 1000;

std::optional<double> numberIn(std::string_view field) {
    const std::optional<double> number = numberInField(field);
    return number && std::abs(*number) < Recording::greatestNumber ? number : std::nullopt;
}

/// Whether it begins a row that a spreadsheet has under a table, and that would pass for one more
/// person.
bool isSummary(std::string_view field) {
    constexpr std::array<std::string_view, 5> words{"total", "totals", "sum", "mean", "average"};
    return !field.empty() && field[0] >= 'A' && std::ranges::count(words, lowerCase(field)) > 0;
}

class TableReader {
public:
    void read(std::string_view line, std::uint32_t number) {
        const std::size_t start = line.find_first_not_of(" \t\";,|");
        if (start == std::string::npos)
            return;
        const bool isComment =
            line[start] == '#' || line[start] == '%' || line.substr(start, 2) == "//";
        if (!separator_ && (isComment || !findSeparator(line))) {
            if (number > mostHeadingLines)
                throw Error("the table of an id, a frame, x and y has still not begun");
            heading_.read(trimmed(line));
        } else if (!isComment) {
            addRow(line.substr(0, line.find('#')), number);
        }
    }

    Recording finish() {
        recording_.unit = heading_.unit;
        recording_.frameRate = heading_.ticksPerSecond.value_or(heading_.frameRate);
        recording_.settle();
        return std::move(recording_);
    }

private:
    /// Returns whether the line is the first row, good or bad.
    bool findSeparator(std::string_view line) {
        std::ptrdiff_t most = 0;
        char best = ' ';
        for (const char separator : {';', '\t', '|', ',', ' '}) {
            splitFields(line, separator, fields_);
            const auto count = std::ranges::count_if(
                fields_, [](std::string_view field) { return numberIn(field).has_value(); });
            // What is left of a number after a comma has been taken from it can look like one.
            if (count > most && (separator != ' ' || best != ',' || most < 4)) {
                most = count;
                best = separator;
            }
        }
        splitFields(line, best, fields_);
        if (most >= 3 ? numberIn(fields_[0]) || heading_.named || most + 1 == std::ssize(fields_)
                      : most == 2 && numberIn(fields_[0]))
            separator_ = best;
        return separator_.has_value();
    }

    void addRow(std::string_view line, std::uint32_t number) {
        splitFields(line, *separator_, fields_);
        if (!fields_.empty() && isSummary(fields_[0]))
            return;
        const TableHeading& h = heading_;
        if (const std::size_t needed = std::max({h.id, h.frame, h.x, h.y}) + 1;
            fields_.size() < needed)
            throw Error(
                fmt::format("{} has {} columns, and {} are needed for an id, a frame, x and y",
                            inQuotes(trimmed(line)), fields_.size(), needed));
        // With no names to go by, a row that has lost or gained a column would be misread.
        columns_ = columns_ > 0 ? columns_ : fields_.size();
        if (h.named && *separator_ != ' ' ? fields_.size() > std::max(columns_, h.columns)
                                          : fields_.size() != columns_)
            throw Error(fmt::format("it has {} columns, and the first row has {}", fields_.size(),
                                    columns_));
        if (recording_.rows.size() == Recording::maxRows)
            throw Error(fmt::format("there can be at most {} rows", Recording::maxRows));
        const auto at = [&](std::size_t column, const char* what) {
            if (const std::optional<double> value = numberIn(fields_[column]))
                return *value;
            throw Error(fmt::format("its {} is {}, which is not a number", what,
                                    inQuotes(fields_[column])));
        };
        const bool hasZ = h.z && *h.z < fields_.size() && !fields_[*h.z].empty();
        recording_.rows.push_back({personCalled(fields_[h.id]),
                                   number,
                                   at(h.frame, h.ticksPerSecond ? "time" : "frame"),
                                   {at(h.x, "x"), at(h.y, "y"), hasZ ? at(*h.z, "z") : 0}});
    }

    std::uint32_t personCalled(std::string_view field) {
        if (field.empty())
            throw Error("it has no id");
        const auto [spelt, isNew] = spellings_.try_emplace(field, 0);
        if (isNew) { // 7, 07 and 7.0 are one person.
            const std::optional<double> number = numberIn(field);
            const auto [person, isUnknown] = people_.try_emplace(
                number ? formatNumber(*number, 15) : std::string(field), people_.size());
            if (isUnknown)
                recording_.names.push_back(person->first);
            spelt->second = person->second;
        }
        return spelt->second;
    }

    TableHeading heading_;
    std::optional<char> separator_;
    std::size_t columns_ = 0;
    std::vector<std::string_view> fields_;
    std::unordered_map<std::string_view, std::uint32_t> spellings_;
    std::unordered_map<std::string, std::uint32_t> people_;
    Recording recording_;
};

DatasetPtr read(const ReadRequest& request) {
    const std::uintmax_t size = is_regular_file(request.path) ? file_size(request.path) : 0;
    if (size > maxBytes)
        throw Error("a table of trajectories can be at most " + formatBytes(double(maxBytes)));
    std::string text = asPlainText(readWholeFile(request.path, 5));
    for (const auto& [typeset, plain] :
         {std::pair<std::string_view, std::string_view>{"\u00A0", "  "}, {"\u2212", "  -"}})
        for (std::size_t at = 0; (at = text.find(typeset, at)) != std::string::npos;)
            plain.copy(&text[at], plain.size());
    return makeRecordedCrowd(request, parseTrajectories(text, request.progress.part(0, 0.4)));
}

} // namespace

Recording parseTrajectories(std::string_view text, const Progress& progress) {
    TableReader reader;
    std::uint32_t number = 0;
    for (std::size_t start = 0; start < text.size();) {
        std::string_view line = text.substr(start, text.find('\n', start) - start);
        start += line.size() + 1;
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        if (++number % 16384 == 0)
            progress.report(double(start) / double(text.size()));
        try {
            reader.read(line, number);
        } catch (const Error& error) {
            throw Error(fmt::format("line {}: {}", number, error.what()));
        }
    }
    return reader.finish();
}

Reader trajectoryTextReader() {
    return {.name = "Trajectories",
            .extensions = {".txt", ".csv", ".tsv"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with('#') &&
                           (start.find("framerate") != std::string::npos ||
                            start.find("PeTrack") != std::string::npos);
                },
            .read = read,
            .readsVolumes = false};
}

} // namespace lucida

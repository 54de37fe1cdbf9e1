// The SQLite files of JuPedSim, in metres, with the walkable area as well-known text.

#include "core/base/text.h"
#include "core/io/crowd/trajectory_files.h"
#include <algorithm>
#include <fmt/core.h>
#include <sqlite3.h>
#include <unordered_map>

namespace lucida {
namespace {

constexpr std::size_t mostCorners = 20'000;

class Database {
public:
    Database(const Path& path, Progress progress) : progress_(std::move(progress)) {
        sqlite3* opened = nullptr;
        const int status =
            sqlite3_open_v2(absolute(path).c_str(), &opened, SQLITE_OPEN_READONLY, nullptr);
        handle_.reset(opened);
        check(status);
        // Only tables are read, so nothing in the file is ever run.
        sqlite3_db_config(opened, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
        sqlite3_db_config(opened, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
    }

    bool has(const std::string& table) const {
        return sqlite3_table_column_metadata(handle_.get(), nullptr, table.c_str(), nullptr,
                                             nullptr, nullptr, nullptr, nullptr,
                                             nullptr) == SQLITE_OK;
    }

    /// `expected` is about how many rows there are.
    void forEachRow(const char* query, const std::function<void(sqlite3_stmt*)>& visit,
                    double expected = 1) const {
        sqlite3_stmt* prepared = nullptr;
        check(sqlite3_prepare_v2(handle_.get(), query, -1, &prepared, nullptr));
        const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement(prepared,
                                                                              sqlite3_finalize);
        int status = SQLITE_OK;
        for (std::size_t row = 1; (status = sqlite3_step(prepared)) == SQLITE_ROW; ++row) {
            if (row % 16384 == 0)
                progress_.report(std::min(double(row) / expected, 1.0));
            visit(prepared);
        }
        check(status);
    }

private:
    void check(int status) const {
        if (status != SQLITE_OK && status != SQLITE_DONE)
            throw Error("it is damaged, or not JuPedSim's. SQLite reports: " +
                        decodeText(sqlite3_errmsg(handle_.get())));
    }

    Progress progress_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_{nullptr, sqlite3_close};
};

std::string textAt(sqlite3_stmt* row, int column) {
    const unsigned char* const text = sqlite3_column_text(row, column);
    return text ? reinterpret_cast<const char*>(text) : "";
}

/// Every ring of every polygon is a list in brackets with no other inside it.
std::vector<std::vector<Vec2>> ringsOf(std::string_view text) {
    std::vector<std::vector<Vec2>> rings;
    std::size_t corners = 0;
    for (std::size_t open = text.find('('); open != std::string::npos;
         open = text.find('(', open + 1)) {
        const std::size_t close = text.find_first_of("()", open + 1);
        if (close == std::string::npos)
            throw Error("it is cut off");
        if (text[close] == '(')
            continue;
        std::vector<Vec2>& ring = rings.emplace_back();
        for (const std::string_view corner : split(text.substr(open + 1, close - open - 1), ",")) {
            const std::vector<double> numbers =
                parseNumbers(corner).value_or(std::vector<double>());
            if (numbers.size() < 2 ||
                std::hypot(numbers[0], numbers[1]) > Recording::greatestNumber)
                throw Error(inQuotes(corner) + " is not a point");
            if (++corners > mostCorners)
                throw Error(fmt::format("it has more than {} corners", mostCorners));
            ring.emplace_back(numbers[0], numbers[1]);
        }
    }
    return rings;
}

void readArea(const Database& database, Recording& recording) {
    std::vector<std::string> areas;
    database.forEachRow("SELECT wkt FROM geometry LIMIT 2",
                        [&](sqlite3_stmt* row) { areas.push_back(textAt(row, 0)); });
    if (areas.size() > 1)
        recording.warnings.emplace_back(
            "its walkable area changes over time, and only the first is shown");
    try {
        recording.walkable = ringsOf(areas.empty() ? "" : areas[0]);
    } catch (const Error& error) {
        recording.warnings.push_back(std::string("its walkable area is left out: ") + error.what());
    }
}

DatasetPtr read(const ReadRequest& request) {
    const Database database(request.path, request.progress.part(0, 0.4));
    database.forEachRow("SELECT 1 FROM sqlite_master LIMIT 1", [](sqlite3_stmt*) {});
    if (!database.has("trajectory_data"))
        throw Error("it is a database with no table trajectory_data, which JuPedSim's have");
    Recording recording;
    recording.unit = "m";
    if (database.has("metadata"))
        database.forEachRow("SELECT value FROM metadata WHERE key = 'fps'", [&](sqlite3_stmt* row) {
            recording.frameRate = parseNumber(textAt(row, 0)).value_or(0);
        });
    if (database.has("geometry"))
        readArea(database, recording);

    double count = 0;
    database.forEachRow("SELECT count(*) FROM trajectory_data",
                        [&](sqlite3_stmt* row) { count = sqlite3_column_double(row, 0); });
    if (count > Recording::maxRows)
        throw Error(fmt::format("there can be at most {} rows", Recording::maxRows));
    std::unordered_map<std::string, std::uint32_t> people;
    database.forEachRow(
        "SELECT id, frame, pos_x, pos_y FROM trajectory_data",
        [&](sqlite3_stmt* row) {
            const auto line = std::uint32_t(recording.rows.size() + 1);
            const auto at = [&](int column) {
                const int type = sqlite3_column_type(row, column);
                const double value = sqlite3_column_double(row, column);
                if ((type != SQLITE_INTEGER && type != SQLITE_FLOAT) ||
                    !(std::abs(value) < Recording::greatestNumber))
                    throw Error(fmt::format("row {}: its {} is {}, which is not a number", line,
                                            sqlite3_column_name(row, column),
                                            inQuotes(decodeText(textAt(row, column)))));
                return value;
            };
            const auto [person, isNew] = people.try_emplace(textAt(row, 0), people.size());
            if (isNew)
                recording.names.push_back(decodeText(person->first));
            recording.rows.push_back({person->second, line, at(1), {at(2), at(3), 0}});
        },
        count);
    recording.settle("row");
    return makeRecordedCrowd(request, std::move(recording));
}

} // namespace

Reader juPedSimReader() {
    return {
        .name = "JuPedSim trajectories",
        .extensions = {".sqlite"},
        .recognizes = [](std::string_view start) { return start.starts_with("SQLite format 3"); },
        .read = read,
        .readsVolumes = false};
}

} // namespace lucida

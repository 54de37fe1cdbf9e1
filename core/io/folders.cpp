#include "core/io/folders.h"

#include "core/base/error.h"
#include "core/base/math.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace lucida {
namespace {

constexpr const char* digits = "0123456789";

/// Replaces each run of digits by what `replace` makes of it.
std::string withNumbers(const std::string& text,
                        const std::function<std::string(const std::string&)>& replace) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = std::min(text.find_first_of(digits, at), text.size());
        const std::size_t end = std::min(text.find_first_not_of(digits, start), text.size());
        result += text.substr(at, start - at) +
                  (end > start ? replace(text.substr(start, end - start)) : "");
        at = end;
    }
    return result;
}

} // namespace

std::vector<Path> filesIn(const Path& folder, int depth) {
    namespace fs = std::filesystem;
    std::multimap<std::string, Path> found;
    std::size_t seen = 0;
    std::error_code failure;
    for (fs::recursive_directory_iterator entry(folder,
                                                fs::directory_options::skip_permission_denied);
         entry != end(entry); ++entry) {
        const bool hidden = entry->path().filename().string().starts_with('.');
        if (hidden || entry.depth() >= depth)
            entry.disable_recursion_pending();
        if (++seen > maxFolderEntries)
            throw Error(fmt::format("it holds more than {} files", maxFolderEntries));
        if (!hidden && entry->is_regular_file(failure))
            found.emplace(withNumbers(lowerCase(entry->path().string()),
                                      [](auto& n) { return fmt::format("{:0>24}", n); }),
                          *entry);
    }
    std::vector<Path> files;
    for (const auto& [order, file] : found)
        files.push_back(file);
    return files;
}

std::string namePattern(const Path& file) {
    return file.parent_path() /
           withNumbers(lowerCase(file.filename().string()), [](auto&) { return "#"; });
}

std::vector<Path> largestSeries(const Path& folder,
                                const std::function<bool(const Path&)>& accepts) {
    std::map<std::string, std::vector<Path>> series;
    for (const Path& file : filesIn(folder))
        series[namePattern(file)].push_back(file);
    const auto takes = [&](const Path& file) {
        try {
            return accepts(file);
        } catch (const Error&) {
            return false;
        }
    };
    std::vector<Path> largest;
    for (const auto& [pattern, files] : series)
        if (files.size() > largest.size() && (takes(files.front()) || takes(files.back())))
            largest = files;
    return largest;
}

std::optional<std::string> gapIn(const std::vector<Path>& series) {
    // How far the numbers in the name move from one file to the next, all added up.
    const auto advance = [&](std::size_t i) {
        double sum = 0;
        for (const int side : {0, 1})
            withNumbers(series[i - side].filename(), [&](const std::string& number) {
                sum += (side == 0 ? 1 : -1) * parseNumber(number).value_or(0);
                return number;
            });
        return sum;
    };
    double usual = infinity;
    for (std::size_t i = 1; i < series.size(); ++i)
        usual = std::min(usual, advance(i));
    for (std::size_t i = 1; i < series.size(); ++i)
        if (advance(i) != usual)
            return fmt::format("its numbers jump from {} to {}, so files may be missing",
                               series[i - 1].filename().string(), series[i].filename().string());
    return std::nullopt;
}

Path inAnyCase(const Path& path) {
    std::error_code failure;
    if (std::filesystem::exists(path, failure))
        return path;
    const std::string name = lowerCase(path.filename().string());
    const Path folder = path.has_parent_path() ? path.parent_path() : ".";
    for (const auto& entry : std::filesystem::directory_iterator(folder, failure))
        if (lowerCase(entry.path().filename().string()) == name)
            return entry.path();
    return path;
}

} // namespace lucida

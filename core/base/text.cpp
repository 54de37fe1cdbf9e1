#include "core/base/text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace lucida {
namespace {

constexpr std::string_view blanks = " \t\r\n";

std::optional<double> parseDecimal(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string input(bytes);
    std::string output(bytes.size() * 3, '\0');
    char* in = input.data();
    char* out = output.data();
    std::size_t inLeft = input.size();
    std::size_t outLeft = output.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    if (inLeft > 0)
        return std::nullopt;
    output.resize(output.size() - outLeft);
    return output;
}

const char* likelyEncoding(std::string_view bytes) {
    // Our text formats all begin with an ASCII character, so a zero byte gives UTF-16 away.
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0))
        return "UTF-16BE";
    return "UTF-8";
}

} // namespace

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = char(letter - 'A' + 'a');
    return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view piece = trimmed(text.substr(0, end)); !piece.empty())
            pieces.push_back(piece);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

std::string joined(const std::vector<std::string>& pieces, std::string_view separator) {
    std::string result;
    for (const std::string& piece : pieces) {
        if (&piece != pieces.data())
            result += separator;
        result += piece;
    }
    return result;
}

std::optional<double> parseNumber(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos)
        return parseDecimal(text);
    const auto numerator = parseDecimal(text.substr(0, slash));
    const auto denominator = parseDecimal(text.substr(slash + 1));
    if (!numerator || !denominator || !std::isfinite(*numerator / *denominator))
        return std::nullopt;
    return *numerator / *denominator;
}

std::optional<std::vector<double>> parseNumbers(std::string_view text) {
    std::vector<double> numbers;
    for (const std::string_view piece : split(text, ", \t\r\n")) {
        const auto number = parseNumber(piece);
        if (!number)
            return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

std::string formatNumber(double value, int digits) {
    if (value == 0)
        return "0";
    // Whole numbers of ordinary size read better in full than with an exponent.
    if (std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e7)
        return fmt::format("{:.0f}", value);
    return fmt::format("{:.{}g}", value, digits);
}

std::string formatBytes(double bytes) {
    constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB"};
    std::size_t unit = 0;
    for (; bytes >= 1024 && unit + 1 < units.size(); ++unit)
        bytes /= 1024;
    return formatNumber(bytes, 3) + " " + units[unit];
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string shown(text.substr(0, longest));
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' ' || letter == 127; }, '?');
    return "\"" + shown + (text.size() > longest ? "...\"" : "\"");
}

std::string nearestWord(std::string_view word, const std::vector<std::string>& candidates) {
    const std::string wanted = lowerCase(word);
    const auto distance = [&](const std::string& candidate) {
        const std::string lower = lowerCase(candidate);
        // Someone who types "step" means "volume.step", however many letters are missing.
        return lower.ends_with(wanted) ? 0 : editDistance(wanted, lower);
    };
    const auto nearest = std::ranges::min_element(candidates, {}, distance);
    return nearest == candidates.end() ? "" : *nearest;
}

std::string decodeText(std::string_view bytes) {
    for (const char* encoding : {likelyEncoding(bytes), "WINDOWS-1252", "ISO-8859-1"})
        if (const auto text = toUtf8(bytes, encoding))
            return text->starts_with("\xEF\xBB\xBF") ? text->substr(3) : *text;
    return std::string(bytes);
}

std::string asPlainText(std::string bytes) {
    if (std::ranges::any_of(bytes, [](char c) { return c == 0 || (unsigned(c) & 0x80U) != 0; }))
        bytes = decodeText(bytes);
    if (bytes.find('\n') == std::string::npos)
        std::ranges::replace(bytes, '\r', '\n');
    return bytes;
}

} // namespace lucida

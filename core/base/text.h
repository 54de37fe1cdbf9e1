// Reading and writing words and numbers, the same way in every locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lucida {

std::string_view trimmed(std::string_view text);

/// Lowers ASCII letters only.
std::string lowerCase(std::string_view text);

/// The non-empty, trimmed pieces between any of the `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

std::string joined(const std::vector<std::string>& pieces, std::string_view separator);

/// A finite number such as `-1.5e3` or `1/60`, or nothing if the text is anything else.
std::optional<double> parseNumber(std::string_view text);

/// Numbers separated by commas or blanks, or nothing if any is not a number.
std::optional<std::vector<double>> parseNumbers(std::string_view text);

/// At most `digits` significant digits, without trailing zeros.
std::string formatNumber(double value, int digits = 9);

/// A size such as "1.5 GiB".
std::string formatBytes(double bytes);

/// `text` in quotes for a message: shortened, and with control characters replaced.
std::string inQuotes(std::string_view text);

/// The candidate that the fewest typing errors separate from `word`.
std::string nearestWord(std::string_view word, const std::vector<std::string>& candidates);

/// UTF-8 from the bytes of a text file in UTF-8 or UTF-16, with or without a byte-order mark.
/// Anything else is taken as Windows-1252.
std::string decodeText(std::string_view bytes);
/// The same, with lines that end in LF or CR LF. ASCII is not copied.
std::string asPlainText(std::string bytes);

} // namespace lucida

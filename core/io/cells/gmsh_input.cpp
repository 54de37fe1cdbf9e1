#include "core/io/cells/gmsh_input.h"

#include "core/base/byte_order.h"
#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace lucida {
namespace {

bool isBlank(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

} // namespace

void GmshInput::fail(const std::string& expected) const {
    if (position >= contents_.size())
        throw Error("it is cut off, or a count is wrong: it ends where " + expected +
                    " should come");
    throw Error(fmt::format(
        "{} {} should have {}", binary ? "byte" : "line",
        binary ? position
               : 1 + std::size_t(std::ranges::count(contents_.substr(0, position), '\n')),
        expected));
}

std::string_view GmshInput::word() {
    while (position < contents_.size() && isBlank(contents_[position]))
        ++position;
    const std::size_t start = position;
    while (position < contents_.size() && !isBlank(contents_[position]))
        ++position;
    return contents_.substr(start, position - start);
}

void GmshInput::endLine() {
    position = std::min(contents_.find('\n', position), contents_.size() - 1) + 1;
}

std::string_view GmshInput::nextSection() {
    std::string_view name = word();
    while (!name.empty() && !name.starts_with('$'))
        name = word();
    endLine();
    return name.substr(name.empty() ? 0 : 1);
}

void GmshInput::endSection(std::string_view name, bool exactly) {
    const std::string end = "$End" + std::string(name);
    if (!exactly)
        position = std::min(contents_.find(end, position), contents_.size());
    if (word() != end)
        fail(inQuotes(end));
}

double GmshInput::textNumber() {
    std::string_view text = word();
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double value = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure == std::errc::invalid_argument || end != text.data() + text.size())
        fail("a number");
    return value;
}

std::size_t GmshInput::textCount() {
    return limited(textNumber());
}

std::size_t GmshInput::limited(double count) const {
    if (!(count >= 0) || count != std::floor(count))
        fail("a count");
    if (count > double(contents_.size() - position))
        throw Error(fmt::format(
            "it is cut off, or a count is wrong: {:.0f} more entries are called for", count));
    return std::size_t(count);
}

std::string GmshInput::quoted() {
    const std::string_view first = word();
    if (!first.starts_with('"'))
        return decodeText(first);
    const std::size_t start = position - first.size() + 1;
    position = std::min(contents_.find_first_of("\"\n", start), contents_.size());
    const std::string text = decodeText(contents_.substr(start, position - start));
    position += position < contents_.size() ? 1 : 0;
    return text;
}

template <class T>
T GmshInput::raw() {
    position = std::min(position + sizeof(T), contents_.size());
    if (position == contents_.size())
        fail("a number");
    return loadNumber<T>(&contents_[position - sizeof(T)], swapped);
}

int GmshInput::integer() {
    const double value = binary ? raw<std::int32_t>() : textNumber();
    if (!(std::abs(value) <= INT32_MAX) || value != std::floor(value))
        fail("a whole number");
    return int(value);
}

std::size_t GmshInput::size() {
    const double value = !binary          ? textNumber()
                         : sizeBytes == 4 ? raw<std::uint32_t>()
                                          : double(raw<std::uint64_t>());
    if (!(value >= 0 && value < 9e15) || value != std::floor(value))
        fail("a whole number");
    return std::size_t(value);
}

double GmshInput::real() {
    return binary ? raw<double>() : textNumber();
}

} // namespace lucida

#include "core/io/iga/words.h"

#include "core/base/bytes.h"
#include "core/base/text.h"
#include "core/iga/spline_net.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr const char* blanks = " \t\r\n";

} // namespace

std::string_view Words::peek() {
    while ((at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size())) < text_.size() &&
           text_[at_] == '#')
        at_ = std::min(text_.find('\n', at_), text_.size());
    return std::string_view(text_).substr(at_, text_.find_first_of(blanks, at_) - at_);
}

std::string_view Words::word() {
    const std::string_view next = peek();
    at_ += next.size();
    return next;
}

std::string_view Words::line() {
    peek();
    const std::string_view rest = std::string_view(text_).substr(at_, text_.find('\n', at_) - at_);
    at_ += rest.size();
    return trimmed(rest);
}

bool Words::takes(std::string_view keyword) {
    return lowerCase(peek()) == lowerCase(keyword) && !word().empty();
}

void Words::expect(std::string_view keyword) {
    if (!takes(keyword))
        fail(inQuotes(keyword));
}

void Words::fail(const std::string& expected) {
    if (atEnd())
        throw Error("it is cut off, or a count is wrong: it ends where " + expected +
                    " should come");
    throw Error(
        fmt::format("line {} has {} where {} should come",
                    1 + std::count(text_.begin(), text_.begin() + std::ptrdiff_t(at_), '\n'),
                    inQuotes(peek()), expected));
}

double Words::number() {
    const std::optional<double> value = parseNumber(peek());
    if (!value)
        fail("a number");
    word();
    return *value;
}

int Words::count(std::string_view what, int most) {
    const double value = parseNumber(peek()).value_or(-1);
    if (value < 0 || value > most || value != std::floor(value))
        fail(std::string(what));
    word();
    return int(value);
}

std::vector<double> Words::numbers(double count) {
    if (count > double(text_.size() - at_))
        throw Error(fmt::format(
            "it is cut off, or a count is wrong: {:.0f} more numbers are called for", count));
    std::vector<double> values(static_cast<std::size_t>(count));
    std::ranges::generate(values, [this] { return number(); });
    return values;
}

Vec3 Words::vector() {
    return {number(), number(), number()};
}

KnotVector Words::knots(int degree, int poles) {
    KnotVector basis{degree, numbers(1.0 + degree + poles)};
    checkBasis(basis);
    return basis;
}

std::string readSplineText(const Path& path) {
    return asPlainText(readWholeFile(path, 8));
}

} // namespace lucida

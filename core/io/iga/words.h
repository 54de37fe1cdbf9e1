// A text as the words and numbers that isogeometric files are made of.
#pragma once

#include "core/base/files.h"
#include "core/spline/spans.h"

namespace lucida {

/// All throw an Error that gives the line.
class Words {
public:
    /// Passes over comments, which run from a # to the end of the line.
    explicit Words(std::string text) : text_(std::move(text)) {}

    bool atEnd() { return peek().empty(); }
    std::size_t bytes() const { return text_.size(); }
    std::string_view peek();
    std::string_view word();
    /// What is left of the line that the next word is on.
    std::string_view line();
    /// Takes the next word if it is this one, in any letter case.
    bool takes(std::string_view keyword);
    void expect(std::string_view keyword);

    double number();
    /// A whole number that is not negative. `what` names it.
    int count(std::string_view what, int most = 100'000'000);
    /// Refuses more than the text could hold, before it allocates.
    std::vector<double> numbers(double count);
    Vec3 vector();
    KnotVector knots(int degree, int poles);

    [[noreturn]] void fail(const std::string& expected);

private:
    std::string text_;
    std::size_t at_ = 0;
};

/// As UTF-8, however large it is.
std::string readSplineText(const Path& path);

} // namespace lucida

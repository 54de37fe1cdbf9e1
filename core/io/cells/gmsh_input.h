// The words and numbers of a Gmsh file, whose sections are text or binary.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lucida {

/// All throw an Error that says where.
class GmshInput {
public:
    explicit GmshInput(std::string_view contents) : contents_(contents) {}

    /// Goes to the start of the next section, and returns its name, or nothing at the end.
    std::string_view nextSection();
    /// Goes past the end of that section. With `exactly`, nothing may be left before that.
    void endSection(std::string_view name, bool exactly = true);

    /// These are text in any file.
    double textNumber();
    std::size_t textCount();
    std::string quoted();
    /// Between text and binary.
    void endLine();

    /// These are binary if the file is.
    int integer();
    std::size_t size();
    double real();
    /// A number of things to come, each of which takes at least a byte.
    std::size_t limited(double count) const;

    [[noreturn]] void fail(const std::string& expected) const;

    std::size_t position = 0;
    bool binary = false;
    bool swapped = false;
    std::size_t sizeBytes = 8;

private:
    std::string_view word();
    template <class T>
    T raw();

    std::string_view contents_;
};

} // namespace lucida

// A table of numbers as spreadsheets export it: with or without a title and a row of names, with
// commas, semicolons, tabs or blanks between columns, and with decimal points or commas.
#pragma once

#include "core/base/progress.h"

#include <string>
#include <vector>

namespace lucida {

struct NumberTable {
    /// `text` is UTF-8. Throws an Error if no row has at least four numbers.
    explicit NumberTable(std::string_view text);

    /// The column with this name, in any letter case, or with this number from 1. Throws an Error.
    std::size_t find(std::string_view name) const;

    /// Calls `take` with these columns of each row. A row in which one is blank or NaN is passed
    /// over and counted, and the count returned. Throws an Error that gives the line, or Cancelled.
    std::size_t forEachRow(const std::vector<std::size_t>& columns, const Progress& progress,
                           const std::function<void(const std::vector<double>&)>& take) const;

    std::vector<std::string> names; ///< "column 1" and so on, unless it is `named`.
    bool named = false;
    std::vector<bool> numeric; ///< In the first row.

private:
    /// If what were taken for names are units, and this line has the names.
    void takeNamesOverUnits(std::string_view line);

    std::string_view rows_;
    std::size_t firstLine_ = 1;
    char separator_ = ',';
};

} // namespace lucida

#include "core/io/cells/plot3d_file.h"

#include "core/base/byte_order.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/cells/cell_series.h"
#include "core/io/cells/cell_import.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr std::size_t headerBytes = 16 + 12 * CellSeries::maxBlocks + 8;

struct TextNumbers {
    std::vector<double> first;
    double count = 0;
};

/// With Fortran's exponents in D and repeats such as 3*0.5, of which a few bytes can ask for
/// gigabytes, so only the first `kept` are held. There are none if any word is not a number.
TextNumbers numbersIn(std::string text, double kept) {
    std::ranges::replace_if(
        text, [](char c) { return c == 'D' || c == 'd'; }, 'e');
    TextNumbers numbers;
    for (const std::string_view word : split(text, " ,\t\r\n")) {
        const std::size_t star = word.find('*');
        const std::optional<double> value = parseNumber(word.substr(star + 1));
        const double repeats =
            star == std::string::npos ? 1 : parseNumber(word.substr(0, star)).value_or(0);
        if (!value || repeats < 1)
            return {};
        numbers.count += std::floor(repeats);
        numbers.first.resize(checkedCellCount(std::min(numbers.count, kept), "numbers"), *value);
    }
    return numbers;
}

/// Goes through a file as one layout would have it. Past the end, it gives NaN.
class Cursor {
public:
    Cursor(const Plot3dLayout& layout, std::string_view bytes, std::span<const double> numbers)
        : layout_(layout), bytes_(bytes), numbers_(numbers) {}

    double integer() { return layout_.text ? word() : at<std::int32_t>(); }
    double real() {
        return layout_.text ? word() : layout_.realBytes == 4 ? at<float>() : at<double>();
    }
    void marker() { position += layout_.recorded ? 4 : 0; }
    void skip(double reals, double integers) {
        position +=
            layout_.text ? reals + integers : reals * double(layout_.realBytes) + 4 * integers;
    }

    /// False if they cannot be those of grids.
    bool readSizes(std::vector<Int3>& sizes) {
        double count = 1;
        if (layout_.listed) {
            marker();
            count = integer();
            marker();
        }
        if (!isCount(count, CellSeries::maxBlocks))
            return false;
        sizes.assign(std::size_t(count), Int3(1));
        marker();
        for (Int3& size : sizes)
            for (int axis = 0; axis < layout_.dimensions; ++axis) {
                const double points = integer();
                if (!isCount(points, CellList::maxCount))
                    return false;
                size[axis] = int(points);
            }
        marker();
        return true;
    }

    double position = 0; ///< In bytes, or in numbers.

private:
    static bool isCount(double value, std::size_t most) {
        return value >= 1 && value <= double(most) && value == std::floor(value);
    }
    double word() {
        return ++position <= double(numbers_.size()) ? numbers_[std::size_t(position) - 1] : NAN;
    }
    template <class T>
    double at() {
        if ((position += sizeof(T)) > double(bytes_.size()))
            return NAN;
        return double(loadNumber<T>(&bytes_[std::size_t(position) - sizeof(T)],
                                    isSwapped(layout_.bigEndian)));
    }

    const Plot3dLayout& layout_;
    std::string_view bytes_;
    std::span<const double> numbers_;
};

double pointsIn(const Int3& size) {
    return double(size.x) * size.y * size.z;
}

bool fits(Plot3dLayout& layout, std::string_view start, std::span<const double> numbers,
          double length) {
    Cursor cursor(layout, start, numbers);
    if (!cursor.readSizes(layout.sizes))
        return false;
    for (const Int3& size : layout.sizes) {
        if (pointsIn(size) < 2)
            return false;
        for (int i = 0; i < (layout.isSolution ? 4 : 2); ++i)
            cursor.marker();
        cursor.skip(pointsIn(size) * double(layout.realsPerPoint()) + (layout.isSolution ? 4 : 0),
                    layout.blanked ? pointsIn(size) : 0);
    }
    // Some systems filled a file up to a whole block.
    const bool filled = !layout.text && std::fmod(length, 512) == 0 && length > 8192;
    return Range{0, filled ? 511.0 : 0.0}.contains(length - cursor.position);
}

bool mayBeText(const Path& path, const std::string& start) {
    constexpr std::array extensions{".xyz", ".x", ".g", ".p3d", ".p2d", ".q", ".fmt", ".grd"};
    return std::ranges::any_of(extensions, [&](const char* end) { return hasSuffix(path, end); }) &&
           asPlainText(start.substr(0, 200)).find_first_not_of("0123456789+-.eEdD*, \t\r\n") ==
               std::string::npos;
}

} // namespace

std::optional<Plot3dLayout> Plot3dLayout::of(const Path& path) {
    const std::string start = readFileStart(path, headerBytes);
    const bool text = mayBeText(path, start);
    const TextNumbers numbers =
        text ? numbersIn(asPlainText(readWholeFile(path)), 1 + 3 * CellSeries::maxBlocks)
             : TextNumbers();
    const double length = text ? numbers.count : double(file_size(path));
    for (unsigned way = 0; way < (text ? 16U : 128U); ++way) {
        const auto has = [way](unsigned bit) { return (way >> bit & 1U) != 0; };
        Plot3dLayout layout{has(0), has(3) ? 2 : 3, has(1), has(2),
                            text,   has(4),         has(5), has(6) ? 8U : 4U};
        if (!(layout.isSolution && layout.blanked) && fits(layout, start, numbers.first, length))
            return layout;
    }
    return std::nullopt;
}

std::vector<Plot3dGrid> readPlot3d(const Path& path, const Plot3dLayout& layout) {
    const std::string bytes = readWholeFile(path);
    const std::vector<double> numbers =
        layout.text ? numbersIn(asPlainText(bytes), infinity).first : std::vector<double>();
    if (Plot3dLayout now = layout;
        !fits(now, bytes, numbers, double(layout.text ? numbers.size() : bytes.size())) ||
        now.sizes != layout.sizes)
        throw Error("it has changed since it was opened");
    Cursor cursor(layout, bytes, numbers);
    std::vector<Int3> sizes;
    cursor.readSizes(sizes);
    std::vector<Plot3dGrid> grids(sizes.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        Plot3dGrid& grid = grids[i];
        if (layout.isSolution) {
            // The Mach number, the angle of attack and the Reynolds number come before the time.
            cursor.marker();
            cursor.skip(3, 0);
            grid.time = cursor.real();
            cursor.marker();
        }
        const std::size_t points = checkedCellCount(pointsIn(sizes[i]), "points");
        cursor.marker();
        grid.reals.resize(points * layout.realsPerPoint());
        std::ranges::generate(grid.reals, [&] { return cursor.real(); });
        grid.blanking.resize(layout.blanked ? points : 0);
        std::ranges::generate(grid.blanking, [&] { return cursor.integer(); });
        cursor.marker();
    }
    return grids;
}

} // namespace lucida

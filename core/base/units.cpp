#include "core/base/units.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace lucida {
namespace {

struct LengthUnit {
    std::string_view symbol;
    double metres;
    std::string_view otherSpellings;
};

constexpr std::array<LengthUnit, 8> units{{
    {"km", 1e3, "kilometre kilometer"},
    {"m", 1, "metre meter"},
    {"cm", 1e-2, "centimetre centimeter"},
    {"mm", 1e-3, "millimetre millimeter"},
    {"um", 1e-6, "micrometre micrometer micron \u00B5m \u03BCm"},
    {"nm", 1e-9, "nanometre nanometer"},
    {"in", 0.0254, "inch inche"},
    {"ft", 0.3048, "foot feet"},
}};

} // namespace

std::vector<std::string> lengthUnitSymbols() {
    std::vector<std::string> symbols;
    symbols.reserve(units.size());
    for (const LengthUnit& unit : units)
        symbols.emplace_back(unit.symbol);
    return symbols;
}

std::optional<std::string> findLengthUnit(std::string_view spelling) {
    std::string word = lowerCase(trimmed(spelling));
    if (word.size() > 3 && word.ends_with('s'))
        word.pop_back();
    for (const LengthUnit& unit : units)
        if (word == unit.symbol || std::ranges::count(split(unit.otherSpellings, " "), word) > 0)
            return std::string(unit.symbol);
    return std::nullopt;
}

double metresPerUnit(std::string_view symbol) {
    const auto* unit = std::ranges::find(units, symbol, &LengthUnit::symbol);
    if (unit == units.end())
        throw std::invalid_argument("not a unit of length: " + std::string(symbol));
    return unit->metres;
}

std::optional<std::string> unitOfLength(double metres) {
    for (const std::string& symbol : lengthUnitSymbols())
        if (std::abs(metres / metresPerUnit(symbol) - 1) < 1e-5)
            return symbol;
    return std::nullopt;
}

} // namespace lucida

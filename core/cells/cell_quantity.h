// The numbers that can be shown of an array: its size, a component, or a measure of a tensor.
#pragma once

#include "core/cells/cell_block.h"

namespace lucida {

struct CellQuantity {
    enum class Kind { Whole, Component, VonMises, GreatestPrincipal, LeastPrincipal };

    /// All those of an array with so many components, the whole first.
    static std::vector<CellQuantity> allOf(std::size_t array, int components);

    /// Of one point's or cell's components. The whole is the magnitude if there are several.
    float of(std::span<const float> components) const;

    std::size_t array = 0;
    Kind kind = Kind::Whole;
    int component = 0;
    std::string suffix{}; ///< Of the name of its field.
};

} // namespace lucida

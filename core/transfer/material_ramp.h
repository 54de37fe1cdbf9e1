// A transfer function as straight pieces of colour and extinction. Along a ray on which the value
// changes evenly, each piece can be integrated exactly.
#pragma once

#include "core/transfer/transfer_function.h"

namespace lucida {

struct MaterialRamp {
    static constexpr std::size_t maxKnots = 2048;

    struct Knot {
        double value; ///< It repeats at a step.
        /// Linear colour, and how often light falls by a factor of e in a unit distance.
        Vec4 material;
    };

    /// Over `values`, to within 1/300 of a colour's range and of the extinction. A function too
    /// ragged for that is followed less closely.
    MaterialRamp(const TransferFunction& function, Range values);

    /// Whether anything between two values absorbs.
    bool shows(double low, double high) const;

    std::vector<Knot> knots;

private:
    std::vector<Range> visible_;
};

} // namespace lucida

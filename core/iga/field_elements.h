// A shape and a field on it, divided into the elements on which each is one rational polynomial.
// Floats serve for any of them in the units here, in which points and values are all about 1.
#pragma once

#include "core/iga/spline_model.h"
#include "core/spline/refinement.h"

namespace lucida {

struct FieldElements {
    FieldElements(const SplineModel& model, std::size_t shown, double time);

    Vec3 toOwn(const Vec3& point) const { return (point - middle) / size; }
    Mat4 ownToModel() const { return affine(Mat3(size), middle); }
    std::size_t count() const { return firsts.back(); }
    /// What tells it from the others on its shape. In its units, a stress within a solid is the
    /// same whatever the material.
    auto key() const { return std::pair(field.solution, field.quantity); }

    std::shared_ptr<const SplineShape> shape;
    SplineField field;
    bool deformed;

    std::vector<SpanGrid> spans;     ///< By patch. All have the same degrees.
    std::vector<std::size_t> firsts; ///< The number of each patch's first element, and the count.
    Int3 degrees{0};

    Vec3 middle;
    double size;
    double solutionUnit; ///< What the solution is divided by, less any origin.
    /// A value is `valueOrigin + valueUnit * own`.
    double valueOrigin = 0;
    double valueUnit = 1;
    double ownWidth; ///< Of the field's range.
};

} // namespace lucida

// The elements of spline solids, halved until each part is nearly a parallelepiped on which the
// field is nearly linear. A part only says where to look and where to start Newton's method: the
// shaders then work with the element itself. Parts do not depend on the view or on any isovalue.
#pragma once

#include "core/iga/field_elements.h"
#include "core/spline/hull.h"

#include <glm/exponential.hpp>
#include <glm/ext/vector_uint4_sized.hpp>

namespace lucida {

/// As shaders/iga/cells.glsl reads it, in the units of its FieldElements.
struct SplineCell {
    /// Its hull is where `dot(plane, (point, 1))` is from -1 to 1 for all three.
    std::array<glm::vec4, 3> planes;
    /// The field is within `bend` of `dot(trend, (point, 1))`.
    glm::vec4 trend;
    /// In the element's parameters, which run from -1 to 1.
    glm::vec3 centre;
    std::uint32_t element;
    float bend;
    glm::vec2 values;     ///< Bounds on the field.
    glm::u8vec4 halvings; ///< Of the element, along each parameter.

    Vec3 half() const { return glm::exp2(-Vec3(halvings)); }
    Hull hull() const;
};

std::vector<SplineCell> cellsOf(const FieldElements& elements);

} // namespace lucida

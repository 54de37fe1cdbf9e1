#include "core/iga/spline_field.h"

namespace lucida {

double Strain::vonMises(const Elasticity& material) const {
    // The stress's deviator is 2 G times the strain's, and von Mises is the root of 3/2 of its
    // square. A strain of -k trace across a plate adds to that square.
    const double k = material.thinning();
    return material.shearModulus() *
           std::sqrt(std::max(6 * distortion + 4 * k * (1 + k) * planarTrace * planarTrace, 0.0));
}

double SplineField::valueAt(std::size_t patch, const Vec3& place) const {
    using enum Quantity::Kind;
    if (quantity.kind == Jacobian)
        return scaledJacobian((*geometry)[patch], place);
    if (quantity.kind == VonMises)
        return strainAt(patch, place).vonMises(material);
    const Vec3 value = (*solution)[patch].jetAt(place).value;
    return quantity.kind == Magnitude ? glm::length(value) : value[quantity.component];
}

Strain SplineField::strainAt(std::size_t patch, const Vec3& place) const {
    const SplinePatch& own = (*geometry)[patch];
    Mat3 slopes = own.volume.jetAt(place).derivatives;
    if (own.planar)
        slopes[2] = {0, 0, 1};
    const Mat3 gradient = (*solution)[patch].jetAt(place).derivatives * glm::inverse(slopes);
    const double trace = gradient[0][0] + gradient[1][1] + gradient[2][2];
    const Mat3 deviator = (gradient + glm::transpose(gradient)) / 2.0 - Mat3(trace / 3);
    const double squares = glm::dot(deviator[0], deviator[0]) + glm::dot(deviator[1], deviator[1]) +
                           glm::dot(deviator[2], deviator[2]);
    return std::isfinite(squares) ? Strain{squares, own.planar ? trace : 0} : Strain();
}

double scaledJacobian(const SplinePatch& patch, const Vec3& place) {
    const Mat3 slopes = patch.volume.jetAt(place).derivatives;
    const Vec3 area = glm::cross(glm::normalize(slopes[0]), glm::normalize(slopes[1]));
    const double value = patch.volume.dimension() == 3 ? glm::dot(area, glm::normalize(slopes[2]))
                         : patch.planar                ? area.z
                                                       : glm::length(area);
    return std::isfinite(value) ? patch.sense * value : 0;
}

} // namespace lucida

// The curvatures of exact faces, as fields that a colour map shows.
#pragma once

#include "core/cad/body.h"
#include "core/scene/dataset.h"

namespace lucida {

/// Gaussian and mean, as CadFace gives them, but zero where they differ from it only by rounding.
Vec2 curvaturesAt(const CadFace& face, const Vec2& place);

/// The two, with one scale for all the bodies. It is even about zero, and takes in nine tenths of
/// the curved area, since a few tight fillets would otherwise leave all else grey.
std::vector<Field> curvatureFields(const std::vector<std::shared_ptr<const Body>>& bodies,
                                   const std::string& unit);

} // namespace lucida

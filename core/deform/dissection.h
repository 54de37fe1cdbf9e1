// Cuts a volume's tissue along incisions and drags it by ChainMail. The elements are then spread
// back over a grid, so that rays are warped through the inside too, and cuts keep their drawn
// shape.
#pragma once

#include "core/deform/chain_mail.h"
#include "core/deform/deformer.h"

#include <functional>

namespace lucida {

/// Elements wherever `isTissue` holds within a box, and for a cell around.
struct Tissue {
    Tissue(const Box& box, const std::function<bool(const Vec3&)>& isTissue);

    Vec3 origin;
    double spacing;
    ChainMail mail;
};

/// The triangles of the cuts: a strip under each, and a floor under the flap that it curves round.
std::vector<Mat3> incisionSurface(const std::vector<IncisionPoint>& points, double depth,
                                  double overshoot);

/// Each handle starts from a point of the tissue at rest. Null if nothing moves.
std::shared_ptr<const ShiftGrid> dissected(const Tissue& tissue,
                                           const std::vector<IncisionPoint>& incisions,
                                           double depth, const std::vector<DragHandle>& handles,
                                           double stiffness);

} // namespace lucida

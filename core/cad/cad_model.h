// One use of a body, or an assembly of such uses. Its fields are the curvatures of its faces.
#pragma once

#include "core/cad/body.h"
#include "core/scene/dataset.h"

namespace lucida {

class CadModel final : public Dataset {
public:
    /// Either has a body or has pieces.
    CadModel(std::shared_ptr<const Body> body, std::vector<Piece> parts);

    /// Null in an assembly.
    const std::shared_ptr<const Body>& body() const { return body_; }
    /// With those of the pieces.
    const Body::Counts& counts() const { return counts_; }

    const NodeKind& kind() const override;
    Box bounds() const override { return bounds_; }
    Box ownBounds() const override { return body_ ? body_->bounds() : Box(); }
    void describe(Json& report) const override;
    /// At the nearest point of an exact face, if that is within a thousandth of the body's size.
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

    /// Linear, with opacity: for the faces that have none, or if it `overrules` for all.
    std::optional<Vec4> color;
    bool overrules = false;

private:
    std::shared_ptr<const Body> body_;
    Box bounds_;
    Body::Counts counts_;
    std::size_t parts_ = 0;
    std::size_t solids_ = 0;
};

/// Throws an Error if there is nothing to show, or Cancelled.
std::shared_ptr<CadModel> assemble(CadShapes shapes, const Progress& progress = {});

} // namespace lucida

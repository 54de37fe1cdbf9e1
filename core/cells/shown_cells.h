// What a node's settings make of its block of cells at one time.
#pragma once

#include "core/cells/block_step.h"
#include "core/scene/scene.h"

namespace lucida {

struct ShownCells {
    /// The node must have cells of its own. Throws a FileError if the step cannot be read.
    ShownCells(const Node& node, double time);

    bool shows(const Simplex& simplex) const { return !kept || (*kept)[simplex.cell]; }
    /// The field, averaged if it is one of cells. There must be a field.
    std::shared_ptr<const Scalars> atPoints() const { return block->scalars(quantity, true); }
    /// As `kept`, and without the cells that lack a value.
    std::shared_ptr<const KeptCells> keptInVolume() const;

    std::shared_ptr<const BlockStep> block;
    std::shared_ptr<const CellBody> body; ///< Deformed, if it is to be.
    CellQuantity quantity;
    std::shared_ptr<const Scalars> scalars; ///< Null if no field is shown.
    std::vector<BlockStep::Threshold> thresholds;
    std::shared_ptr<const KeptCells> kept; ///< Null for all.
};

struct Extreme {
    double value;
    Vec3 point; ///< In the node's coordinates.
};

/// Where the field is least and where it is greatest in the cells that are kept, if it has any
/// value.
std::optional<std::array<Extreme, 2>> extremesOf(const ShownCells& shown);
/// The same in the scene, over a node and those of its blocks that are visible and show its field.
std::optional<std::array<Extreme, 2>> extremesBelow(const Scene& scene, const Node& top);

} // namespace lucida

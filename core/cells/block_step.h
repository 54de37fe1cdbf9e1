// One block of cells at one time step, and what is worked out from it on demand.
#pragma once

#include "core/base/memo.h"
#include "core/cells/cell_body.h"
#include "core/cells/cell_quantity.h"

namespace lucida {

/// One number for each point of a body, or for each cell. NaN where there is none.
struct Scalars {
    /// At the corners of a simplex.
    glm::vec4 at(const Simplex& simplex) const {
        const glm::uvec4& k = simplex.corners;
        return perCell ? glm::vec4(values[simplex.cell])
                       : glm::vec4(values[k.x], values[k.y], values[k.z], values[k.w]);
    }

    bool perCell = false;
    std::vector<float> values{};
    bool hasGaps = false; ///< Some cell that is drawn lacks a value.
    /// Which of the file's own points or cells have the least and the greatest, if any has a value.
    std::optional<std::array<std::size_t, 2>> extremes{};
};

/// For each cell, whether it is shown.
using KeptCells = std::vector<bool>;

class BlockStep {
public:
    /// `values` are in the order of the series' arrays. One that this block lacks has no values.
    BlockStep(std::shared_ptr<const CellBody> atRest, std::vector<CellArray> values)
        : body(std::move(atRest)), arrays(std::move(values)) {}

    /// Anew each time.
    Scalars derive(const CellQuantity& quantity) const;
    /// The same, kept. With `atPoints`, each point takes the mean of the values of the cells around
    /// it.
    std::shared_ptr<const Scalars> scalars(const CellQuantity& quantity, bool atPoints) const;
    /// The first three components at a blend of points, or in a cell.
    Vec3 vectorAt(std::size_t array, const Simplex& simplex, const Vec4& weights) const;

    /// Moved by `scale` times an array on the points. A single number moves them along z.
    std::shared_ptr<const CellBody> deformed(std::size_t array, double scale) const;
    bool holdsDeformed(std::size_t array, double scale) const;

    struct Threshold {
        std::shared_ptr<const Scalars> scalars;
        Range range;

        bool operator==(const Threshold&) const = default;
    };
    /// The cells all of whose values are in all of the ranges. Null, for every cell, given none.
    std::shared_ptr<const KeptCells> within(const std::vector<Threshold>& thresholds) const;

    /// For each point, the mean of the gradients around it by volume.
    std::shared_ptr<const std::vector<glm::vec3>>
    gradients(const std::shared_ptr<const CellBody>& shape,
              const std::shared_ptr<const Scalars>& ofPoints) const;

    const std::shared_ptr<const CellBody> body;
    const std::vector<CellArray> arrays;

private:
    Memo<std::tuple<std::size_t, CellQuantity::Kind, int, bool>, Scalars, 8> scalars_;
    Memo<std::pair<std::size_t, double>, CellBody, 2> deformed_;
    Memo<std::vector<Threshold>, KeptCells, 3> kept_;
    Memo<std::pair<Identity, Identity>, std::vector<glm::vec3>, 1> gradients_;
};

} // namespace lucida

// A simulation's mesh with its results: one block of cells, or the whole of several. All the blocks
// have all the fields, with the ranges of the whole, so their colours agree.
#pragma once

#include "core/cells/cell_series.h"

namespace lucida {

/// The settings that change what a model holds at a point.
struct CellVariation {
    std::size_t displacement = 0; ///< A field.
    double scale = 0;
    bool smoothed = false; ///< Values of cells are averaged at their points.

    bool operator==(const CellVariation&) const = default;
};

class CellModel final : public Dataset {
public:
    /// With several blocks, each is a piece. Throws an Error, or Cancelled.
    static std::shared_ptr<CellModel> open(CellSource source, const Progress& progress = {});
    static std::shared_ptr<CellModel> of(CellBlocks blocks, const Progress& progress = {});

    /// With no block it is the whole, and has no cells of its own.
    CellModel(std::shared_ptr<const CellSeries> series, std::optional<std::size_t> block);

    /// It is quick, and shares the series.
    std::shared_ptr<const CellModel> varied(const CellVariation& variation) const;
    const CellVariation& variation() const { return variation_; }
    const std::shared_ptr<const CellSeries>& series() const { return series_; }
    bool hasSolids() const;
    const CellArray& arrayOf(std::size_t field) const;
    /// Whether the field is an array of two or three components.
    bool isVector(std::size_t field) const;
    /// A vector on the points can, and so can a number on a sheet that is flat in z.
    bool canDeform(std::size_t field) const;

    /// These read the step if need be. They are for a model that has cells of its own.
    std::shared_ptr<const BlockStep> blockAt(double time) const;
    std::shared_ptr<const CellBody> shapeOf(const BlockStep& block) const;

    const NodeKind& kind() const override;
    Box bounds() const override { return bounds_; }
    /// Holds the deformed shape at every time.
    Box ownBounds() const override;
    int timeSteps() const override { return int(series_->stepCount()); }
    bool isReadyAt(double time) const override;
    void catchUp(TimeGoal& goal, const Progress& progress) const override;
    const char* catchingUp() const override { return "Preparing the cells"; }
    std::optional<double> timeOfStep(double step) const override;
    void describe(Json& report) const override;
    /// The point is one of the shape that is shown.
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

private:
    std::span<const CellSeries::Block> blocks() const;

    std::shared_ptr<const CellSeries> series_;
    std::optional<std::size_t> block_;
    CellVariation variation_;
    Box bounds_;
};

} // namespace lucida

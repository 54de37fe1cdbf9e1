#include "core/cells/cell_model.h"

#include "core/cells/cell_properties.h"
#include "core/cells/locating.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// A block with more points than this takes too long to deform while a view waits.
constexpr std::size_t quicklyDeformed = 300'000;

} // namespace

std::shared_ptr<CellModel> CellModel::open(CellSource source, const Progress& progress) {
    const auto series = std::make_shared<const CellSeries>(std::move(source), progress);
    const bool single = series->blocks.size() == 1;
    auto model =
        std::make_shared<CellModel>(series, single ? std::optional<std::size_t>(0) : std::nullopt);
    for (std::size_t i = 0; !single && i < series->blocks.size(); ++i) {
        model->pieces.push_back({series->blocks[i].name, std::make_shared<CellModel>(series, i)});
        if (series->blocks[i].aside)
            model->pieces.back().settings = {{node_property::visible.key, "false"}};
    }
    model->warnings = series->warnings;
    return model;
}

std::shared_ptr<CellModel> CellModel::of(CellBlocks blocks, const Progress& progress) {
    // A lone step is held for good, so it is read only once.
    const auto once = std::make_shared<CellBlocks>(std::move(blocks));
    return open({[once](std::size_t, const Progress&) { return std::move(*once); }}, progress);
}

CellModel::CellModel(std::shared_ptr<const CellSeries> series, std::optional<std::size_t> block)
    : series_(std::move(series)), block_(block) {
    fields = series_->fields;
    for (const CellSeries::Block& each : blocks())
        bounds_.extend(each.bounds);
}

std::span<const CellSeries::Block> CellModel::blocks() const {
    return block_ ? std::span(series_->blocks).subspan(*block_, 1) : std::span(series_->blocks);
}

std::shared_ptr<const CellModel> CellModel::varied(const CellVariation& variation) const {
    auto copy = std::make_shared<CellModel>(*this);
    copy->variation_ = variation;
    return copy;
}

bool CellModel::hasSolids() const {
    return std::ranges::any_of(blocks(), [](const auto& block) { return block.tetrahedra > 0; });
}

const CellArray& CellModel::arrayOf(std::size_t field) const {
    return series_->arrays[series_->quantities[field].array];
}

bool CellModel::isVector(std::size_t field) const {
    return fields[field].components == 2 || fields[field].components == 3;
}

bool CellModel::canDeform(std::size_t field) const {
    return !arrayOf(field).perCell &&
           (isVector(field) || (arrayOf(field).components == 1 && bounds_.low.z == bounds_.high.z));
}

std::shared_ptr<const BlockStep> CellModel::blockAt(double time) const {
    return series_->steps().get(series_->stepAt(time))->at(block_.value());
}

std::shared_ptr<const CellBody> CellModel::shapeOf(const BlockStep& block) const {
    return variation_.scale == 0
               ? block.body
               : block.deformed(series_->quantities[variation_.displacement].array,
                                variation_.scale);
}

const NodeKind& CellModel::kind() const {
    return cellsKind();
}

Box CellModel::ownBounds() const {
    Box box = block_ ? bounds_ : Box();
    if (box.empty() || variation_.scale == 0)
        return box;
    // The fields of a vector's components follow its own.
    const int components = fields[variation_.displacement].components;
    for (int k = 0; k < components; ++k) {
        const Range shifts =
            fields[variation_.displacement + std::size_t(components > 1 ? k + 1 : 0)]
                .statistics.range;
        const int axis = components > 1 ? k : 2;
        box.low[axis] +=
            std::min({0.0, variation_.scale * shifts.low, variation_.scale * shifts.high});
        box.high[axis] +=
            std::max({0.0, variation_.scale * shifts.low, variation_.scale * shifts.high});
    }
    return box;
}

bool CellModel::isReadyAt(double time) const {
    if (!series_->steps().holds(series_->stepAt(time)))
        return false;
    return !block_ || variation_.scale == 0 || blocks()[0].points <= quicklyDeformed ||
           blockAt(time)->holdsDeformed(series_->quantities[variation_.displacement].array,
                                        variation_.scale);
}

void CellModel::catchUp(TimeGoal& goal, const Progress& progress) const {
    goal.reached = double(series_->steps().latest());
    const CellStepPtr step = series_->steps().get(series_->stepAt(goal.wanted), progress);
    if (block_ && !goal.dropped)
        shapeOf(*step->at(*block_));
}

std::optional<double> CellModel::timeOfStep(double step) const {
    if (series_->times().size() < 2)
        return std::nullopt;
    return series_->times()[series_->stepAt(step)];
}

void CellModel::describe(Json& report) const {
    CellSeries::Block sum;
    for (const CellSeries::Block& each : blocks()) {
        sum.cells += each.cells;
        sum.points += each.points;
        sum.tetrahedra += each.tetrahedra;
    }
    report["cells"] = sum.cells;
    report["points"] = sum.points;
    report["tetrahedra"] = sum.tetrahedra;
    if (!block_)
        report["blocks"] = blocks().size();
}

std::optional<std::vector<double>> CellModel::probe(const Vec3& point, std::size_t field,
                                                    double time, bool /*nearest*/) const {
    if (!block_)
        return std::nullopt;
    const std::shared_ptr<const BlockStep> block = blockAt(time);
    const CellQuantity& quantity = series_->quantities[field];
    const std::optional<CellLocation> location = locate(*shapeOf(*block), point);
    const CellArray& array = block->arrays[quantity.array];
    if (!location || array.values.empty())
        return std::nullopt;
    const auto components = std::size_t(fields[field].components);
    std::vector<double> values(components);
    for (std::size_t k = 0; k < components; ++k) {
        const CellQuantity each =
            components > 1 ? CellQuantity{quantity.array, CellQuantity::Kind::Component, int(k)}
                           : quantity;
        const auto valueAt = [&](std::size_t entry) {
            const auto width = std::size_t(array.components);
            return each.of(std::span(array.values).subspan(entry * width, width));
        };
        if (array.perCell && !variation_.smoothed) {
            values[k] = valueAt(location->cell);
            continue;
        }
        const auto averaged = array.perCell ? block->scalars(each, true) : nullptr;
        for (const Simplices::Blend& blend : location->blends)
            block->body->simplices->forEachSource(blend, [&](const Simplices::Blend& own) {
                values[k] +=
                    own.weight * (averaged ? averaged->values[own.point] : valueAt(own.point));
            });
    }
    return values;
}

} // namespace lucida

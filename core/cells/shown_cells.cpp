#include "core/cells/shown_cells.h"

#include "core/cells/cell_model.h"
#include "core/cells/cell_properties.h"
#include <cmath>

namespace lucida {

ShownCells::ShownCells(const Node& node, double time)
    : block(cellsOf(node).blockAt(time)), body(cellsOf(node).shapeOf(*block)) {
    const std::vector<CellQuantity>& quantities = cellsOf(node).series()->quantities;
    const bool smoothed = cellsOf(node).variation().smoothed;
    if (node.shownField()) {
        quantity = quantities[node.fieldIndex()];
        scalars = block->scalars(quantity, smoothed);
    }
    if (const std::optional<std::size_t> field = fieldNamedBy(node, cells_property::threshold))
        thresholds.push_back(
            {block->scalars(quantities[*field], false),
             {node.get(cells_property::thresholdLow), node.get(cells_property::thresholdHigh)}});
    kept = block->within(thresholds);
}

std::shared_ptr<const KeptCells> ShownCells::keptInVolume() const {
    std::vector<BlockStep::Threshold> all = thresholds;
    if (scalars->hasGaps)
        all.push_back({scalars, {-infinity, infinity}});
    return block->within(all);
}

std::optional<std::array<Extreme, 2>> extremesOf(const ShownCells& shown) {
    if (!shown.scalars || !shown.scalars->extremes)
        return std::nullopt;
    std::optional<std::array<std::size_t, 2>> ends =
        shown.kept ? std::nullopt : shown.scalars->extremes;
    const std::vector<float>& values = shown.scalars->values;
    const auto consider = [&](std::size_t i) {
        if (std::isnan(values[i]))
            return;
        const auto [least, greatest] = ends.value_or(std::array{i, i});
        ends = {values[i] < values[least] ? i : least, values[i] > values[greatest] ? i : greatest};
    };
    for (std::size_t cell = 0; shown.kept && cell < shown.kept->size(); ++cell)
        if ((*shown.kept)[cell] && shown.scalars->perCell)
            consider(cell);
        else if ((*shown.kept)[cell])
            shown.body->simplices->cells.forEachPoint(cell, consider);
    if (!ends)
        return std::nullopt;
    const auto at = [&](std::size_t entry) {
        const CellBody& body = *shown.body;
        return Extreme{shown.scalars->values[entry], shown.scalars->perCell
                                                         ? body.centreOf(entry)
                                                         : body.origin + Vec3(body.points[entry])};
    };
    return std::array{at((*ends)[0]), at((*ends)[1])};
}

std::optional<std::array<Extreme, 2>> extremesBelow(const Scene& scene, const Node& top) {
    std::optional<std::array<Extreme, 2>> all;
    forEachBelow(top, [&](const Node& node) {
        if (node.kind != &cellsKind() || !node.data || !node.shownField() ||
            node.data->ownBounds().empty() || !node.data->isReadyAt(scene.time()) ||
            node.shownField()->name != top.shownField()->name)
            return;
        const PlacedNode placed = scene.placed(node.id);
        auto own = placed.visible ? extremesOf(ShownCells(node, scene.time())) : std::nullopt;
        for (int end = 0; own && end < 2; ++end) {
            Extreme& extreme = (*own)[end];
            extreme.point = transformPoint(placed.toWorld, extreme.point);
            if (all && (extreme.value < (*all)[end].value) == (end == 1))
                extreme = (*all)[end];
        }
        all = own ? own : all;
    });
    return all;
}

} // namespace lucida

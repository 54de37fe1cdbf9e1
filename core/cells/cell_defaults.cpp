#include "core/cells/cell_defaults.h"

#include "core/base/text.h"
#include "core/cells/cell_model.h"
#include "core/cells/cell_properties.h"
#include "core/scene/field_properties.h"
#include "core/transfer/presets.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = cells_property;

/// Numbers that programs give their points and cells are seldom what a user came to see.
bool isBookkeeping(const std::string& name) {
    const std::string lower = lowerCase(name);
    return lower.starts_with("vtk") || lower.starts_with("gmsh:") || name.ends_with("Id") ||
           name.ends_with("ID") || name.ends_with("Ids") || lower.ends_with("_id") ||
           lower == "iblank" || lower == "normals" || lower == "id";
}

std::vector<std::string> fieldsThat(const Node& node, bool (CellModel::*suits)(std::size_t) const) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < node.data->fields.size(); ++i)
        if ((cellsOf(node).*suits)(i))
            names.push_back(node.data->fields[i].name);
    return names;
}

/// What fills most of the space is all but clear, and values thicken as they depart from it.
std::vector<OpacityPoint> firstOpacities(const FieldStatistics& field) {
    const Range values = field.range.nonEmpty();
    if (field.range.width() <= 0)
        return {{values.low, 0.01}, {values.high, 0.01}};
    const double usual = field.background;
    const double reach = std::max(usual - values.low, values.high - usual);
    const auto pointAt = [&](double value) {
        return OpacityPoint{value, 0.0005 + 0.0995 * std::abs(value - usual) / reach};
    };
    if (!Range{0.02, 0.98}.contains(values.fractionOf(usual)))
        return {{values.low, usual < values.at(0.5) ? 0 : 0.1},
                {values.high, usual < values.at(0.5) ? 0.1 : 0}};
    return {pointAt(values.low), pointAt(usual), pointAt(values.high)};
}

} // namespace

PropertyValue firstCellField(const Node& node) {
    for (const bool choosy : {true, false})
        for (std::size_t i = 0; i < node.data->fields.size(); ++i) {
            const Range values = node.data->fields[i].statistics.range;
            const double noise = 1e-6 * std::max(std::abs(values.low), std::abs(values.high));
            if (values.width() > noise && !(choosy && isBookkeeping(cellsOf(node).arrayOf(i).name)))
                return node.data->fields[i].name;
        }
    return node.data->fields.empty() ? Node::noField : node.data->fields[0].name;
}

std::vector<std::string> displacementsOf(const Node& node) {
    return fieldsThat(node, &CellModel::canDeform);
}

std::vector<std::string> vectorsOrNone(const Node& node) {
    std::vector<std::string> names = fieldsThat(node, &CellModel::isVector);
    names.emplace(names.begin(), Node::noField);
    return names;
}

PropertyValue firstDisplacement(const Node& node) {
    const std::vector<std::string> names = displacementsOf(node);
    const auto rank = [&](const std::string& name) {
        const int byName = lowerCase(name).find("disp") != std::string::npos ? 0
                           : lowerCase(name) == "u"                          ? 1
                                                                             : 2;
        const Range sizes =
            std::ranges::find(node.data->fields, name, &Field::name)->statistics.range;
        return std::tuple(sizes == Range{0, 0}, byName, byName == 0 && name != node.get(p::field));
    };
    return names.empty() ? "" : *std::ranges::min_element(names, {}, rank);
}

PropertyValue firstCellColors(const Node& node) {
    const Range values = shownRange(node);
    TransferFunction function = TransferFunction{{{values.low, 1}, {values.high, 1}}}.recolored(
        builtInColorMap("viridis"), values);
    if (!node.shownField())
        return function;
    const Field& field = *node.shownField();
    if (field.firstLook)
        function.colors = field.firstLook->colors;
    if (node.get(p::style) == "volume")
        function.opacity =
            field.firstLook ? field.firstLook->opacity : firstOpacities(field.statistics);
    return function;
}

} // namespace lucida

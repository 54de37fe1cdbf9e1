#include "core/scene/field_properties.h"

#include <algorithm>

namespace lucida {

Property<bool> flagProperty(const char* key, const char* label, bool initial, const char* help,
                            bool (*appliesTo)(const Node&)) {
    return {{.key = key,
             .label = label,
             .type = PropertyType::Flag,
             .initial = initial,
             .help = help,
             .appliesTo = appliesTo}};
}

Range shownRange(const Node& node) {
    return node.shownField() ? node.shownField()->statistics.range.nonEmpty() : Range{0, 1};
}

double usualUnitDistance(const Node& node, const Box& bounds) {
    const Mat4 scale(scaling(node.get(node_property::scale)));
    return roundNumber(std::clamp(bounds.transformed(scale).diagonal() / 256, 1e-20, 1e20));
}

void keepFractions(Node& node, const Node& before, const Property<std::vector<double>>& isovalues) {
    const Range from = shownRange(before);
    const Range to = shownRange(node);
    if (from == to)
        return;
    for (double& level : std::get<std::vector<double>>(node.values[isovalues.key]))
        level = to.at(from.fractionOf(level));
    if (node.get(*node.kind->field) == before.get(*node.kind->field))
        node.values[node.kind->transfer->key] = node.get(*node.kind->transfer).remapped(from, to);
}

void followDefaults(Node& node, const Node& before,
                    const std::vector<const PropertySpec*>& properties) {
    for (const PropertySpec* property : properties)
        if (const PropertyValue usual = before.defaultValue(*property);
            before.value(*property) == usual && node.value(*property) == usual)
            node.values[property->key] = node.defaultValue(*property);
}

void changeOpacitiesForStyle(Node& node, bool toVolume) {
    const PropertySpec& transfer = *node.kind->transfer;
    auto& function = std::get<TransferFunction>(node.values[transfer.key]);
    if (!toVolume || std::ranges::all_of(function.opacity, [](const OpacityPoint& point) {
            return point.opacity == 1;
        }))
        function.opacity = std::get<TransferFunction>(node.defaultValue(transfer)).opacity;
}

} // namespace lucida

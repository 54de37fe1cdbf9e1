#include "core/scene/node.h"

#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {

const Property<bool> node_property::visible{{
    .key = "node.visible",
    .label = "Visible",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Whether the node and everything in it is drawn.",
}};

const Property<Vec3> node_property::translation{{
    .key = "node.translation",
    .label = "Position",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "How far the node is moved from where its file places it.",
}};

const Property<Vec3> node_property::rotation{{
    .key = "node.rotation",
    .label = "Rotation",
    .type = PropertyType::Vector,
    .unit = "degrees",
    .initial = Vec3(0),
    .help = "Turns about x, then y, then z, through the centre of the node's data.",
}};

const Property<Vec3> node_property::scale{{
    .key = "node.scale",
    .label = "Scale",
    .type = PropertyType::Vector,
    .range = {1e-15, 1e15},
    .initial = Vec3(1),
    .help = "Factors along the axes. They start as the conversion from the file's unit.",
}};

std::vector<const PropertySpec*> withNodeProperties(std::vector<const PropertySpec*> own) {
    own.insert(own.end(), {&node_property::visible, &node_property::translation,
                           &node_property::rotation, &node_property::scale});
    return own;
}

const NodeKind& groupKind() {
    static const NodeKind kind{.name = "group", .properties = withNodeProperties({})};
    return kind;
}

const PropertySpec* NodeKind::find(std::string_view key) const {
    const auto found = std::ranges::find(properties, key, &PropertySpec::key);
    return found == properties.end() ? nullptr : *found;
}

const PropertyValue& Node::value(const PropertySpec& property) const {
    const auto found = values.find(property.key);
    return found == values.end() ? property.initial : found->second;
}

PropertyValue Node::defaultValue(const PropertySpec& property) const {
    return property.derive && data ? property.derive(*this) : property.initial;
}

void Node::set(const PropertySpec& property, PropertyValue newValue) {
    property.check(newValue);
    if (property.choicesFor && data) {
        const std::vector<std::string> choices = property.choicesFor(*this);
        if (std::ranges::count(choices, std::get<std::string>(newValue)) == 0)
            throw FileError(source.location,
                            fmt::format("it has no {} called {}, only {}",
                                        lowerCase(property.label), inQuotes(formatValue(newValue)),
                                        joined(choices, ", ")));
    }
    const bool changes = newValue != value(property);
    values[property.key] = std::move(newValue);
    for (const PropertySpec* other : kind->properties)
        if (changes && std::ranges::count(other->follows, &property) > 0)
            values[other->key] = defaultValue(*other);
}

void Node::fillDefaults() {
    for (const PropertySpec* property : kind->properties)
        if (!values.contains(property->key) && !(property->derive && lacksData()))
            values[property->key] = defaultValue(*property);
}

Mat4 Node::transform() const {
    const Vec3& degrees = get(node_property::rotation);
    const Mat3 turn = rotation({0, 0, 1}, degrees.z) * rotation({0, 1, 0}, degrees.y) *
                      rotation({1, 0, 0}, degrees.x);
    const Vec3& factors = get(node_property::scale);
    const Vec3 pivot = data ? data->bounds().centre() * factors : Vec3(0);
    return affine(turn * scaling(factors),
                  get(node_property::translation) + (pivot - turn * pivot));
}

std::size_t Node::fieldIndex() const {
    if (!kind->field || !data)
        return 0;
    const auto found = std::ranges::find(data->fields, get(*kind->field), &Field::name);
    return found == data->fields.end() ? 0 : std::size_t(found - data->fields.begin());
}

const Field* Node::shownField() const {
    return data && !data->fields.empty() ? &data->fields[fieldIndex()] : nullptr;
}

ValueKind Node::valueKind() const {
    if (!kind->valueKind)
        return ValueKind::Continuous;
    const std::vector<std::string>& names = kind->valueKind->choices;
    const auto chosen = ValueKind(std::ranges::find(names, get(*kind->valueKind)) - names.begin());
    return chosen == ValueKind::Color && data && shownField()->components < 3
               ? ValueKind::Continuous
               : chosen;
}

std::optional<std::string> Node::attach(DatasetPtr loaded) {
    if (&loaded->kind() != kind)
        throw FileError(source.text(), "it does not hold a " + kind->name);
    data = std::move(loaded);
    whyMissing.clear();
    std::optional<std::string> warning;
    if (kind->field && values.contains(kind->field->key) &&
        get(*kind->field) != shownField()->name) {
        warning = fmt::format("{} has no field {}, so another is shown", inQuotes(name),
                              inQuotes(get(*kind->field)));
        values.erase(kind->field->key);
    }
    fillDefaults();
    return warning;
}

} // namespace lucida

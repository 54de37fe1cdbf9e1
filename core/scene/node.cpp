#include "core/scene/node.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/scene/steady_motion.h"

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
    own.insert(own.end(),
               {&node_property::visible, &node_property::translation, &node_property::rotation,
                &node_property::scale, &motion_property::velocity, &motion_property::spin,
                &motion_property::pivot});
    return own;
}

bool isNodeProperty(const PropertySpec& property) {
    return groupKind().find(property.key) != nullptr;
}

std::vector<std::string> fieldNames(const Node& node) {
    std::vector<std::string> names;
    for (const Field& field : node.data->fields)
        names.push_back(field.name);
    return names;
}

std::vector<std::string> fieldNamesOrNone(const Node& node) {
    std::vector<std::string> names = fieldNames(node);
    names.emplace(names.begin(), Node::noField);
    return names;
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
    const std::optional<Node> before =
        changes && data && kind->adapt ? std::optional(*this) : std::nullopt;
    values[property.key] = std::move(newValue);
    for (const PropertySpec* other : kind->properties)
        if (changes && std::ranges::count(other->follows, &property) > 0)
            values[other->key] = defaultValue(*other);
    if (before)
        kind->adapt(*this, &*before);
}

void Node::fillDefaults() {
    for (const PropertySpec* property : kind->properties)
        if (!values.contains(property->key) && !(property->derive && lacksData()))
            values[property->key] = defaultValue(*property);
}

Mat3 Node::turn() const {
    const Vec3& degrees = get(node_property::rotation);
    if (degrees == Vec3(0))
        return Mat3(1);
    return rotation({0, 0, 1}, degrees.z) * rotation({0, 1, 0}, degrees.y) *
           rotation({1, 0, 0}, degrees.x);
}

Mat4 Node::transform() const {
    const Box box = data ? data->bounds() : Box();
    const Vec3& factors = get(node_property::scale);
    const Vec3 pivot = box.empty() ? Vec3(0) : transformPoint(placement, box.centre()) * factors;
    Mat4 moved = about(pivot, turn()) * Mat4(scaling(factors));
    moved[3] += Vec4(get(node_property::translation), 0);
    return moved * placement;
}

void Node::setTransform(const Mat4& toParent) {
    const Mat3 axes(toParent * glm::inverse(placement));
    if (!kind->find(node_property::translation.key) || !(glm::determinant(axes) > 0))
        return;
    // Rounding errors would show in the inspector as angles such as 1e-15.
    const auto tidy = [](const Vec3& v, double size) {
        const double grain = 1e-12 * size;
        return Vec3(roundedTo(v.x, grain), roundedTo(v.y, grain), roundedTo(v.z, grain)) + 0.0;
    };
    const Vec3 factors(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
    const Vec3 x = axes[0] / factors.x;
    const Vec3 z = glm::normalize(glm::cross(x, axes[1]));
    const Vec3 y = glm::cross(z, x);
    const double level = std::hypot(x.x, x.y);
    const Vec3 radians =
        level > 1e-9 ? Vec3(std::atan2(y.z, z.z), std::atan2(-x.z, level), std::atan2(x.y, x.x))
                     : Vec3(std::atan2(-z.y, y.y), std::atan2(-x.z, level), 0);
    const Range allowed = node_property::scale.range;
    set(node_property::scale,
        glm::clamp(tidy(factors, glm::length(factors)), allowed.low, allowed.high));
    set(node_property::rotation, tidy(glm::degrees(radians), 1000));
    set(node_property::translation, Vec3(0));
    const Vec3 unmoved(transform()[3]);
    const double reach = glm::length(unmoved) + glm::length(Vec3(toParent[3]));
    set(node_property::translation, tidy(Vec3(toParent[3]) - unmoved, std::max(reach, 1e-30)));
}

std::size_t Node::fieldIndex() const {
    if (!kind->field || !data)
        return 0;
    const auto found = std::ranges::find(data->fields, get(*kind->field), &Field::name);
    return found == data->fields.end() ? 0 : std::size_t(found - data->fields.begin());
}

const Field* Node::shownField() const {
    const bool none = kind->field && get(*kind->field) == noField;
    return data && !data->fields.empty() && (!none || data->fields[fieldIndex()].name == noField)
               ? &data->fields[fieldIndex()]
               : nullptr;
}

std::size_t Node::indexOfChoice(const Property<std::string>& property) const {
    return std::size_t(std::ranges::find(property.choices, get(property)) -
                       property.choices.begin());
}

ValueKind Node::valueKind() const {
    if (!kind->valueKind)
        return ValueKind::Continuous;
    const auto stated = chosen<ValueKind>(*kind->valueKind);
    return stated == ValueKind::Color && data && shownField()->components < 3
               ? ValueKind::Continuous
               : stated;
}

std::optional<std::string> Node::attach(DatasetPtr loaded) {
    for (const std::size_t index : piece) {
        if (index >= loaded->pieces.size())
            throw FileError(source.text(), "it no longer holds the part " + inQuotes(name));
        placement = loaded->pieces[index].placement;
        loaded = DatasetPtr(loaded->pieces[index].data);
    }
    if (&loaded->kind() != kind)
        throw FileError(source.text(), "it does not hold a " + kind->name);
    data = std::move(loaded);
    whyMissing.clear();
    std::optional<std::string> warning;
    if (kind->field && values.contains(kind->field->key) &&
        std::ranges::count(kind->field->choicesFor(*this), get(*kind->field)) == 0) {
        warning = fmt::format("{} has no field {}, so another is shown", inQuotes(name),
                              inQuotes(get(*kind->field)));
        values.erase(kind->field->key);
    }
    fillDefaults();
    if (kind->adapt)
        kind->adapt(*this, nullptr);
    return warning;
}

bool arePiecesOfOne(const Node& a, const Node& b) {
    return !a.piece.empty() && !b.piece.empty() && a.kind == b.kind && a.source == b.source;
}

} // namespace lucida

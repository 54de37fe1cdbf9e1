#include "core/scene/property.h"

#include "core/base/text.h"
#include "core/transfer/transfer_json.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

std::optional<PropertyValue> parseFlag(std::string_view text) {
    const std::string word = lowerCase(text);
    if (word == "true" || word == "on" || word == "yes" || word == "1")
        return true;
    if (word == "false" || word == "off" || word == "no" || word == "0")
        return false;
    return std::nullopt;
}

std::optional<PropertyValue> parseValue(const PropertySpec& spec, std::string_view text) {
    switch (spec.type) {
    case PropertyType::Flag:
        return parseFlag(text);
    case PropertyType::Number:
        return parseNumber(text);
    case PropertyType::Numbers:
        return lowerCase(text) == "none" ? std::vector<double>() : parseNumbers(text);
    case PropertyType::Choice:
        return spec.choicesFor ? std::string(text) : lowerCase(text);
    case PropertyType::Vector:
    case PropertyType::Color:
        if (const auto numbers = parseNumbers(text); numbers && numbers->size() == 3)
            return Vec3((*numbers)[0], (*numbers)[1], (*numbers)[2]);
        return std::nullopt;
    case PropertyType::Text:
    case PropertyType::Code:
        return std::string(text);
    case PropertyType::Transfer:
        try {
            return transferFromJson(parseJson(text));
        } catch (const Error& error) {
            throw UsageError(
                fmt::format("{} must be {}: {}", spec.key, spec.expectation(), error.what()));
        }
    }
    return std::nullopt;
}

[[noreturn]] void refuse(const PropertySpec& spec, std::string_view text) {
    throw UsageError(
        fmt::format("{} must be {}, not {}", spec.key, spec.expectation(), inQuotes(text)));
}

} // namespace

std::string PropertySpec::expectation() const {
    std::string limits;
    if (std::isfinite(range.low))
        limits = " from " + formatNumber(range.low);
    if (std::isfinite(range.high))
        limits += " to " + formatNumber(range.high);
    switch (type) {
    case PropertyType::Flag:
        return "true or false";
    case PropertyType::Number:
        return "a number" + limits;
    case PropertyType::Numbers:
        return fmt::format("up to {} numbers, with commas between them", mostNumbers);
    case PropertyType::Choice:
        return choicesFor ? "a name" : "one of " + joined(choices, ", ");
    case PropertyType::Vector:
        return "X,Y,Z" + limits;
    case PropertyType::Color:
        return "R,G,B" + limits;
    case PropertyType::Code:
        return fmt::format("GLSL of at most {} bytes", maxCodeBytes);
    case PropertyType::Text:
        return "text";
    case PropertyType::Transfer:
        break;
    }
    return "a transfer function in JSON";
}

PropertyValue PropertySpec::parse(std::string_view text) const {
    std::optional<PropertyValue> value = parseValue(*this, trimmed(text));
    if (!value)
        refuse(*this, text);
    check(*value);
    return std::move(*value);
}

PropertyValue PropertySpec::fromJson(const Json& json) const {
    PropertyValue value;
    if (type == PropertyType::Flag)
        value = asFlag(json, key);
    else if (type == PropertyType::Number)
        value = asNumber(json, key);
    else if (type == PropertyType::Choice || type == PropertyType::Code ||
             type == PropertyType::Text)
        value = asText(json, key);
    else if (type == PropertyType::Numbers)
        value = asNumbers(json, key);
    else if (type == PropertyType::Transfer)
        value = transferFromJson(json);
    else
        value = asVector(json, key);
    check(value);
    return value;
}

void PropertySpec::check(const PropertyValue& value) const {
    bool allowed = true;
    if (const auto* number = std::get_if<double>(&value))
        allowed = range.contains(*number);
    else if (const auto* v = std::get_if<Vec3>(&value))
        allowed = range.contains(v->x) && range.contains(v->y) && range.contains(v->z);
    else if (const auto* list = std::get_if<std::vector<double>>(&value))
        allowed = list->size() <= mostNumbers;
    else if (const auto* name = std::get_if<std::string>(&value))
        allowed = type == PropertyType::Code || type == PropertyType::Text
                      ? name->size() <= maxCodeBytes
                      : choicesFor != nullptr || std::ranges::count(choices, *name) > 0;
    if (!allowed)
        refuse(*this, formatValue(value));
}

Json toJson(const PropertyValue& value) {
    if (const auto* function = std::get_if<TransferFunction>(&value))
        return toJson(*function);
    if (const auto* vector = std::get_if<Vec3>(&value))
        return toJson(*vector);
    if (const auto* text = std::get_if<std::string>(&value))
        return *text;
    if (const auto* list = std::get_if<std::vector<double>>(&value))
        return *list;
    if (const auto* flag = std::get_if<bool>(&value))
        return *flag;
    return std::get<double>(value);
}

std::string formatValue(const PropertyValue& value) {
    if (const auto* number = std::get_if<double>(&value))
        return formatNumber(*number);
    if (const auto* v = std::get_if<Vec3>(&value))
        return joined({formatNumber(v->x), formatNumber(v->y), formatNumber(v->z)}, ",");
    if (const auto* text = std::get_if<std::string>(&value))
        return *text;
    if (const auto* list = std::get_if<std::vector<double>>(&value)) {
        std::vector<std::string> words;
        for (const double number : *list)
            words.push_back(formatNumber(number));
        return joined(words, ",");
    }
    return toJson(value).dump();
}

} // namespace lucida

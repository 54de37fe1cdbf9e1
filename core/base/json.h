// JSON as people and other programs write it, with errors that say where it goes wrong.
#pragma once

#include "core/base/error.h"
#include "core/base/math.h"

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace lucida {

using Json = nlohmann::ordered_json;

inline constexpr int maxJsonDepth = 200;

/// Parses JSON, allowing comments and trailing commas. Throws an Error that gives the line.
Json parseJson(std::string_view text);

/// Indented text, with each list of numbers kept on one line.
std::string formatJson(const Json& json);

/// The accessors below throw an Error that calls the value `what` if it is missing or mistyped.
const Json& member(const Json& object, const std::string& key);
const Json& asList(const Json& json, std::string_view what);
double asNumber(const Json& json, std::string_view what);
bool asFlag(const Json& json, std::string_view what);
std::string asText(const Json& json, std::string_view what);
std::vector<double> asNumbers(const Json& json, std::string_view what);
Vec3 asVector(const Json& json, std::string_view what);

Json toJson(const Vec3& vector);

} // namespace lucida

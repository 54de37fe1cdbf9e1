#include "core/base/json.h"

#include "core/base/text.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

/// Blanks out trailing commas, which keeps positions in error messages true, and checks the depth.
std::string withoutTrailingCommas(std::string_view source) {
    std::string text(source);
    std::size_t comma = std::string::npos;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n')
            continue;
        if (text.compare(i, 2, "//") == 0 || text.compare(i, 2, "/*") == 0) {
            const bool block = text[i + 1] == '*';
            i = std::min(text.find(block ? "*/" : "\n", i + 2), text.size()) + (block ? 1 : 0);
            continue;
        }
        if (letter == '"') {
            for (++i; i < text.size() && text[i] != '"'; ++i)
                i += text[i] == '\\' ? 1 : 0;
        } else if (letter == '[' || letter == '{') {
            if (++depth > maxJsonDepth)
                throw Error(fmt::format("it is nested more than {} levels deep", maxJsonDepth));
        } else if (letter == ']' || letter == '}') {
            --depth;
            if (comma != std::string::npos)
                text[comma] = ' ';
        }
        comma = letter == ',' ? i : std::string::npos;
    }
    return text;
}

void append(std::string& text, const Json& json, std::size_t indent) {
    const auto compact = [](const Json& value) {
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    if (!json.is_structured() || json.empty()) {
        text += compact(json);
        return;
    }
    const bool oneLine = json.is_array() && std::all_of(json.begin(), json.end(),
                                                        [](auto& j) { return j.is_number(); });
    text += json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item) {
        if (item != json.begin())
            text += oneLine ? ", " : ",";
        if (!oneLine)
            text += "\n" + std::string(indent + 2, ' ');
        if (json.is_object())
            text += compact(item.key()) + ": ";
        append(text, *item, indent + 2);
    }
    if (!oneLine)
        text += "\n" + std::string(indent, ' ');
    text += json.is_array() ? ']' : '}';
}

void expect(bool condition, std::string_view what, std::string_view type) {
    if (!condition)
        throw Error(fmt::format("{} must be {}", what, type));
}

} // namespace

Json parseJson(std::string_view text) {
    if (trimmed(text).empty())
        throw Error("it is empty");
    try {
        return Json::parse(withoutTrailingCommas(text), nullptr, true, true);
    } catch (const Json::parse_error& error) {
        if (error.byte > text.size())
            throw Error("its JSON stops short, so the file may have been cut off");
        const auto line = 1 + std::ranges::count(text.substr(0, error.byte - 1), '\n');
        throw Error(fmt::format("it is not valid JSON at line {}, near {}", line,
                                inQuotes(text.substr(error.byte - 1, 16))));
    } catch (const Json::out_of_range&) {
        throw Error("it holds a number too large to represent");
    }
}

std::string formatJson(const Json& json) {
    std::string text;
    append(text, json, 0);
    return text + "\n";
}

const Json& member(const Json& object, const std::string& key) {
    if (!object.is_object() || !object.contains(key))
        throw Error(inQuotes(key) + " is missing");
    return object[key];
}

const Json& asList(const Json& json, std::string_view what) {
    expect(json.is_array(), what, "a list");
    return json;
}

double asNumber(const Json& json, std::string_view what) {
    expect(json.is_number(), what, "a number");
    return json.get<double>();
}

bool asFlag(const Json& json, std::string_view what) {
    expect(json.is_boolean(), what, "true or false");
    return json.get<bool>();
}

std::string asText(const Json& json, std::string_view what) {
    expect(json.is_string(), what, "text");
    return json.get<std::string>();
}

std::vector<double> asNumbers(const Json& json, std::string_view what) {
    std::vector<double> numbers;
    for (const Json& item : asList(json, what)) {
        expect(item.is_number(), what, "a list of numbers");
        numbers.push_back(item.get<double>());
    }
    return numbers;
}

Vec3 asVector(const Json& json, std::string_view what) {
    const std::vector<double> numbers = asNumbers(json, what);
    expect(numbers.size() == 3, what, "three numbers");
    return {numbers[0], numbers[1], numbers[2]};
}

Json toJson(const Vec3& vector) {
    // Adding zero turns -0.0 into 0.0.
    return Json::array({vector.x + 0.0, vector.y + 0.0, vector.z + 0.0});
}

} // namespace lucida

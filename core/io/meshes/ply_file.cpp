#include "core/io/meshes/ply_file.h"

#include "core/base/byte_order.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/meshes/imported_model.h"
#include "core/volume/samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>

namespace lucida {
namespace {

SampleType typeNamed(std::string_view name) {
    // In the order of SampleType.
    constexpr std::array<std::string_view, 10> plain{"char", "uchar", "short", "ushort", "int",
                                                     "uint", "long",  "ulong", "float",  "double"};
    for (std::size_t i = 0; i < plain.size(); ++i)
        if (lowerCase(name) == sampleTypeNames[i] || lowerCase(name) == plain[i])
            return SampleType(i);
    throw Error(inQuotes(name) + " is not a type of number");
}

/// The numbers after the header, in order.
struct Body {
    std::string_view rest;
    bool text = false;
    bool swapped = false;

    /// Some programs leave out a list that is empty.
    bool atEndOfLine(bool isFirst) const {
        const std::size_t at = rest.find_first_not_of(" \t\r");
        return text && !isFirst && (at == std::string::npos || rest[at] == '\n');
    }

    /// Nothing at the end of the file.
    std::optional<double> next(SampleType type) {
        double value = 0;
        if (text) {
            rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n+"), rest.size()));
            if (rest.empty())
                return std::nullopt;
            const char* end = std::from_chars(rest.data(), rest.data() + rest.size(), value).ptr;
            if (end == rest.data())
                throw Error(inQuotes(rest.substr(0, rest.find_first_of(" \r\n"))) +
                            " stands where a number should");
            rest.remove_prefix(std::size_t(end - rest.data()));
            return value;
        }
        if (rest.size() < bytesPerSample(type))
            return std::nullopt;
        visitSampleType(type,
                        [&]<class T>(T) { value = double(loadNumber<T>(rest.data(), swapped)); });
        rest.remove_prefix(bytesPerSample(type));
        return value;
    }
};

/// Of a property: that of its length if it is a list, and that of its values.
using Types = std::pair<SampleType, SampleType>;

void readElement(PlyElement& element, std::span<const Types> types, Body& body,
                 const std::function<void()>& report) {
    for (std::size_t entry = 0; entry < element.count && !types.empty(); ++entry) {
        const auto next = [&](SampleType type) {
            if (const std::optional<double> value = body.next(type))
                return *value;
            throw Error(fmt::format("it is cut off after {} of its {} entries for {}", entry,
                                    element.count, inQuotes(element.name)));
        };
        for (std::size_t i = 0; i < types.size(); ++i) {
            PlyProperty& property = element.properties[i];
            for (double left = !property.isList           ? 1
                               : body.atEndOfLine(i == 0) ? 0
                                                          : next(types[i].first);
                 left >= 1; --left)
                property.values.push_back(next(types[i].second));
            if (property.isList)
                property.starts.push_back(property.values.size());
        }
        if (entry % 65536 == 0)
            report();
    }
}

} // namespace

PlyFile::PlyFile(std::string bytes, const Progress& progress) {
    if (lowerCase(decodeText(bytes.substr(0, 400))).find("format binary") == std::string::npos)
        bytes = asPlainText(std::move(bytes));
    Body body{bytes};
    if (lowerCase(trimmed(body.rest).substr(0, 3)) != "ply")
        throw Error("it does not start with \"ply\", as that format must");
    std::vector<std::vector<Types>> types;
    for (bool ended = false; !ended;) {
        const std::size_t end = body.rest.find('\n');
        if (end == std::string::npos)
            throw Error("it is cut off before \"end_header\"");
        const std::string_view line = trimmed(body.rest.substr(0, end));
        body.rest.remove_prefix(end + 1);
        const std::vector<std::string_view> words = split(line, " \t");
        const std::string key = words.empty() ? "" : lowerCase(words[0]);
        ended = key == "end_header";
        if (key == "format" && words.size() > 1) {
            body.text = lowerCase(words[1]) == "ascii";
            body.swapped = (lowerCase(words[1]) == "binary_big_endian") !=
                           (std::endian::native == std::endian::big);
        } else if (key == "comment") {
            comments.emplace_back(trimmed(line.substr(key.size())));
        } else if (key == "element" && words.size() == 3 && parseNumber(words[2])) {
            checkElementCount(*parseNumber(words[2]), "vertices or faces");
            elements.push_back({lowerCase(words[1]), std::size_t(*parseNumber(words[2]))});
            types.emplace_back();
        } else if (key == "property" && !elements.empty() &&
                   (words.size() == 3 || words.size() == 5)) {
            const SampleType type = typeNamed(words[words.size() - 2]);
            types.back().emplace_back(words.size() == 5 ? typeNamed(words[2]) : type, type);
            elements.back().properties.push_back({std::string(words.back()),
                                                  type >= SampleType::Float32  ? 1.0
                                                  : type == SampleType::UInt16 ? 65535
                                                                               : 255,
                                                  words.size() == 5});
        } else if (key == "element" || key == "property") {
            throw Error("its header has a line that makes no sense: " + inQuotes(line));
        }
    }
    for (std::size_t i = 0; i < elements.size(); ++i)
        readElement(elements[i], types[i], body,
                    [&] { progress.report(1 - double(body.rest.size()) / double(bytes.size())); });
}

} // namespace lucida

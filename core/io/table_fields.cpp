#include "core/io/table_fields.h"

#include "core/base/text.h"

#include <algorithm>

namespace lucida {

void splitFields(std::string_view line, char separator, std::vector<std::string_view>& fields) {
    const std::string_view separators = separator == ' ' ? " \t" : std::string_view(&separator, 1);
    fields.clear();
    for (std::size_t start = 0; start <= line.size();) {
        const std::size_t opening = line.find_first_not_of(' ', start);
        const std::size_t closing = opening != std::string::npos && line[opening] == '"'
                                        ? line.find('"', opening + 1)
                                        : std::string::npos;
        const std::size_t end =
            std::min(line.find_first_of(separators, closing == std::string::npos ? start : closing),
                     line.size());
        const std::string_view field = closing == std::string::npos
                                           ? line.substr(start, end - start)
                                           : line.substr(opening + 1, closing - opening - 1);
        if (separator != ' ' || !field.empty())
            fields.push_back(trimmed(field));
        start = end + 1;
    }
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
}

std::optional<double> numberInField(std::string_view field) {
    std::string text(field);
    std::ranges::replace(text, ',', '.');
    for (const auto& [typeset, plain] :
         {std::pair<std::string_view, const char*>{"\u2212", "-"}, {"\u00A0", ""}})
        for (std::size_t at = 0; (at = text.find(typeset, at)) != std::string::npos;)
            text.replace(at, typeset.size(), plain);
    return text.find('/') == std::string::npos ? parseNumber(trimmed(text)) : std::nullopt;
}

} // namespace lucida

#include "core/base/xml.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>

namespace lucida {

void parseXml(std::string_view text, pugi::xml_document& into) {
    const pugi::xml_parse_result result =
        into.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
        throw Error(
            fmt::format("it is not valid XML at line {}: {}",
                        1 + std::ranges::count(text.substr(0, std::size_t(result.offset)), '\n'),
                        lowerCase(result.description())));
}

} // namespace lucida

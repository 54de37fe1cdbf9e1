#include "core/base/file_format.h"

#include "core/base/text.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {

void checkFormat(const Json& json, const char* name, const char* what, int latest) {
    if (!json.is_object() || !json.contains("format") || json["format"] != name)
        throw Error(std::string("it is not ") + what);
    const double version = asNumber(member(json, "version"), "version");
    if (version > latest)
        throw Error(fmt::format(
            "it was saved by a newer Lucida, in format version {}; this one reads up to version {}",
            formatNumber(version), latest));
}

} // namespace lucida

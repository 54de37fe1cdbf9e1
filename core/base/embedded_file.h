// A file compiled into the program by lucida_embed() in scripts/cmake/embed.cmake.
#pragma once

#include <string_view>

namespace lucida {

struct EmbeddedFile {
    std::string_view name;
    std::string_view contents;
};

} // namespace lucida

#include "core/scene/assembly_limits.h"

#include "core/base/error.h"

#include <fmt/core.h>

namespace lucida {

void checkAssembly(std::size_t parts, int depth) {
    if (parts > maxAssemblyParts || depth > maxAssemblyDepth)
        throw Error(fmt::format("an assembly can have at most {} parts, nested {} deep",
                                maxAssemblyParts, maxAssemblyDepth));
}

} // namespace lucida

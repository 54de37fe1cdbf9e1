#include "core/base/modules.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <dlfcn.h>
#include <link.h>

namespace lucida {
namespace {

Path fileOfThisCode() {
    Dl_info info{};
    link_map* object = nullptr;
    dladdr1(reinterpret_cast<void*>(&fileOfThisCode), &info, reinterpret_cast<void**>(&object),
            RTLD_DL_LINKMAP);
    // The program itself has no name there.
    return std::filesystem::canonical(object && *object->l_name ? object->l_name
                                                                : "/proc/self/exe");
}

} // namespace

const void* symbolOfModule(const char* file, const char* symbol, bool isGlobal) {
    const Path path = fileOfThisCode().parent_path().parent_path() / "lib" / "lucida" / file;
    void* const library = dlopen(path.c_str(), RTLD_LAZY | (isGlobal ? RTLD_GLOBAL : RTLD_LOCAL));
    const void* const found = library ? dlsym(library, symbol) : nullptr;
    if (!found)
        throw Error(std::string("a module of Lucida cannot be loaded: ") + dlerror());
    return found;
}

} // namespace lucida

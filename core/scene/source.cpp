#include "core/scene/source.h"

#include "core/base/files.h"

namespace lucida {

Source Source::parse(const std::string& text) {
    std::error_code failure;
    if (Source{text}.isSample() || exists(Path(text), failure))
        return {text};
    for (auto at = text.find(':'); at != std::string::npos; at = text.find(':', at + 1))
        if (exists(Path(text.substr(0, at)), failure))
            return {text.substr(0, at), text.substr(at + 1)};
    return {text};
}

std::string displayName(const Source& source) {
    if (source.isSample())
        return source.location.substr(source.location.find(':') + 1);
    std::error_code failure;
    Path path = std::filesystem::absolute(source.location, failure).lexically_normal();
    if (!path.has_filename())
        path = path.parent_path();
    const Path name = is_directory(path, failure)
                          ? path.filename()
                          : (hasSuffix(path, ".gz") ? path.stem() : path).stem();
    return source.part.empty() ? name.string()
                               : name.string() + " " + Path(source.part).filename().string();
}

} // namespace lucida

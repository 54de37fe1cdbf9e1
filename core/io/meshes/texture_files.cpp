#include "core/io/meshes/texture_files.h"

#include "core/base/text.h"
#include "core/io/folders.h"
#include "core/io/isolated.h"

#include <fmt/format.h>
#include <stb/stb_image.h>

#include <algorithm>
#include <charconv>
#include <climits>

namespace lucida {
namespace {

std::string percentDecoded(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned code = 0;
        const bool escaped =
            text[i] == '%' && i + 2 < text.size() &&
            std::from_chars(&text[i + 1], &text[i + 1] + 2, code, 16).ptr == &text[i + 1] + 2;
        plain += escaped ? char(code) : text[i];
        i += escaped ? 2 : 0;
    }
    return plain;
}

TextureImage decode(std::string_view bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = int(std::min<std::size_t>(bytes.size(), INT_MAX));
    TextureImage image;
    if (!stbi_info_from_memory(data, length, &image.size.x, &image.size.y, nullptr))
        throw Error("is not a PNG, JPEG, TGA, BMP, GIF or PSD picture");
    if (std::max(image.size.x, image.size.y) > TextureImage::maxSide ||
        std::min(image.size.x, image.size.y) < 1)
        throw Error(fmt::format("is not from 1 to {} texels a side", TextureImage::maxSide));
    Reporter::allowMemory(24.0 * image.size.x * image.size.y);
    stbi_set_flip_vertically_on_load(1);
    const std::unique_ptr<stbi_uc, void (*)(void*)> texels(
        stbi_load_from_memory(data, length, &image.size.x, &image.size.y, nullptr, 4),
        stbi_image_free);
    if (!texels)
        throw Error("is damaged");
    const auto* first = reinterpret_cast<const glm::u8vec4*>(texels.get());
    image.texels.assign(first, first + std::size_t(image.size.x) * image.size.y);
    return image;
}

} // namespace

std::optional<Path> findReferredFile(const Path& folder, std::string name) {
    std::ranges::replace(name, '\\', '/');
    if (name.starts_with("file://"))
        name.erase(0, 7);
    for (const Path& written : {Path(trimmed(name)), Path(percentDecoded(trimmed(name)))})
        for (const Path& relative :
             {written, written.filename(), "textures" / written.filename()}) {
            try {
                Path path = folder;
                for (const Path& part : relative)
                    path = inAnyCase(path / part);
                if (is_regular_file(path))
                    return path;
            } catch (
                const std::runtime_error&) { // A folder that cannot be listed does not have it.
            }
        }
    return std::nullopt;
}

std::size_t TextureFiles::fromFile(const std::string& name) {
    return from(name, [&] {
        const std::optional<Path> path = findReferredFile(folder_, name);
        if (!path)
            throw Error("is missing");
        return decode(readModelFile(*path));
    });
}

std::size_t TextureFiles::fromBytes(const std::string& name, std::string_view bytes) {
    return from(name, [&] { return decode(bytes); });
}

std::size_t TextureFiles::from(const std::string& name, const std::function<TextureImage()>& load) {
    const auto [entry, isNew] = known_.try_emplace(name, 0);
    try {
        if (isNew) {
            model_.images.push_back(load());
            entry->second = model_.images.size();
        }
    } catch (const Error& error) {
        model_.warnings.push_back(fmt::format("its texture {} {}, and is left out",
                                              inQuotes(decodeText(name)), error.what()));
    }
    return entry->second;
}

} // namespace lucida

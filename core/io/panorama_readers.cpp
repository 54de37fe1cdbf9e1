// Equirectangular environments: Radiance (.hdr) through stb, and OpenEXR.
#include "core/base/bytes.h"
#include "core/base/text.h"
#include "core/io/isolated.h"
#include "core/io/reader.h"
#include "core/light/panorama.h"

#include <IexBaseExc.h>
#include <ImfRgbaFile.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <stb/stb_image.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr Int2 largest(16384, 8192);

void sendSize(const Reporter& reporter, std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1 || width > largest.x || height > largest.y)
        throw Error(fmt::format("it is {} by {}, and a panorama can be at most {} by {}", width,
                                height, largest.x, largest.y));
    Reporter::allowMemory(32.0 * double(width * height));
    reporter.send(Json{width, height});
}

void decodeRadiance(const Path& path, const Reporter& reporter) {
    Int2 size(0);
    if (!stbi_is_hdr(path.c_str()) || !stbi_info(path.c_str(), &size.x, &size.y, nullptr))
        throw Error("it is not a Radiance picture in RGBE with its rows from the top");
    sendSize(reporter, size.x, size.y);
    // stb does not report reading past the end, so it reads through a stream that notices.
    const std::string bytes = readFileStart(path, std::size_t(8) * size.x * size.y + 65536);
    struct Stream {
        std::string_view rest;
        bool overrun = false;
    } stream{bytes};
    const stbi_io_callbacks callbacks{
        [](void* user, char* into, int wanted) {
            Stream& from = *static_cast<Stream*>(user);
            const std::size_t count = from.rest.copy(into, std::size_t(wanted));
            from.rest.remove_prefix(count);
            from.overrun = from.overrun || count == 0;
            if (count == 0)
                std::fill_n(into, wanted, '\xFF');
            return count > 0 ? int(count) : wanted;
        },
        [](void* /*user*/, int /*count*/) {},
        [](void* user) { return int(static_cast<Stream*>(user)->rest.empty()); }};
    const float* texels =
        stbi_loadf_from_callbacks(&callbacks, &stream, &size.x, &size.y, nullptr, 3);
    if (!texels || stream.overrun)
        throw Error("it is damaged or cut off");
    reporter.send(std::as_bytes(std::span(texels, std::size_t(3) * size.x * size.y)));
}

void decodeExr(const Path& path, const Reporter& reporter) {
    try {
        Imf::RgbaInputFile file(path.c_str(), 0);
        const Imath::Box2i window = file.dataWindow();
        const std::int64_t width = std::int64_t(window.max.x) - window.min.x + 1;
        sendSize(reporter, width, std::int64_t(window.max.y) - window.min.y + 1);
        std::vector<Imf::Rgba> row(width);
        std::vector<glm::vec3> texels(width);
        file.setFrameBuffer(row.data() - window.min.x, 1, 0);
        for (int y = window.min.y; y <= window.max.y; ++y) {
            file.readPixels(y);
            // A sun may be brighter than half floats go, and then arrives as infinity.
            std::ranges::transform(row, texels.begin(), [](const Imf::Rgba& c) {
                return glm::min(glm::vec3(float(c.r), float(c.g), float(c.b)), 65504.F);
            });
            reporter.send(std::as_bytes(std::span(texels)));
        }
    } catch (const Iex::BaseExc& error) {
        throw Error("it is damaged or cut off. OpenEXR reports: " +
                    decodeText(std::string(error.what()).substr(0, 300)));
    }
}

DatasetPtr read(const ReadRequest& request, const char* library,
                void (*decode)(const Path&, const Reporter&)) {
    Isolated child(library, [&](const Reporter& reporter) { decode(request.path, reporter); });
    const Json size = child.receiveJson(request.progress.part(0, 0));
    RadianceMap map{{size[0].get<int>(), size[1].get<int>()}};
    requireMemory(2.0 * sizeof(glm::vec3) * map.size.x * map.size.y);
    map.texels.resize(std::size_t(map.size.x) * map.size.y);
    child.receive(std::as_writable_bytes(std::span(map.texels)), request.progress);
    return std::make_shared<Panorama>(std::move(map));
}

} // namespace

Reader radianceReader() {
    // NIfTI headers end in .hdr too. The first bytes tell the two apart.
    return {.name = "Radiance HDR",
            .extensions = {".hdr"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("#?RADIANCE") || start.starts_with("#?RGBE");
                },
            .read = [](const ReadRequest& request) { return read(request, "stb", decodeRadiance); },
            .readsVolumes = false};
}

Reader exrReader() {
    return {
        .name = "OpenEXR",
        .extensions = {".exr"},
        .recognizes = [](std::string_view start) { return start.starts_with("\x76\x2f\x31\x01"); },
        .read = [](const ReadRequest& request) { return read(request, "OpenEXR", decodeExr); },
        .readsVolumes = false};
}

} // namespace lucida

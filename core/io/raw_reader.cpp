// Bare voxels, laid out as the user or the file's name says.
#include "core/io/payload.h"
#include "core/io/raw_layout.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>

namespace lucida {
namespace {

DatasetPtr readRaw(const ReadRequest& request) {
    const bool given = request.options.contains("raw-size");
    if (!given && !RawLayout::sizeInName(request.path))
        throw Error("it has no header, and its name does not give its size as in "
                    "scan_256x256x128_uint8.raw; use --raw-size and --raw-type");
    const RawLayout layout = RawLayout::guess(request.path, request.options);
    const auto length = double(file_size(request.path));
    const bool gzipped = hasSuffix(request.path, ".gz");
    const std::string mismatch = fmt::format("it holds {:.0f} bytes, and {} of {} calls for {:.0f}",
                                             length, layout.toOptions()["raw-size"],
                                             layout.toOptions()["raw-type"], layout.fileBytes());
    // With a guess that does not add up, the picture would be noise.
    if (!gzipped &&
        (length < layout.fileBytes() ||
         (length > layout.fileBytes() && !(given && request.options.contains("raw-type")))))
        throw Error(mismatch);

    const Payload payload{.header = request.path,
                          .compression = gzipped ? Compression::Deflate : Compression::None,
                          .byteSkip = std::int64_t(layout.offset),
                          .bigEndian = layout.bigEndian};
    Samples samples = readSamples(layout.samples, payload, request.progress.part(0, 0.9));
    auto volume =
        std::make_shared<Volume>(layout.samples.gridSize(), Mat4(scaling(layout.spacing)));
    volume->addField("intensity", std::move(samples), request.path);
    if (!layout.unit.empty())
        volume->unit = layout.unit;
    if (!gzipped && length > layout.fileBytes())
        volume->warnings.push_back(mismatch + "; the rest is ignored");
    return volume;
}

} // namespace

Reader rawReader() {
    return {
        .name = "raw", .extensions = {".raw", ".raw.gz", ".bin", ".dat", ".vol"}, .read = readRaw};
}

} // namespace lucida

// A multi-page TIFF, or a folder of numbered images. x runs along a row, y down, and z through the
// pages, as in ImageJ and ITK.
#include "core/io/folders.h"
#include "core/io/images/stack_notes.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>

namespace lucida {
namespace {

bool isImage(std::string_view start) {
    return isTiff(start) || isPicture(start);
}

std::vector<Path> slicesIn(const Path& folder) {
    return largestSeries(folder, [](const Path& file) { return isImage(readFileStart(file, 32)); });
}

std::unique_ptr<ImageFile> openImage(const Path& path) {
    return isTiff(readFileStart(path, 4)) ? openTiff(path) : openPicture(path);
}

/// Splits the pages among channels, slices and time. Returns whether there are channels.
bool arrangePages(SampleLayout& layout, const StackNotes& notes,
                  std::vector<std::string>& warnings) {
    const std::int64_t perSlice = notes.channels * notes.steps;
    if (layout.size[2] % perSlice != 0 || (notes.channels > 1 && layout.components > 1)) {
        warnings.push_back(fmt::format(
            "its {} pages do not make {} channels at {} times, so all are taken as slices",
            layout.size[2], notes.channels, notes.steps));
        return false;
    }
    layout.size[2] /= perSlice;
    layout.steps = notes.steps;
    layout.order = "xy" + notes.pageOrder;
    if (notes.channels > 1) {
        layout.components = notes.channels;
    } else {
        std::erase(layout.order, 'c');
        layout.order.insert(0, "c");
    }
    layout.byteCount();
    return notes.channels > 1;
}

DatasetPtr readStack(const ReadRequest& request) {
    const bool isFolder = is_directory(request.path);
    const std::vector<Path> files = isFolder ? slicesIn(request.path) : std::vector{request.path};
    Samples samples;
    std::optional<StackNotes> notes;
    SampleLayout each;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const auto readFile = [&] {
            const std::unique_ptr<ImageFile> file = openImage(files[i]);
            if (i == 0) {
                notes.emplace(*file);
                samples.layout = each = file->layout;
                each.byteCount();
                // Files that are stacks themselves are the steps of a time series.
                notes->steps *= each.size[2] > notes->channels ? std::ssize(files) : 1;
                samples.layout.size[2] *= std::ssize(files);
                samples.bytes = Bytes(samples.layout.byteCount());
            }
            if (file->layout.size != each.size || file->layout.type != each.type ||
                file->layout.components != each.components)
                throw Error("it differs in size or type from " + files[0].filename().string());
            const std::size_t bytes = each.byteCount();
            file->read({samples.bytes.data() + i * bytes, bytes},
                       request.progress.part(0, 0.9).share(i, files.size()));
        };
        isFolder ? blameFile(files[i].filename(), readFile) : readFile();
    }

    std::vector<std::string> warnings;
    const bool channels = arrangePages(samples.layout, *notes, warnings);
    if (const auto gap = gapIn(files))
        warnings.push_back(*gap);
    if (!notes->spaced && samples.layout.size[2] > 1)
        warnings.emplace_back("it does not give the distance between slices, so voxels are taken "
                              "as cubes; node.scale changes that");
    if (!isFolder && samples.layout.size[2] == 1)
        warnings.emplace_back("it is a single slice; to stack numbered slices, open their folder");

    auto volume = std::make_shared<Volume>(samples.layout.gridSize(),
                                           affine(scaling(notes->spacing), notes->origin));
    if (!channels && (samples.layout.components == 3 || samples.layout.components == 4))
        samples.kind = ValueKind::Color;
    if (channels || samples.layout.components == 2)
        volume->addChannels(std::move(samples));
    else
        volume->addField("intensity", std::move(samples), request.path);
    volume->unit = notes->unit;
    volume->warnings = warnings;
    return volume;
}

} // namespace

Reader imageStackReader() {
    return {.name = "TIFF and image slices",
            .extensions = {".tif", ".tiff", ".png", ".jpg", ".jpeg", ".bmp"},
            .recognizes = isImage,
            .read = readStack,
            .claimsFolder = [](const Path& folder) { return !slicesIn(folder).empty(); }};
}

} // namespace lucida

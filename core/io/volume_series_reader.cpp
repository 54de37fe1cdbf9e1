// A folder that holds one volume of any format, or numbered ones that are the steps of a time
// series.
#include "core/base/parallel.h"
#include "core/io/folders.h"
#include "core/io/raw_layout.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <algorithm>

namespace lucida {
namespace {

/// Slices, and the bare voxels that a header points to, are not volumes of their own.
bool isVolume(const Path& file) {
    const Reader* reader = findReader(file);
    if (!reader || !reader->readsVolumes || hasSuffix(file, ".img") || hasSuffix(file, ".img.gz"))
        return false;
    return !reader->claimsFolder && (reader->recognizes || RawLayout::sizeInName(file));
}

std::vector<Path> volumesIn(const Path& folder) {
    return largestSeries(folder, isVolume);
}

void append(Samples& samples, const FieldStep& step, std::size_t index) {
    const std::vector<VoxelsPtr> parts =
        step.components.empty() ? std::vector{step.scalar} : step.components;
    float* to = &samples.bytes.as<float>()[index * parts.size() * step.scalar->count()];
    for (const VoxelsPtr& part : parts) {
        part->visit([&](const auto* from) {
            parallelFor(part->count(), 1U << 18U, [&](std::size_t begin, std::size_t end) {
                for (std::size_t i = begin; i < end; ++i)
                    to[i] = float(part->toPhysical(from[i]));
            });
        });
        to += part->count();
    }
}

bool matches(const Volume& a, const Volume& b) {
    const auto shape = [](const Field& field) { return std::pair(field.name, field.components); };
    return a.size() == b.size() && b.timeSteps() == 1 &&
           glm::distance(a.bounds().low, b.bounds().low) +
                   glm::distance(a.bounds().high, b.bounds().high) <=
               1e-4 * a.bounds().diagonal() &&
           std::ranges::equal(a.fields, b.fields, {}, shape, shape);
}

DatasetPtr readSeries(const ReadRequest& request) {
    const std::vector<Path> files = volumesIn(request.path);
    if (std::ranges::any_of(filesIn(request.path), [&](const Path& file) {
            return namePattern(file) != namePattern(files[0]) && isVolume(file);
        }))
        throw Error("it holds several volumes that are not one numbered series; open the one that "
                    "you want");
    const auto load = [&](std::size_t i) {
        return readDataset({files[i], "", request.options},
                           request.progress.part(0, 0.9).share(i, files.size()));
    };
    DatasetPtr data = load(0);
    const auto first = std::dynamic_pointer_cast<const Volume>(data);
    if (files.size() == 1)
        return data;

    std::vector<Samples> fields;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const auto step = i == 0 ? first : std::dynamic_pointer_cast<const Volume>(load(i));
        if (!step || !matches(*first, *step))
            throw Error(files[i].filename().string() + " is not one time step on the grid of " +
                        files[0].filename().string() + ", with the same fields");
        for (std::size_t f = 0; f < first->fields.size(); ++f) {
            if (i == 0) {
                const Int3& size = first->size();
                const SampleLayout layout{SampleType::Float32,
                                          {size.x, size.y, size.z},
                                          first->fields[f].components,
                                          std::ssize(files),
                                          "xyzct"};
                fields.push_back({.layout = layout,
                                  .bytes = Bytes(layout.byteCount()),
                                  .kind = first->fields[f].kind});
            }
            append(fields[f], step->step(f, 0), i);
        }
    }
    auto volume = std::make_shared<Volume>(first->size(), first->indexToWorld());
    for (std::size_t f = 0; f < fields.size(); ++f)
        volume->addField(first->fields[f].name, std::move(fields[f]));
    volume->unit = first->unit;
    volume->anatomical = first->anatomical;
    volume->warnings = first->warnings;
    if (const auto gap = gapIn(files))
        volume->warnings.push_back(*gap);
    return volume;
}

} // namespace

Reader volumeSeriesReader() {
    return {.name = "time series",
            .extensions = {},
            .read = readSeries,
            .claimsFolder = [](const Path& folder) { return !volumesIn(folder).empty(); }};
}

} // namespace lucida

#include "core/io/reader.h"

#include "core/base/text.h"
#include "core/io/folders.h"
#include "core/io/input_stream.h"
#include "core/io/raw_layout.h"
#include "core/io/scattered/scattered_reader.h"
#include "core/volume/bcc_volume.h"

#include <algorithm>
#include <clocale>
#include <set>

#include <fmt/core.h>

namespace lucida {
namespace {

/// C libraries parse numbers with scanf, which would otherwise expect the user's decimal comma.
class PlainLocale {
public:
    PlainLocale() = default;
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;
    ~PlainLocale() {
        uselocale(previous_);
        freelocale(plain_);
    }

private:
    locale_t plain_ = newlocale(LC_ALL_MASK, "C", nullptr);
    locale_t previous_ = uselocale(plain_);
};

bool hasExtensionOf(const Path& path, const Reader& reader) {
    return std::ranges::any_of(reader.extensions, [&](auto& end) { return hasSuffix(path, end); });
}

const Reader& bareVoxels() {
    return *std::ranges::find(readers(), "raw", &Reader::name);
}

/// A format with no header of its own cannot tell by an extension alone that a file is not bare
/// voxels.
bool isOnlyByName(const Reader* reader, const Path& path) {
    return !reader || reader == &bareVoxels() ||
           (reader->claimsFile && !reader->recognizes && !reader->claimsFile(path));
}

/// May turn the request to another file: from bare voxels to the header beside them.
const Reader& chooseReader(ReadRequest& request) {
    if (std::error_code failure; is_directory(request.path, failure)) {
        for (const Reader& reader : readers())
            if (reader.claimsFolder && reader.claimsFolder(request.path))
                return reader;
        throw Error("it is a folder with no DICOM files, numbered slices, volumes or meshes of "
                    "cells in it");
    }
    const Reader* reader = findReader(request.path);
    if (std::ranges::any_of(scattered_option::all,
                            [&](const char* key) { return request.options.contains(key); }))
        reader = &*std::ranges::find_if(readers(),
                                        [](const Reader& each) { return each.columns != nullptr; });
    if (readFileStart(request.path, 1).empty() &&
        !(reader && reader->claimsFile && reader->claimsFile(request.path)))
        throw Error("it is empty");
    const auto takesGzip = [](const std::string& end) { return end.ends_with(".gz"); };
    if (reader && readFileStart(request.path, 3) == "\x1f\x8b\x08" &&
        std::ranges::none_of(reader->extensions, takesGzip))
        throw Error(
            fmt::format("it is gzipped, and must be unpacked to be read as {}", reader->name));
    if (request.options.contains("raw-size") && isOnlyByName(reader, request.path))
        return bareVoxels();
    if (reader && reader != &bareVoxels())
        return *reader;
    if (!request.options.empty())
        return bareVoxels();
    for (const char* extension : {".mhd", ".nhdr"})
        if (const Path header = inAnyCase(Path(request.path).replace_extension(extension));
            is_regular_file(header))
            return *findReader(request.path = header);
    if (reader || RawLayout::sizeInName(request.path))
        return bareVoxels();
    throw Error("it is in none of the formats that Lucida reads. If it is bare voxels, give their "
                "layout with --raw-size and --raw-type");
}

template <class Work>
auto withReader(const Source& source, const Progress& progress, Work work) {
    return blameFile(source.text(), [&] {
        const PlainLocale locale;
        ReadRequest request{source.location, progress, source.part, source.options};
        request.options.erase(latticeOption);
        try {
            const Reader& reader = chooseReader(request);
            if (!source.part.empty() && !reader.parts)
                throw Error(fmt::format("{} data has no parts to choose from", reader.name));
            return work(reader, request);
        } catch (const std::filesystem::filesystem_error& error) {
            throw Error(lowerCase(error.code().message()));
        }
    });
}

} // namespace

const Reader* findReader(const Path& file) {
    const std::string start = InputStream(file).decompressIfGzipped().readText(4096);
    for (const Reader& reader : readers())
        if (reader.claimsFile && reader.claimsFile(file))
            return &reader;
    for (const Reader& reader : readers())
        if (!start.empty() && reader.recognizes && reader.recognizes(start))
            return &reader;
    for (const Reader& reader : readers())
        if (hasExtensionOf(file, reader))
            return &reader;
    return nullptr;
}

bool mayBeRaw(const Source& source) {
    try {
        return isOnlyByName(findReader(source.location), source.location);
    } catch (const Error&) { // A folder, or a file whose trouble reading it will report.
        return !source.isSample();
    }
}

DatasetPtr readDataset(const Source& source, const Progress& progress) {
    return withReader(source, progress, [&](const Reader& reader, const ReadRequest& request) {
        DatasetPtr data = reader.read(request);
        progress.report(1);
        return data;
    });
}

std::vector<Source> withoutRepeatedSeries(const std::vector<Source>& sources,
                                          const Progress& progress) {
    std::vector<Source> kept;
    std::set<Path> covered;
    for (const Source& source : sources) {
        try {
            if (source.part.empty() &&
                covered.contains(absolute(Path(source.location)).lexically_normal()))
                continue;
            const Reader* reader = sources.size() > 1 ? findReader(source.location) : nullptr;
            for (const Path& file : reader && reader->seriesOf
                                        ? reader->seriesOf({source.location, progress})
                                        : std::vector<Path>())
                covered.insert(file.lexically_normal());
        } catch (const std::runtime_error&) { // Reading it will say what is wrong.
        }
        kept.push_back(source);
    }
    return kept;
}

Survey survey(const Source& source, const Progress& progress) {
    return withReader(source, progress, [&](const Reader& reader, const ReadRequest& request) {
        Survey result{.format = reader.name,
                      .needsRawLayout = &reader == &bareVoxels() && source.options.empty()};
        if (reader.parts && source.part.empty())
            result.parts = reader.parts(request);
        if (reader.columns && source.options.empty())
            result.columns = reader.columns(request.path);
        if (result.parts.size() == 1)
            result.parts.clear();
        return result;
    });
}

} // namespace lucida

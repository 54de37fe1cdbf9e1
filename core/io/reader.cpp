#include "core/io/reader.h"

#include "core/base/text.h"
#include "core/io/input_stream.h"

#include <algorithm>
#include <clocale>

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

const Reader& chooseReader(const Path& path) {
    const std::string start = InputStream(path).decompressIfGzipped().readText(4096);
    if (start.empty())
        throw Error("it is empty");
    std::vector<std::string> names;
    for (const Reader& reader : readers())
        if (reader.recognizes && reader.recognizes(start))
            return reader;
    for (const Reader& reader : readers()) {
        if (std::ranges::any_of(reader.extensions, [&](auto& end) { return hasSuffix(path, end); }))
            return reader;
        names.push_back(reader.name);
    }
    throw Error("it is in none of the formats that Lucida reads: " + joined(names, ", "));
}

} // namespace

DatasetPtr readDataset(const Source& source, const Progress& progress) {
    return blameFile(source.location, [&] {
        const PlainLocale locale;
        const ReadRequest request{source.location, progress};
        DatasetPtr data = chooseReader(request.path).read(request);
        progress.report(1);
        return data;
    });
}

} // namespace lucida

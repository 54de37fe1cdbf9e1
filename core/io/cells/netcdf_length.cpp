#include "core/io/cells/netcdf_length.h"

#include "core/base/error.h"
#include "core/io/input_stream.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace lucida {
namespace {

class Header {
public:
    Header(const Path& path, int version) : stream_(path, 4), version_(version) {}

    double number(std::size_t bytes) {
        const std::string text = stream_.readText(bytes);
        if (text.size() < bytes)
            throw Error("it is cut off within its header");
        double value = 0;
        for (const char byte : text)
            value = 256 * value + static_cast<unsigned char>(byte);
        return value;
    }
    double count() { return number(version_ == 5 ? 8 : 4); }
    double offset() { return number(version_ == 1 ? 4 : 8); }
    /// Of a list, after its tag.
    double length() {
        number(4);
        return count();
    }
    void skip(double bytes) { stream_.skip(std::uint64_t(std::min(padded(bytes), 1e15))); }
    double typeBytes() {
        constexpr std::array sizes{1, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
        return sizes[std::size_t(std::min(number(4), 11.0))];
    }
    void skipAttributes() {
        for (double left = length(); left > 0; --left) {
            skip(count());
            const double each = typeBytes();
            skip(each * count());
        }
    }
    static double padded(double bytes) { return 4 * std::ceil(bytes / 4); }

private:
    InputStream stream_;
    int version_;
};

} // namespace

void checkNetCdfLength(const Path& path) {
    const std::string magic = readFileStart(path, 4);
    if (magic.size() < 4 || !magic.starts_with("CDF"))
        return;
    Header header(path, magic[3]);
    const double records = header.count();
    std::vector<double> dimensions;
    for (double left = header.length(); left > 0; --left) {
        header.skip(header.count());
        dimensions.push_back(header.count());
    }
    header.skipAttributes();

    double fixedEnd = 0;
    double firstRecordEnd = 0;
    double recordBytes = 0;
    for (double left = header.length(); left > 0; --left) {
        header.skip(header.count());
        double bytes = 1;
        bool inRecords = false; // The dimension that has no length counts those.
        for (double axes = header.count(); axes > 0; --axes) {
            const double index = header.count();
            if (index >= double(dimensions.size()))
                throw Error("its header is damaged");
            inRecords = inRecords || dimensions[std::size_t(index)] == 0;
            bytes *= std::max(dimensions[std::size_t(index)], 1.0);
        }
        header.skipAttributes();
        bytes *= header.typeBytes();
        header.count();
        double& end = inRecords ? firstRecordEnd : fixedEnd;
        end = std::max(end, header.offset() + bytes);
        recordBytes += inRecords ? bytes : 0;
    }
    const bool counted = records > 0 && records != 0xFFFFFFFF;
    const double wanted =
        std::max(fixedEnd, counted ? firstRecordEnd + (records - 1) * recordBytes : 0);
    if (double(file_size(path)) < wanted)
        throw Error(fmt::format("it is cut off: it has {} bytes, and its header calls for {:.0f}",
                                file_size(path), wanted));
}

} // namespace lucida

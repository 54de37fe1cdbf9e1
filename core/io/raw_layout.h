// How bare voxels lie in a file that has no header to say so.
#pragma once

#include "core/base/files.h"
#include "core/volume/samples.h"

#include <map>

namespace lucida {

struct RawLayout {
    using Options = std::map<std::string, std::string>;

    /// As a key of Source::options, and after "--" as a flag.
    struct Option {
        const char* key;
        const char* shape;
        const char* help;
    };
    static const std::vector<Option>& options();

    SampleLayout samples{.size = {0, 0, 0}}; ///< The size is zero while it is unknown.
    Vec3 spacing{1};
    std::string unit{};
    std::uint64_t offset = 0;
    bool bigEndian = false;

    /// From a name such as bonsai_256x256x256_uint8.raw.
    static std::optional<std::array<std::int64_t, 3>> sizeInName(const Path& path);
    /// `options`, with whatever they leave out taken from the file's name and length.
    static RawLayout guess(const Path& path, const Options& options = {});
    /// Throws a UsageError if the text is not of the option's shape.
    void set(const std::string& key, const std::string& text);
    Options toOptions() const;

    /// The offset and the voxels together.
    double fileBytes() const;
};

/// Slice `z` of the first component, thinned to at most `side` a side, as `size.y` rows of values.
/// What lies past the end of the file is NaN.
std::vector<double> previewSlice(const Path& path, const RawLayout& layout, std::int64_t z,
                                 int side, Int2& size);

} // namespace lucida

// A file of one or more 2D images of one size, which a stack takes its slices from.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"
#include "core/volume/samples.h"

#include <memory>

namespace lucida {

class ImageFile {
public:
    virtual ~ImageFile() = default;

    /// Fills `into` with every page, top row first, with the components of a pixel together.
    virtual void read(std::span<std::byte> into, const Progress& progress) = 0;

    SampleLayout layout;     ///< The pages are along z.
    std::string description; ///< Where ImageJ and OME keep what else they know.
    Vec2 pixelsPerUnit{0};
    std::optional<std::string> resolutionUnit;
};

/// These throw an Error that does not name the file.
bool isTiff(std::string_view start);
std::unique_ptr<ImageFile> openTiff(const Path& path);

/// PNG, JPEG and BMP.
bool isPicture(std::string_view start);
std::unique_ptr<ImageFile> openPicture(const Path& path);

} // namespace lucida

// What ImageJ and OME-TIFF say of a stack: its spacing, and which page is which.
#pragma once

#include "core/io/images/image_file.h"

namespace lucida {

struct StackNotes {
    explicit StackNotes(const ImageFile& file);

    Vec3 spacing{1};
    Vec3 origin{0};
    std::optional<std::string> unit;
    bool spaced = false; ///< The file gives the distance between slices.

    std::int64_t channels = 1;
    std::int64_t steps = 1;
    std::string pageOrder = "czt"; ///< From fastest to slowest.
};

} // namespace lucida

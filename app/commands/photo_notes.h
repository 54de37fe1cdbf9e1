// What the file of a photograph records of how it was taken.
#pragma once

#include "core/base/json.h"
#include "core/optics/camera_settings.h"

namespace lucida {

struct PhotoNotes {
    CameraSettings settings{};
    MeterReading reading{};
    std::string taken{}; ///< As "2030:12:31 23:59:59", or empty so that the file is repeatable.
};

/// The contents of a JPEG file's APP1 segment, in Exif 2.3.
std::string exifOf(const PhotoNotes& notes, const Int2& size);
/// As `--stats` has it.
Json toJson(const PhotoNotes& notes);

} // namespace lucida

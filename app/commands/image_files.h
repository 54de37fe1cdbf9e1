// Saves pictures, atomically, in the format that the file's name asks for.
#pragma once

#include "core/base/files.h"
#include "render/frame/request.h"

class QImage;

namespace lucida {

enum class ImageFormat { Png, Jpeg, Exr };

/// Throws a UsageError if the extension is none of ours.
ImageFormat imageFormatOf(const Path& path);

/// PNG or JPEG. These throw a FileError.
void saveImage(const Path& path, const QImage& image);
/// OpenEXR, in 32-bit floats.
void saveImage(const Path& path, const LinearImage& image);

} // namespace lucida

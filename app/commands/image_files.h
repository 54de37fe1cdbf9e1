// Saves pictures, atomically, in the format that the file's name asks for.
#pragma once

#include "app/commands/photo_notes.h"
#include "core/base/files.h"
#include "render/frame/request.h"

class QImage;

namespace lucida {

enum class ImageFormat { Png, Jpeg, Exr };

std::optional<ImageFormat> findImageFormat(const Path& path);
/// Throws a UsageError if the extension is none of ours.
ImageFormat imageFormatOf(const Path& path);

/// Nothing unless the file is a picture whose header can be read.
std::optional<Int2> sizeOfImage(const Path& path);

/// PNG or JPEG, with the notes as text or as Exif. These throw a FileError.
void saveImage(const Path& path, const QImage& image, const std::optional<PhotoNotes>& notes = {});
/// OpenEXR, in 32-bit floats, with the notes as its standard attributes.
void saveImage(const Path& path, const LinearImage& image,
               const std::optional<PhotoNotes>& notes = {});

} // namespace lucida

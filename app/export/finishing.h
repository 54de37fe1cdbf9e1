// From a drawn picture to its file: the wiper, the overlays, and the camera's notes.
#pragma once

#include "core/base/files.h"
#include "render/frame/render_thread.h"
#include "render/output/takes.h"

namespace lucida {

/// Whether saving it will paint text, which needs a QGuiApplication.
bool needsFonts(const Scene& scene);

/// `compared` is the picture of the take's other side, if it has one. An .exr needs the linear
/// light of both. Throws a FileError.
void saveTake(const Path& path, const Take& take, Picture picture, const Picture& compared,
              double dotsPerInch);

} // namespace lucida

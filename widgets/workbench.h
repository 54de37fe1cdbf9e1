// What all the views and panels of one window share.
#pragma once

#include "core/scene/document.h"
#include "render/frame/render_thread.h"

namespace lucida {

struct Workbench {
    Document document;
    RenderThread renderer;
};

} // namespace lucida

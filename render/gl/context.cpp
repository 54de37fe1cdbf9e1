#include "render/gl/context.h"

#include <epoxy/egl.h>
#include <epoxy/gl.h>

#include <array>
#include <utility>
#include <vector>

namespace lucida {
namespace {

constexpr const char* whatIsNeeded =
    "Lucida needs OpenGL 4.5 through EGL, and no driver here offers it. Install your graphics "
    "card's driver or, to draw without a GPU, Mesa: on Debian, the packages libegl1, libegl-mesa0 "
    "and libgl1-mesa-dri";

/// Hardware devices first, then whatever Mesa offers without a surface, then software devices.
std::vector<EGLDisplay> candidateDisplays() {
    const auto has = [](const char* name) { return epoxy_has_egl_extension(EGL_NO_DISPLAY, name); };
    std::vector<EGLDisplay> displays;
    std::vector<EGLDisplay> software;
    if (has("EGL_EXT_platform_device")) {
        std::array<EGLDeviceEXT, 16> devices{};
        EGLint count = 0;
        // Asked for by name, since epoxy aborts on a function that it cannot find.
        const auto list =
            reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
        const auto describe = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(
            eglGetProcAddress("eglQueryDeviceStringEXT"));
        if (list && describe)
            list(EGLint(devices.size()), devices.data(), &count);
        for (EGLint i = 0; i < count; ++i) {
            const bool isSoftware = epoxy_extension_in_string(describe(devices[i], EGL_EXTENSIONS),
                                                              "EGL_MESA_device_software");
            (isSoftware ? software : displays)
                .push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
        }
    }
    if (has("EGL_MESA_platform_surfaceless"))
        displays.push_back(
            eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    displays.insert(displays.end(), software.begin(), software.end());
    return displays;
}

int integerLimit(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

DeviceInfo describeDevice() {
    const auto text = [](GLenum which) {
        return std::string(reinterpret_cast<const char*>(glGetString(which)));
    };
    const std::string name = text(GL_RENDERER);
    return {.name = name,
            .driver = text(GL_VENDOR) + ", OpenGL " + text(GL_VERSION),
            .software = name.starts_with("llvmpipe") || name.starts_with("softpipe"),
            .maxTextureSide = integerLimit(GL_MAX_TEXTURE_SIZE),
            .max3dTextureSide = integerLimit(GL_MAX_3D_TEXTURE_SIZE),
            .maxBufferTexels = std::size_t(integerLimit(GL_MAX_TEXTURE_BUFFER_SIZE)),
            .maxStorageBytes = std::size_t(integerLimit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE))};
}

void GLAPIENTRY recordError(GLenum /*source*/, GLenum type, GLuint /*id*/, GLenum /*severity*/,
                            GLsizei /*length*/, const GLchar* message, const void* target) {
    auto& first = *static_cast<std::string*>(const_cast<void*>(target));
    if (first.empty() && (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR))
        first = message;
}

} // namespace

Context::Context() {
    if (epoxy_has_egl())
        for (EGLDisplay display : candidateDisplays())
            if (tryDisplay(display))
                break;
    if (!context_)
        throw GraphicsError(whatIsNeeded);

    device_ = describeDevice();
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(recordError, &firstError_);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    // Depth falls from 1 at the eye to 0, where floats are finest and most needed.
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glClearDepth(0);
    glDepthFunc(GL_GREATER);
    // The core profile draws nothing without a vertex array, even an empty one.
    GLuint vertexArray = 0;
    glCreateVertexArrays(1, &vertexArray);
    glBindVertexArray(vertexArray);
}

bool Context::tryDisplay(void* display) {
    if (!display || !eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
        return false;
    const std::array<EGLint, 7> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                           4,
                                           EGL_CONTEXT_MINOR_VERSION,
                                           5,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                           EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, nullptr, attributes.data());
    if (!context)
        return false;
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        eglDestroyContext(display, context);
        return false;
    }
    display_ = display;
    context_ = context;
    return true;
}

Context::~Context() {
    // The display is not terminated: EGL shares it with every other context in the process.
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
    eglReleaseThread();
}

void Context::check() {
    const GLenum code = glGetError();
    const std::string message = std::exchange(firstError_, {});
    if (code == GL_OUT_OF_MEMORY)
        throw GraphicsError("the graphics driver has run out of memory; a lower gpu.memory-budget "
                            "draws large volumes reduced");
    if (code != GL_NO_ERROR || !message.empty())
        throw GraphicsError("OpenGL reports an error: " +
                            (message.empty() ? std::to_string(code) : message));
}

} // namespace lucida

// An OpenGL 4.5 context that needs no window and no display.
#pragma once

#include "core/base/error.h"

#include <cstddef>
#include <memory>
#include <string>

namespace lucida {

/// There is no usable OpenGL, or it has failed.
class GraphicsError : public Error {
public:
    using Error::Error;
};

/// The driver has refused a shader.
class ShaderError : public GraphicsError {
public:
    ShaderError(const std::string& message, std::string driverLog)
        : GraphicsError(message), log(std::move(driverLog)) {}
    std::string log;
};

struct DeviceInfo {
    std::string name;
    std::string driver;    ///< Its vendor, and its version of OpenGL.
    bool software = false; ///< The driver runs shaders on the CPU.
    int maxTextureSide = 0;
    int max3dTextureSide = 0;
    std::size_t maxBufferTexels = 0;
    std::size_t maxStorageBytes = 0; ///< Of one buffer that a shader writes to.
};

/// Current on the thread that makes it, which must also be the one that uses and destroys it.
class Context {
public:
    /// Prefers a hardware device. Throws a GraphicsError that says what is needed.
    Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    const DeviceInfo& device() const { return device_; }

    /// Throws a GraphicsError if OpenGL has reported an error since the last call.
    void check();
    void forgetErrors() { firstError_.clear(); }

private:
    bool tryDisplay(void* display);

    void* display_ = nullptr;
    void* context_ = nullptr;
    DeviceInfo device_;
    std::string firstError_;
};

} // namespace lucida

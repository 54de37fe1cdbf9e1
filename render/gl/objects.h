// Move-only owners of OpenGL objects. Each has a label that debuggers and error messages show.
#pragma once

#include "render/gl/pixel_rect.h"

#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace lucida::gl {

/// Keeps OpenGL's header out of ours.
using Enum = unsigned;

class Handle {
public:
    using Deleter = void (*)(unsigned);

    Handle() = default;
    Handle(unsigned name, Enum kind, const char* label, Deleter deleter);
    Handle(Handle&& other) noexcept { *this = std::move(other); }
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        std::swap(deleter_, other.deleter_);
        return *this;
    }
    ~Handle() {
        if (deleter_)
            deleter_(name_);
    }

    unsigned name() const { return name_; }

private:
    unsigned name_ = 0;
    Deleter deleter_ = nullptr;
};

class Buffer {
public:
    Buffer() = default;
    /// Its contents are undefined.
    Buffer(const char* label, std::size_t bytes);
    /// With no `values`, there is no buffer.
    template <class T>
    Buffer(const char* label, const std::vector<T>& values)
        : Buffer(label, values.size() * sizeof(T), values.data()) {}

    unsigned name() const { return buffer_.name(); }
    std::size_t bytes() const { return bytes_; }
    /// Sets the first `bytes` to zero.
    void clear(std::size_t bytes) const;

private:
    Buffer(const char* label, std::size_t bytes, const void* contents);

    Handle buffer_;
    std::size_t bytes_ = 0;
};

/// A texture that is clamped at its edges, and filtered linearly unless it holds integers or
/// depths.
class Texture {
public:
    Texture() = default;
    Texture(const char* label, Enum format, const Int2& size, int levels = 1);
    /// A buffer texture that reads `buffer`, which must outlive it.
    Texture(const char* label, Enum format, const Buffer& buffer);
    static Texture layered(const char* label, Enum format, const Int2& size, int layers);
    Texture(const char* label, Enum format, const Int3& size);

    /// A buffer texture, whose texels `fill` writes straight into the driver's memory.
    Texture(const char* label, Enum format, std::size_t bytes,
            const std::function<void(std::span<std::byte>)>& fill);
    /// A buffer texture that holds a copy of `texels`.
    Texture(const char* label, Enum format, std::span<const std::byte> texels);

    unsigned name() const { return texture_.name(); }
    /// Has it give the nearest texel. A software driver does that faster than texelFetch.
    void unfilter() const;

private:
    Texture(const char* label, Enum target);

    Handle buffer_;
    Handle texture_;
};

class Framebuffer {
public:
    Framebuffer() = default;
    /// Either may be null. `layer` is of the depth texture, if that has layers.
    Framebuffer(const char* label, const Texture* color, const Texture* depth, int layer = -1);

    unsigned name() const { return framebuffer_.name(); }
    /// Has a shader's second output go to that.
    void attachSecond(const Texture& color) const;
    /// Directs drawing to the lower left `area`, and lifts any scissor.
    void bind(const Int2& area) const;

private:
    Handle framebuffer_;
};

/// A texture and the framebuffer that draws into it.
class Target {
public:
    Target() = default;
    Target(const char* label, Enum format, const Int2& size);

    const Texture& texture() const { return texture_; }
    const Framebuffer& framebuffer() const { return framebuffer_; }
    const Int2& size() const { return size_; }

    void bind(const Int2& area) const { framebuffer_.bind(area); }
    /// Makes it at least this large, losing its contents if it grows. Previews and full pictures
    /// alternate, so it never shrinks. Returns whether it grew.
    bool reserve(const char* label, Enum format, const Int2& size);

private:
    Texture texture_;
    Framebuffer framebuffer_;
    Int2 size_{0};
};

/// Limits drawing and clearing to a rectangle of pixels.
void scissor(const PixelRect& rect);

/// Runs the fragment shader in use on every pixel within the scissor.
void drawEveryPixel();

} // namespace lucida::gl

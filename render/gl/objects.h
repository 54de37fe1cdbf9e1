// Move-only owners of OpenGL objects. Each has a label that debuggers and error messages show.
#pragma once

#include "core/base/math.h"

#include <functional>
#include <span>
#include <utility>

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

/// A texture of one level, with linear filtering, clamped at its edges.
class Texture {
public:
    Texture() = default;
    Texture(const char* label, Enum format, const Int2& size);
    Texture(const char* label, Enum format, const Int3& size);

    /// A buffer texture, whose texels `fill` writes straight into the driver's memory.
    Texture(const char* label, Enum format, std::size_t bytes,
            const std::function<void(std::span<std::byte>)>& fill);
    /// A buffer texture that holds a copy of `texels`.
    Texture(const char* label, Enum format, std::span<const std::byte> texels);

    unsigned name() const { return texture_.name(); }

private:
    Texture(const char* label, Enum target);

    Handle buffer_;
    Handle texture_;
};

/// A texture and the framebuffer that draws into it.
class Target {
public:
    Target() = default;
    Target(const char* label, Enum format, const Int2& size);

    const Texture& texture() const { return texture_; }
    const Int2& size() const { return size_; }

    /// Directs drawing to the lower left `area`, and lifts any scissor.
    void bind(const Int2& area) const;

private:
    Texture texture_;
    Handle framebuffer_;
    Int2 size_{0};
};

/// Limits drawing and clearing to a rectangle of pixels.
void scissor(const Int2& corner, const Int2& size);

/// Runs the fragment shader in use on every pixel within the scissor.
void drawEveryPixel();

} // namespace lucida::gl

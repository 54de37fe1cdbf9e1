// A list of translucent fragments for each pixel of a region, in one pool. Fragments are appended
// in any order with 32-bit atomics, and sorted as they are lit.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/lit_layers.h"

namespace lucida {

class FragmentLists {
public:
    explicit FragmentLists(Gpu& gpu) : gpu_(gpu) {}

    /// Empties the lists and calls `append`, again with a larger pool if that overflows. Room is
    /// left for `spare` more. Returns false if no pool is large enough, and the region has to be
    /// split.
    bool fill(const PixelRect& region, std::size_t spare, const std::function<void()>& append);

    /// For any of the shaders that read or write them.
    void bind(gl::Program& program) const;
    /// Between a draw that writes to them and one that reads.
    static void settle();

    /// Runs shaders/frame/shade_lists.frag within the scissor, as often as it takes. `use` makes a
    /// variant of it the one in use. Throws an Error if a list is longer than can be walked.
    void shade(const std::function<gl::Program&(bool resumed)>& use);

    /// Once all of the region has been shaded for media.
    LitLayers read() const;

    /// In the latest fill.
    std::size_t count() const { return count_; }

private:
    struct Tally {
        std::uint32_t wanted = 1; ///< Index 0 ends a list, and is never given out.
        std::uint32_t unfinished = 0;
        std::uint32_t tooLong = 0;
    };
    struct Store {
        Store() = default;
        Store(const char* label, gl::Enum format, std::size_t bytes)
            : buffer(label, bytes), texels(label, format, buffer) {}
        gl::Buffer buffer;
        gl::Texture texels;
    };

    void reservePool(std::size_t capacity);
    Tally readTally() const;
    void writeTally(const Tally& tally) const;

    Gpu& gpu_;
    PixelRect region_;
    std::size_t capacity_ = 0;
    std::size_t count_ = 0;
    Store heads_;
    Store links_;
    Store records_;
    gl::Buffer tally_;
    gl::Buffer bookmarks_;
};

} // namespace lucida

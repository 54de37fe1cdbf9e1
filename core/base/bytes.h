// A large block of memory that is not cleared first, for voxels and the like.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>

namespace lucida {

class Bytes {
public:
    Bytes() = default;
    /// Throws an Error if this machine does not have that much memory.
    explicit Bytes(std::size_t size);

    std::size_t size() const { return size_; }
    std::byte* data() { return memory_.get(); }
    const std::byte* data() const { return memory_.get(); }

    template <class T>
    std::span<T> as() {
        return {reinterpret_cast<T*>(data()), size_ / sizeof(T)};
    }
    template <class T>
    std::span<const T> as() const {
        return {reinterpret_cast<const T*>(data()), size_ / sizeof(T)};
    }

private:
    struct Release {
        void operator()(std::byte* memory) const { std::free(memory); }
    };
    std::unique_ptr<std::byte, Release> memory_;
    std::size_t size_ = 0;
};

/// Throws an Error unless this process could hold `bytes`.
void requireMemory(double bytes);

/// Asks for large pages under a block, whose contents are lost. It then fills several times faster,
/// and scattered reads from it miss the address cache far less often.
void preferLargePages(std::span<std::byte> block);

} // namespace lucida

#include "core/base/bytes.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace lucida {

Bytes::Bytes(std::size_t size) : size_(size) {
    requireMemory(double(size));
    memory_.reset(static_cast<std::byte*>(std::malloc(std::max<std::size_t>(size, 1))));
    if (!memory_)
        throw Error("it needs " + formatBytes(double(size)) + " of memory, which is not free");
    preferLargePages(as<std::byte>());
}

void requireMemory(double bytes) {
    double limit = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
    if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
        limit = std::min(limit, double(cap.rlim_cur));
    if (bytes > limit)
        throw Error("it needs " + formatBytes(bytes) + " of memory, and there is only " +
                    formatBytes(limit));
}

void preferLargePages(std::span<std::byte> block) {
    constexpr std::size_t largePage = std::size_t(2) << 20U;
    void* start = block.data();
    std::size_t size = block.size();
    if (!std::align(largePage, largePage, start, size))
        return;
    size -= size % largePage;
    madvise(start, size, MADV_HUGEPAGE);
    madvise(start, size, MADV_DONTNEED); // Any small pages that are there already would stay.
}

} // namespace lucida

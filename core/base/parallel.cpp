#include "core/base/parallel.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_for.h>

#include <future>

namespace lucida {

void parallelFor(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& body) {
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how TBB hands work over, and so it gets two plain threads.
    const std::size_t half = count > grain ? count / 2 : 0;
    std::future<void> first =
        half > 0 ? std::async(std::launch::async, body, 0, half) : std::future<void>();
    if (count > 0)
        body(half, count);
    if (first.valid())
        first.get();
#else
    using Piece = tbb::blocked_range<std::size_t>;
    tbb::parallel_for(Piece(0, count, grain),
                      [&](const Piece& piece) { body(piece.begin(), piece.end()); });
#endif
}

void parallelEach(int count, const std::function<void(int)>& body) {
    parallelFor(std::size_t(std::max(count, 0)), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            body(int(i));
    });
}

} // namespace lucida

#include "core/base/parallel.h"

#ifdef __SANITIZE_THREAD__
#include <future>
#else
#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#endif

namespace lucida {

void parallelFor(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& body) {
#ifdef __SANITIZE_THREAD__
    // The thread sanitizer cannot see how TBB hands work over, and would take every loop for a
    // race.
    if (count > std::max<std::size_t>(grain, 1)) {
        std::future<void> upper = std::async(std::launch::async, body, count / 2, count);
        body(0, count / 2);
        upper.get();
    } else if (count > 0) {
        body(0, count);
    }
#else
    using Piece = tbb::blocked_range<std::size_t>;
    // Isolated, so that a thread that waits here takes no piece of an outer loop, which might
    // ask for a lock or a static that it holds.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(Piece(0, count, grain),
                          [&](const Piece& piece) { body(piece.begin(), piece.end()); });
    });
#endif
}

void parallelEach(int count, const std::function<void(int)>& body) {
    parallelFor(std::size_t(std::max(count, 0)), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            body(int(i));
    });
}

} // namespace lucida

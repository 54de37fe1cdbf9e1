#include "core/base/parallel.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_for.h>

namespace lucida {

void parallelFor(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& body) {
    using Piece = tbb::blocked_range<std::size_t>;
    tbb::parallel_for(Piece(0, count, grain),
                      [&](const Piece& piece) { body(piece.begin(), piece.end()); });
}

void parallelEach(int count, const std::function<void(int)>& body) {
    tbb::parallel_for(0, count, body);
}

} // namespace lucida

// A parallel loop that keeps the scheduler's heavy headers out of its callers.
#pragma once

#include <cstddef>
#include <functional>

namespace lucida {

/// Calls `body(begin, end)` from several threads on pieces that cover 0 to `count`. Pieces are
/// split no finer than about `grain`.
void parallelFor(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(i)` from several threads for each i below `count`.
void parallelEach(int count, const std::function<void(int)>& body);

} // namespace lucida

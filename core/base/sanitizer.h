// Whether this is a sanitized build. Those reserve terabytes of addresses, so no limit on memory
// can be set or measured in them.
#pragma once

namespace lucida {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

} // namespace lucida

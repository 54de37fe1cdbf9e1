// Numbers as binary files hold them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

namespace lucida {

/// Whether a file of that order has its bytes the other way round than this machine.
constexpr bool isSwapped(bool bigEndian) {
    return bigEndian != (std::endian::native == std::endian::big);
}

/// The bytes need not be aligned.
template <class T>
T loadNumber(const char* first, bool swapped) {
    std::array<char, sizeof(T)> bytes{};
    std::copy_n(first, sizeof(T), bytes.begin());
    if (swapped)
        std::reverse(bytes.begin(), bytes.end());
    return std::bit_cast<T>(bytes);
}

} // namespace lucida

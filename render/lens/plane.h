// The pictures that the lens works on. It runs on the CPU, where scattering needs no atomics.
#pragma once

#include "core/base/math.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace lucida {

/// Four floats in one register: linear RGB, and then alpha or coverage, by which the others are
/// multiplied.
using Lanes = float __attribute__((vector_size(16)));

inline Lanes allLanes(float value) {
    return Lanes{value, value, value, value};
}
inline Lanes leastOf(Lanes a, Lanes b) {
    return a < b ? a : b;
}
inline Lanes greatestOf(Lanes a, Lanes b) {
    return a > b ? a : b;
}
inline Lanes toLanes(const Vec4& v) {
    return Lanes{float(v.x), float(v.y), float(v.z), float(v.w)};
}
inline Lanes rootOf(Lanes squares) {
    for (int i = 0; i < 4; ++i)
        squares[i] = std::sqrt(squares[i]);
    return squares;
}
/// The same colour with a coverage of 1.
inline Lanes covering(Lanes light) {
    light[3] = 1;
    return light;
}

/// Keeps a division by a coverage finite.
inline constexpr float leastCoverage = 1e-9F;

/// As much of `layer` as there is room for.
inline Lanes upTo(Lanes layer, float room) {
    return layer * std::min(1.F, room / std::max(layer[3], leastCoverage));
}

/// Rows run from the bottom.
template <class Value>
class Plane {
public:
    /// Its values are then undefined. It never gives memory back, since previews and full pictures
    /// alternate.
    void resize(const Int2& size) {
        size_ = size;
        if (const std::size_t count = std::size_t(size.x) * size.y; count > values_.size())
            values_.resize(count);
    }

    const Int2& size() const { return size_; }
    Value* operator[](int y) { return values_.data() + std::ptrdiff_t(y) * size_.x; }
    const Value* operator[](int y) const { return values_.data() + std::ptrdiff_t(y) * size_.x; }

private:
    Int2 size_{0};
    std::vector<Value> values_;
};

using LightPlane = Plane<Lanes>;

/// Columns or rows from `low` up to but not including `high`.
struct Span {
    int low = 0;
    int high = 0;

    bool empty() const { return low >= high; }
    Span united(Span other) const {
        return empty()         ? other
               : other.empty() ? *this
                               : Span{glm::min(low, other.low), glm::max(high, other.high)};
    }
    Span within(Span other) const { return {glm::max(low, other.low), glm::min(high, other.high)}; }
};

/// A row that is zero outside its span, where its values must not be read.
struct SparseRow {
    const Lanes* values = nullptr;
    Span span{};
};

/// Calls `body` from several threads, on strips that make up so many rows.
void forEachStrip(int rows, const std::function<void(Span)>& body);

/// How many cells of 2 to the power of `shift` cover a size.
inline Int2 cellsOver(const Int2& size, int shift) {
    return ((size - 1) >> shift) + 1;
}

/// Interpolates rows of cells that are 2 to the power of `shift` times as large.
class Magnifier {
public:
    Magnifier(const Int2& size, int shift);

    /// `rowOf` gives a row of the cells. The result lasts until the next call.
    SparseRow rowAt(int y, const std::function<SparseRow(int)>& rowOf);

private:
    Int2 size_;
    int shift_;
    Int2 cells_;
    std::vector<Lanes> between_;
    std::vector<Lanes> row_;
};

} // namespace lucida

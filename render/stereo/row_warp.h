// Moves one row of the left eye's picture to where the right eye sees it. The eyes differ only
// along the rows, so each row is a problem of its own.
#pragma once

#include "render/lens/plane.h"

namespace lucida {

/// A surface at one pixel.
struct Speck {
    Lanes light{};   ///< Premultiplied.
    float shift = 0; ///< In pixels to the right. It grows with the depth.
};

/// The translucent surfaces of a row. Those of each pixel are in order from the front.
struct SpeckLists {
    std::span<const Speck> at(int x) const {
        return x < 0 || x + 1 >= std::ssize(starts)
                   ? std::span<const Speck>()
                   : std::span(specks).subspan(starts[x], starts[x + 1] - starts[x]);
    }

    std::vector<Speck> specks;
    std::vector<std::size_t> starts; ///< One more than there are pixels, or none.
};

/// The layers over what is behind them.
Lanes blendedOver(std::span<const Speck> layers, Lanes behind);

class RowWarp {
public:
    /// With `interpolates`, a pixel gets the colour at its centre. Without, it gets that of the
    /// speck that lands in it, which blurs nothing once passes at several offsets are added up.
    explicit RowWarp(bool interpolates) : interpolates_(interpolates) {}

    /// Adds the warped row, from the pixel `first` on, to `sum`.
    void addTo(std::span<Lanes> sum, int first, std::span<const Speck> opaque,
               const SpeckLists& layers);

private:
    template <class Put>
    void spread(int x, const Speck* before, const Speck& own, const Speck* after, Put put) const;
    void moveOpaque(std::span<const Speck> opaque);
    void fillHoles();
    void moveLayers(const SpeckLists& layers);

    struct Hit {
        Speck speck;
        int next; ///< Behind it, or -1.
    };

    bool interpolates_;
    std::vector<Speck> moved_; ///< A hole has an infinite shift.
    std::vector<int> firstHits_;
    std::vector<Hit> hits_;
};

} // namespace lucida

// The pixels whose blur lies within one band of sizes, on one side of the focus. Each is spread
// over the shape of the aperture at its own size, on a grid that is coarser for larger ones.
#pragma once

#include "render/lens/bokeh.h"
#include "render/lens/plane.h"

namespace lucida {

class BlurLayer {
public:
    /// What the layer has of one cell of 2 × 2 pixels.
    struct Spot {
        Lanes light; ///< Times the share of the cell that it covers.
        int x;
        float radius; ///< In pixels.
    };

    /// A bright light keeps its own size among dim neighbours, as radii are averaged with this
    /// weight.
    static float weightOf(Lanes light) { return light[0] + light[1] + light[2] + 1e-4F * light[3]; }

    /// Empties it. `size` is in those cells, and it spreads on ones that are 2 to the power of
    /// `shift` times as large.
    void reset(const Int2& size, int shift);
    /// From the left. Different rows may be added to at once.
    void add(int y, const Spot& spot) { spots_[y].push_back(spot); }

    /// Blur in front of the focus has the aperture upside down. Returns false if the layer is
    /// empty.
    bool spread(Bokeh& bokeh, bool upsideDown);

    int shift() const { return shift_; }
    /// Of the cells that it spreads on.
    SparseRow rowOf(int y) const { return {grid_[y] + margin_, spans_[y].within({0, cells_.x})}; }

private:
    using Rows = std::vector<std::vector<Spot>>;

    void mergeSpots();
    void spreadRow(const std::vector<Spot>& spots, int y, Span rows, const Bokeh& bokeh,
                   bool upsideDown);
    float cellsPerPixel() const { return 0.5F / float(1 << shift_); }

    Int2 size_{0};
    int shift_ = 0;
    Int2 cells_{0};
    Rows spots_;
    Rows merged_;
    int margin_ = 0; ///< Of the grid, to the left and right.
    LightPlane grid_;
    std::vector<Span> spans_;
};

} // namespace lucida

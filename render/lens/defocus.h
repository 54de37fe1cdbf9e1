// Depth of field from one picture and its depths. Pixels are sorted into layers by their blur, each
// layer is spread by itself, and the layers then fill each pixel from the front. So nothing sharp
// leaks into what is behind it, and a blurred foreground spreads over it.
#pragma once

#include "render/lens/blur_layer.h"

#include <optional>

namespace lucida {

struct Focus {
    float nearness = 0; ///< Of the plane that is sharp.
    /// In pixels, the radius of the blur for each unit by which a pixel's nearness is less.
    float radiusPerNearness = 0;
    int blades = 0;
    /// A variance in square pixels that is added to what is sharp, for a picture with one sample in
    /// each.
    float softness = 0;
    /// Pixels that have a streak there get none of that. May be null.
    const Plane<float>* streaks = nullptr;
    /// Gives all of a layer one size, which is less exact but keeps all the light of the smallest
    /// things.
    bool stepped = false;
    float white = 1; ///< Brighter light than this is not guessed to lie behind an edge.
};

class Defocus {
public:
    /// It blurs the colours. The result has a coverage of 1.
    void apply(const LightPlane& light, const Plane<float>& nearness, const Focus& focus,
               LightPlane& result);

private:
    static constexpr int bands = 12;
    /// The layers run from the front, with this one left empty.
    static constexpr int sharpLayer = bands;

    void sort(const LightPlane& light, const Plane<float>& nearness);
    void stack(const LightPlane& light, Span rows);
    /// What an edge in front of the focus probably hides, from what is around it and further away.
    std::optional<Lanes> hiddenAt(const LightPlane& light, const Int2& pixel, float radius) const;
    void combine(const LightPlane& light, Span rows, LightPlane& result) const;

    Focus focus_;
    std::optional<Bokeh> bokeh_;
    std::array<BlurLayer, 2 * bands + 1> layers_;
    std::vector<int> filled_; ///< The indices of those that are not empty.
    Plane<float> radii_;      ///< Negative in front of the focus.
    std::vector<Span> sharpSpans_;
    // These are in cells of 2 × 2 pixels.
    Plane<float> sharpShares_;
    LightPlane front_;
    std::vector<Span> frontSpans_;
    LightPlane behind_; ///< What fills the rest of each cell, times how much that is.
};

} // namespace lucida

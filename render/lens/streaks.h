// Motion blur from one picture. Each pixel that moves is spread evenly along its own path, in front
// of or behind what it passes, and what it uncovers is guessed from the still pixels around.
#pragma once

#include "render/lens/paths.h"

namespace lucida {

class Streaks {
public:
    /// Finds what moves, and returns whether anything does. Both must last while the rest is
    /// called.
    bool measure(const Plate& plate, const Paths& paths);
    /// In pixels: the way that the faster of it goes. It is 0 if hardly any of the picture moves.
    float typicalLength() const;

    /// In pixels, and 0 for one that stands still.
    const Plane<float>& lengths() const { return lengths_; }

    /// It blurs the colours, which have a coverage of 1. `sharp` is the same before any defocus,
    /// which would mix what moves into what does not.
    void apply(LightPlane& light, const LightPlane& sharp);

private:
    /// Cells with a border of one, which takes what falls just outside. It is zero outside its
    /// spans, and all over between pictures.
    struct Sum {
        void clearRow(int y);
        LightPlane cells;
        std::vector<Span> spans;
    };
    /// One thread's: of what passes in front of the pixels there, and of what passes behind.
    using Sums = std::array<Sum, 2>;

    void guessBackground(const LightPlane& light);
    void spreadCells(const LightPlane& light, int y, Sums& sums) const;
    /// What a pixel uncovers, if that which lies just beyond its trailing edge moves too.
    std::optional<Lanes> moverBehind(const LightPlane& sharp, const Int2& pixel,
                                     const Paths::Path& path) const;
    void combine(LightPlane& light, const LightPlane& sharp, Span rows) const;

    const Plate* plate_ = nullptr;
    const Paths* paths_ = nullptr;
    Plane<float> lengths_;
    std::vector<Span> moving_;
    double movingShare_ = 0; ///< Of the picture.
    int middleRow_ = 0;      ///< Half of the work is below it.
    int shift_ = 0;          ///< The cells of the sums are 2 to the power of this in pixels.
    float spacing_ = 1;      ///< Of the samples along a path, in pixels.
    std::array<Sums, 2> sums_;
    std::vector<LightPlane> pyramid_;
};

} // namespace lucida

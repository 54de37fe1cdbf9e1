#include "core/iga/spline_cells.h"

#include "core/base/parallel.h"

#include <algorithm>

namespace lucida {
namespace {

/// How far, in half widths of a cell, its hull may stand out from a parallelepiped.
constexpr double nearlyAffine = 0.25;
/// The same for the field, against how much it changes over half of the cell.
constexpr double nearlyLinear = 0.4;
/// Beside a collapsed edge or an extreme neither is ever met, so smaller departures are let be.
/// These are shares of the model's size and of the field's range.
constexpr double slightestStray = 5e-5;
constexpr double slightestBend = 2e-3;
/// Elements are halved no more than it would take to give about this many cells.
constexpr double cellBudget = 400'000;

/// At -1, 0 and 1 in each parameter of a cell, with the first running fastest.
using Lattice = std::array<Vec4, 27>;
constexpr int middleOfLattice = 13;
constexpr std::array strides{1, 3, 9};

Vec3 stepsAt(int index) {
    return Vec3(index % 3, index / 3 % 3, index / 9) - 1.0;
}

/// The quadratic through the lattice.
Vec4 interpolate(const Lattice& lattice, const Vec3& at) {
    const Mat3 weights(at * (at - 1.0) / 2.0, 1.0 - at * at, at * (at + 1.0) / 2.0);
    Vec4 sum(0);
    for (int i = 0; i < 27; ++i)
        sum += weights[i % 3].x * weights[i / 3 % 3].y * weights[i / 9].z * lattice[i];
    return sum;
}

/// The least and the greatest Bézier poles of that quadratic's eighths, which bound it closely.
std::pair<Vec4, Vec4> boundsOf(const Lattice& lattice) {
    const auto halved = [](const Vec4& a, const Vec4& b, const Vec4& c) {
        return std::array{a, b + (a - c) / 4.0, b, b + (c - a) / 4.0, c};
    };
    std::array<std::array<Vec4, 5>, 9> lines{};
    for (std::size_t i = 0; i < 9; ++i)
        lines[i] = halved(lattice[3 * i], lattice[3 * i + 1], lattice[3 * i + 2]);
    std::pair bounds{Vec4(infinity), Vec4(-infinity)};
    for (int x = 0; x < 5; ++x) {
        const std::array layers{halved(lines[0][x], lines[1][x], lines[2][x]),
                                halved(lines[3][x], lines[4][x], lines[5][x]),
                                halved(lines[6][x], lines[7][x], lines[8][x])};
        for (int y = 0; y < 5; ++y)
            for (const Vec4& pole : halved(layers[0][y], layers[1][y], layers[2][y]))
                bounds = {glm::min(bounds.first, pole), glm::max(bounds.second, pole)};
    }
    return bounds;
}

/// The mean change over half of the cell, along each parameter.
glm::dmat3x4 slopesOf(const Lattice& lattice) {
    glm::dmat3x4 slopes(0);
    for (int i = 0; i < 27; ++i)
        slopes += glm::outerProduct(lattice[i], stepsAt(i) / 18.0);
    return slopes;
}

/// How much halving along each parameter would take off the quadratic terms, of which a share of
/// `allowed` would do. Halving also doubles those in the cell's own coordinate along that one.
Vec3 gainsOfHalving(const Lattice& lattice, const Vec4& allowed) {
    Vec3 gains(0);
    const Vec4* const middle = &lattice[middleOfLattice];
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b) {
            const int sum = strides[a] + strides[b];
            const int difference = strides[a] - strides[b];
            const Vec4 term =
                glm::abs(a == b ? (middle[strides[a]] + middle[-strides[a]]) / 2.0 - *middle
                                : (middle[sum] + middle[-sum] - middle[difference] -
                                   middle[-difference]) /
                                      4.0) /
                allowed;
            for (int c = 0; c < 4; ++c)
                gains[a] += c == a && a != b ? 0 : term[c];
        }
    return gains;
}

class Divider {
public:
    Divider(const FieldElements& elements, std::size_t patch, std::size_t index, int mostHalvings)
        : elements_(elements), patch_(patch), number_(elements.firsts[patch] + index),
          mostHalvings_(mostHalvings) {
        for (int axis = 0; axis < 3; ++axis) {
            const Spans& spans = elements.spans[patch][axis];
            const Range range = spans.rangeOf(index % spans.count());
            index /= spans.count();
            // A hair inside, as a break belongs to the next element.
            element_.low[axis] = range.at(1e-7);
            element_.high[axis] = range.at(1 - 1e-7);
        }
    }

    void divide(const Vec3& centre, const Vec3& half, int halvings,
                std::vector<SplineCell>& into) const {
        Lattice lattice;
        for (int i = 0; i < 27; ++i)
            lattice[i] = sampleAt(centre + half * stepsAt(i));
        const glm::dmat3x4 slopes = slopesOf(lattice);
        const Vec4 middle = lattice[middleOfLattice];
        const Mat3 arms = armsOf(slopes, lattice);
        const Mat3 toSteps = glm::inverse(arms);
        const Vec3 rise(slopes[0].w, slopes[1].w, slopes[2].w);
        // To the steps that a parallelepiped would have there, and what a linear field leaves over.
        const auto framed = [&](const Vec4& change) {
            const Vec3 steps = toSteps * Vec3(change);
            return Vec4(steps, change.w - glm::dot(rise, steps));
        };

        Vec4 unseen(0); // What the quadratic misses, with a margin for where it is not tried.
        double unseenValue = 0;
        for (const Vec3& corner : Box{Vec3(-0.58), Vec3(0.58)}.corners()) {
            const Vec4 miss =
                2.0 * (sampleAt(centre + half * corner) - interpolate(lattice, corner));
            unseen = glm::max(unseen, glm::abs(framed(miss)));
            unseenValue = std::max(unseenValue, std::abs(miss.w));
        }
        const auto [least, greatest] = boundsOf(lattice);
        for (Vec4& point : lattice)
            point = framed(point - middle);
        const auto [low, high] = boundsOf(lattice);
        const Vec4 mid = (low + high) / 2.0;
        const Vec4 reach = (high - low) / 2.0 + unseen;

        const Vec3 lengths(glm::length(arms[0]), glm::length(arms[1]), glm::length(arms[2]));
        const Vec4 allowed(nearlyAffine + slightestStray / lengths,
                           nearlyLinear * glm::dot(glm::abs(rise), Vec3(1)) +
                               slightestBend * elements_.ownWidth);
        const Vec4 strays = reach + glm::abs(Vec4(Vec3(mid), 0)) - Vec4(1, 1, 1, 0) + 2.0 * unseen;
        if (halvings < mostHalvings_ && glm::any(glm::greaterThan(strays, allowed))) {
            // Terms above the quadratic ones go to whichever parameter has been halved the least.
            const int axis =
                nearestAxis(gainsOfHalving(lattice, allowed) +
                            (3 * glm::length(unseen / allowed) + 1e-3) * glm::normalize(half));
            const Vec3 shift = Mat3(1)[axis] * half / 2.0;
            divide(centre - shift, half - shift, halvings + 1, into);
            divide(centre + shift, half - shift, halvings + 1, into);
            return;
        }

        const Mat4 rows = glm::transpose(affine(toSteps, -(toSteps * Vec3(middle))));
        SplineCell& cell = into.emplace_back(SplineCell{
            .planes = {},
            .trend = rows * Vec4(rise, middle.w + mid.w),
            .centre = centre,
            .element = std::uint32_t(number_),

            .bend = float(1.02 * reach.w + rounding * (1 + glm::length(rise * toSteps))),
            .values = {least.w - unseenValue - rounding, greatest.w + unseenValue + rounding},
            .halvings = {glm::round(-glm::log2(half)), 0}});
        for (int axis = 0; axis < 3; ++axis)
            cell.planes[axis] = (rows[axis] - Vec4(0, 0, 0, mid[axis])) /
                                (1.005 * reach[axis] + rounding * glm::length(Vec3(rows[axis])));
    }

private:
    static constexpr double rounding = 3e-6; ///< Of floats, and of files with six digits.

    /// The point and the value, at parameters from -1 to 1.
    Vec4 sampleAt(const Vec3& local) const {
        const Vec3 place = glm::mix(element_.low, element_.high, (local + 1.0) / 2.0);
        return {elements_.toOwn(elements_.shape->patches()[patch_].volume.jetAt(place).value),
                (elements_.field.valueAt(patch_, place) - elements_.valueOrigin) /
                    elements_.valueUnit};
    }

    /// A cell that is folded or flat has no directions of its own, and gets those of the axes.
    static Mat3 armsOf(const glm::dmat3x4& slopes, const Lattice& lattice) {
        const Mat3 arms(slopes);
        if (std::abs(glm::determinant(arms)) >
            1e-4 * glm::length(arms[0]) * glm::length(arms[1]) * glm::length(arms[2]))
            return arms;
        Box box;
        for (const Vec4& point : lattice)
            box.extend(Vec3(point));
        return Mat3(box.diagonal() / 2 + rounding);
    }

    const FieldElements& elements_;
    std::size_t patch_;
    std::size_t number_;
    int mostHalvings_;
    Box element_; ///< Its parameters.
};

} // namespace

Hull SplineCell::hull() const {
    const Mat3 arms =
        glm::inverse(glm::transpose(Mat3(Vec3(planes[0]), Vec3(planes[1]), Vec3(planes[2]))));
    return {-(arms * Vec3(planes[0].w, planes[1].w, planes[2].w)), arms};
}

std::vector<SplineCell> cellsOf(const FieldElements& elements) {
    const int mostHalvings =
        std::clamp(int(std::log2(cellBudget / double(elements.count()))) + 2, 3, 16);
    constexpr std::size_t batch = 32;
    std::vector<std::vector<SplineCell>> batches((elements.count() + batch - 1) / batch);
    parallelEach(int(batches.size()), [&](int index) {
        for (std::size_t i = index * batch; i < std::min((index + 1) * batch, elements.count());
             ++i) {
            const auto patch = std::size_t(std::ranges::upper_bound(elements.firsts, i) -
                                           elements.firsts.begin() - 1);
            if (elements.shape->patches()[patch].volume.dimension() == 3)
                Divider(elements, patch, i - elements.firsts[patch], mostHalvings)
                    .divide(Vec3(0), Vec3(1), 0, batches[index]);
        }
    });
    std::vector<SplineCell> cells;
    for (const std::vector<SplineCell>& some : batches)
        cells.insert(cells.end(), some.begin(), some.end());
    cells.shrink_to_fit();

    return cells;
}

} // namespace lucida

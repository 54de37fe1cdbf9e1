// Curves, surfaces and trimming against textbook definitions.

#include "core/spline/hull.h"
#include "core/spline/joining.h"
#include "core/spline/trim_tree.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <numbers>

namespace lucida::test {
namespace {

constexpr double pi = std::numbers::pi;
const Domain unitSquare{{Range{0, 1}, Range{0, 1}}};

/// The recurrence of Cox and de Boor.
std::vector<double> basisAt(const KnotVector& basis, double at) {
    const std::vector<double>& t = basis.knots;
    std::vector<double> values;
    for (std::size_t i = 0; i + 1 < t.size(); ++i)
        values.push_back(t[i] <= at && at < t[i + 1] ? 1 : 0);
    const auto ratio = [](double a, double b) { return b > 0 ? a / b : 0; };
    for (int n = 1; n <= basis.degree; ++n)
        for (std::size_t i = 0; i + n + 1 < t.size(); ++i)
            values[i] = ratio(at - t[i], t[i + n] - t[i]) * values[i] +
                        ratio(t[i + n + 1] - at, t[i + n + 1] - t[i + 1]) * values[i + 1];
    return values;
}

struct RandomNurbs {
    RandomNurbs(Random& random, const Int2& degrees) {
        for (int axis = 0; axis < 2; ++axis) {
            KnotVector& basis = bases[axis] = {degrees[axis]};
            const int count = 2 * degrees[axis] + 2 + random.below(4);
            for (int i = 0; i < count; ++i)
                basis.knots.push_back(i + random.number(0, 0.8));
        }
        for (std::size_t i = 0; i < bases[0].poleCount() * bases[1].poleCount(); ++i)
            poles.push_back(poleOf(random.vector(), random.number(0.6, 1.6)));
        surface = SplineSurface::nurbs(bases, poles, {{bases[0].range(), bases[1].range()}});
    }

    Vec3 pointAt(const Vec2& place) const {
        const std::vector<double> across = basisAt(bases[0], place.x);
        const std::vector<double> along = basisAt(bases[1], place.y);
        Vec4 sum(0);
        for (std::size_t i = 0; i < poles.size(); ++i)
            sum += across[i % bases[0].poleCount()] * along[i / bases[0].poleCount()] * poles[i];
        return pointOf(sum);
    }

    std::array<KnotVector, 2> bases;
    Poles poles;
    SplineSurface surface;
};

Vec2 placeIn(const Domain& domain, Random& random) {
    return domain.at(random.vector(0.001, 0.999));
}

TEST(Splines, PatchesReproduceTheNurbsAtAnyDegree) {
    Random random;
    for (int degree = 1; degree <= maxDegree; degree += 1 + degree / 8) {
        const RandomNurbs nurbs(random, {degree, 1 + random.below(degree)});
        EXPECT_EQ(nurbs.surface.spans[0].count(), nurbs.bases[0].poleCount() - degree);
        for (int i = 0; i < 10; ++i) {
            const Vec2 place = placeIn(nurbs.surface.domain(), random);
            EXPECT_TRUE(near(nurbs.surface.pointAt(place), nurbs.pointAt(place), 1e-11)) << degree;
        }
    }
}

TEST(Splines, DerivativesMatchDifferences) {
    Random random;
    const SplineCurve arc = SplineCurve::arc({3, 0, 0}, {1, 0, 0}, {0, 0, 0.5}, {-1, 4});
    for (int i = 0; i < 40; ++i) {
        const SplineSurface surface = i % 4 == 0
                                          ? SplineSurface::revolved(arc, {}, {0.3, 5})
                                          : RandomNurbs(random, {1 + i % 7, 1 + i % 5}).surface;
        const Vec2 at = placeIn(surface.domain(), random);
        const Vec2 u(1e-6, 0);
        const Vec2 v(0, 1e-6);
        const SurfaceJet jet = surface.jetAt(at);
        EXPECT_TRUE(near(jet.du, (surface.pointAt(at + u) - surface.pointAt(at - u)) / 2e-6, 1e-6));
        EXPECT_TRUE(near(jet.dv, (surface.pointAt(at + v) - surface.pointAt(at - v)) / 2e-6, 1e-6));
        EXPECT_TRUE(
            near(jet.duu, (surface.jetAt(at + u).du - surface.jetAt(at - u).du) / 2e-6, 1e-5));
        EXPECT_TRUE(
            near(jet.duv, (surface.jetAt(at + v).du - surface.jetAt(at - v).du) / 2e-6, 1e-5));
        EXPECT_TRUE(
            near(jet.dvv, (surface.jetAt(at + v).dv - surface.jetAt(at - v).dv) / 2e-6, 1e-5));
    }
}

TEST(Splines, ATorusKeepsItsAnglesAndItsCurvatures) {
    Random random;
    const SplineSurface torus = SplineSurface::revolved(
        SplineCurve::arc({5, 0, 0}, {2, 0, 0}, {0, 0, 2}, {-pi, pi}), {}, {1, 1 + 2 * pi});
    for (int i = 0; i < 100; ++i) {
        const Vec2 at = placeIn(torus.domain(), random);
        const double ring = 5 + 2 * std::cos(at.y);
        EXPECT_TRUE(near(torus.pointAt(at),
                         {ring * std::cos(at.x), ring * std::sin(at.x), 2 * std::sin(at.y)},
                         1e-13));
        EXPECT_NEAR(torus.jetAt(at).curvatures().x, std::cos(at.y) / (2 * ring), 1e-12);
        EXPECT_NEAR(torus.jetAt(at).curvatures().y, (0.5 + std::cos(at.y) / ring) / 2, 1e-12);
    }
}

TEST(Splines, ABadBasisIsRefused) {
    const auto extract = [](const KnotVector& basis) {
        return errorOf([&] { Extraction(basis, {0, 1}); });
    };
    EXPECT_THAT(extract({40, {}}), HasSubstr("degree"));
    EXPECT_THAT(extract({1, {0, 1, 0.5, 1}}), HasSubstr("knots"));
    EXPECT_THAT(extract({1, {0, 0, 1e-9, 1e-9}, true}), HasSubstr("spans"));
}

TEST(Flatness, TrianglesStayWithinWhatIsAllowed) {
    Random random;
    for (int trial = 0; trial < 12; ++trial) {
        const SplineSurface surface = RandomNurbs(random, {1 + trial % 6, 1 + trial % 4}).surface;
        const Flatness flatness(surface, true);
        constexpr double allowed = 2e-3;
        const ErrorShares shares = flatness.share(surface.domain(), allowed);
        std::array<std::vector<double>, 2> lines;
        for (int axis = 0; axis < 2; ++axis)
            flatness.bending[axis].divide(surface.domain()[axis], shares.allowed[axis],
                                          shares.twistShares[axis], infinity,
                                          lines[axis] = {surface.domain()[axis].low});
        double worst = 0;
        for (int i = 0; i < 1500; ++i) {
            const int column = random.below(lines[0].size() - 1);
            const int row = random.below(lines[1].size() - 1);
            const SurfaceCell cell(surface, flatness,
                                   {{Range{lines[0][column], lines[0][column + 1]},
                                     Range{lines[1][row], lines[1][row + 1]}}});
            const Vec2 at = random.vector(0, 1);
            const auto& [a, b, c, d] = cell.corners;
            const Vec3 flat = at.x > at.y ? a + at.x * (b - a) + at.y * (d - b)
                                          : a + at.y * (c - a) + at.x * (d - c);
            worst = std::max(worst, glm::distance(flat, surface.pointAt(cell.domain.at(at))));
        }
        EXPECT_LT(worst, allowed) << trial;
        EXPECT_GT(worst, allowed / 8) << "so many cells are not needed";
    }
}

TEST(Flatness, DetailFollowsClusteredKnots) {
    // A straight line, but for a spike within a thousandth of it.
    const KnotVector basis{2, {0, 0, 0, 0.5, 0.5003, 0.5006, 0.501, 1, 1, 1}};
    Poles poles;
    for (std::size_t i = 0; i < basis.poleCount(); ++i)
        poles.push_back(
            poleOf({(basis.knots[i + 1] + basis.knots[i + 2]) / 2, i == 3 ? 0.1 : 0, 0}));
    const SplineCurve curve = SplineCurve::nurbs(basis, poles, {0, 1});
    std::vector<double> breaks;
    Bending(curve).divide({0, 1}, 1e-3, 0, infinity, breaks);
    double highest = 0;
    for (const double at : breaks)
        highest = std::max(highest, curve.pointAt(at).y);
    EXPECT_NEAR(highest, curve.bounds().high.y, 1e-3);
    EXPECT_GT(highest, 0.07);
    EXPECT_LT(breaks.size(), 40);
}

struct Disc {
    Vec2 centre;
    double radius;
};

/// Rings within rings, each of which is chopped into arcs that come in no order.
struct NestedDiscs {
    explicit NestedDiscs(Random& random) {
        for (int tries = 0; tries < 150; ++tries) {
            const Disc disc = tries == 0 ? Disc{Vec2(0.5), 0.5}
                                         : Disc{random.vector(0.2, 0.8),
                                                0.19 * std::pow(random.number(0.2, 1), 2)};
            if (std::ranges::all_of(discs, [&](const Disc& other) {
                    return std::abs(glm::distance(disc.centre, other.centre) -
                                    std::max(disc.radius, other.radius)) >
                           std::min(disc.radius, other.radius) + 1e-3;
                }))
                discs.push_back(disc);
        }
        for (const auto& [centre, radius] : discs) {
            loops.emplace_back();
            const int arcs = 1 + random.below(loops.size() % 5 == 1 ? 200 : 4);
            const double start = random.below(2) * random.number(0, 6);
            for (int i = 0; i < arcs; ++i)
                loops.back().push_back(
                    {SplineCurve::arc({centre, 0}, {radius, 0, 0}, {0, radius, 0},
                                      {start + 2 * pi * i / arcs, start + 2 * pi * (i + 1) / arcs}),
                     loops.size() % 2 == 0});
            std::swap(loops.back()[0], loops.back()[random.below(arcs)]);
        }
    }

    /// Positive on the face, and as large as the way to the nearest curve.
    double depthAt(const Vec2& place) const {
        double least = infinity;
        bool inside = false;
        for (const auto& [centre, radius] : discs) {
            least = std::min(least, std::abs(glm::distance(place, centre) - radius));
            inside = inside != (glm::distance(place, centre) < radius);
        }
        return inside ? least : -least;
    }

    std::vector<Disc> discs;
    std::vector<std::vector<TrimCurve>> loops;
};

TEST(Trimming, TheTreeAgreesWithTheEvenOddRule) {
    Random random;
    const NestedDiscs truth(random);
    ASSERT_GT(truth.discs.size(), 20);
    const TrimCurves curves(truth.loops, unitSquare);
    const TrimTree tree(curves);
    int wrong = 0;
    for (int i = 0; i < 100'000; ++i) {
        Vec2 place = random.vector(0, 1);
        if (i % 4 == 0) // Level with a joint.
            place.y = float(curves.pieces()[random.below(curves.pieces().size())].start().y);
        const double depth = truth.depthAt(place);
        wrong += std::abs(depth) > 1e-6 && tree.contains(place) != (depth > 0) ? 1 : 0;
    }
    EXPECT_EQ(wrong, 0);
}

TEST(Trimming, ACellIsDecidedOnlyIfAllOfItIs) {
    Random random;
    const NestedDiscs truth(random);
    const TrimTree tree(TrimCurves(truth.loops, unitSquare));
    int decided = 0;
    for (int i = 0; i < 2000; ++i) {
        const Vec2 low = random.vector(0, 0.95);
        const Domain cell{{Range{low.x, low.x + random.number(0, 0.03)},
                           Range{low.y, low.y + random.number(0, 0.03)}}};
        const TrimTree::Cover cover = tree.regionOf(cell).cover;
        decided += cover == TrimTree::Cover::Mixed ? 0 : 1;
        for (int j = 0; j < 9 && cover != TrimTree::Cover::Mixed; ++j)
            ASSERT_EQ(truth.depthAt(cell.at(Vec2(j % 3, j / 3) / 2.0)) > 0,
                      cover == TrimTree::Cover::Inside);
    }
    EXPECT_GT(decided, 1300);
}

TEST(Trimming, ACroppedTreeResolvesWhatFloatsCannot) {
    Random random;
    const NestedDiscs truth(random);
    const TrimCurves curves(truth.loops, unitSquare);
    for (std::size_t i = 1; i < truth.discs.size(); ++i) {
        const double angle = random.number(0, 2 * pi);
        const double half = std::pow(10.0, -1.0 - double(i % 7));
        const Vec2 middle =
            truth.discs[i].centre + truth.discs[i].radius * Vec2(std::cos(angle), std::sin(angle));
        const Domain window{
            {Range{middle.x - half, middle.x + half}, Range{middle.y - half, middle.y + 2 * half}}};
        const TrimTree tree(curves.croppedTo(window));
        for (int j = 0; j < 300; ++j) {
            const Vec2 fractions = random.vector(0, 1);
            if (const double depth = truth.depthAt(window.at(fractions));
                std::abs(depth) > 1e-4 * half) {
                ASSERT_EQ(tree.contains(fractions), depth > 0) << half;
            }
        }
    }
}

TEST(Trimming, AGapInALoopDoesNotLeak) {
    const auto side = [](const Vec2& from, const Vec2& to) {
        return TrimCurve{SplineCurve::line({from, 0}, {to, 0})};
    };
    const TrimTree tree(TrimCurves({{side({0.5, 0.1}, {0.9, 0.49}), side({0.9, 0.51}, {0.5, 0.9}),
                                     side({0.5, 0.9}, {0.5, 0.1})}},
                                   unitSquare));
    EXPECT_TRUE(tree.contains({0.7, 0.5}));
    EXPECT_FALSE(tree.contains({0.2, 0.5}));
    EXPECT_THAT(joinEnds({{1, 0, 0}, {5, 0, 0}, {0, 0, 0}}, {{0.01, 0, 0}, {1, 0, 0}, {9, 9, 9}}),
                ElementsAre(1, 2, 0));
}

} // namespace
} // namespace lucida::test

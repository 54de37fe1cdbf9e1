// Two eyes, drawn and warped, against the geometry of parallax.
#include "render/stereo/row_warp.h"
#include "tests/support/likeness.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

constexpr Int2 eyeSize(160, 100);

class TwoEyes : public testing::TestWithParam<std::string> {
protected:
    /// The target is 10 away, and the eyes 1 apart. The focal length is 200 pixels.
    static FrameRequest requestOf(const std::vector<Pane>& panes,
                                  const std::vector<std::string>& settings) {
        Scene scene =
            sceneOf(meshOf(panes), {"stereo.mode=side-by-side", "stereo.separation=0.1",
                                    "stereo.second-eye=" + GetParam(), "scene.background=0,0,0"});
        apply(scene, settings);
        return {scene,
                {.eye = {0, -10, 0}, .fovDegrees = glm::degrees(2 * std::atan(0.25))},
                eyeSize * Int2(2, 1),
                1};
    }

    Image drawn(const FrameRequest& request) {
        frame.draw(request);
        return frame.read();
    }

    std::array<Image, 2> eyes(const std::vector<Pane>& panes,
                              const std::vector<std::string>& settings = {}) {
        const Image both = drawn(requestOf(panes, settings));
        return {partOf(both, {0, 0}, eyeSize), partOf(both, {eyeSize.x, 0}, eyeSize)};
    }

    static Pane marker(double depth, const Vec3& color, double opacity = 1, double height = 0) {
        return {{0, depth - 10, height * depth},
                {0.06 * depth, 0, 0},
                {0, 0, 0.04 * depth},
                color,
                opacity};
    }

    static Vec2 centreOf(const Image& image, std::uint8_t Bgra::*channel) {
        Vec3 sum(0);
        for (int i = 0; i < std::ssize(image.pixels); ++i)
            if (image.pixels[i].*channel > 60)
                sum += Vec3(Int3(i % image.size.x, i / image.size.x, 1));
        return Vec2(sum) / sum.z;
    }

    const Pane wall{{0, 10, 0}, {90, 0, 0}, {0, 0, 90}, {0, 0, 1}};
    Gpu gpu;
    Frame frame{gpu};
};

TEST_P(TwoEyes, AMarkerMovesByItsParallaxAndNeverUpOrDown) {
    for (const double depth : {6.0, 10.0, 16.0})
        for (const double opacity : {1.0, 0.5}) {
            const auto pair = eyes({marker(depth, {1, 0, 0}, opacity, 0.15), wall});
            const Vec2 moved = centreOf(pair[1], &Bgra::red) - centreOf(pair[0], &Bgra::red);
            EXPECT_NEAR(moved.x, 200 * (1 / 10.0 - 1 / depth), 1) << depth << " " << opacity;
            EXPECT_NEAR(moved.y, 0, 0.01);
        }
}

TEST_P(TwoEyes, LayersOverOnePixelPartAndKeepTheirOpacity) {
    const auto pair = eyes({marker(6, {1, 0, 0}, 0.5), marker(16, {0, 1, 0}, 0.5), wall});
    EXPECT_NEAR(centreOf(pair[1], &Bgra::red).x - centreOf(pair[0], &Bgra::red).x, -13.3, 1);
    EXPECT_NEAR(centreOf(pair[1], &Bgra::green).x - centreOf(pair[0], &Bgra::green).x, 7.5, 1);
    // A half and two quarters of the light.
    EXPECT_EQ(pair[1].at(79, 50), Bgra({137, 137, 188, 255}));
}

TEST_P(TwoEyes, WhatComesIntoSightIsTheWallBehind) {
    const auto pair = eyes({marker(5, {1, 0, 0}), wall});
    int red = 0;
    for (const Bgra& pixel : pair[1].pixels) {
        ASSERT_TRUE(pixel == Bgra({255, 0, 0, 255}) || pixel == Bgra({0, 0, 255, 255}));
        red += pixel.red / 255;
    }
    EXPECT_EQ(red, 24 * 16);
}

TEST_P(TwoEyes, WithNoSeparationBothSeeThePlainPicture) {
    FrameRequest request = requestOf({}, {"stereo.separation=0"});
    addTo(request.scene, std::make_shared<Mesh>(sphere(1)));
    addTo(request.scene, std::make_shared<Mesh>(sphere(1.5)),
          {"mesh.opacity=0.4", "node.translation=1,0,0"});
    request.passes = 4;
    const Image both = drawn(request);
    apply(request.scene, {"stereo.mode=off"});
    request.size = eyeSize;
    for (const int left : {0, eyeSize.x})
        EXPECT_LE(Levels(partOf(both, {left, 0}, eyeSize), drawn(request)).greatest, 2);
}

TEST_P(TwoEyes, RowsAndColoursGoToTheRightEye) {
    const std::vector panes{marker(5, Vec3(1))};
    const auto pair = eyes(panes);
    FrameRequest request = requestOf(panes, {"stereo.mode=interlaced"});
    request.size = eyeSize;
    for (const bool odd : {false, true}) {
        request.rows.startOdd = odd;
        const Image rows = drawn(request);
        for (const int y : {48, 49})
            EXPECT_TRUE(partOf(rows, {0, y}, {160, 1}).pixels ==
                        partOf(pair[(y + int(odd)) % 2], {0, y}, {160, 1}).pixels);
    }
    apply(request.scene, {"stereo.mode=anaglyph"});
    const Image mixed = drawn(request);
    EXPECT_NEAR(centreOf(mixed, &Bgra::red).x, centreOf(pair[0], &Bgra::red).x, 0.01);
    EXPECT_NEAR(centreOf(mixed, &Bgra::green).x, centreOf(pair[1], &Bgra::red).x, 0.01);
    EXPECT_EQ(mixed.at(80, 50), Bgra({255, 255, 255, 255}));
    apply(request.scene, {"stereo.mode=squeezed", "stereo.swap=true"});
    EXPECT_NEAR(centreOf(partOf(drawn(request), {0, 0}, {80, 100}), &Bgra::red).x,
                centreOf(pair[1], &Bgra::red).x / 2, 0.5);
}

TEST_P(TwoEyes, AVolumeIsDrawnForEach) {
    FrameRequest request = requestOf({wall}, {});
    addTo(request.scene, blobs(), {"node.translation=0,-4,0"});
    const Image both = drawn(request);
    const FrameRequest right = Stereo::of(request)->requestFor(request, Eye::Right);
    EXPECT_EQ(Levels(partOf(both, {eyeSize.x, 0}, eyeSize), drawn(right)).greatest, 0);
}

INSTANTIATE_TEST_SUITE_P(Second, TwoEyes, testing::Values("drawn", "warped"),
                         [](const auto& each) { return each.param; });

TEST(RowWarp, ASlantedPaneCoversEachPixelOnce) {
    Random random;
    constexpr int width = 200;
    const std::vector<Speck> behind(width, {Lanes{}, 99});
    for (int trial = 0; trial < 50; ++trial) {
        const double slant = random.number(-0.6, 0.6);
        SpeckLists layers{{}, {0}};
        for (int x = 0; x < width; ++x) {
            layers.specks.push_back({allLanes(0.5), float(slant * (x - 100))});
            layers.starts.push_back(layers.specks.size());
        }
        std::vector<Lanes> row(60, Lanes{});
        RowWarp(trial % 2 == 0).addTo(row, 70, behind, layers);
        for (const Lanes& pixel : row)
            ASSERT_NEAR(pixel[3], 0.5, 1e-6) << slant;
    }
}

} // namespace
} // namespace lucida::test

// Pictures in pieces, against the same drawn whole.
#include "core/scene/slice_plane.h"
#include "render/frame/cropping.h"
#include "render/output/poster.h"
#include "samples/samples.h"
#include "tests/support/likeness.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"
#include "tests/support/thread_team.h"

namespace lucida::test {
namespace {

FrameRequest sampleRequest(const std::string& name, const std::vector<std::string>& settings) {
    Scene scene = sceneOf(loadSampleOrFile({"sample:" + name}), settings);
    apply(scene, {"shadow.resolution=256"});
    return {scene, firstCamera(scene, 1.5, upOf(scene)), {180, 120}, 2};
}

Image poster(const FrameRequest& request, Team& team, int tileSide = 0) {
    Gpu gpu;
    Frame frame(gpu);
    return drawPoster(request, artistWith(frame), team, tileSide).image;
}

struct Subject {
    std::string sample;
    std::vector<std::string> settings{};
    bool parallel = false;
};

class Posters : public testing::TestWithParam<Subject> {};

TEST_P(Posters, TilesJoinWithNoSeamAndStripsAreExact) {
    FrameRequest request = sampleRequest(GetParam().sample, GetParam().settings);
    request.camera.setParallel(GetParam().parallel);
    Gpu gpu;
    Frame frame(gpu);
    Team alone;
    const Image whole = artistWith(frame)(request, {}).image;
    // Rounding moves a few pixels' samples across an edge. A seam would be hundreds.
    const Levels tiled(drawPoster(request, artistWith(frame), alone, 70).image, whole);
    EXPECT_LT(tiled.mean, 0.06);

    request.region = {{0, 41}, {180, 77}};
    const Image strip = artistWith(frame)(request, {}).image;
    EXPECT_EQ(Levels(partOf(strip, {0, 43}, {180, 36}), partOf(whole, {0, 43}, {180, 36})).greatest,
              0);
}

INSTANTIATE_TEST_SUITE_P(
    Of, Posters,
    testing::Values(Subject{"lens", {"ground.enabled=true", "environment.kind=sky"}},
                    Subject{"lens", {"environment.kind=sky"}, true}, Subject{"gyroid"},
                    Subject{"fan"}, Subject{"jet", {"scene.time=15"}},
                    Subject{"link", {"spline.style=volume"}}));

TEST(Cropping, EachPixelKeepsItsRay) {
    Random random;
    for (int trial = 0; trial < 100; ++trial) {
        FrameRequest whole{.camera = {.eye = random.vector(2, 5), .shift = Vec2(random.vector())},
                           .size = {300, 200}};
        whole.camera.setParallel(trial % 2 == 0);
        const Int2 low(random.below(200) - 50, random.below(100) - 50);
        const FrameRequest part =
            cropped(cropped(whole, {low, low + Int2(90, 70)}), {{5, 6}, {45, 36}});
        const Ray ray = rayOf(part, 7, 29);
        const Ray expected = rayOf(whole, low.x + 12, 199 - low.y - 6);
        EXPECT_TRUE(near(ray.origin, expected.origin));
        EXPECT_TRUE(near(ray.direction, expected.direction));
        EXPECT_EQ(part.origin(), low + Int2(5, 6));
        EXPECT_EQ(part.wholeSize(), whole.size);
    }
}

TEST(Poster, GoesPastTheFramebufferAndKeepsItsGeometry) {
    FrameRequest request = frontView(sceneOf(meshOf({{{0, 0, 0}, {1000, 0, 0}}})), {20000, 8});
    Team alone;
    const Image image = poster(request, alone);
    ASSERT_EQ(image.size, request.size);
    // Four pixels to a unit.
    for (int x = 0; x < 20000; ++x)
        ASSERT_EQ(image.at(x, 3).alpha, x >= 6000 && x < 14000 ? 255 : 0) << x;
    request.size.x = maxPosterSide + 1;
    EXPECT_THAT(errorOf([&] { poster(request, alone); }), HasSubstr("at most 32000"));
}

TEST(Poster, OfASliceOrInStereoIsTheSameInAnyTeam) {
    FrameRequest slice = requestFor(sceneOf(blobs()), {90, 70});
    slice.slice = true;
    slice.camera = slicePlanes[0].camera(slice.scene, 1);
    const FrameRequest stereo =
        requestFor(sceneOf(blobs(), {"stereo.mode=side-by-side"}), {91, 70});
    for (const FrameRequest& request : {slice, stereo}) {
        Team alone;
        EXPECT_LE(Levels(poster(request, alone, 32), poster(request, alone)).mean, 0.02);
        for (const int tileSide : {0, 32}) {
            Image shared;
            asTeam(3, [&](Team& team) {
                if (const Image image = poster(request, team, tileSide); team.leads())
                    shared = image;
            });
            EXPECT_EQ(Levels(shared, poster(request, alone, tileSide)).greatest, 0);
        }
    }
}

} // namespace
} // namespace lucida::test

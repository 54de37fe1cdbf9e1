// People in a picture: their skin against the CPU's, their error, and what hides them.

#include "core/crowd/crowd_properties.h"
#include "core/crowd/walker/walker.h"
#include "core/scene/clip_plane.h"
#include "render/frame/frame.h"
#include "samples/samples.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"
#include <fmt/format.h>

namespace lucida::test {
namespace {

/// How far, in pixels, anything that `a` covers is from the nearest that `b` does.
double strayOf(const LinearImage& a, const LinearImage& b) {
    std::vector<Vec2> rim;
    std::vector<Vec2> strays;
    for (int i = 0; i < a.size.x * a.size.y; ++i) {
        const auto isBare = [&](int at) {
            return at < 0 || at >= int(b.pixels.size()) || b.pixels[at].w < 0.5;
        };
        const Vec2 place = Int2(i % a.size.x, i / a.size.x);
        if (isBare(i) && a.pixels[i].w >= 0.5)
            strays.push_back(place);
        if (!isBare(i) &&
            (isBare(i - 1) || isBare(i + 1) || isBare(i - a.size.x) || isBare(i + a.size.x)))
            rim.push_back(place);
    }
    double most = 0;
    for (const Vec2& stray : strays) {
        double least = infinity;
        for (const Vec2& place : rim)
            least = std::min(least, glm::distance(stray, place));
        most = std::max(most, least);
    }
    return most;
}

class CrowdDrawing : public testing::Test {
protected:
    struct Drawn {
        LinearImage image;
        Tallies tallies;
    };

    Drawn drawn(FrameRequest request, const std::vector<std::string>& settings = {}) {
        test::apply(request.scene, settings);
        Frame frame(gpu);
        frame.draw(request);
        Tallies tallies = frame.tallies();
        return {draw(gpu, request), std::move(tallies)};
    }

    /// From the south of a plaza, at about the height of a balcony.
    static FrameRequest plaza(std::size_t count, double height = 4) {
        FrameRequest request = requestFor(sceneOf(std::make_shared<Crowd>(walker(), count),
                                                  {"shadow.enabled=false", "shadow.occlusion=false",
                                                   "scene.time=3", "crowd.floor=false"}),
                                          {240, 135});
        const double edge = request.scene.bounds().low.y;
        request.camera = {
            .eye = {0, edge - 5, height}, .target = {0, edge + 12, 0.5}, .fovDegrees = 40};
        return request;
    }

    Gpu gpu;
    Random random;
};

TEST_F(CrowdDrawing, SkinningIsThatOfTheCpu) {
    CharacterModel many{.materials = {{.stated = true}}};
    many.rig.clips = {{"stir", 1}};
    for (std::uint32_t i = 0; i < 400; ++i) {
        many.rig.bones.emplace_back();
        many.rig.joints.push_back({i});
        many.rig.clips[0].tracks.push_back(
            {i,
             {{0, Vec4(0)}, {1, Vec4(random.vector(), 0)}},
             {{0, quaternionOf(rotation(glm::normalize(random.vector()), 40))}},
             {{0, Vec4(random.vector(0.6, 1.4), 0)}}});
    }
    for (std::uint32_t i = 0; i < 30; ++i) {
        std::vector<std::pair<float, std::uint16_t>> weights(8);
        std::ranges::generate(weights, [&] {
            return std::pair(float(random.number()), std::uint16_t(random.below(400)));
        });
        const Mat3 corners(random.vector(), random.vector(), random.vector());
        const Vec3 normal =
            glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
        for (int k = 0; k < 3; ++k)
            many.mesh.vertices.push_back(
                {{corners[k], Skin::of(weights)},
                 {.normal = glm::normalize(normal + 0.2 * random.vector())}});
        many.mesh.triangles.push_back(Triangle(0, 1, 2) + 3 * i);
    }
    many.mesh.materials.resize(30);

    for (const CharacterPtr& character :
         {CharacterPtr(std::make_shared<Character>(many)), characterCalled("CesiumMan.glb"),
          characterCalled("RobotExpressive.glb")}) {
        if (!character)
            continue;
        const Clip& clip = character->rig.clips[character->usualClip];
        const double seconds = 0.37 * clip.duration;
        Geometry geometry = posed(character->mesh.vertices, character->mesh.triangles,
                                  character->rig.poseAt(clip, seconds));
        geometry.materials = character->mesh.materials;
        const auto mesh = std::make_shared<Mesh>(geometry, character->materials);
        mesh->up = {character->upAxis};
        FrameRequest request = requestFor(
            sceneOf(mesh, {"shadow.enabled=false", "shadow.occlusion=false"}), Int2(160));
        const LinearImage reference = draw(gpu, request);
        request.scene = sceneOf(std::make_shared<Crowd>(character),
                                {"shadow.enabled=false", "shadow.occlusion=false",
                                 "crowd.pixel-error=0", fmt::format("scene.time={}", seconds)});
        EXPECT_GT(coverage(reference), 0.05);
        EXPECT_LT(Difference(draw(gpu, request), reference).mean, 2e-4) << clip.name;
    }
}

TEST_F(CrowdDrawing, SilhouettesStayWithinThePixelErrorInAnyPose) {
    for (const char* name : {"walker", "Fox.glb", "RobotExpressive.glb"}) {
        const CharacterPtr character = characterCalled(name);
        for (int round = 0; round < 6 && character; ++round) {
            const auto crowd = std::make_shared<Crowd>(character);
            FrameRequest request = requestFor(
                sceneOf(crowd, {"shadow.enabled=false", "shadow.occlusion=false",
                                fmt::format("scene.time={}", random.number() * crowd->duration())}),
                Int2(300));
            request.camera.up = Mat3(1)[character->upAxis];
            request.camera.orbit(random.number(0, 360), random.number(-30, 30));
            const int pixels = 1 << round % 3 * 2;
            Drawn full = drawn(request, {"crowd.pixel-error=0"});
            Drawn coarse = drawn(request, {fmt::format("crowd.pixel-error={}", pixels)});
            // The middles of pixels are up to a diagonal farther apart than the outlines are.
            EXPECT_LE(
                std::max(strayOf(full.image, coarse.image), strayOf(coarse.image, full.image)),
                pixels + std::sqrt(2))
                << name;
            EXPECT_LE(coarse.tallies["crowdTriangles"],
                      full.tallies["crowdTriangles"] - (pixels > 4 ? 1 : 0))
                << name;
        }
    }
}

TEST_F(CrowdDrawing, MovingAwayOrAllowingMoreNeverAddsTriangles) {
    FrameRequest request =
        requestFor(sceneOf(std::make_shared<Crowd>(walker()), {"shadow.enabled=false"}), Int2(400));
    std::size_t before = walker()->mesh.triangles.size();
    for (int step = 0; step < 14; ++step) {
        request.camera.zoom(step % 2 ? 0.6 : 1);
        const std::size_t count =
            drawn(request, {fmt::format("crowd.pixel-error={}", 0.1 * (1 + int(step / 2)))})
                .tallies["crowdTriangles"];
        EXPECT_LE(count, std::exchange(before, count));
    }
    EXPECT_LT(before, 300U);
}

TEST_F(CrowdDrawing, CullingHiddenPeopleChangesNoPixel) {
    for (const std::string wall : {"none", "mesh", "hall"}) {
        FrameRequest request = plaza(1200, 1.7);
        if (wall == "mesh")
            addTo(request.scene, meshOf({{request.camera.eye + Vec3(-7, 4, 0)},
                                         {request.camera.eye + Vec3(12, 9, 0)}}));
        if (wall == "hall") {
            request.scene =
                sceneOf(loadSampleOrFile({"sample:hall"}, {}), {"shadow.enabled=false"});
            request.camera = {.eye = {-9, -40, 1.7}, .target = {0, 0, 1}};
        }
        for (const double turn : {0, 17}) {
            request.camera.orbit(turn, 0);
            Drawn culled = drawn(request);
            Drawn whole = drawn(request, {"crowd.occlusion=false"});
            EXPECT_LT(Difference(culled.image, whole.image).mean, 1e-6) << wall;
            EXPECT_EQ(whole.tallies["hidden"], 0U);
            EXPECT_LE(culled.tallies["crowdTriangles"],
                      whole.tallies["crowdTriangles"] * (wall != "none" && turn == 0 ? 2 : 3) / 3)
                << wall;
        }
    }
}

TEST_F(CrowdDrawing, HalfAPixelLooksLikeFullDetailInAFewCalls) {
    FrameRequest request = plaza(60);
    request.passes = 4;
    Drawn ours = drawn(request);
    Drawn full = drawn(request, {"crowd.pixel-error=0"});
    EXPECT_LT(Difference(ours.image, full.image).mean, 0.08 * coverage(full.image));
    EXPECT_LT(50 * ours.tallies["crowdTriangles"], full.tallies["crowdTriangles"]);
    EXPECT_LE(ours.tallies["drawCalls"], 6U);
}

TEST_F(CrowdDrawing, ImpostorsTakeOverWhenSmallAndLookLikeTheMeshes) {
    FrameRequest request = plaza(900, 40);
    request.camera.zoom(0.5);
    request.passes = 16;
    Drawn flat = drawn(request);
    Drawn meshes = drawn(request, {"crowd.impostors=false", "crowd.pixel-error=0.05"});
    EXPECT_GT(flat.tallies["impostors"], 3 * flat.tallies["meshes"]);
    EXPECT_NEAR(coverage(flat.image) / coverage(meshes.image), 1, 0.06);
    EXPECT_LT(Difference(flat.image, meshes.image).mean, 0.2 * coverage(meshes.image));
    EXPECT_EQ(drawn(plaza(20)).tallies["impostors"], 0U);
}

TEST_F(CrowdDrawing, TheLeftOfASplitIsFullDetail) {
    const FrameRequest request = plaza(30);
    const LinearImage full = drawn(request, {"crowd.pixel-error=0"}).image;
    const LinearImage coarse = drawn(request, {"crowd.pixel-error=3"}).image;
    LinearImage expected = full;
    for (std::size_t i = 0; i < full.pixels.size(); ++i)
        expected.pixels[i] = (i % 240 < 120 ? full : coarse).pixels[i];
    EXPECT_LT(
        Difference(drawn(request, {"crowd.pixel-error=3", "crowd.split=0.5"}).image, expected).mean,
        1e-6);
    EXPECT_GT(Difference(full, expected).mean, 1e-4);
}

TEST_F(CrowdDrawing, AFrozenSelectionIsTheSameFromAnywhere) {
    FrameRequest request = plaza(400);
    const Tallies live = drawn(request).tallies;
    request.scene.set(firstNode, crowd_property::frozen,
                      FrozenView{request.camera, request.size}.numbers());
    request.camera.orbit(80, 40);
    request.camera.zoom(0.3);
    const Drawn frozen = drawn(request);
    EXPECT_EQ(frozen.tallies, live);
    EXPECT_GT(live.at("outOfView"), 20U);
    EXPECT_GT(std::ranges::count_if(frozen.image.pixels,
                                    [](const glm::vec4& pixel) {
                                        return pixel.x > 4 * pixel.z && pixel.y > 3 * pixel.z;
                                    }),
              20);
}

TEST_F(CrowdDrawing, PeopleAreDimmedByVolumesHiddenByMeshesAndCutByPlanes) {
    FrameRequest request = frontView(sceneOf(std::make_shared<Crowd>(walker()),
                                             {"shadow.enabled=false", "shadow.occlusion=false"}),
                                     Int2(64));
    request.camera.pan({0, 0.45});
    const Vec3 chest(0, 0, 1.25);
    const auto seen = [&](const FrameRequest& changed) {
        return Vec3(pixelAt(draw(gpu, changed), changed, chest));
    };
    const Vec3 plain = seen(request);
    ASSERT_GT(glm::length(plain), 0.02);

    FrameRequest fogged = request;
    const NodeId fog = addTo(fogged.scene,
                             volumeOf(Int3(4), {{-1, -3, 0}, {1, -1, 2}}, SampleType::UInt8,
                                      [](const Vec3&) { return 1; }),
                             {"volume.unit-distance=1", "volume.shading=false"});
    fogged.scene.set(fog, *fogged.scene.find(fog)->kind->transfer,
                     TransferFunction{{{0, 0.5}, {2, 0.5}}, {{0, Vec3(0)}, {2, Vec3(0)}}});
    EXPECT_TRUE(near(seen(fogged), plain / 4.0, 0.02 * glm::length(plain)));

    FrameRequest walled = request;
    addTo(walled.scene, meshOf({{.centre = {0, -1, 0}, .color = {0, 1, 0}}}));
    EXPECT_TRUE(near(seen(walled), {0, 1, 0}, 1e-2));

    request.scene.add(makeClipPlane({0, 0, 1}, {0, 0, 1}));
    EXPECT_EQ(seen(request), Vec3(0));
}

TEST_F(CrowdDrawing, PeopleCastShadowsOnTheirFloor) {
    FrameRequest request = plaza(40, 9);
    test::apply(request.scene, {"crowd.floor=true"});
    const LinearImage lit = drawn(request).image;
    const LinearImage shaded = drawn(request, {"shadow.enabled=true"}).image;
    const LinearImage people = drawn(request, {"crowd.floor=false"}).image;
    double darkened = 0;
    for (std::size_t i = 0; i < lit.pixels.size(); ++i)
        darkened += people.pixels[i].w == 0 && shaded.pixels[i].y < 0.8 * lit.pixels[i].y ? 1 : 0;
    EXPECT_THAT(darkened / double(lit.pixels.size()) / coverage(people),
                AllOf(testing::Gt(0.2), testing::Lt(3)));
}

TEST_F(CrowdDrawing, SpeedColoursPeopleAndTrailsLieBehindThem) {
    FrameRequest request =
        requestFor(sceneOf(recordedCrowd("1 0 0 0\n1 40 2 0\n2 0 0 3\n2 40 6 3\n"),
                           {"crowd.field=speed", "crowd.trails=2", "crowd.floor=false",
                            "scene.time=3", "shadow.enabled=false"}),
                   Int2(400));
    request.scene.set(firstNode, crowd_property::transfer,
                      TransferFunction{{{0.5, 1}, {1.5, 1}}, {{0.5, {0, 0, 1}}, {1.5, {1, 0, 0}}}});
    request.camera = {{3, 1.5, 9}, {3, 1.5, 0}, {0, 1, 0}, 30, 7};
    const LinearImage image = draw(gpu, request);
    const auto at = [&](double x, double y) { return pixelAt(image, request, {x, y, 0}); };
    EXPECT_GT(at(1.5, 0).z, 3 * at(1.5, 0).x);
    EXPECT_GT(at(4.5, 3).x, 3 * at(4.5, 3).z);
    EXPECT_GT(at(3, 3).x, 3 * at(3, 3).z);
    EXPECT_EQ(at(1.2, 3).w, 0);
    EXPECT_EQ(at(5.5, 3).w, 0);
}

} // namespace
} // namespace lucida::test

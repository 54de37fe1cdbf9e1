// Meshes in a picture: their edges, maps, fields, cuts and precision.
#include "core/base/color.h"
#include "core/scene/clip_plane.h"
#include "core/scene/probe.h"
#include "core/scene/slice_plane.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

class MeshDrawing : public testing::Test {
protected:
    Gpu gpu;
};

TEST_F(MeshDrawing, EdgesAreAntiAliasedAtRest) {
    const Mat3 turn = rotation({0, 1, 0}, 20);
    FrameRequest request =
        frontView(sceneOf(meshOf({{Vec3(0), turn * Vec3(0.7, 0, 0), turn * Vec3(0, 0, 0.5)}})));
    const LinearImage exact = traced(request, [&](const Ray& ray) {
        int inside = 0;
        for (int i = 0; i < 256; ++i) {
            const Vec3 point =
                glm::abs((ray.origin + Vec3(i % 16 - 7.5, 0, int(i / 16) - 7.5) / 256.0) * turn);
            inside += point.x < 0.7 && point.z < 0.5 ? 1 : 0;
        }
        return Vec4(inside / 256.0);
    });
    const double jagged = Difference(draw(gpu, request), exact).mean;
    request.passes = restingPasses;
    EXPECT_LT(Difference(draw(gpu, request), exact).mean, jagged / 2.5);
}

TEST_F(MeshDrawing, AModelAMillionUnitsAwayHoldsStill) {
    const Vec3 far(1e6, -2e6, 1.5e6);
    Geometry moved = gear(12, 0.1, 0.3);
    const auto home = std::make_shared<Mesh>(moved);
    moved.origin = far;
    for (int way = 0; way < 2; ++way) {
        Scene there = way == 0 ? sceneOf(std::make_shared<Mesh>(moved))
                               : sceneOf(home, {"node.translation=1e6,-2e6,1.5e6"});
        Scene here = sceneOf(home);
        for (Scene* scene : {&here, &there}) {
            test::apply(*scene, {"ground.enabled=true", "mesh.opacity=0.8"});
            scene->add(makeClipPlane(scene == &here ? Vec3(0) : far, {1, -1, 0}));
        }
        FrameRequest near = requestFor(here, {96, 72});
        for (int frame = 0; frame < 4; ++frame) {
            near.camera.orbit(0.37, 0.11);
            FrameRequest distant = near;
            distant.scene = there;
            distant.camera.eye += far;
            distant.camera.target += far;
            EXPECT_LT(Difference(draw(gpu, near), draw(gpu, distant)).mean, 2e-5);
        }
    }
}

TEST_F(MeshDrawing, CullingChangesNoPixel) {
    // A clip plane that cuts off nothing to be seen turns it off. The second ball is inside out.
    for (const Geometry& ball : {sphere(0.8, 200), hollowed({}, sphere(0.8, 200))})
        for (const Mat3& axes : {Mat3(1), scaling({-1, 0.5, 1.2})}) {
            Scene scene =
                sceneOf(std::make_shared<Mesh>(
                            Geometry(), std::vector<Material>(),
                            std::vector<Piece>{{"Ball", std::make_shared<Mesh>(ball), Mat4(axes)}}),
                        {"shadow.enabled=false"});
            FrameRequest request = frontView(scene, Int2(64));
            request.camera = {.eye = {0.5, -4, 0.3}};
            Frame frame(gpu);
            frame.draw(request);
            EXPECT_LT(frame.triangles(), ball.triangles.size() * 3 / 4);
            const LinearImage culled = draw(gpu, request);
            request.scene.add(makeClipPlane({0, 0.39, 0}, {0, 1, 0}));
            EXPECT_LT(Difference(draw(gpu, request), culled).mean, 1e-5);
        }
}

TEST_F(MeshDrawing, APreviewOfADenseMeshDrawsFewerTriangles) {
    FrameRequest request = requestFor(sceneOf(std::make_shared<Mesh>(sphere(1, 400))), Int2(60));
    const double exact = coverage(draw(gpu, request));
    request.coarseness = 2;
    Frame frame(gpu);
    frame.draw(request);
    EXPECT_LT(frame.triangles(), 20'000U);
    // Its outline strays by less than a pixel, so its area by less than its perimeter.
    EXPECT_NEAR(coverage(draw(gpu, request)), exact, 2 * std::sqrt(std::numbers::pi * exact) / 60);
}

TEST_F(MeshDrawing, ACutSolidHasACapInItsOwnColourAndACavityHasNone) {
    Scene scene = sceneOf(solidOf(hollowed(sphere(0.9), sphere(0.5)), {1, 0, 0}, 0, 1));
    addTo(scene, solidOf(sphere(0.25), {0, 1, 0}, 0, 1));
    test::apply(scene, {"mesh.shading=false"});
    const NodeId plane = scene.add(makeClipPlane(Vec3(0), {0, -1, 0}));
    FrameRequest request = frontView(scene, Int2(64));
    const auto colorAt = [&](double x) {
        return Vec3(pixelAt(draw(gpu, request), request, {x, 0, 0}));
    };
    EXPECT_TRUE(near(colorAt(0.1), {0, 0.72, 0}, 0.005));
    EXPECT_TRUE(near(colorAt(0.37), {1, 0, 0}, 0.005)); // The far wall of the cavity.
    EXPECT_TRUE(near(colorAt(0.7), {0.72, 0, 0}, 0.005));
    EXPECT_TRUE(near(colorAt(0.95), Vec3(0)));
    EXPECT_TRUE(near(pick(scene, {{0.7, -5, 0}, {0, 1, 0}}).value(), {0.7, 0, 0}));

    test::apply(request.scene, {"mesh.opacity=0.5"});
    EXPECT_NEAR(pixelAt(draw(gpu, request), request, {0.7, 0, 0}).w, 0.75, 0.005);
    request.scene.set(plane, clip_property::caps, false);
    EXPECT_NEAR(pixelAt(draw(gpu, request), request, {0.7, 0, 0}).w, 0.5, 0.005);
}

TEST_F(MeshDrawing, ACapDoesNotShowTheMaterialsBehindIt) {
    Geometry ball = sphere(0.9);
    for (const Triangle& triangle : ball.triangles)
        ball.materials.push_back(ball.positions[triangle.x].y > 0.7 ? 1 : 0);
    Scene scene =
        sceneOf(std::make_shared<Mesh>(
                    ball, meshOf({{.color = {1, 0, 0}}, {.color = {0, 1, 0}}})->materials()),
                {"mesh.shading=false"});
    scene.add(makeClipPlane(Vec3(0), {0, -1, 0}));
    EXPECT_TRUE(near(draw(gpu, frontView(scene)).at(16, 16), {0.72, 0, 0}, 0.005));
}

TEST_F(MeshDrawing, TwoPlanesCapOnlyWhatBothLeave) {
    Scene scene = sceneOf(solidOf(cuboid(Vec3(1.6)), Vec3(1), 0, 1), {"mesh.shading=false"});
    scene.add(makeClipPlane(Vec3(0), {0, -1, 0}));
    scene.add(makeClipPlane(Vec3(0), {1, 0, 0}));
    const FrameRequest request = frontView(scene);
    const LinearImage image = draw(gpu, request);
    EXPECT_NEAR(pixelAt(image, request, {-0.4, 0, 0}).x, 0.72, 0.005);
    EXPECT_EQ(pixelAt(image, request, {0.4, 0, 0}).w, 0);
}

TEST_F(MeshDrawing, AnIsosurfaceIsCappedToo) {
    Scene scene = sceneOf(volumeOf(Int3(33), {Vec3(-1), Vec3(1)}, SampleType::Float32,
                                   [](const Vec3& p) { return 1 - glm::length(p); }),
                          {"volume.mode=isosurface", "volume.isovalue=0.2"});
    scene.add(makeClipPlane(Vec3(0), {0, -1, 0}));
    addTo(scene, meshOf({{.centre = {0, 0.1, 0}, .color = Vec3(0)}}));
    const FrameRequest request = frontView(scene);
    const LinearImage image = draw(gpu, request);
    EXPECT_GT(glm::length(glm::vec3(pixelAt(image, request, Vec3(0)))), 0.05);
    EXPECT_TRUE(near(pixelAt(image, request, {0.6, 0, 0}), pixelAt(image, request, Vec3(0)), 1e-4));
}

TEST_F(MeshDrawing, ANormalMapLightsAsThatTiltWould) {
    for (const Vec3& tilt : {Vec3(0.6, 0, 0.8), Vec3(0, 0.6, 0.8)}) {
        Material material{.stated = true, .roughness = 1};
        material.maps[Material::Normal].image = std::make_shared<TextureImage>(
            TextureImage{Int2(1), {glm::u8vec4(glm::round((tilt + 1.0) * 127.5), 255)}});
        const Mat3 frame(Vec3(1, 0, 0), Vec3(0, 0, 1),
                         Vec3(0, -1, 0)); // Along u, along v, and out.
        const Mat3 tilted = axesAround(frame * tilt);
        const LinearImage mapped =
            draw(gpu, frontView(sceneOf(std::make_shared<Mesh>(meshOf({{}})->geometry(),
                                                               std::vector{material}))));
        const LinearImage real = draw(
            gpu, frontView(sceneOf(meshOf({{Vec3(0), tilted[0] * 4.0, tilted[1] * 4.0}}, true))));
        EXPECT_LT(Difference(mapped, real).greatest, 0.01);
    }
}

TEST_F(MeshDrawing, AFieldHasTheLegendsColoursAtEachPixel) {
    const auto mesh = meshOf({{.across = {1, 0, 0}}});
    mesh->addField("x", 1, {-100, 100, 100, -100});
    const FrameRequest request = frontView(sceneOf(mesh, {"mesh.field=x"}));
    const TransferFunction& function = request.scene.find(firstNode)->get(mesh_property::transfer);
    EXPECT_LT(Difference(draw(gpu, request),
                         traced(request,
                                [&](const Ray& ray) {
                                    return Vec4(srgbToLinear(function.colorAt(100 * ray.origin.x)),
                                                1);
                                }))
                  .greatest,
              0.003);
}

TEST_F(MeshDrawing, WireframesAndFeatureEdgesLieOnTheirEdges) {
    // Seen square on, the cuboid is an outline, and each end is a fan of four about its middle.
    const auto box = std::make_shared<Mesh>(cuboid({1.02, 1, 1.02}));
    const auto inked = [&](const char* setting) {
        const LinearImage image = draw(
            gpu, frontView(sceneOf(box, {setting, "mesh.shading=false", "mesh.edge-color=1,0,0"}),
                           Int2(100)));
        return std::pair(std::ranges::count_if(
                             image.pixels, [](const glm::vec4& p) { return p.w > 0 && p.y == 0; }),
                         coverage(image));
    };
    EXPECT_EQ(inked("mesh.edges=false").first, 0);
    EXPECT_NEAR(double(inked("mesh.edges=true").first), 4 * 51, 6);
    EXPECT_NEAR(double(inked("mesh.style=surface+wireframe").first), 4 * 51, 6);
    EXPECT_NEAR(inked("mesh.style=wireframe").second, 4 * 51 / 1e4, 1e-3);
    EXPECT_LT(inked("mesh.style=points").second, 0.01);
    EXPECT_GT(inked("mesh.style=points").second, 0.002);
}

TEST_F(MeshDrawing, ASliceShowsWhereAMeshCrossesIt) {
    FrameRequest request = frontView(sceneOf(std::make_shared<Mesh>(sphere(1, 128))), Int2(80));
    request.slice = true;
    request.camera.target.y = 0.6;
    const LinearImage image = draw(gpu, request);
    EXPECT_GT(coverage(image), 0.02);
    for (int i = 0; i < 80 * 80; ++i) {
        const Vec3 at = rayOf(request, i % 80, i / 80).origin;
        EXPECT_TRUE(image.pixels[i].w == 0 || std::abs(std::hypot(at.x, at.z) - 0.8) < 0.025);
    }
}

TEST_F(MeshDrawing, InstancesAreUploadedOnce) {
    const DatasetPtr ball = std::make_shared<Mesh>(sphere(0.2));
    Scene scene = sceneOf(ball);
    draw(gpu, frontView(scene));
    const std::size_t bytes = gpu.resources().bytes();
    addTo(scene, ball, {"node.translation=0.5,0,0"});
    draw(gpu, frontView(scene));
    EXPECT_EQ(gpu.resources().bytes(), bytes);
}

TEST(Resolve, GivesTheSamePixelsOnTheCpuAsInTheShader) {
    for (const bool transparent : {false, true}) {
        FrameRequest request = requestFor(
            sceneOf(solidOf(sphere(1), {0.9, 0.2, 0.05}, 0, 0.3), {"opacity.ghost=0.8"}), {71, 53});
        request.passes = 3;
        request.transparent = transparent;
        std::vector<Image> images;
        for (const bool hardware : {false, true}) {
            Gpu gpu({.assumeHardware = hardware});
            Frame frame(gpu);
            frame.draw(request);
            images.push_back(frame.read());
        }
        for (std::size_t i = 0; i < images[0].pixels.size(); ++i)
            for (const auto channel : {&Bgra::red, &Bgra::green, &Bgra::blue, &Bgra::alpha})
                ASSERT_NEAR(images[0].pixels[i].*channel, images[1].pixels[i].*channel, 1);
    }
}

} // namespace
} // namespace lucida::test

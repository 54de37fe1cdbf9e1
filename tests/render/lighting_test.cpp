// Surfaces under light, against the laws of photometry and the geometry of shadows.
#include "core/light/light_node.h"
#include "core/light/panorama.h"
#include "core/light/surroundings.h"
#include "core/scene/scene_properties.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

using std::numbers::pi;

NodeId addLamp(Scene& scene, LightType type, const Vec3& position,
               const std::vector<std::pair<const PropertySpec*, PropertyValue>>& settings,
               const Vec3& target = Vec3(0)) {
    Node lamp = makeLight(type, position, target, scene);
    lamp.set(lamp_property::radius, 0.0);
    for (const auto& [property, value] : settings)
        lamp.set(*property, value);
    return scene.add(lamp);
}

/// Of the pixels that are wholly covered and not within `rim` of the edge of the unit disc.
Range radianceOnDisc(const LinearImage& image, const FrameRequest& request, double rim) {
    Range range{infinity, -infinity};
    for (int i = 0; i < image.size.x * image.size.y; ++i)
        if (const Vec3 at = rayOf(request, i % image.size.x, i / image.size.x).origin;
            std::hypot(at.x, at.z) < 1 - rim)
            range = range.united({image.pixels[i].y, image.pixels[i].y});
    return range;
}

Scene whiteBall(double metallic, double roughness, const char* environment) {
    return sceneOf(solidOf(sphere(1, 96), Vec3(1), metallic, roughness), {environment});
}

TEST(Furnace, AWhiteBallVanishesInEvenLight) {
    Gpu gpu;
    const auto evenPanorama = std::make_shared<Panorama>(
        RadianceMap::from({64, 32}, [](const Vec3&) { return Vec3(7); }));
    for (const double metallic : {0.0, 0.5, 1.0})
        for (const double roughness : {0.0, 0.3, 0.7, 1.0})
            for (const bool pictured : {false, true}) {
                FrameRequest request =
                    frontView(whiteBall(metallic, roughness, "environment.kind=uniform"));
                if (pictured)
                    addTo(request.scene, evenPanorama);
                const Range radiance = radianceOnDisc(draw(gpu, request), request, 0.01);
                EXPECT_NEAR(radiance.low, 1, 0.005) << metallic << " " << roughness;
                EXPECT_NEAR(radiance.high, 1, 0.005) << metallic << " " << roughness;
            }
}

// The test above holds whatever the table of albedos says. This one integrates the lobe itself.
TEST(Furnace, SoDoesOneAmongLampsOnAllSides) {
    Gpu gpu;
    constexpr int count = 1000;
    Scene lamps;
    test::apply(lamps, {"environment.kind=none", "shadow.enabled=false"});
    for (int i = 0; i < count; ++i) {
        const double z = 1 - (2 * i + 1.0) / count;
        const double angle = 2 * pi * i / std::numbers::phi;
        // A radiance L from a solid angle w gives an illuminance of L w, and white is pi L.
        addLamp(lamps, LightType::Directional,
                Vec3(Vec2(std::cos(angle), std::sin(angle)) * std::sqrt(1 - z * z), z),
                {{&lamp_property::illuminance, 1000 * 4.0 / count}, {&lamp_property::width, 0.0}});
    }
    for (const double metallic : {0.0, 1.0})
        for (const double roughness : {0.45, 0.7, 1.0}) {
            FrameRequest request = frontView(lamps, Int2(16));
            addTo(request.scene, solidOf(sphere(1), Vec3(1), metallic, roughness));
            const Range radiance = radianceOnDisc(draw(gpu, request), request, 0.05);
            EXPECT_NEAR(radiance.low, 1, 0.02) << metallic << " " << roughness;
            EXPECT_NEAR(radiance.high, 1, 0.02) << metallic << " " << roughness;
        }
}

class Lamps : public testing::Test {
protected:
    Lamps() { test::apply(request.scene, {"environment.kind=none"}); }
    double radianceAt(const Vec3& point) { return pixelAt(draw(gpu, request), request, point).y; }

    Gpu gpu;
    /// A white matt wall at y = 0.
    FrameRequest request = frontView(sceneOf(meshOf({{}}, true)), Int2(65));
};

TEST_F(Lamps, APointFallsOffWithTheSquareOfMetresAndTheCosine) {
    const Vec3 lamp(0.2, -1.5, 0.1);
    addLamp(request.scene, LightType::Point, lamp, {{&lamp_property::intensity, 1800.0}});
    const auto expected = traced(request, [&](const Ray& ray) {
        const double distance = glm::distance(ray.at(10), lamp);
        return Vec4(Vec3(1800 / (distance * distance) * (1.5 / distance) / 1000), 1);
    });
    EXPECT_LT(Difference(draw(gpu, request), expected).greatest, 0.01);
    test::apply(request.scene, {"scene.unit=cm", "lamp.intensity=0.18"});
    EXPECT_LT(Difference(draw(gpu, request), expected).greatest, 0.01);
}

TEST_F(Lamps, ADirectionalOneGivesItsLuxAndASpotKeepsToItsCone) {
    const NodeId sun = addLamp(request.scene, LightType::Directional, {1, -1, 0},
                               {{&lamp_property::illuminance, 600.0}});
    EXPECT_NEAR(radianceAt(Vec3(0)), 0.6 * std::sqrt(0.5), 0.005);
    request.scene.remove(sun);
    addLamp(request.scene, LightType::Spot, {0, -2, 0},
            {{&lamp_property::intensity, 2000.0},
             {&lamp_property::cone, 30.0},
             {&lamp_property::blend, 0.0}});
    const double edge = 2 * std::tan(glm::radians(15.0));
    EXPECT_NEAR(radianceAt(Vec3(0)), 0.5, 0.005);
    EXPECT_GT(radianceAt({edge - 0.04, 0, 0}), 0.4);
    EXPECT_EQ(radianceAt({edge + 0.04, 0, 0}), 0);
}

TEST(LampTiles, CullingChangesNoPixel) {
    Random random;
    Scene scene =
        sceneOf(meshOf({{}, {{0, -0.3, 0}, {1, 0.2, 0}, {0, 0, 0.5}, Vec3(1), 0.4}}, true),
                {"environment.kind=none"});
    for (int i = 0; i < 70; ++i) // From smaller than a tile to around the camera.
        addLamp(scene, i % 3 ? LightType::Point : LightType::Spot,
                random.vector() * Vec3(1.2, 0.1, 1) - Vec3(0, 0.11, 0),
                {{&lamp_property::intensity, 4.0},
                 {&lamp_property::range, i < 3 ? 20 : random.number(0.1, 0.6)},
                 {&lamp_property::shadows, i % 20 == 0},
                 {&lamp_property::color, random.vector(0, 1)}},
                random.vector());
    FrameRequest request = frontView(scene, {150, 100});
    request.camera = {.eye = {1, -4, 1}};
    const auto drawWith = [&](bool culling) {
        Gpu gpu({.cullsLamps = culling});
        return draw(gpu, request);
    };
    const LinearImage all = drawWith(false);
    EXPECT_GT(
        std::ranges::count_if(all.pixels, [](const glm::vec4& pixel) { return pixel.y > 0.02; }),
        1000);
    EXPECT_LT(Difference(drawWith(true), all).greatest, 1e-5);
}

TEST_F(Lamps, EachKindCastsItsShadowWhereGeometryPutsIt) {
    // It is out of the view, halfway from the lamp to the origin.
    addTo(request.scene, meshOf({{{2, -2, 0}, {0.15, 0, 0}, {0, 0, 0.15}}}, true));
    for (const LightType type : {LightType::Directional, LightType::Point, LightType::Spot}) {
        const NodeId lamp =
            addLamp(request.scene, type, {4, -4, 0}, {{&lamp_property::width, 0.0}});
        const double half = type == LightType::Directional ? 0.15 : 0.3;
        const LinearImage image = draw(gpu, request);
        for (const Vec3& way : {Vec3(1, 0, 0), Vec3(-1, 0, 0), Vec3(0, 0, 1), Vec3(0, 0, -1)}) {
            EXPECT_EQ(pixelAt(image, request, way * (half - 0.09)).y, 0) << int(type);
            EXPECT_GT(pixelAt(image, request, way * (half + 0.09)).y, 0.2) << int(type);
        }
        request.scene.set(lamp, lamp_property::shadows, false);
        EXPECT_GT(radianceAt(Vec3(0)), 0.2);
        request.scene.remove(lamp);
    }
}

TEST_F(Lamps, APenumbraIsAsWideAsTheLampMakesIt) {
    // The edge of a blocker that is 3 along the light from the wall, whose shadow ends at z = 0.
    const Vec3 toLight = glm::normalize(Vec3(1, -1, 0));
    addTo(request.scene, meshOf({{3.0 * toLight - Vec3(0, 0, 3), {0.7, 0.7, 0}, {0, 0, 3}}}, true));
    addLamp(request.scene, LightType::Directional, toLight,
            {{&lamp_property::width, 10.0}, {&lamp_property::illuminance, 1000.0}});
    request.passes = 32;
    const LinearImage image = draw(gpu, request);
    const double radius = 3 * std::tan(glm::radians(5.0));
    for (int y = 16; y < 49; y += 2) {
        const double s = std::clamp(rayOf(request, 32, y).origin.z / radius, -1.0, 1.0);
        const double discInView = 0.5 + (s * std::sqrt(1 - s * s) + std::asin(s)) / pi;
        EXPECT_NEAR(image.at(32, y).y / image.at(32, 0).y, discInView, 0.07) << s;
    }
}

TEST(Occlusion, DarkensACornerAndLeavesAPlaneAlone) {
    Gpu gpu;
    const Vec3 grey(0.3);
    FrameRequest request = frontView(sceneOf(meshOf({{{0, 0, 0}, {3, 3, 0}, {0, 0, 3}, grey},
                                                     {{0, 0, 0}, {3, -3, 0}, {0, 0, 3}, grey}},
                                                    true),
                                             {"environment.kind=uniform"}),
                                     Int2(100));
    request.passes = 4;
    const LinearImage occluded = draw(gpu, request);
    test::apply(request.scene, {"shadow.occlusion=false"});
    const LinearImage open = draw(gpu, request);
    EXPECT_LT(occluded.at(50, 50).y, 0.8 * open.at(50, 50).y);
    EXPECT_NEAR(occluded.at(80, 50).y, open.at(80, 50).y, 1e-3);
}

TEST(Ground, CatchesTheShadowAndIsOtherwiseClear) {
    Gpu gpu;
    FrameRequest request =
        frontView(sceneOf(std::make_shared<Mesh>(cuboid({0.4, 0.4, 1})),
                          {"environment.kind=none", "ground.enabled=true", "ground.opacity=0"}),
                  Int2(64));
    request.camera = {.eye = {0, 0, 9}, .up = {0, 1, 0}, .parallelHeight = 3};
    addLamp(request.scene, LightType::Directional, {-1, 0, 1}, {});
    const LinearImage image = draw(gpu, request);
    EXPECT_TRUE(near(pixelAt(image, request, {0.6, 0, 0}), Vec3(0)));
    EXPECT_GT(pixelAt(image, request, {0.6, 0, 0}).w, 0.95);
    EXPECT_LT(pixelAt(image, request, {-0.6, 0, 0}).w, 0.01);
}

TEST(Studio, GivesEachSideOfACubeItsOwnReadableTone) {
    Gpu gpu;
    const FrameRequest request = requestFor(sceneOf(std::make_shared<Mesh>(cuboid(Vec3(2)))));
    const LinearImage image = draw(gpu, request);
    std::vector<double> tones;
    for (const Vec3& face : {Vec3(1, 0, 0), Vec3(0, -1, 0), Vec3(0, 0, 1)})
        tones.push_back(pixelAt(image, request, face).y);
    std::ranges::sort(tones);
    EXPECT_GT(tones[0], 0.08);
    EXPECT_GT(tones[1], 1.08 * tones[0]);
    EXPECT_GT(tones[2], 1.08 * tones[1]);
    EXPECT_LT(tones[2], 1);
}

TEST(Surroundings, ASunIsTakenOutWithItsDirectionAndEnergy) {
    const Vec3 toSun = glm::normalize(Vec3(0.3, -0.6, 0.5));
    const double cosine = std::cos(glm::radians(3.0));
    const Surroundings made =
        Surroundings::fromPhotograph(RadianceMap::from({1024, 512}, [&](const Vec3& way) {
            return Vec3(glm::dot(way, toSun) > cosine ? 2000 : 1);
        }));
    const double share = 2000 * 2 * (1 - cosine) / (1 + 2000 * 2 * (1 - cosine));
    EXPECT_TRUE(near(made.sun.direction, toSun, 0.01));
    EXPECT_NEAR(made.sun.strength.y, share, 0.03);
    EXPECT_NEAR(made.sun.size, std::tan(glm::radians(3.0)), 0.01);
    EXPECT_NEAR(made.diffuse[0].y, 1 - share, 0.02);
}

TEST(Surroundings, APanoramaLightsAndIsSeenFromWhereItSays) {
    Gpu gpu;
    // A radiance of 1 + d gives a matt surface 1 + 2n/3.
    Scene scene = sceneOf(solidOf(sphere(1), Vec3(1), 0, 1), {"shadow.occlusion=false"});
    addTo(scene, std::make_shared<Panorama>(
                     RadianceMap::from({128, 64}, [](const Vec3& way) { return 1.0 + way; })));
    FrameRequest request = frontView(scene, {66, 33});
    request.transparent = false;
    const LinearImage image = draw(gpu, request);
    const double scale = 1 + 2.0 / 3 * glm::length(Vec3(0.2126, 0.7152, 0.0722));
    for (const Int2& pixel : {Int2(33, 16), Int2(42, 16), Int2(30, 6)}) {
        Vec3 normal = rayOf(request, pixel.x, pixel.y).origin * Vec3(1, 0, 1);
        normal.y = -std::sqrt(1 - glm::dot(normal, normal));
        EXPECT_TRUE(near(image.at(pixel.x, pixel.y), (1.0 + normal * (2.0 / 3)) / scale, 0.02));
    }
    request.camera.setParallel(false);
    EXPECT_TRUE(near(image.at(65, 0), (1.0 + rayOf(request, 65, 0).direction) / scale, 0.01));
}

} // namespace
} // namespace lucida::test

// Surfaces within volumes, and volumes within each other, against analytic transmittances.
#include "core/base/color.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

constexpr double level = 1.0 / 255;

/// A box of one unlit colour, and the opacity of a unit of it.
struct Fog {
    Box box;
    Vec3 color;
    double opacity;
    Int3 size{9};
};

NodeId addFog(Scene& scene, const Fog& fog, const std::vector<std::string>& settings = {}) {
    const NodeId id = addTo(
        scene, volumeOf(fog.size, fog.box, SampleType::UInt8, [](const Vec3&) { return 100; }),
        settings);
    scene.set(id, volume_property::transfer,
              TransferFunction{{{0, fog.opacity}}, {{0, linearToSrgb(fog.color)}}});
    scene.set(id, volume_property::unitDistance, 1.0);
    scene.set(id, volume_property::shading, false);
    return id;
}

/// In closed form, from one boundary or pane to the next.
Vec4 lightAlong(const Ray& ray, const std::vector<Fog>& fogs, const std::vector<Pane>& panes) {
    std::multimap<double, const Pane*> events{{0, nullptr}};
    for (const Pane& pane : panes)
        events.emplace(pane.distanceAlong(ray), &pane);
    for (const Fog& fog : fogs)
        if (const Range span = ray.within({0, infinity}, fog.box); span.width() > 0)
            events.insert({{span.low, nullptr}, {span.high, nullptr}});
    Vec4 sum(0);
    double last = 0;
    for (const auto& [t, pane] : events) {
        Vec4 density(0);
        for (const Fog& fog : fogs)
            if (ray.within({0, infinity}, fog.box).contains((last + t) / 2))
                density -= Vec4(fog.color, 1) * std::log(1 - fog.opacity);
        if (density.w > 0)
            sum += (1 - sum.w) * density / density.w * (1 - std::exp(-density.w * (t - last)));
        if (pane)
            sum += (1 - sum.w) * pane->opacity * Vec4(pane->color, 1);
        last = t;
    }
    return sum;
}

double errorOf(Gpu& gpu, const std::vector<Fog>& fogs, const std::vector<Pane>& panes,
               const Camera& camera, const std::vector<std::string>& settings = {}) {
    Scene scene;
    for (const Fog& fog : fogs)
        addFog(scene, fog, settings);
    if (!panes.empty())
        addTo(scene, meshOf(panes));
    FrameRequest request = frontView(scene, {40, 30});
    request.camera = camera;
    return Difference(draw(gpu, request),
                      traced(request, [&](const Ray& ray) { return lightAlong(ray, fogs, panes); }))
        .greatest;
}

const Fog blueFog{{Vec3(-1), Vec3(1)}, {0.1, 0.3, 0.9}, 0.5};
const Fog redFog{{{-0.4, -1.3, -0.7}, {1.2, 0.4, 0.6}}, {0.9, 0.2, 0}, 0.7, {12, 7, 5}};
const Pane slanted{{0, 0.1, 0}, {9, 5, 0}, {0, 2, 9}, {1, 0.9, 0.1}, 0.6};
const Pane crossing{{0, -0.2, 0}, {9, -4, 0}, {0, 0, 9}, {0, 1, 0.3}, 0.3};
const Pane wall{{0, 0.5, 0}, {9, 1, 0}, {0, -1, 9}, {1, 1, 1}, 1};
const std::array cameras{parallelFront(2.5), Camera{.eye = {1.5, -6, 1}},
                         Camera{.eye = {0.1, -0.8, 0}, .target = {0, 1, 0}, .fovDegrees = 50}};

TEST(Media, ASheetIsDimmedByJustTheMediumInFront) {
    Gpu gpu;
    for (const Camera& camera : cameras)
        for (const std::vector<Pane>& panes :
             {std::vector{wall}, {slanted}, {slanted, crossing, wall}})
            for (const char* step : {"volume.step=0.5", "volume.step=5"})
                EXPECT_LT(errorOf(gpu, {blueFog}, panes, camera, {step}), level)
                    << panes.size() << step;
}

TEST(Media, OverlappingVolumesMixAlongOneRay) {
    Gpu gpu;
    for (const Camera& camera : cameras) {
        EXPECT_LT(errorOf(gpu, {blueFog, redFog}, {}, camera), level);
        EXPECT_LT(errorOf(gpu, {redFog, blueFog}, {slanted, wall}, camera), level);
    }
}

TEST(Media, BricksOfSeveralVolumesKeepTheirOrder) {
    Gpu gpu({.longestBrickSide = 14});
    Fog large = blueFog;
    Fog other = redFog;
    large.size = {17, 20, 9};
    other.size = {9, 16, 18};
    for (const Camera& camera : cameras)
        EXPECT_LT(errorOf(gpu, {large, other}, {slanted, crossing}, camera), level);
}

TEST(Media, AnyNumberOfVolumesShareAPictureIfFewOverlap) {
    Gpu gpu;
    std::vector<Fog> fogs;
    for (int i = 0; i < 9; ++i) {
        const Vec3 corner(0.61 * (i % 3) - 1, 0.5 * int(i / 3) - 0.8, 0.03 * i - 0.5);
        fogs.push_back({{corner, corner + 0.7}, {i / 9.0, 0.5, 1 - i / 9.0}, 0.6});
    }
    EXPECT_LT(errorOf(gpu, fogs, {slanted}, cameras[0]), level);

    Scene crowded;
    for (int i = 0; i < 5; ++i)
        addFog(crowded, blueFog);
    Frame frame(gpu);
    frame.draw(frontView(crowded, Int2(4)));
    EXPECT_THAT(frame.notices(), ElementsAre(HasSubstr("More than 4 volumes overlap")));
}

TEST(Media, ARayOfAHundredThousandSamplesIsSplit) {
    Gpu gpu;
    Fog fine = blueFog;
    fine.size = {140, 1100, 140};
    Scene scene;
    addFog(scene, fine, {"volume.step=0.01"});
    addTo(scene, meshOf({slanted}));
    const FrameRequest request = frontView(scene, Int2(2));
    EXPECT_LT(Difference(draw(gpu, request),
                         traced(request,
                                [&](const Ray& ray) { return lightAlong(ray, {fine}, {slanted}); }))
                  .greatest,
              2 * level);
}

TEST(Media, AVolumeLooksTheSameAmongSurfacesAsAlone) {
    Gpu gpu;
    const TransferFunction function{{{20, 0}, {250, 0.3}}, {{20, {0, 0.3, 1}}, {250, {1, 0.8, 0}}}};
    for (const SampleType type : {SampleType::UInt8, SampleType::Float32})
        for (const char* mode :
             {"volume.mode=composite", "volume.mode=maximum", "volume.mode=isosurface"}) {
            FrameRequest request =
                requestFor(sceneOf(blobs(type), function,
                                   {mode, "volume.step=0.25", "volume.unit-distance=0.05",
                                    "crop.enabled=true", "crop.high=1,1,0.7"}));
            const LinearImage alone = draw(gpu, request);
            addTo(request.scene, meshOf({{.opacity = 1e-4}}));
            EXPECT_GT(coverage(alone), 0.03);
            EXPECT_LT(Difference(draw(gpu, request), alone).greatest, 3 * level) << mode;
        }
}

TEST(Media, AnIsosurfaceStandsAtItsDepthAmongSheets) {
    Gpu gpu;
    // Its surface is the plane y = 0.
    Scene scene = sceneOf(volumeOf(Int3(9), {Vec3(-2), Vec3(2)}, SampleType::Float32,
                                   [](const Vec3& p) { return p.y; }),
                          TransferFunction{{{0, 1}}, {{0, {1, 0, 0}}}},
                          {"volume.mode=isosurface", "volume.isovalue=0", "volume.shading=false"});
    for (const double opacity : {0.5, 1.0}) {
        const Pane pane{{0, 0, 0}, {9, 9, 0}, {0, 0, 9}, {0, 0, 1}, opacity};
        FrameRequest request = frontView(scene);
        addTo(request.scene, meshOf({pane}));
        EXPECT_LT(Difference(draw(gpu, request),
                             traced(request,
                                    [&](const Ray& ray) {
                                        return lightAlong(ray, {}, {pane, {.color = {1, 0, 0}}});
                                    }))
                      .greatest,
                  level);
    }
}

} // namespace
} // namespace lucida::test

#include "core/base/color.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/reference_renderer.h"
#include "tests/support/scenes.h"

#include <fmt/core.h>

namespace lucida::test {
namespace {

using enum SampleType;

/// Between them, the devices and the data types use every layout of voxels.
struct Device {
    const char* name;
    GpuOptions options;
};

class RayCasting : public testing::TestWithParam<Device> {
protected:
    Gpu gpu{GetParam().options};
};

INSTANTIATE_TEST_SUITE_P(On, RayCasting,
                         testing::Values(Device{"ThisDevice", {}},
                                         Device{"Hardware", {.assumeHardware = true}},
                                         Device{"LittleMemory", {.fastLayoutBudget = 0}}),
                         [](const auto& test) { return test.param.name; });

const Box cube{Vec3(-1), Vec3(1)};
const std::vector<std::string> modes{"composite", "maximum", "minimum", "average", "isosurface"};

TransferFunction uniform(double opacity, const Vec3& color = Vec3(1)) {
    return {{{0, opacity}}, {{0, color}}};
}

TransferFunction ramp(double peak) {
    return TransferFunction{{{0.1, 0}, {0.5, 0.15}, {1, 0.6}},
                            {{0, {0.1, 0.3, 1}}, {0.5, {1, 0.8, 0.2}}, {1, {1, 0, 0}}}}
        .remapped({0, 1}, {0, peak});
}

TEST_P(RayCasting, AUniformBlockAbsorbsAnalyticallyAtAnyStep) {
    const Vec3 color(0.9, 0.5, 0.2);
    for (const SampleType type : {UInt8, Int16, Float32})
        for (const double step : {0.01, 0.13, 0.5, 1.0, 3.7, 16.0}) {
            const Scene scene = sceneOf(volumeOf({9, 21, 5}, cube, type, [](auto&) { return 100; }),
                                        uniform(0.3, color),
                                        {"volume.shading=false", "volume.unit-distance=0.5",
                                         fmt::format("volume.step={}", step)});
            FrameRequest request = requestFor(scene, {5, 5});
            for (const double degrees : {0, 30}) {
                request.camera = parallelFront(0.1);
                request.camera.orbit(degrees, 0);
                const double alpha = 1 - std::pow(0.7, 2 / std::cos(glm::radians(degrees)) / 0.5);
                for (const glm::vec4& pixel : draw(gpu, request).pixels) {
                    ASSERT_NEAR(pixel.w, alpha, 2e-4) << "step " << step;
                    ASSERT_TRUE(near(Vec3(pixel), alpha * srgbToLinear(color), 3e-4));
                }
            }
        }
}

TEST_P(RayCasting, FromInsideOnlyWhatIsAheadAbsorbs) {
    FrameRequest request =
        requestFor(sceneOf(volumeOf(Int3(8), cube, UInt8, [](auto&) { return 1; }), uniform(0.5),
                           {"volume.unit-distance=1"}),
                   {3, 3});
    request.camera = {.eye = {0, 0.25, 0}, .target = {0, 1, 0}};
    EXPECT_NEAR(draw(gpu, request).at(1, 1).w, 1 - std::pow(0.5, 0.75), 1e-4);
    request.camera = {.eye = {0, 2, 0}, .target = {0, 3, 0}};
    EXPECT_EQ(coverage(draw(gpu, request)), 0);
}

TEST_P(RayCasting, ARayOfMoreSamplesThanAShaderMayLoopIsWhole) {
    const DatasetPtr rod = volumeOf({2, 2000, 2}, {{-0.5, 0, -0.5}, {0.5, 1999, 0.5}}, UInt8,
                                    [](const Vec3& p) { return p.y > 1990 ? 200 : 100; });
    const TransferFunction function{{{0, 0.0005}}, {{100, Vec3(0)}, {200, Vec3(1)}}};
    FrameRequest request =
        requestFor(sceneOf(rod, function, {"volume.step=0.01", "volume.unit-distance=1"}), {2, 2});
    request.camera = parallelFront(0.5);
    EXPECT_NEAR(draw(gpu, request).at(0, 0).w, 1 - std::pow(0.9995, 1999), 5e-3);
    test::apply(request.scene, {"volume.mode=maximum"});
    EXPECT_NEAR(draw(gpu, request).at(0, 0).x, 1, 1e-4);
}

TEST_P(RayCasting, LeapingChangesNoPixel) {
    Random random;
    const DatasetPtr data = blobs();
    double seen = 0;
    for (int i = 0; i < 40; ++i) {
        TransferFunction function = random.function({10, 250});
        function.opacity.front().opacity = 0;
        FrameRequest request =
            requestFor(sceneOf(data, function, {"volume.mode=" + modes[i % 2 ? 0 : i / 2 % 5]}));
        request.camera = {.eye = random.vector() * (i % 4 ? 4.0 : 0.8),
                          .target = random.vector() * 0.3,
                          .fovDegrees = 50};
        request.camera.setParallel(i % 3 == 0);
        request.passes = 2;
        request.coarseness = i % 5 == 0 ? 2 : 1;
        const LinearImage leapt = draw(gpu, request);
        test::apply(request.scene, {"volume.leaping=false"});
        EXPECT_LT(Difference(leapt, draw(gpu, request)).greatest, 1e-3) << "case " << i;
        seen += coverage(leapt);
    }
    EXPECT_GT(seen, 2);
}

TEST_P(RayCasting, EveryModeAgreesWithTheReference) {
    for (const auto& [type, peak] : {std::pair{UInt8, 250.0}, {UInt16, 60000}, {Float32, 1e-3}})
        for (const std::string& mode : modes) {
            SCOPED_TRACE(fmt::format("{} up to {}", mode, peak));
            TransferFunction function = ramp(mode == "average" ? peak / 3 : peak);
            if (mode == "minimum")
                function.opacity = {{0, 1}};
            FrameRequest request = requestFor(
                sceneOf(blobs(type, peak), function,
                        {"volume.mode=" + mode, "volume.step=0.2", "volume.unit-distance=0.05",
                         "node.rotation=20,-35,10", "node.scale=1,1.6,0.8"}));
            request.camera.zoom(2.4);
            const LinearImage image = draw(gpu, request);
            const Difference difference(image, drawReference(request));
            EXPECT_GT(coverage(image), 0.03);
            EXPECT_LT(difference.mean, 6e-4);
            // A ray that grazes an isosurface either meets it or does not.
            EXPECT_LT(difference.greatest, mode == "isosurface" ? 1.01 : 0.03);
        }
}

TEST_P(RayCasting, AShearedMirroredGridAgreesWithTheReference) {
    const DatasetPtr upright = blobs(UInt16, 1000);
    const Voxels& voxels = *static_cast<const Volume&>(*upright).step(0, 0).scalar;
    Samples samples{{.type = UInt16, .size = {voxels.size.x, voxels.size.y, voxels.size.z}},
                    Bytes(voxels.count() * 2)};
    std::copy_n(voxels.data(), samples.bytes.size(), samples.bytes.data());
    const auto sheared = std::make_shared<Volume>(
        voxels.size, affine({{-1, 0, 0}, {0.5, 1, 0}, {0, 0.7, 1.5}}, {5, 6, 7}));
    sheared->addField("value", std::move(samples));
    const FrameRequest request =
        requestFor(sceneOf(sheared, ramp(1000), {"volume.step=0.2", "volume.unit-distance=1"}));
    EXPECT_LT(Difference(draw(gpu, request), drawReference(request)).greatest, 0.03);
}

TEST_P(RayCasting, NeighbouringValuesStayApartAtFullPrecision) {
    for (const auto& [type, base, gap] : {std::tuple{UInt16, 60000.0, 1.0}, {Float32, 1, 1e-5}}) {
        const auto field = [base = base, gap = gap](const Vec3& p) {
            return p.z > 0.9 ? 0 : base + (p.x > 0 ? gap : 0);
        };
        const TransferFunction function{{{base + 0.3 * gap, 0}, {base + 0.7 * gap, 1}},
                                        {{0, Vec3(1)}}};
        FrameRequest request =
            requestFor(sceneOf(volumeOf(Int3(16), cube, type, field), function), {2, 1});
        request.camera = parallelFront(1);
        const LinearImage image = draw(gpu, request);
        EXPECT_EQ(image.at(0, 0).w, 0);
        EXPECT_EQ(image.at(1, 0).w, 1);
    }
}

TEST_P(RayCasting, DataFarFromTheOriginLooksTheSame) {
    Scene scene = sceneOf(blobs(), ramp(250), {"volume.unit-distance=0.05"});
    const LinearImage here = draw(gpu, requestFor(scene));
    test::apply(scene, {"node.translation=1e7,-3e7,2e7"});
    EXPECT_LT(Difference(here, draw(gpu, requestFor(scene))).greatest, 2e-3);
}

TEST_P(RayCasting, PassesAverageAwayTheErrorOfACoarseStep) {
    FrameRequest request = requestFor(
        sceneOf(blobs(), ramp(250),
                {"volume.step=4", "volume.unit-distance=0.02", "volume.pre-integration=false"}),
        {128, 96});
    const LinearImage truth = drawReference(request);
    const double once = Difference(draw(gpu, request), truth).mean;
    request.passes = 16;
    EXPECT_LT(Difference(draw(gpu, request), truth).mean, 0.6 * once);
}

} // namespace
} // namespace lucida::test

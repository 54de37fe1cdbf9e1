// The field on the boundary of spline solids and on cuts through them, against its formula.

#include "core/base/color.h"
#include "core/iga/spline_properties.h"
#include "core/scene/clip_plane.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/spline_solids.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

Scene colored(const TransferFunction& function, const std::vector<std::string>& settings) {
    Scene scene = sceneOf(tube(0).model(), settings);
    scene.set(firstNode, spline_property::transfer, function);
    return scene;
}

/// The part of a ray that is in the cylinder with a margin, and on the kept side of a plane.
Range within(const Ray& ray, double margin, const Vec4& plane) {
    const double a = glm::dot(Vec2(ray.direction), Vec2(ray.direction));
    const double b = glm::dot(Vec2(ray.origin), Vec2(ray.direction));
    const double square =
        b * b - a * (glm::dot(Vec2(ray.origin), Vec2(ray.origin)) - std::pow(1 + margin, 2));
    if (square < 0)
        return {1, 0};
    return ray.within(ray.within({(-b - std::sqrt(square)) / a, (-b + std::sqrt(square)) / a},
                                 Box{Vec3(-1 - margin), Vec3(1 + margin)}),
                      plane);
}

TEST(SplineDrawing, BoundariesAndCutsShowTheExactFieldWithNoPinholes) {
    const Scene whole = colored(TransferFunction{{{0, 1}, {2, 1}}, {{0, Vec3(0)}, {2, Vec3(1)}}},
                                {"spline.shading=false", "spline.knot-lines=false",
                                 "spline.patch-borders=false", "shadow.enabled=false"});
    Gpu gpu;
    Random random;
    for (int view = 0; view < 8; ++view) {
        // The first cut is along where patches meet, and through the axis.
        const Vec3 normal = view == 0 ? Vec3(0, -1, 0) : glm::normalize(random.vector());
        const Vec3 origin = view == 0 ? Vec3(0) : random.vector(-0.4, 0.4);
        Scene scene = whole;
        scene.add(makeClipPlane(origin, normal));
        FrameRequest request = requestFor(scene, Int2(120));
        request.camera = {origin + glm::normalize(normal + 0.6 * random.vector()) *
                                       (view % 4 == 3 ? 0.06 : 6),
                          origin};
        const LinearImage image = draw(gpu, request);
        const Vec4 plane(-normal, glm::dot(normal, origin));
        const double pixel = request.camera.heightAtTarget() / 120;
        int holes = 0;
        int wrong = 0;
        for (int i = 0; i < 120 * 120; ++i) {
            const Ray ray = rayOf(request, i % 120, i / 120);
            const Range inner = within(ray, -pixel, plane);
            const Range exact = within(ray, 0, plane);
            if (inner.width() < 3 * pixel || inner.low - exact.low > 3 * pixel)
                continue;
            const Vec3 point = ray.at(exact.low);
            holes += image.pixels[i].w < 1 ? 1 : 0;
            wrong += std::abs(2 * linearToSrgb(Vec3(image.pixels[i])).x - glm::dot(point, point)) >
                             0.01 + 2 * pixel * (inner.low > exact.low ? 2 : 0.1)
                         ? 1
                         : 0;
        }
        EXPECT_GT(coverage(image), 0.15) << view;
        EXPECT_EQ(holes, 0) << view;
        EXPECT_EQ(wrong, 0) << view;
    }
}

TEST(SplineDrawing, SlicesShowTheExactFieldEvenAlongTheBordersOfElements) {
    Gpu gpu;
    FrameRequest request =
        frontView(colored(TransferFunction{{{0, 1}}, {{0, Vec3(0)}, {2, Vec3(1)}}}, {}), Int2(65));
    request.slice = true;
    request.scene.setEverywhere(spline_property::knotLines, false);
    const LinearImage image = draw(gpu, request);
    for (int y = 2; y < 63; ++y)
        for (int x = 2; x < 63; ++x)
            ASSERT_NEAR(2 * linearToSrgb(Vec3(image.at(x, y))).x,
                        squareOf(rayOf(request, x, y).origin * Vec3(1, 0, 1)), 0.002)
                << x << " " << y;
}

TEST(SplineDrawing, ContoursLieAtTheirValues) {
    Gpu gpu;
    FrameRequest request =
        requestFor(colored(TransferFunction{{{1, 1}, {2, 1}}, {{1, Vec3(1)}, {2, Vec3(1)}}},
                           {"spline.shading=false", "spline.knot-lines=false",
                            "spline.patch-borders=false", "spline.contours=3"}),
                   Int2(200));
    request.camera = {{0, 0, 9}, Vec3(0), {0, 1, 0}, 30, 2};
    const LinearImage image = draw(gpu, request);
    for (int x = 100; x < 196; ++x) {
        const double radius = glm::length(Vec2(rayOf(request, x, 90).origin));
        const double pixels =
            100 * std::min({std::abs(radius - 0.5), std::abs(radius - std::sqrt(0.5)),
                            std::abs(radius - std::sqrt(0.75))});
        if (pixels < 0.5 || pixels > 1.8) {
            EXPECT_EQ(image.at(x, 90).x < 0.9, pixels < 0.5) << x;
        }
    }
}

} // namespace
} // namespace lucida::test

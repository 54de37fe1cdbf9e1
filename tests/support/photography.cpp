#include "tests/support/photography.h"

#include "core/base/color.h"
#include "core/base/parallel.h"

#include <cmath>
#include <numbers>

namespace lucida::test {

CameraSettings neutralCamera(double focalLength, double fNumber, double focusMetres,
                             double shutter) {
    return {.focalLength = focalLength,
            .focusMetres = focusMetres,
            .mode = ExposureMode::Manual,
            .dialled = {fNumber, shutter, fNumber * fNumber / (4 * shutter)},
            .blades = 0,
            .noise = false};
}

FrameRequest photographOf(Scene scene, const CameraSettings& settings, const Int2& size,
                          int passes) {
    test::apply(scene, {"scene.background=0,0,0"});
    const Shot shot(scene, {.eye = Vec3(0), .target = {0, 1, 0}}, settings,
                    double(size.x) / size.y);
    return {.scene = scene,
            .camera = shot.camera,
            .size = size,
            .passes = passes,
            .slr = Photography{shot.settings}};
}

LinearImage throughLens(const FrameRequest& request, int rays,
                        const std::function<Vec3(const Ray&)>& lightAlong) {
    const CameraSettings& settings = request.slr->settings;
    const double focal = settings.focalLength / 1000;
    const double focus = settings.focusMetres;
    // The lens magnifies the plane of focus by f / (s - f), onto a sensor 36 mm wide.
    const double pixel = 0.036 / request.size.x * (focus - focal) / focal;
    std::vector<Vec3> points(rays);
    for (int i = 0; i < rays; ++i) {
        const double angle = 2 * std::numbers::pi * std::numbers::phi * i;
        points[i] = Vec3(std::cos(angle), 0, std::sin(angle)) * std::sqrt((i + 0.5) / rays) *
                    focal / (2 * settings.dialled.fNumber);
    }
    LinearImage image{request.size,
                      std::vector<glm::vec4>(std::size_t(request.size.x) * request.size.y)};
    parallelEach(request.size.y, [&](int y) {
        for (int x = 0; x < request.size.x; ++x) {
            Vec3 sum(0);
            for (int i = 0; i < rays; ++i) {
                const Vec2 place =
                    Vec2(x, y) +
                    glm::fract(Vec2(std::numbers::sqrt2, std::numbers::sqrt3) * (i + 0.5)) -
                    Vec2(request.size) / 2.0;
                sum += lightAlong(
                    {points[i],
                     glm::normalize(Vec3(place.x * pixel, focus, -place.y * pixel) - points[i])});
            }
            image.pixels[std::size_t(y) * request.size.x + x] = {sum / double(rays), 1};
        }
    });
    return image;
}

Vec3 lightOfPanes(const std::vector<Pane>& panes, const Ray& ray) {
    Vec4 sum(0);
    for (const Pane& pane : panes)
        if (const Vec3 way = ray.at(pane.distanceAlong(ray)) - pane.centre;
            std::abs(glm::dot(way, pane.across)) < glm::dot(pane.across, pane.across) &&
            std::abs(glm::dot(way, pane.along)) < glm::dot(pane.along, pane.along))
            sum += (1 - sum.w) * pane.opacity * Vec4(pane.color, 1);
    return sum;
}

double psnrOf(const LinearImage& a, const LinearImage& b) {
    const auto encoded = [](const glm::vec4& light) {
        return linearToSrgb(glm::clamp(Vec3(light), 0.0, 1.0));
    };
    double squares = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        squares += std::pow(glm::distance(encoded(a.pixels[i]), encoded(b.pixels.at(i))), 2);
    return -10 * std::log10(squares / (3.0 * double(a.pixels.size())));
}

double psnrOf(const Image& a, const Image& b) {
    const auto levels = [](const Bgra& pixel) {
        return Vec3(pixel.red, pixel.green, pixel.blue) / 255.0;
    };
    double squares = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        squares += std::pow(glm::distance(levels(a.pixels[i]), levels(b.pixels.at(i))), 2);
    return -10 * std::log10(squares / (3.0 * double(a.pixels.size())));
}

} // namespace lucida::test

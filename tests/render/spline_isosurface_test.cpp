// Isosurfaces and volumes within spline solids, against the sphere that x² + y² + z² makes.

#include "core/base/color.h"
#include "core/iga/spline_properties.h"
#include "core/io/iga/spline_files.h"
#include "core/scene/clip_plane.h"
#include "core/scene/probe.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/spline_solids.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

constexpr double radius = 0.8;
constexpr int side = 96;

const std::vector<std::string> bare{"spline.boundary-opacity=0", "spline.cut-opacity=0",
                                    "spline.shading=false", "shadow.enabled=false"};

Scene sceneWith(const DatasetPtr& data, const std::vector<std::string>& settings) {
    Scene scene = sceneOf(data, bare);
    apply(scene, settings);
    return scene;
}

/// Where a ray of unit direction meets a sphere about the origin. Empty if it does not.
std::vector<double> crossings(const Ray& ray, double size) {
    const double middle = -glm::dot(ray.origin, ray.direction);
    const double square = size * size - squareOf(ray.at(middle));
    return square < 0 ? std::vector<double>()
                      : std::vector{middle - std::sqrt(square), middle + std::sqrt(square)};
}

/// How many layers of the sphere a ray passes within the solid, unless it is within `margin` of
/// passing another number.
std::optional<int> layersAlong(const Ray& ray, const KnownSolid& solid, double margin) {
    std::optional<int> layers;
    for (const double size : {radius - margin, radius + margin}) {
        int count = 0;
        for (const double t : crossings(ray, size)) {
            if (std::abs(solid.depthOf(ray.at(t))) < margin)
                return std::nullopt;
            count += solid.depthOf(ray.at(t)) > 0 ? 1 : 0;
        }
        if (layers && layers != count)
            return std::nullopt;
        layers = count;
    }
    return layers;
}

/// A close-up is of the outline, of where patches meet, or of where elements do.
Camera viewOf(Random& random, int index, double zoom) {
    const Vec3 back = glm::normalize(random.vector());
    const Vec3 onBorder =
        glm::normalize(random.vector() * (index % 2 ? Vec3(1, 0, 1) : Vec3(1, 1, 0)));
    const Vec3 eye = 5.0 * back;
    const Vec3 across = glm::normalize(glm::cross(back, random.vector()));
    const Vec3 outline =
        radius * (back * (radius / 5) + across * std::sqrt(1 - radius * radius / 25));
    Camera camera{eye, zoom == 1 ? Vec3(0) : index % 4 < 2 ? outline : radius * onBorder};
    camera.fovDegrees = 24 / zoom;
    return camera;
}

class Spheres : public testing::TestWithParam<KnownSolid> {};

TEST_P(Spheres, AreRightToAPixelWithNoPinholesOrSeams) {
    Gpu gpu;
    Random random;
    const DatasetPtr data = GetParam().model();
    const std::array scenes{
        sceneWith(data, {"spline.isovalues=0.64"}),
        sceneWith(data, {"spline.isovalues=0.64", "spline.isosurface-opacity=0.5"})};
    int judged = 0;
    for (int view = 0; view < (std::getenv("LUCIDA_TEST_THOROUGH") ? 1000 : 40); ++view) {
        const Camera camera = viewOf(random, view / 2, view % 2 ? 100 : 1);
        std::vector<LinearImage> images;
        FrameRequest request;
        for (const Scene& scene : scenes) {
            request = requestFor(scene, Int2(side));
            request.camera = camera;
            images.push_back(draw(gpu, request));
        }
        int wrong = 0;
        for (int i = 0; i < side * side; ++i)
            if (const auto layers = layersAlong(rayOf(request, i % side, i / side), GetParam(),
                                                0.5 * camera.heightAtTarget() / side)) {
                judged += *layers > 0 ? 1 : 0;
                wrong += int(images[0].pixels[i].w != (*layers > 0 ? 1 : 0) ||
                             std::abs(images[1].pixels[i].w - (1 - std::pow(0.5, *layers))) > 0.01);
            }
        EXPECT_EQ(wrong, 0) << view;
    }
    EXPECT_GT(judged, 40 * side * side / 3);
}

INSTANTIATE_TEST_SUITE_P(In, Spheres, testing::Values(warpedCube(), tube(0.3, 3), tube(0)),
                         [](const auto& each) { return each.param.name; });

/// The magnitude of a field that is the geometry itself is the distance from a point, on any shape.
/// Returns how many pixels have the wrong number of layers of such a sphere.
int wrongLayers(Gpu& gpu, const std::vector<SplineNet>& geometry, Random& random) {
    const Box box = SplineModel(geometry).bounds();
    const Vec3 centre = glm::mix(box.low, box.high, random.vector(0.3, 0.7));
    const double size = box.diagonal() * random.number(0.2, 0.3);
    std::vector<SplineNet> offsets = geometry;
    for (SplineNet& net : offsets)
        for (std::size_t i = 0; i < net.coefficients.size(); ++i)
            net.coefficients[i] = (net.coefficients[i] - centre[int(i % 3)]) / size;
    const auto model =
        std::make_shared<SplineModel>(geometry, std::vector<SolutionNets>{{"r", {offsets}}});
    FrameRequest request = requestFor(
        sceneWith(model, {"spline.isovalues=1", "spline.isosurface-opacity=0.5"}), Int2(side));
    request.camera = {centre + 4 * size * glm::normalize(random.vector()), centre};
    const LinearImage image = draw(gpu, request);
    EXPECT_GT(coverage(image), 0);
    const auto layersOn = [&](Ray ray, double by) {
        ray.origin -= centre;
        return std::ranges::count_if(crossings(ray, by), [&](double t) {
            return model->geometry()->locate(centre + ray.at(t)).has_value();
        });
    };
    int wrong = 0;
    for (int i = 0; i < side * side; ++i) {
        const long drawn = std::lround(-std::log2(1 - image.pixels[i].w));
        const Ray ray = rayOf(request, i % side, i / side);
        bool near = layersOn(ray, size) == drawn;
        const double margin = 0.5 * request.camera.heightAtTarget() / side;
        for (int trial = 0; trial < 2000 && !near; ++trial)
            near = layersOn({ray.origin + margin * random.vector(), ray.direction},
                            size + margin * random.number(-1, 1)) == drawn;
        wrong += near ? 0 : 1;
    }
    return wrong;
}

TEST(SplineIsosurfaces, HaveNoPinholesInRealSolids) {
    SKIP_WITHOUT_REAL_DATA();
    Gpu gpu;
    Random random;
    // Of the 1.4 million rays of a thorough run, about one is wrong.
    const bool thorough = std::getenv("LUCIDA_TEST_THOROUGH") != nullptr;
    int wrong = 0;
    for (const std::string name :
         {"terrific", "horseshoe", "GshapedVolume", "yeti3d_u21p", "cylinder"}) {
        for (int i = 0; i < (thorough ? 30 : 1); ++i)
            wrong += wrongLayers(gpu, readGismo(realData("iga/gismo/" + name + ".xml")), random);
        ASSERT_LE(wrong, thorough ? 3 : 0) << name;
    }
}

TEST(SplineIsosurfaces, HaveNoneAtAHighDegree) {
    Gpu gpu;
    Random random;
    const auto wavy = [](const Vec3& p) { return p + 0.05 * glm::sin(6.0 * Vec3(p.y, p.z, p.x)); };
    EXPECT_EQ(wrongLayers(gpu,
                          {interpolated({evenKnots(7), evenKnots(6), evenKnots(3, 2)}, 3, wavy)},
                          random),
              0);
}

/// Has each fragment show three numbers from -1 to 1, to about a thousandth.
LinearImage showing(Gpu& gpu, FrameRequest request, const std::string& vector) {
    const std::string snippet = "color = 0.5 + 0.5 * (" + vector + "); color *= color;";
    apply(request.scene, {"opacity.snippet=" + snippet});
    request.consent.agree(snippet);
    LinearImage image = draw(gpu, request);
    for (glm::vec4& pixel : image.pixels)
        pixel = {2.0F * glm::sqrt(glm::vec3(pixel)) - 1.0F, pixel.w};
    return image;
}

TEST(SplineIsosurfaces, HaveTheDepthsAndNormalsOfTheSphere) {
    Gpu gpu;
    const FrameRequest request =
        requestFor(sceneWith(tube(0.3, 2).model(), {"spline.isovalues=0.64"}), Int2(side));
    const LinearImage errors = showing(gpu, request,
                                       "vec3(100.0 * (length(position) - 0.8), 10.0 * "
                                       "length(cross(normal, normalize(position))), 0.0)");
    const double pixel = request.camera.heightAtTarget() / side;
    EXPECT_GT(coverage(errors), 0.1);
    for (const glm::vec4& error : errors.pixels)
        if (error.w == 1) {
            ASSERT_LT(std::abs(error.x) / 100, pixel / 5);
            ASSERT_LT(error.y / 10, glm::radians(1.0));
        }
}

TEST(SplineIsosurfaces, OfDerivedFieldsLieWhereTheProbeFindsTheirValues) {
    Gpu gpu;
    const auto bent = [](const Vec3& p) {
        return 0.1 * Vec3(p.y * p.y, p.x * p.z, p.x * p.x - p.y);
    };
    const KnownSolid cube = warpedCube();
    const DatasetPtr data = std::make_shared<SplineModel>(
        cube.geometry,
        std::vector<SolutionNets>{{"u", {{interpolated(std::vector(3, evenKnots(2)), 3, bent)}}}});
    for (const char* name : {"u", "u-z", "u-von-mises", "scaled-jacobian"}) {
        Scene scene =
            sceneWith(data, {std::string("spline.field=") + name, "spline.deformation=2"});
        const Range range = scene.find(firstNode)->shownField()->statistics.range;
        scene.set(firstNode, spline_property::isovalues, std::vector{range.at(0.45)});
        const FrameRequest request = requestFor(scene, Int2(40));
        const LinearImage points = showing(gpu, request, "position / 2.0");
        const LinearImage normals = showing(gpu, request, "normal");
        int judged = 0;
        for (std::size_t i = 0; i < points.pixels.size(); ++i) {
            std::vector<double> values;
            for (int k = 0; k < 6 && points.pixels[i].w == 1; ++k)
                for (const auto& [node, own] :
                     probe(scene, 2.0 * Vec3(points.pixels[i]) + Mat3(k % 2 ? 1e-4 : -1e-4)[k / 2]))
                    values.push_back(own.size() > 1 ? std::hypot(own[0], own[1], own[2]) : own[0]);
            if (values.size() < 6)
                continue;
            const Vec3 gradient =
                Vec3(values[1] - values[0], values[3] - values[2], values[5] - values[4]) / 2e-4;
            ASSERT_LT(std::abs(values[0] - range.at(0.45)) / glm::length(gradient), 0.015) << name;
            ASSERT_GT(std::abs(glm::dot(glm::normalize(gradient),
                                        glm::normalize(Vec3(normals.pixels[i])))),
                      0.998)
                << name;
            ++judged;
        }
        EXPECT_GT(judged, 30) << name;
    }
}

TEST(SplineIsosurfaces, BlendInOrderWithEachOtherAndWithAMeshAndCanBePicked) {
    Gpu gpu;
    Scene scene = sceneWith(tube(0, 2).model(),
                            {"spline.isovalues=0.81,0.25", "spline.isosurface-opacity=0.5"});
    scene.set(firstNode, spline_property::transfer,
              TransferFunction{{{0, 1}}, {{0.3, {1, 0, 0}}, {0.7, {0, 0, 1}}}});
    addTo(scene, meshOf({{.centre = {0, 0.2, 0}, .color = {0, 1, 0}, .opacity = 0.5}}));
    // Blue, red, the green pane, red and blue.
    const auto colorAt = [&](const Vec3& point) {
        const FrameRequest request = frontView(scene);
        return Vec3(pixelAt(draw(gpu, request), request, point));
    };
    EXPECT_LT(glm::distance(colorAt({0.1, 0, 0.1}), Vec3(0.25 + 0.0625, 0.125, 0.5 + 0.03125)),
              0.005);
    EXPECT_NEAR(pick(scene, {{0.3, -5, 0}, {0, 1, 0}}).value().y, -std::sqrt(0.81 - 0.09), 1e-7);

    scene.add(makeClipPlane({0, -0.7, 0}, {0, -1, 0}));
    EXPECT_LT(glm::distance(colorAt({0.1, 0, 0.1}), Vec3(0.5 + 0.125, 0.25, 0.0625)), 0.005);
    EXPECT_NEAR(pick(scene, {{0.3, -5, 0}, {0, 1, 0}}).value().y, -0.4, 1e-7);
}

TEST(SplineIsosurfaces, AnotherValueMakesNothingNew) {
    Gpu gpu;
    Frame frame(gpu);
    Scene scene = sceneWith(tube(0.3).model(), {"spline.isovalues=0.3"});
    frame.draw(requestFor(scene));
    const std::size_t bytes = gpu.resources().bytes();
    for (const char* setting : {"spline.isovalues=0.5,0.9", "spline.isovalues=7"}) {
        apply(scene, {setting});
        frame.draw(requestFor(scene));
        EXPECT_EQ(gpu.resources().bytes(), bytes);
    }
    EXPECT_EQ(coverage(frame.readLinear()), 0);
}

TEST(SplineVolumes, AbsorbByTheIntegralOfTheExactField) {
    Gpu gpu;
    Random random;
    for (const KnownSolid& solid : {warpedCube(), tube(0.6, 3), tube(0)}) {
        Scene scene = sceneWith(solid.model(), {"spline.style=volume", "spline.unit-distance=0.7",
                                                "spline.samples=200"});
        const TransferFunction function{{{0, 0.6}, {3, 0.1}}};
        scene.set(firstNode, spline_property::transfer, function);
        FrameRequest request = requestFor(scene, Int2(48));
        request.camera = {6.0 * glm::normalize(random.vector()), Vec3(0)};
        // A cut is moved by a small share of a pixel, which would show if rays grazed it.
        const Vec3 normal = glm::normalize(request.camera.axes()[2] + random.vector(-0.5, 0.5));
        request.scene.add(makeClipPlane(0.5 * normal, normal));
        const LinearImage image = draw(gpu, request);
        const Difference difference(
            traced(request,
                   [&](const Ray& ray) {
                       double light = 1;
                       for (int i = 0; i < 1000; ++i)
                           if (const Vec3 point = ray.at(4 + 0.004 * (i + 0.5));
                               glm::dot(point, normal) < 0.5 && solid.depthOf(point) > 0)
                               light *= 1 - opacityOver(function.opacityAt(squareOf(point)),
                                                        0.004 / 0.7);
                       return Vec4(0, 0, 0, 1 - light);
                   }),
            [&] {
                LinearImage alphas = image;
                for (glm::vec4& pixel : alphas.pixels)
                    pixel *= glm::vec4(0, 0, 0, 1);
                return alphas;
            }());
        EXPECT_GT(coverage(image), 0.1) << solid.name;
        EXPECT_LT(difference.mean, 5e-4) << solid.name;
        EXPECT_LT(difference.greatest, 0.02) << solid.name;
    }
}

TEST(SplineVolumes, ShareTheirRaysWithAScanAndAnIsosurfaceWhateverTheStep) {
    Gpu gpu;
    Scene scene = sceneWith(warpedCube().model(),
                            {"spline.style=volume", "spline.unit-distance=1", "spline.samples=10"});
    scene.set(firstNode, spline_property::transfer, TransferFunction{{{0, 0.3}}, {{0, Vec3(0)}}});
    const NodeId scan = addTo(scene,
                              volumeOf(Int3(8), {{-1, -1.5, -1}, {1, 0, 1}}, SampleType::Float32,
                                       [](const Vec3& point) { return point.x; }),
                              {"volume.unit-distance=1"});
    scene.set(scan, volume_property::transfer, TransferFunction{{{0, 0.2}}, {{0, Vec3(0)}}});
    const auto lightAtMiddle = [&] {
        const FrameRequest request = frontView(scene, Int2(33));
        return 1 - pixelAt(draw(gpu, request), request, Vec3(0)).w;
    };
    EXPECT_NEAR(lightAtMiddle(), 0.7 * 0.7 * std::pow(0.8, 1.5), 2e-3);
    apply(scene, {"spline.isovalues=0.25", "spline.isosurface-opacity=0.5"});
    EXPECT_NEAR(lightAtMiddle(), 0.25 * 0.7 * 0.7 * std::pow(0.8, 1.5), 1e-3);
}

} // namespace
} // namespace lucida::test

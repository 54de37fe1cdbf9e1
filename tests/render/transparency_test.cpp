// Per-pixel lists against a sort on the CPU, and every way of programming opacity.
#include "core/base/color.h"
#include "core/scene/opacity_properties.h"
#include "render/surface/snippet.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

constexpr double level = 1.0 / 255;

/// Panes that fill the view and cut through each other within it.
std::vector<Pane> crossingPanes(int count, Range opacities) {
    Random random;
    std::vector<Pane> panes(count);
    for (Pane& pane : panes)
        pane = {{0, random.number(-0.3, 0.3), 0},
                {9, random.number(-5, 5), 0},
                {0, random.number(-5, 5), 9},
                random.vector(0, 1),
                opacities.at(random.number())};
    return panes;
}

/// The greatest difference, in linear light and in the sRGB that is shown, from sorting and
/// blending in doubles. Pixels in which two panes are nearer to each other than `tie` have no one
/// right order.
double errorAgainstSort(const LinearImage& image, const FrameRequest& request,
                        const std::vector<Pane>& panes, double tie = 0) {
    double worst = 0;
    for (int i = 0; i < image.size.x * image.size.y; ++i) {
        const Ray ray = rayOf(request, i % image.size.x, i / image.size.x);
        std::multimap<double, const Pane*> sorted;
        for (const Pane& pane : panes)
            sorted.emplace(pane.distanceAlong(ray), &pane);
        Vec4 sum(0);
        double last = -infinity;
        bool tied = false;
        for (const auto& [distance, pane] : sorted) {
            tied = tied || distance - std::exchange(last, distance) < tie;
            sum += (1 - sum.w) * pane->opacity * Vec4(pane->color, 1);
        }
        const Vec4 drawn = image.pixels[i];
        const Vec4 gap = glm::max(glm::abs(drawn - sum),
                                  Vec4(glm::abs(linearToSrgb(drawn) - linearToSrgb(sum)), 0));
        worst = tied ? worst : std::max({worst, gap.x, gap.y, gap.z, gap.w});
    }
    return worst;
}

TEST(Transparency, IntersectingSheetsMatchASortInEveryOrder) {
    Gpu gpu;
    const std::vector<Pane> panes = crossingPanes(4, {0.2, 0.8});
    std::array order{0, 1, 2, 3};
    do {
        std::vector<Pane> drawn;
        Scene apart;
        for (const int index : order) {
            drawn.push_back(panes[index]);
            addTo(apart, meshOf({panes[index]}));
        }
        for (FrameRequest request : {frontView(sceneOf(meshOf(drawn))), frontView(apart)}) {
            request.camera.setParallel(order[0] % 2 == 0);
            EXPECT_LT(errorAgainstSort(draw(gpu, request), request, panes, 1e-4), level);
        }
    } while (std::ranges::next_permutation(order).found);
}

TEST(Transparency, IsExactTwoHundredDeep) {
    for (const bool hardware : {false, true}) {
        Gpu gpu({.assumeHardware = hardware});
        std::vector<Pane> panes = crossingPanes(200, {0.005, 0.04});
        for (int shuffle = 0; shuffle < 3; ++shuffle) {
            std::ranges::shuffle(panes, std::mt19937(shuffle));
            const FrameRequest request = frontView(sceneOf(meshOf(panes)), Int2(24));
            EXPECT_LT(errorAgainstSort(draw(gpu, request), request, panes), level);
        }
    }
}

TEST(Transparency, AListTooLongForOneDrawIsResumed) {
    Gpu gpu;
    const std::vector<Pane> panes = crossingPanes(1500, {0.001, 0.003});
    const FrameRequest request = frontView(sceneOf(meshOf(panes)), Int2(6));
    EXPECT_LT(errorAgainstSort(draw(gpu, request), request, panes), level);
}

TEST(Transparency, TheLongestListIsWalkedWholeAndALongerOneIsAnError) {
    Gpu gpu;
    // The nearest six hide the rest, so the list is walked only once. They were appended first.
    std::vector<Pane> panes(6, {.centre = {0, -1, 0}, .color = {0, 1, 0}, .opacity = 0.9});
    panes.resize(16384, {.opacity = 0.4});
    const auto drawn = [&] {
        Geometry geometry = meshOf(panes)->geometry();
        for (std::uint32_t& material : geometry.materials)
            material = std::min(material / 6, 1U);
        return draw(gpu,
                    frontView(sceneOf(std::make_shared<Mesh>(
                                  geometry, meshOf({panes.front(), panes.back()})->materials())),
                              Int2(4)));
    };
    const LinearImage image = drawn();
    for (const glm::vec4& pixel : image.pixels)
        EXPECT_TRUE(near(pixel, {0, 1, 0}, 1e-3));
    panes.push_back(panes.back());
    EXPECT_THAT(errorOf(drawn), HasSubstr("more than 16,384"));
}

TEST(Transparency, CoincidentSheetsAllCount) {
    Gpu gpu;
    const std::vector<Pane> panes(20, {.opacity = 0.1});
    EXPECT_NEAR(coverage(draw(gpu, frontView(sceneOf(meshOf(panes))))), 1 - std::pow(0.9, 20),
                1e-3);
}

TEST(Transparency, AnOpaqueSheetHidesWhatIsBehindIt) {
    Gpu gpu;
    std::vector<Pane> panes = crossingPanes(9, {0.2, 0.5});
    panes[4].opacity = 1;
    const FrameRequest request = frontView(sceneOf(meshOf(panes)));
    EXPECT_LT(errorAgainstSort(draw(gpu, request), request, panes, 1e-4), level);
}

TEST(Transparency, APoolThatIsTooSmallGrowsOrSplitsTheFrame) {
    const std::vector<Pane> panes = crossingPanes(30, {0.05, 0.1});
    FrameRequest request = frontView(sceneOf(meshOf(panes)), {40, 23});
    // Room for all, for a few rows, and for less than one.
    for (const std::size_t most : {1 << 20, 5000, 200}) {
        Gpu gpu({.mostFragments = most});
        Frame frame(gpu);
        frame.draw(request);
        EXPECT_EQ(frame.translucentFragments(), 30U * 40 * 23);
        EXPECT_LT(errorAgainstSort(draw(gpu, request), request, panes, 1e-4), level);
    }
    Gpu tiny({.mostFragments = 20});
    EXPECT_THAT(errorOf([&] { draw(tiny, request); }), HasSubstr("one pixel"));
}

TEST(Transparency, IsLitAsOpaqueSurfacesAre) {
    Gpu gpu;
    const auto mesh = meshOf({{{0, 0, 0}, {9, 4, 0}, {0, -3, 9}, {0.8, 0.5, 0.2}}}, true);
    for (const char* environment : {"environment.kind=studio", "environment.kind=sky"}) {
        const std::vector<std::string> settings{environment, "mesh.roughness=0.4",
                                                "mesh.metallic=0.3"};
        FrameRequest request = frontView(sceneOf(mesh, settings));
        LinearImage expected = draw(gpu, request);
        for (glm::vec4& pixel : expected.pixels)
            pixel *= 0.6F;
        test::apply(request.scene, {"mesh.opacity=0.6"});
        EXPECT_GT(expected.at(9, 9).x, 0.05);
        EXPECT_LT(Difference(draw(gpu, request), expected).greatest, 1e-3);
    }
}

TEST(Transparency, AnOpaqueSceneStoresNoFragments) {
    Gpu gpu;
    Frame frame(gpu);
    frame.draw(requestFor(sceneOf(std::make_shared<Mesh>(sphere(1)))));
    EXPECT_GT(frame.triangles(), 1000U);
    EXPECT_EQ(frame.translucentFragments(), 0U);
}

class Opacity : public testing::Test {
protected:
    /// The greatest difference of the alpha of one pane from `wanted`, of the point seen.
    double error(const FrameRequest& request, const Pane& pane,
                 const std::function<double(const Vec3&)>& wanted) {
        return Difference(draw(gpu, request),
                          traced(request,
                                 [&](const Ray& ray) {
                                     return Vec4(wanted(ray.at(pane.distanceAlong(ray))));
                                 }))
            .greatest;
    }

    Gpu gpu;
};

TEST_F(Opacity, TheLensClearsItsMiddleAndStoresNothingOutside) {
    FrameRequest request = frontView(
        sceneOf(meshOf({{}}), {"opacity.lens=true", "lens.radius=0.3", "lens.clear=0"}), {80, 50});
    request.lensCentre = {0.25, 0.6};
    const Vec3 centre(-0.8, 0, 0.2);
    EXPECT_LT(error(request, {},
                    [&](const Vec3& p) { return std::min(glm::distance(p, centre) / 0.6, 1.0); }),
              level);
    Frame frame(gpu);
    frame.draw(request);
    EXPECT_NEAR(double(frame.translucentFragments()), std::numbers::pi * 15 * 15, 15);
}

TEST_F(Opacity, GhostingGoesByTheAngleOfView) {
    for (const double degrees : {0.0, 45.0, 75.0}) {
        const Pane pane{.across = rotation({0, 0, 1}, degrees) * Vec3(9, 0, 0)};
        const double edgeOn = std::pow(1 - std::cos(glm::radians(degrees)), 2);
        EXPECT_LT(error(frontView(sceneOf(meshOf({pane}), {"opacity.ghost=0.8"})), pane,
                        [&](const Vec3&) { return 0.2 + 0.8 * edgeOn; }),
                  level);
    }
}

TEST_F(Opacity, ASurfaceFadesNearTheEye) {
    const Pane pane{.across = {2, 9, 0}};
    EXPECT_LT(error(frontView(sceneOf(meshOf({pane}), {"opacity.near-fade=12"})), pane,
                    [](const Vec3& p) { return glm::smoothstep(0.0, 12.0, p.y + 10); }),
              level);
}

TEST_F(Opacity, ATextureGivesItOrCutsHoles) {
    const Pane pane{.across = {1, 0, 0}, .along = {0, 0, 1}};
    Material material{.stated = true, .lit = false};
    material.maps[Material::Opacity] = {.image = std::make_shared<TextureImage>(
                                            TextureImage{{2, 1}, {{0, 0, 0, 0}, {0, 0, 0, 255}}}),
                                        .wrap = {TextureMap::Wrap::Clamp, TextureMap::Wrap::Clamp},
                                        .channel = {0, 0, 0, 1}};
    const auto requestWith = [&](const std::vector<std::string>& settings) {
        return frontView(sceneOf(
            std::make_shared<Mesh>(meshOf({pane})->geometry(), std::vector{material}), settings));
    };
    EXPECT_LT(
        error(requestWith({}), pane, [](const Vec3& p) { return std::clamp(p.x + 0.5, 0.0, 1.0); }),
        2 * level);
    EXPECT_LT(error(requestWith({"opacity.texture=false"}), pane, [](const Vec3&) { return 1.0; }),
              level);
    material.cutoff = 0.75;
    EXPECT_LT(error(requestWith({}), pane, [](const Vec3& p) { return p.x > 0.25 ? 1.0 : 0.0; }),
              level);
}

TEST_F(Opacity, ASnippetRunsOnlyOnceItIsAgreedTo) {
    const std::string snippet = "opacity = local.z * (position.x > 0.0 ? 1.0 : 0.5) * facing; // é";
    const Pane pane{.across = {1, 0, 0}, .along = {0, 0, 1}};
    FrameRequest request = frontView(sceneOf(meshOf({pane}), {"opacity.snippet=" + snippet}));
    EXPECT_EQ(coverage(draw(gpu, request)), 1);
    Frame frame(gpu);
    frame.draw(request);
    EXPECT_THAT(frame.notices(), ElementsAre(HasSubstr("not agreed")));
    request.consent.agree(snippet);
    EXPECT_LT(
        error(request, pane, [](const Vec3& p) { return (p.z + 1) / 2 * (p.x > 0 ? 1 : 0.5); }),
        level);
}

TEST_F(Opacity, ErrorsInASnippetNameTheirLine) {
    for (const auto& [snippet, line, cause] :
         std::vector<std::tuple<std::string, int, std::string>>{
             {"opacity = 0.5;\n/* two\nlines */\nopacity *= nothing;", 4, "nothing"},
             {"\r\nopacity = 0.5\r\n\r\n", 2, "syntax"},
             {"opacity = 1.0;\n}} void other() {{", 2, "closes nothing"},
             {"if (true) {\n", 1, "never closed"},
             {"\n#define X", 2, "preprocessor"},
             {"heads[0] = 1u;", 1, "heads"}}) {
        const std::vector<SnippetProblem> problems = problemsIn(gpu, snippet);
        ASSERT_FALSE(problems.empty()) << snippet;
        EXPECT_EQ(problems[0].line, line) << snippet;
        EXPECT_THAT(problems[0].message, HasSubstr(cause));
    }
    EXPECT_THAT(problemsIn(gpu, "float value = 0.5; // }\nopacity = value;"), IsEmpty());
    EXPECT_NO_THROW(gpu.check());
}

} // namespace
} // namespace lucida::test

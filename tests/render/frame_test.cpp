#include "render/frame/quality_governor.h"
#include "render/frame/render_thread.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/surfaces.h"

#include <condition_variable>
#include <set>

namespace lucida::test {
namespace {

TEST(Shaders, EveryVariantIsValidGlsl) {
    std::vector<ShaderRecipe> recipes = Frame::recipes();
    for (const Technique& technique : techniques())
        std::ranges::copy(technique.recipes(), std::back_inserter(recipes));
    const TempFolder folder;
    std::vector<std::string> command{"glslangValidator", "-t"};
    std::set<std::string> vertexSources;
    for (const ShaderRecipe& recipe : recipes) {
        const std::string name = std::to_string(command.size());
        if (!recipe.compute.empty()) {
            command.push_back(folder.write(name + ".comp", recipe.computeSource()));
            continue;
        }
        command.push_back(folder.write(name + ".frag", recipe.fragmentSource()));
        if (recipe.mayForward)
            command.push_back(folder.write(name + "f.frag", recipe.fragmentSource(true)));
        for (const bool forwarding : {false, recipe.mayForward})
            if (const std::string source = recipe.vertexSource(forwarding);
                vertexSources.insert(recipe.mayForward ? source : recipe.vertex).second)
                command.push_back(folder.write(std::to_string(command.size()) + ".vert", source));
    }
    const Outcome outcome = Process(command).wait();
    EXPECT_EQ(outcome.status, 0) << outcome.out.substr(0, 4000) << outcome.err
                                 << shaderFileLegend();
}

TEST(Frame, AnOpenGlErrorIsThrown) {
    Gpu gpu;
    const gl::Texture impossible("impossible", 0, Int2(1));
    EXPECT_THROW(gpu.check(), GraphicsError);
}

TEST(Frame, ThinBandsGiveTheSamePicture) {
    Gpu gpu;
    FrameRequest request = requestFor(sceneOf(blobs()), {70, 90});
    addTo(request.scene, meshOf({{.opacity = 0.3}, {{0, 0, -0.5}, {1, 0, 0}, {0, 1, 0}}}, true));
    addTo(request.scene, blobs(), {"volume.mode=maximum", "node.translation=0.5,0,0"});
    request.passes = 2;
    Frame whole(gpu);
    whole.draw(request);
    Frame banded(gpu);
    int bands = 0;
    for (banded.begin(request); !banded.finished(); ++bands)
        banded.drawBand(0);
    EXPECT_GT(bands, 8);
    EXPECT_TRUE(whole.read().pixels == banded.read().pixels);
}

TEST(Frame, DataIsUploadedOnceAndFreedWithTheScene) {
    Gpu gpu;
    {
        FrameRequest request = requestFor(sceneOf(blobs()));
        draw(gpu, request);
        const std::size_t bytes = gpu.resources().bytes();
        EXPECT_GT(bytes, 0U);
        request.camera.orbit(90, 0);
        draw(gpu, request);
        EXPECT_EQ(gpu.resources().bytes(), bytes);
    }
    gpu.resources().trim();
    EXPECT_EQ(gpu.resources().bytes(), 0U);
}

TEST(QualityGovernor, SettlesWithinItsBudgetAndRecovers) {
    QualityGovernor governor;
    const FrameRequest full{.size = {1600, 900}};
    const auto settle = [&](double fullMilliseconds) {
        double milliseconds = 0;
        for (int i = 0; i < 20; ++i) {
            const FrameRequest request = governor.reduces() ? governor.reduced(full) : full;
            milliseconds = fullMilliseconds * request.size.x * request.size.y / (1600 * 900) /
                           request.coarseness;
            governor.recordFirst(milliseconds);
        }
        return milliseconds;
    };
    for (const double cost : {100, 3000})
        EXPECT_NEAR(settle(cost), QualityGovernor::budgetMilliseconds, 7);
    settle(5);
    EXPECT_FALSE(governor.reduces());
}

TEST(QualityGovernor, KeepsItsPixelsIfVerticesTakeTheTime) {
    QualityGovernor governor;
    for (int i = 0; i < 20; ++i)
        governor.recordFirst(200, 0.05);
    EXPECT_GT(governor.reduced({.size = {1600, 900}}).size.y, 250);
}

TEST(RenderThread, RefinesTheLatestRequestToThePictureThatAFrameGives) {
    RenderThread thread;
    std::mutex mutex;
    std::condition_variable arrived;
    std::shared_ptr<const Picture> last;
    RenderThread::Channel channel(thread, RenderThread::Urgency::Live, [&](const auto& picture) {
        const std::scoped_lock lock(mutex);
        last = picture;
        arrived.notify_one();
    });
    FrameRequest request = requestFor(sceneOf(blobs()));
    request.passes = 3;
    std::uint64_t number = 0;
    for (int i = 0; i < 50; ++i) {
        request.camera.orbit(3, 0);
        number = channel.request(request);
    }
    std::unique_lock lock(mutex);
    arrived.wait(lock, [&] { return last && last->finished && last->request == number; });

    Gpu gpu;
    Frame frame(gpu);
    frame.draw(request);
    EXPECT_TRUE(last->image.pixels == frame.read().pixels);
}

} // namespace
} // namespace lucida::test

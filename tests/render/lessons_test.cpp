// Draws every step of every lesson.
#include "render/output/takes.h"
#include "samples/composed.h"
#include "tests/support/likeness.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"

#include <algorithm>

namespace lucida::test {
namespace {

class Lessons : public testing::TestWithParam<std::string> {};

TEST_P(Lessons, EveryStepShowsSomethingNewAndOffersControlsThatApply) {
    const Workspace lesson = combine(openFilesAndSamples({{"lesson:" + GetParam()}}));
    EXPECT_THAT(lesson.warnings, IsEmpty());
    const std::vector<StoryStep>& steps = storyOf(lesson.scene).steps;
    ASSERT_GE(steps.size(), 4U);
    Gpu gpu;
    Frame frame(gpu);
    const auto drawn = [&](FrameRequest request) {
        request.passes = 1;
        frame.draw(request);
        EXPECT_THAT(frame.notices(), IsEmpty());
        return frame.read();
    };
    Image before{{160, 120}, std::vector<Bgra>(160 * 120)};
    for (std::size_t i = 0; i < steps.size(); ++i) {
        SCOPED_TRACE(steps[i].title);
        EXPECT_THAT(steps[i].caption, Not(IsEmpty()));
        const Take take = takeOfStep({.scene = lesson.scene, .size = before.size}, i);
        const Image image = drawn(take.request);
        EXPECT_LT(std::ranges::count(image.pixels, image.pixels[0]), 0.95 * 160 * 120);
        const int news =
            std::max(Levels(image, before).greatest * int(!take.compared),
                     take.compared ? Levels(image, drawn(*take.compared)).greatest : 0);
        EXPECT_GT(news, take.compared ? 0 : 20);
        before = image;
        for (const Slot& control : steps[i].controls)
            EXPECT_TRUE(!control.property->appliesTo ||
                        control.property->appliesTo(*take.request.scene.find(control.node)))
                << control.property->key;
    }
}

INSTANTIATE_TEST_SUITE_P(Shipped, Lessons,
                         testing::Values("transfer-functions", "sampling", "cells", "exact-cad",
                                         "isogeometric", "transparency", "crowds", "exposure",
                                         "depth-of-field"));

TEST(Lesson, AllAreTestedAndAnUnknownOneListsThem) {
    EXPECT_EQ(
        std::ranges::count_if(composedSamples(),
                              [](const ComposedSample& each) { return each.source.isLesson(); }),
        9);
    EXPECT_THAT(errorOf([] { openFilesAndSamples({{"lesson:x"}}); }),
                AllOf(HasSubstr("lesson:x"), HasSubstr("exposure")));
}

} // namespace
} // namespace lucida::test

// The second eye, warped against drawn: the time of a pair, and how alike the two right eyes are.
#include "core/base/stopwatch.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/likeness.h"
#include "tests/support/scenes.h"

#include <fmt/core.h>

namespace lucida::test {
namespace {

constexpr Int2 eyeSize(1024, 768);

void compare(const std::string& name, const std::string& location,
             const std::vector<std::string>& settings) {
    Scene scene = sceneOf(loadSampleOrFile({location}), settings);
    apply(scene, {"stereo.mode=side-by-side"});
    FrameRequest request{scene, firstCamera(scene, 4.0 / 3, upOf(scene)), eyeSize * Int2(2, 1)};

    Gpu gpu;
    std::array<Frame, 2> frames{Frame(gpu), Frame(gpu)};
    for (const int passes : {1, restingPasses}) {
        const int turns = passes == 1 ? 6 : 2;
        request.passes = passes;
        Vec2 milliseconds(0);
        Vec2 alike(0);
        // The first turn uploads and compiles.
        for (int turn = -1; turn < turns; ++turn) {
            request.camera.orbit(3, 0);
            std::array<Image, 2> right;
            for (const int warped : {0, 1}) {
                apply(request.scene,
                      {warped ? "stereo.second-eye=warped" : "stereo.second-eye=drawn"});
                const Stopwatch stopwatch;
                frames[warped].draw(request);
                const Image both = frames[warped].read();
                milliseconds[warped] += turn < 0 ? 0 : stopwatch.milliseconds() / turns;
                right[warped] = partOf(both, {eyeSize.x, 0}, eyeSize);
            }
            if (turn >= 0)
                alike += Vec2(similarity(right[0], right[1]),
                              similarity(right[0], right[1], right[0].pixels[0])) /
                         double(turns);
        }
        fmt::print("{:24} {} passes  drawn {:6.0f} ms  warped {:6.0f} ms  {:.2f}x  SSIM {:.3f}, "
                   "without the background {:.3f}\n",
                   name, passes, milliseconds[0], milliseconds[1],
                   milliseconds[0] / milliseconds[1], alike[0], alike[1]);
    }
}

} // namespace
} // namespace lucida::test

int main(int count, char** arguments) {
    using namespace lucida::test;
    for (int i = 1; i < count; ++i)
        compare(lucida::displayName({arguments[i]}), arguments[i], {});
    if (count > 1)
        return 0;
    compare("fan", "sample:fan", {});
    compare("fan, translucent", "sample:fan", {"cad.opacity=0.5"});
    compare("plaza", "sample:plaza", {});
    compare("plaza, eyes 65 mm apart", "sample:plaza", {"stereo.separation=0.0035"});
    for (const std::string name : {"usb_c_632723300011", "framework_case"})
        if (const std::string path = realData("cad/" + name + ".stp");
            std::filesystem::exists(path))
            compare(name, path, {});
}

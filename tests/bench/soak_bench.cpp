// Opens and closes every sample 20 times in the real window, and tells what is left over. It fails
// if OpenGL objects, or more than a little memory, pile up.
#include "samples/composed.h"
#include "samples/samples.h"
#include "tests/support/driven_window.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <malloc.h>

namespace lucida::test {
namespace {

constexpr int rounds = 20;
/// By then the shaders are compiled, and the framebuffers have their sizes.
constexpr int settledAfter = 5;
constexpr double mostKibEach = 64;

/// Asks the driver itself, from a listener, as that runs on the render thread.
int countObjects(RenderThread& renderer) {
    std::promise<int> counted;
    RenderThread::Channel channel(
        renderer, RenderThread::Urgency::Background, [&](const std::shared_ptr<const Picture>&) {
            const auto nextName = [](auto make, auto remove) {
                GLuint name = 0;
                make(1, &name);
                remove(1, &name);
                return name;
            };
            const GLuint last =
                5000 + std::max({nextName(glGenTextures, glDeleteTextures),
                                 nextName(glGenBuffers, glDeleteBuffers),
                                 nextName(glGenFramebuffers, glDeleteFramebuffers)});
            int count = 0;
            for (GLuint name = 1; name < last; ++name)
                count += glIsTexture(name) + glIsBuffer(name) + glIsFramebuffer(name) +
                         glIsVertexArray(name) + glIsProgram(name) + glIsShader(name);
            counted.set_value(count);
        });
    channel.request({.passes = 1});
    return counted.get_future().get();
}

double kibInUse() {
    const struct mallinfo2 heap = mallinfo2();
    return double(heap.uordblks + heap.hblkhd) / 1024;
}

bool soak(DrivenWindow& driven, const std::string& location) {
    std::vector<double> kib;
    std::vector<int> objects;
    for (int round = 0; round < rounds; ++round) {
        driven.open(location);
        waitUntil([&] { return driven.view().picture() != nullptr; });
        driven.trigger("Close Scene");
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QCoreApplication::processEvents();
        objects.push_back(countObjects(driven.window->shell().workbench.renderer));
        kib.push_back(kibInUse());
    }
    // The least of several, as a cache may be caught before it is trimmed.
    const auto growth = [](const auto& all) {
        return double(
                   *std::min_element(all.end() - 5, all.end()) -
                   *std::min_element(all.begin() + settledAfter, all.begin() + settledAfter + 5)) /
               (rounds - 5 - settledAfter);
    };
    fmt::print("{:24} {:5} objects, {:+.1f} each time   {:6.1f} MiB, {:+.1f} KiB each time\n",
               location, objects.back(), growth(objects), kib.back() / 1024, growth(kib));
    std::fflush(stdout);
    return growth(objects) <= 0 && growth(kib) <= mostKibEach;
}

} // namespace
} // namespace lucida::test

int main(int count, char** arguments) {
    using namespace lucida;
    std::vector<std::string> locations(arguments + 1, arguments + count);
    for (const Sample& sample : samples())
        if (count == 1)
            locations.push_back(sample.source().location);
    for (const ComposedSample& sample : composedSamples())
        if (count == 1 && !sample.source.isLesson())
            locations.push_back(sample.source.location);
    test::DrivenWindow driven;
    bool steady = true;
    for (const std::string& location : locations)
        steady = test::soak(driven, location) && steady;
    return steady ? 0 : 1;
}

// Opens and closes every sample 20 times in the real window, and tells what is left over. It fails
// if OpenGL objects, or more than a little memory, pile up.
#include "samples/composed.h"
#include "samples/samples.h"
#include "tests/support/driven_window.h"

#include <QTest>
#include <epoxy/gl.h>
#include <fmt/core.h>

#include <atomic>
#include <ctime>
#include <malloc.h>

namespace lucida::test {
namespace {

constexpr int rounds = 20;
constexpr double mostBytesEach = 4096;

/// What `new` has handed out. The whole heap swings by tens of megabytes with the textures
/// that the driver holds.
std::atomic<std::int64_t> bytesHeld = 0;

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

double heapMib() {
    const struct mallinfo2 heap = mallinfo2();
    return double(heap.uordblks + heap.hblkhd) / (1 << 20);
}

/// The median over all pairs of rounds (Theil and Sen), which passes over the first rounds and a
/// cache that is sometimes full.
double usualGrowth(const std::vector<double>& amounts) {
    std::vector<double> slopes;
    for (std::size_t to = 1; to < amounts.size(); ++to)
        for (std::size_t from = 0; from < to; ++from)
            slopes.push_back((amounts[to] - amounts[from]) / double(to - from));
    std::ranges::sort(slopes);
    return slopes[slopes.size() / 2];
}

/// The render thread tidies up half a second after its last work.
void waitUntilIdle() {
    for (std::clock_t before = 0; std::clock() - before > CLOCKS_PER_SEC / 50;) {
        before = std::clock();
        QTest::qWait(700);
    }
}

bool soak(DrivenWindow& driven, const std::string& location) {
    std::vector<double> bytes(rounds);
    std::vector<double> objects(rounds);
    for (int round = 0; round < rounds; ++round) {
        driven.open(location);
        waitUntil([&] { return driven.view().picture() != nullptr; });
        driven.trigger("Close Scene");
        waitUntilIdle();
        bytes[round] = double(bytesHeld);
        objects[round] = countObjects(driven.window->shell().workbench.renderer);
    }
    const double moreObjects =
        objects.back() - *std::max_element(objects.begin(), objects.begin() + rounds / 2);
    fmt::print("{:24} {:4} objects, {:+} in the second half   {:+6.0f} bytes each time   heap "
               "{:.0f} MiB\n",
               location, objects.back(), moreObjects, usualGrowth(bytes), heapMib());
    std::fflush(stdout);
    return moreObjects <= 0 && usualGrowth(bytes) <= mostBytesEach;
}

} // namespace
} // namespace lucida::test

void* operator new(std::size_t size) {
    void* const block = std::malloc(size);
    if (!block)
        throw std::bad_alloc();
    lucida::test::bytesHeld += std::int64_t(malloc_usable_size(block));
    return block;
}

void operator delete(void* block) noexcept {
    lucida::test::bytesHeld -= std::int64_t(malloc_usable_size(block));
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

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

// The one thread that owns the OpenGL context. Views send it snapshots and get finished images
// back, so nothing else ever waits for the GPU. With nothing left to refine, it sleeps.
#pragma once

#include "render/frame/request.h"
#include "render/surface/snippet.h"

#include <future>

namespace lucida {

struct Picture {
    std::uint64_t request = 0; ///< The number that Channel::request returned.
    Image image{};
    int passes = 0; ///< Zero for a reduced preview.
    int passesWanted = 0;
    bool finished = false;
    double milliseconds = 0; ///< That the latest pass took.
    std::size_t triangles = 0;
    Tallies tallies{};
    std::string device{};
    std::vector<std::string> notices{};
    // These are of an SLR.
    std::optional<MeterReading> reading{};
    std::shared_ptr<const Mask> sharp{};
    LinearImage linear{}; ///< If it is asked for, once the picture is finished.
    std::string error{};  ///< If not empty, there is no image.
};

class RenderThread {
    struct Job;
    class Worker;

public:
    enum class Urgency {
        Live,       ///< A quick picture first, and then each pass as it is done.
        Prompt,     ///< Full passes only, in turn with those of live views.
        Background, ///< Full passes only, while no live view has work.
    };

    /// Called on the render thread. It must be brief, and must not call the channel.
    using Listener = std::function<void(std::shared_ptr<const Picture>)>;

    /// One view's line to the thread. Its listener is never called once it is destroyed.
    class Channel {
    public:
        Channel(RenderThread& thread, Urgency urgency, Listener listener);
        Channel(const Channel&) = delete;
        Channel& operator=(const Channel&) = delete;
        ~Channel();

        /// Supersedes any earlier request, and returns at once with this one's number.
        std::uint64_t request(FrameRequest request);

    private:
        std::shared_ptr<Worker> worker_;
        std::shared_ptr<Job> job_;
    };

    RenderThread();

    /// Compiles a snippet soon, ahead of any refinement.
    std::future<std::vector<SnippetProblem>> check(std::string snippet);
    /// The device and its driver in words, or why there is none.
    std::future<std::string> describeDevice();

private:
    std::shared_ptr<Worker> worker_;
};

} // namespace lucida

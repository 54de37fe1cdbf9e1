#include "render/frame/render_thread.h"

#include "core/base/stopwatch.h"
#include "core/deform/warp.h"
#include "render/frame/frame.h"
#include "render/frame/quality_governor.h"
#include "render/frame/resource_cache.h"

#include <algorithm>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

namespace lucida {
namespace {

using Clock = std::chrono::steady_clock;

/// With no work for this long, it frees what was made from data that has gone.
constexpr std::chrono::milliseconds tidyDelay(500);
/// The longest that refinement should keep a new request waiting.
constexpr double bandMilliseconds = 15;

} // namespace

struct RenderThread::Job {
    // Guarded by the worker's mutex.
    Urgency urgency;
    Listener listener; ///< Empty once the channel is closed.
    std::optional<FrameRequest> pending{};
    std::uint64_t requests = 0;

    // Used by the render thread alone.
    std::optional<FrameRequest> current{}; ///< Until it is finished.
    std::uint64_t number = 0;
    bool begun = false;
    double passMilliseconds = 0;
    std::unique_ptr<Frame> frame{};
    QualityGovernor governor{};
};

class RenderThread::Worker {
public:
    Worker() = default;
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() {
        change([&] { stopping_ = true; });
        thread_.join();
    }

    template <class Change>
    void change(Change apply) {
        const std::scoped_lock lock(mutex_);
        apply();
        wake_.notify_one();
    }

    void add(const std::shared_ptr<Job>& job) {
        change([&] { jobs_.push_back(job); });
    }

    /// Has `work` done ahead of any drawing. It is given null, and the reason, if there is no GPU.
    template <class Work>
    auto ask(Work work) {
        std::packaged_task<std::invoke_result_t<Work, Gpu*, const std::string&>()> task(
            [this, work] { return work(gpu_ ? &*gpu_ : nullptr, unavailable_); });
        auto answer = task.get_future();
        change([&] { errands_.emplace_back(std::move(task)); });
        return answer;
    }

private:
    struct Turn {
        Job* job = nullptr;
        bool first = false; ///< The job has a new request, which a user is waiting for.
    };

    void run() {
        try {
            gpu_.emplace();
        } catch (const GraphicsError& error) {
            unavailable_ = error.what();
        }
        for (Turn turn = nextTurn(); turn.job; turn = nextTurn())
            take(turn);
        for (const auto& job : jobs_)
            job->frame.reset();

        gpu_.reset();
    }

    /// Waits for work. Jobs of equal rank go round, since the one that is chosen moves to the back.
    Turn nextTurn() {
        std::unique_lock lock(mutex_);
        bool tidy = false;
        while (!stopping_) {
            for (; !errands_.empty(); lock.lock()) {
                std::packaged_task<void()> errand = std::move(errands_.front());
                errands_.pop_front();
                lock.unlock();
                errand();
            }
            if (stopping_)
                break;
            if (const auto closed =
                    std::ranges::find_if(jobs_, [](const auto& job) { return !job->listener; });
                closed != jobs_.end()) {
                errands_.emplace_back([job = *closed] { job->frame.reset(); });
                jobs_.erase(closed);
                tidy = false;
                continue;
            }
            enum Rank { Changed, Refining, Background, Idle };
            const auto rankOf = [](const std::shared_ptr<Job>& job) {
                if (!job->pending && !job->current)
                    return Idle;
                return job->urgency == Urgency::Background             ? Background
                       : job->urgency == Urgency::Live && job->pending ? Changed
                                                                       : Refining;
            };
            const auto best = std::ranges::min_element(jobs_, {}, rankOf);
            const Rank rank = best == jobs_.end() ? Idle : rankOf(*best);
            if (rank == Idle && (tidy || !gpu_)) {
                wake_.wait(lock);
            } else if (rank == Idle) {
                tidy = wake_.wait_for(lock, tidyDelay) == std::cv_status::timeout;
                if (tidy)
                    errands_.emplace_back([this] {
                        gpu_->resources().dropOrphans();
                        Warp::forgetGoneData();
                    });
            } else if (rank != Changed && Clock::now() < restAt_) {
                wake_.wait_until(lock, restAt_);
            } else {
                Job& job = **best;
                jobs_.splice(jobs_.end(), jobs_, best);
                if (job.pending) {
                    job.current = std::exchange(job.pending, std::nullopt);
                    job.number = job.requests;
                    job.begun = false;
                }
                return {&job, rank == Changed};
            }
        }
        return {};
    }

    void take(const Turn& turn) {
        Job& job = *turn.job;
        std::optional<Picture> picture;
        try {
            if (!gpu_)
                throw GraphicsError(unavailable_);
            if (!job.frame)
                job.frame = std::make_unique<Frame>(*gpu_);
            picture = turn.first ? drawFirst(job) : refine(job);
        } catch (const std::bad_alloc&) {
            picture = {.finished = true, .error = "there is not enough memory to draw this"};
        } catch (const std::exception& error) {
            picture = {.finished = true, .error = error.what()};
        }
        if (!picture)
            return;
        if (picture->error.empty()) {
            picture->notices = job.frame->notices();
            picture->triangles = job.frame->triangles();
            picture->tallies = job.frame->tallies();
            picture->passesWanted = job.current->passes;
            picture->reading = job.frame->reading();
            picture->sharp = job.frame->sharpPixels();
        }
        if (picture->finished) {
            job.current.reset();
            if (job.frame)
                job.frame->release();
        }
        picture->request = job.number;
        picture->device = gpu_ ? gpu_->device().name : "";
        const std::scoped_lock lock(mutex_);
        if (job.listener)
            job.listener(std::make_shared<const Picture>(std::move(*picture)));
    }

    /// Never cut short by a later request, or a steady drag would show nothing.
    Picture drawFirst(Job& job) {
        const Stopwatch stopwatch;
        job.begun = !job.governor.reduces();
        job.frame->begin(job.begun ? *job.current : job.governor.reduced(*job.current));
        job.frame->drawPass();
        Picture picture{.image = job.frame->read(),
                        .passes = job.begun ? 1 : 0,
                        .finished = job.begun && job.frame->finished()};
        picture.milliseconds = stopwatch.milliseconds();
        job.governor.recordFirst(picture.milliseconds,
                                 job.frame->pixelMilliseconds() / picture.milliseconds);
        job.passMilliseconds = 0;
        restAt_ = Clock::now() + QualityGovernor::restDelay;
        return picture;
    }

    static std::optional<Picture> refine(Job& job) {
        const Stopwatch stopwatch;
        if (!std::exchange(job.begun, true))
            job.frame->begin(*job.current);
        std::optional<Picture> picture;
        if (job.frame->drawBand(bandMilliseconds))
            picture = {.image = job.frame->read(),
                       .passes = job.frame->passesDone(),
                       .finished = job.frame->finished()};
        if (picture && picture->finished && job.current->keepsLinear)
            picture->linear = job.frame->readLinear();
        job.passMilliseconds += stopwatch.milliseconds();
        if (picture) {
            picture->milliseconds = std::exchange(job.passMilliseconds, 0);
            job.governor.recordFull(picture->milliseconds,
                                    job.frame->pixelMilliseconds() / picture->milliseconds);
        }
        return picture;
    }

    std::mutex mutex_;
    std::condition_variable wake_;
    std::list<std::shared_ptr<Job>> jobs_;
    std::list<std::packaged_task<void()>> errands_;
    bool stopping_ = false;

    std::optional<Gpu> gpu_;
    std::string unavailable_; ///< Why there is no GPU.
    Clock::time_point restAt_;
    std::thread thread_{[this] { run(); }};
};

RenderThread::RenderThread() : worker_(std::make_shared<Worker>()) {}

std::future<std::vector<SnippetProblem>> RenderThread::check(std::string snippet) {
    return worker_->ask([snippet = std::move(snippet)](Gpu* gpu, const std::string& /*why*/) {
        return gpu ? problemsIn(*gpu, snippet)
                   : std::vector<SnippetProblem>{{1, "there is no OpenGL to compile it"}};
    });
}

std::future<std::string> RenderThread::describeDevice() {
    return worker_->ask([](Gpu* gpu, const std::string& why) {
        return gpu ? gpu->device().name + "\n" + gpu->device().driver : why;
    });
}

RenderThread::Channel::Channel(RenderThread& thread, Urgency urgency, Listener listener)
    : worker_(thread.worker_), job_(std::make_shared<Job>(Job{urgency, std::move(listener)})) {
    worker_->add(job_);
}

RenderThread::Channel::~Channel() {
    worker_->change([&] { job_->listener = nullptr; });
}

std::uint64_t RenderThread::Channel::request(FrameRequest request) {
    std::uint64_t number = 0;
    worker_->change([&] {
        job_->pending = std::move(request);
        number = ++job_->requests;
    });
    return number;
}

} // namespace lucida

#include "render/output/artist.h"

#include "core/base/stopwatch.h"
#include "render/frame/frame.h"

#include <atomic>

namespace lucida {

Artist artistWith(Frame& frame) {
    return [&frame](const FrameRequest& request, const Progress& progress) {
        const Stopwatch stopwatch;
        for (frame.begin(request); !frame.finished(); frame.drawPass())
            progress.report(double(frame.passesDone()) / request.passes);
        Picture picture{.passes = frame.passesDone(),
                        .passesWanted = request.passes,
                        .finished = true,
                        .triangles = frame.triangles(),
                        .tallies = frame.tallies(),
                        .notices = frame.notices(),
                        .reading = frame.reading()};
        if (request.keepsLinear)
            picture.linear = frame.readLinear();
        else
            picture.image = frame.read();
        picture.milliseconds = stopwatch.milliseconds();
        return picture;
    };
}

Artist artistWith(RenderThread& renderer) {
    return [&renderer](const FrameRequest& request, const Progress& progress) {
        const Stopwatch stopwatch;
        std::promise<std::shared_ptr<const Picture>> promise;
        auto finished = promise.get_future();
        std::atomic<int> passes = 0;
        RenderThread::Channel channel(renderer, RenderThread::Urgency::Background,
                                      [&](const std::shared_ptr<const Picture>& picture) {
                                          passes = picture->passes;
                                          if (picture->finished)
                                              promise.set_value(picture);
                                      });
        channel.request(request);
        do
            progress.report(double(passes) / request.passes);
        while (finished.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready);
        Picture picture = *finished.get();
        if (!picture.error.empty())
            throw Error(picture.error);
        picture.milliseconds = stopwatch.milliseconds();
        return picture;
    };
}

} // namespace lucida

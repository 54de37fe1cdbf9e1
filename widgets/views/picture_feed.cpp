#include "widgets/views/picture_feed.h"

#include <atomic>
#include <future>

namespace lucida {

PictureFeed::PictureFeed(RenderThread& renderer, RenderThread::Urgency urgency)
    : channel_(renderer, urgency, [this](const std::shared_ptr<const Picture>& picture) {
          QMetaObject::invokeMethod(
              this, [this, picture] { Q_EMIT arrived(picture); }, Qt::QueuedConnection);
      }) {}

QImage wrapImage(const Image& image, bool transparent) {
    return {reinterpret_cast<const uchar*>(image.pixels.data()), image.size.x, image.size.y,
            transparent ? QImage::Format_ARGB32 : QImage::Format_RGB32};
}

QImage drawAndWait(RenderThread& renderer, const FrameRequest& request, const Progress& progress) {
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
    while (finished.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        progress.report(double(passes) / request.passes);
    const std::shared_ptr<const Picture> picture = finished.get();
    if (!picture->error.empty())
        throw Error(picture->error);
    return wrapImage(picture->image, request.transparent).copy();
}

} // namespace lucida

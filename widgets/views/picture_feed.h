// A channel to the render thread whose pictures arrive on the GUI thread.
#pragma once

#include "render/frame/render_thread.h"

#include <QImage>
#include <QObject>

namespace lucida {

class PictureFeed : public QObject {
    Q_OBJECT

public:
    PictureFeed(RenderThread& renderer, RenderThread::Urgency urgency);

    void request(FrameRequest request) { latest_ = channel_.request(std::move(request)); }
    /// Whether the picture answers the last request, and not an earlier one.
    bool isCurrent(const Picture& picture) const { return picture.request == latest_; }

Q_SIGNALS:
    void arrived(const std::shared_ptr<const lucida::Picture>& picture);

private:
    std::uint64_t latest_ = 0;
    RenderThread::Channel channel_;
};

/// Shares the pixels, so `image` must outlive the result or be copied from it.
QImage wrapImage(const Image& image, bool transparent = false);

/// Draws every pass and waits for them, so it is for worker threads. Throws an Error or Cancelled.
QImage drawAndWait(RenderThread& renderer, const FrameRequest& request, const Progress& progress);

} // namespace lucida

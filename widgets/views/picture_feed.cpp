#include "widgets/views/picture_feed.h"

#include "render/output/artist.h"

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
    return wrapImage(artistWith(renderer)(request, progress).image, request.transparent).copy();
}

} // namespace lucida

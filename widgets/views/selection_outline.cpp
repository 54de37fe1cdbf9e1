#include "widgets/views/selection_outline.h"

#include "core/scene/arrange.h"
#include "widgets/views/view.h"

#include <QPainter>

namespace lucida {
namespace {

/// A band `width` pixels wide, just outside whatever the picture covers.
QImage traced(const Image& picture, int width) {
    constexpr int faintest = 24;
    const QRgb ink = qRgb(0xff, 0xb3, 0x47);
    QImage outline(picture.size.x, picture.size.y, QImage::Format_ARGB32_Premultiplied);
    outline.fill(Qt::transparent);
    const auto covered = [&](const Int2& at) { return picture.at(at.x, at.y).alpha >= faintest; };
    const auto inPicture = [&](const Int2& at) {
        return glm::clamp(at, Int2(0), picture.size - 1);
    };
    for (int y = 0; y < picture.size.y; ++y)
        for (int x = 0; x < picture.size.x; ++x) {
            if (!covered({x, y}) ||
                (covered(inPicture({x - 1, y})) && covered(inPicture({x + 1, y})) &&
                 covered(inPicture({x, y - 1})) && covered(inPicture({x, y + 1}))))
                continue;
            for (int dy = -width; dy <= width; ++dy)
                for (int dx = -width; dx <= width; ++dx)
                    if (const Int2 at = inPicture({x + dx, y + dy});
                        dx * dx + dy * dy <= width * width + 1) {
                        const int alpha = covered(at) ? 255 - picture.at(at.x, at.y).alpha
                                          : dx * dx + dy * dy < width * width ? 255
                                                                              : 150;
                        QRgb& pixel = reinterpret_cast<QRgb*>(outline.scanLine(at.y))[at.x];
                        if (alpha > qAlpha(pixel) && (!covered(at) || (dx == 0 && dy == 0)))
                            pixel = qPremultiply((ink & RGB_MASK) | QRgb(alpha) << 24U);
                    }
        }
    return outline;
}

} // namespace

SelectionOutline::SelectionOutline(View& view, Workbench& workbench)
    : view_(view), document_(workbench.document),
      feed_(workbench.renderer, RenderThread::Urgency::Prompt),
      subscription_(document_.observe([this] { refresh(); })) {
    connect(&view, &View::pictureChanged, this, &SelectionOutline::refresh);
    connect(&feed_, &PictureFeed::arrived, this,
            [this](const std::shared_ptr<const Picture>& picture) {
                if (!requested_ || !feed_.isCurrent(*picture) || !picture->error.empty() ||
                    (picture->passes > 1 && !picture->finished))
                    return;
                outline_ = traced(picture->image, int(std::lround(2 * view_.devicePixelRatioF())));
                view_.update();
            });
}

std::optional<FrameRequest> SelectionOutline::wanted() const {
    std::vector<NodeId> ids = document_.selection();
    std::erase_if(ids, [&](NodeId id) { return document_.scene().bounds(id).empty(); });
    if (ids.empty() || !document_.hasChosen())
        return std::nullopt;
    const FrameRequest shown = view_.frameRequest();
    FrameRequest request{shown.scene, shown.camera, shown.size, 4, true};
    request.silhouette = true;
    isolate(request.scene, ids);
    return request;
}

void SelectionOutline::refresh() {
    if (!requested_ && !view_.hasFullPicture()) // Nothing to take away, and too soon to ask.
        return;
    const std::optional<FrameRequest> request = wanted();
    if (request && requested_ && request->drawsLike(*requested_))
        return;
    requested_.reset();
    outline_ = {};
    view_.update();
    // Until the view has a full picture, it needs all the time there is.
    if (request && view_.hasFullPicture()) {
        requested_ = request;
        feed_.request(*request);
    }
}

void SelectionOutline::paint(QPainter& painter) const {
    if (requested_ && requested_->camera == view_.camera() &&
        requested_->size == view_.frameRequest().size)
        painter.drawImage(QRectF(view_.rect()), outline_);
}

} // namespace lucida

#include "widgets/camera/film.h"

#include <algorithm>

namespace lucida {

const Photograph* Film::find(int number) const {
    const auto found = std::ranges::find(photographs_, number, &Photograph::number);
    return found == photographs_.end() ? nullptr : &*found;
}

void Film::expose(std::vector<FrameRequest> requests) {
    double pixels = 0;
    const auto count = [&](const Int2& size) { pixels += double(size.x) * size.y; };
    for (const Photograph& photograph : photographs_)
        count(photograph.picture->image.size);
    for (const Exposing& each : queue_)
        count(each.request.size);
    for (const FrameRequest& request : requests)
        count(request.size);
    if (pixels * (sizeof(Bgra) + sizeof(glm::vec4)) > mostBytes) {
        Q_EMIT failed("The film holds 2 GB, and has no room for that. Remove some photographs, or "
                      "take smaller ones.");
        return;
    }

    const bool idle = queue_.empty();
    ++presses_;
    for (FrameRequest& request : requests) {
        request.slr->seed += presses_ << 8U;
        request.slr->marksSharp = false;
        request.keepsLinear = true;
        queue_.push_back({std::move(request)});
    }
    if (idle)
        beginNext();
    Q_EMIT changed();
}

void Film::beginNext() {
    progress_ = 0;
    if (queue_.empty()) {
        if (feed_) {
            feed_->disconnect(this);
            std::exchange(feed_, nullptr)->deleteLater();
        }
        return;
    }
    if (!feed_) {
        feed_ = new PictureFeed(renderer_, RenderThread::Urgency::Prompt);
        feed_->setParent(this);
        connect(feed_, &PictureFeed::arrived, this, &Film::take);
    }
    feed_->request(queue_.front().request);
}

void Film::take(const std::shared_ptr<const Picture>& picture) {
    if (!feed_->isCurrent(*picture))
        return;
    if (!picture->error.empty()) {
        cancel();
        Q_EMIT failed("The photograph cannot be taken: " + QString::fromStdString(picture->error));
        return;
    }
    const auto& [request, inOpenScene] = queue_.front();
    if (!picture->finished) {
        progress_ = double(picture->passes) / request.passes;
        Q_EMIT progressed();
        return;
    }
    CameraSettings settings = request.slr->settings;
    settings.dialled = picture->reading->exposure;
    constexpr int height = 160;
    photographs_.push_back(
        {++lastNumber_, picture,
         wrapImage(picture->image)
             .scaledToHeight(3 * height)
             .scaledToHeight(height, Qt::SmoothTransformation),
         settings,
         inOpenScene ? std::optional(Photograph::Place{request.camera, request.scene.time()})
                     : std::nullopt,
         QDateTime::currentDateTime()});
    chosen_ = {lastNumber_};
    queue_.pop_front();
    beginNext();
    Q_EMIT changed();
}

void Film::cancel() {
    queue_.clear();
    beginNext();
    Q_EMIT changed();
}

void Film::choose(std::vector<int> numbers) {
    std::ranges::sort(numbers);
    if (std::exchange(chosen_, numbers) != numbers)
        Q_EMIT changed();
}

void Film::removeChosen() {
    std::erase_if(photographs_, [&](const Photograph& each) {
        return std::ranges::binary_search(chosen_, each.number);
    });
    chosen_.clear();
    Q_EMIT changed();
}

void Film::markSaved(int number) {
    for (Photograph& photograph : photographs_)
        photograph.saved = photograph.saved || photograph.number == number;
    Q_EMIT changed();
}

void Film::forgetPlaces() {
    for (Photograph& photograph : photographs_)
        photograph.place.reset();
    for (Exposing& each : queue_)
        each.inOpenScene = false;
}

} // namespace lucida

#include "widgets/views/wiper.h"

#include "core/base/text.h"
#include "core/optics/shot.h"
#include "render/output/takes.h"
#include "widgets/common/convert.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/view.h"
#include "widgets/views/wiper_marks.h"

#include <QMouseEvent>
#include <QPainter>

namespace lucida {
namespace {

constexpr int differenceGain = 4;

/// Those that say where one looks from, or what is written over both sides.
bool isShared(const Change& change) {
    namespace c = camera_property;
    const PropertySpec* property = change.slot.property;
    return property->viewpoint || property->invalidates == Invalidates::Overlay ||
           property == &c::position || property == &c::target || property == &c::up;
}

/// The words for how two pictures differ. `shown` gets the difference, amplified.
QString differenceOf(const Image& a, const Image& b, QImage& shown) {
    shown = QImage(a.size.x, a.size.y, QImage::Format_RGB32);
    auto* pixels = reinterpret_cast<QRgb*>(shown.bits());
    std::uint64_t squares = 0;
    int greatest = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const Bgra& p = a.pixels[i];
        const Bgra& q = b.pixels[i];
        const Int3 by = glm::abs(Int3(p.red - q.red, p.green - q.green, p.blue - q.blue));
        squares += by.x * by.x + by.y * by.y + by.z * by.z;
        greatest = std::max({greatest, by.x, by.y, by.z});
        const Int3 level = glm::min(by * differenceGain, 255);
        pixels[i] = qRgb(level.x, level.y, level.z);
    }
    return greatest == 0
               ? "The pictures are the same"
               : QString("Difference: %1 levels RMS, %2 at most")
                     .arg(std::sqrt(double(squares) / double(3 * a.pixels.size())), 0, 'f', 1)
                     .arg(greatest);
}

} // namespace

Wiper::Wiper(View& view, Workbench& workbench)
    : view_(view), renderer_(workbench.renderer), pointer_(workbench.pointer) {
    connect(&view, &View::pictureChanged, this, &Wiper::compare);
}

void Wiper::keep(const std::optional<Scene>& scene) {
    kept_ = scene;
    requested_.reset();
    picture_.reset();
    feed_.reset();
    quickest_ = {};
    near_ = dragging_ = showsDifference_ = false;
    view_.removeEventFilter(this);
    if (scene) {
        view_.installEventFilter(this); // The latest goes first, ahead of the tools.
        feed_ = std::make_unique<PictureFeed>(renderer_, RenderThread::Urgency::Live);
        connect(feed_.get(), &PictureFeed::arrived, this,
                [this](const std::shared_ptr<const Picture>& picture) {
                    picture_ = picture;
                    compare();
                });
        follow(view_.frameRequest());
    }
    compare();
    Q_EMIT switched();
}

Changes Wiper::changesFrom(const Scene& scene) const {
    Changes changes = kept_ ? changesBackTo(scene, *kept_) : Changes();
    std::erase_if(changes, isShared);
    return changes;
}

void Wiper::showDifference(bool on) {
    showsDifference_ = on;
    view_.update();
    Q_EMIT switched();
}

void Wiper::follow(const FrameRequest& request) {
    if (!kept_)
        return;
    FrameRequest left = request;
    left.scene = withChanges(request.scene, changesFrom(request.scene));
    if (const std::optional<NodeId> camera = view_.cameraNode())
        left = lookingFrom(left, {cameraViewKind, request.camera, *camera});

    if (requested_ && left.drawsLike(*requested_))
        return;
    requested_ = left;
    feed_->request(left);
}

void Wiper::compare() {
    summary_.clear();
    difference_ = {};
    view_.update();
    if (!picture_ || !view_.picture())
        return;
    const std::array sides{picture_.get(), view_.picture().get()};
    for (const int side : {0, 1})
        if (auto& [request, least] = quickest_[side]; sides[side]->passes > 0)
            least = std::min(sides[side]->milliseconds,
                             std::exchange(request, sides[side]->request) == sides[side]->request
                                 ? least
                                 : infinity);
    if (!feed_->isCurrent(*picture_) || !picture_->finished || !view_.atRest() ||
        picture_->image.pixels.empty() || picture_->image.size != sides[1]->image.size)
        return;
    const double more = quickest_[1].second - quickest_[0].second;
    summary_ = differenceOf(picture_->image, sides[1]->image, difference_) + "  ·  " +
               // Timings vary by about a tenth.
               (std::abs(more) < std::max(quickest_[0].second / 10, 2.0) ||
                        picture_->image.pixels == sides[1]->image.pixels
                    ? "About the same time"
                    : QString("The right takes %1 ms %2")
                          .arg(std::abs(more), 0, 'f', 0)
                          .arg(more < 0 ? "less" : "more"));
}

void Wiper::paintPicture(QPainter& painter) const {
    if (!picture_ || !picture_->error.empty())
        return;
    painter.save();
    if (showsDifference_ && !difference_.isNull())
        painter.drawImage(QRectF(view_.rect()), difference_);
    painter.setClipRect(QRectF(0, 0, share_ * view_.width(), view_.height()));
    painter.setRenderHint(QPainter::SmoothPixmapTransform, picture_->passes == 0);
    painter.drawImage(QRectF(view_.rect()), wrapImage(picture_->image));
    painter.restore();
}

void Wiper::paintMarks(QPainter& painter) const {
    if (!kept_)
        return;
    std::array<QStringList, 2> labels;
    for (const int side : {0, 1})
        if (quickest_[side].second > 0)
            labels[side] << QString("%1 ms a frame").arg(quickest_[side].second, 0, 'f', 0);
    if (picture_ && !picture_->error.empty())
        labels[0] << toQt(picture_->error);
    if (showsDifference_)
        labels[1] << (difference_.isNull() ? "The difference follows at rest…"
                                           : QString("Difference × %1").arg(differenceGain));
    paintWiper(painter, view_.size(), share_, *requested_, view_.frameRequest(), labels);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const QPointF knob(share_ * view_.width(), view_.height() / 2.0);
    paintTag(painter, knob, "‹ ›");
    // A narrow view gets it in two lines, above the scale bar of a slice.
    const QStringList lines = view_.width() < 640 ? summary_.split("  ·  ") : QStringList(summary_);
    for (int i = 0; i < lines.size() && !summary_.isEmpty(); ++i)
        paintTag(painter,
                 {view_.width() / 2.0, view_.height() - (lines.size() > 1 ? 64 - 23.0 * i : 18)},
                 lines[i]);
    painter.restore();
}

bool Wiper::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type != QEvent::MouseButtonPress && type != QEvent::MouseMove &&
        type != QEvent::MouseButtonRelease)
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    const double x = mouse.position().x();
    const bool near = std::abs(x - share_ * view_.width()) <= 10;
    if (type == QEvent::MouseButtonRelease)
        return std::exchange(dragging_, false);
    if (type == QEvent::MouseButtonPress)
        return dragging_ = near && mouse.button() == Qt::LeftButton;
    if (dragging_) {
        share_ = std::clamp(x / view_.width(), 0.0, 1.0);
        view_.update();
    } else if (!mouse.buttons() && std::exchange(near_, near) != near) {
        view_.setCursor(near ? Qt::SplitHCursor : pointer_.cursor());
    }
    return dragging_ || (near_ && !mouse.buttons());
}

} // namespace lucida

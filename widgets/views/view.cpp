#include "widgets/views/view.h"

#include "core/deform/warp.h"
#include "core/scene/output_properties.h"
#include "core/scene/probe.h"
#include "core/scene/scene_properties.h"
#include "core/scene/slice_plane.h"
#include "render/stereo/stereo.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/views/overlays.h"

#include <QEvent>
#include <QPainter>

namespace lucida {
namespace {

bool isReady(const Scene& scene) {
    return isReadyBelow(scene.root(), scene.time());
}

bool interlaces(const Scene& scene) {
    return scene.root().get(output_property::stereo) == "interlaced";
}

/// Null unless the eyes have a half each.
std::optional<Stereo> halvesOf(const FrameRequest& request) {
    const std::optional<Stereo> stereo = Stereo::of(request);
    return stereo && stereo->isInHalves() ? stereo : std::nullopt;
}

} // namespace

View::View(Workbench& workbench)
    : workbench_(workbench), feed_(workbench.renderer, RenderThread::Urgency::Live),
      tools_(*this, workbench), brush_(*this, workbench), deformTool_(*this, workbench),
      wiper_(*this, workbench),
      subscription_(workbench.document.observe([this] { refreshSoon(); })) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(120, 90);
    connect(&workbench.pointer, &Pointer::markedChanged, this, &View::refreshSoon);
    connect(&workbench.values, &ValueLink::litChanged, this, &View::refreshSoon);
    connect(&workbench.snippets, &Snippets::agreed, this, &View::refreshSoon);
    connect(&feed_, &PictureFeed::arrived, this,
            [this](const std::shared_ptr<const Picture>& picture) {
                picture_ = picture;
                update();
                Q_EMIT pictureChanged();
                if (requested_)
                    Q_EMIT workbench_.values.drawn(*requested_, atRest());
            });
}

void View::setCamera(const Camera& camera) {
    keepFitted_ = false;
    if (const Camera allowed = constrained(camera); std::exchange(camera_, allowed) == allowed)
        return;
    refreshSoon();
    Q_EMIT cameraChanged();
}

void View::moveCamera(const std::function<void(Camera&)>& move) {
    Camera moved = camera_;
    move(moved);
    setCamera(moved);
}

double View::aspectToFit() const {
    return !findSlicePlane(kind_) &&
                   document().scene().root().get(output_property::stereo) == "side-by-side"
               ? aspect() / 2
               : aspect();
}

void View::frame(const Box& box) {
    moveCamera([&](Camera& camera) { camera.frame(box, aspectToFit()); });
}

void View::frameSelection() {
    const Scene& scene = document().scene();
    Box selected;
    for (const NodeId id : document().selection())
        selected.extend(drawnBounds(scene, id));
    frame(selected.empty() ? drawnBounds(scene, Scene::rootId) : selected);
}

Camera View::homeCamera() const {
    return firstCamera(document().scene(), aspectToFit(), upOf(document().scene()));
}

void View::resetCamera() {
    setCamera(homeCamera());
    keepFitted_ = true;
    fittedTo_ = aspectToFit();
}

FrameRequest View::frameRequest() const {
    const QSize pixels = size() * devicePixelRatioF();
    return {
        .scene = document().scene(),
        .camera = camera_,
        .size = {pixels.width(), pixels.height()},
        .consent = workbench_.snippets.consent(),
        .marked = workbench_.pointer.marked(),
        .rows =
            interlaces(document().scene())
                ? ScreenRows{pixels.height(),
                             std::lround(mapToGlobal(QPointF()).y() * devicePixelRatioF()) % 2 != 0}
                : ScreenRows()};
}

std::optional<Vec3> View::pointAt(const QPointF& position) const {
    return pick(document().scene(), camera_.rayThrough(toPicture(position)));
}

bool View::hasFullPicture() const {
    return picture_ && picture_->passes > 0 && feed_.isCurrent(*picture_) && requested_ &&
           frameRequest().drawsLike(*requested_);
}

bool View::isBehind() const {
    return refreshPending_ || !isReady(document().scene()) ||
           (requested_ && !(picture_ && feed_.isCurrent(*picture_)));
}

bool View::atRest() const {
    return !refreshPending_ && picture_ && picture_->finished && feed_.isCurrent(*picture_);
}

Vec2 View::toPicture(const QPointF& position) const {
    double x = position.x() - width() / 2.0;
    if (const std::optional<Stereo> stereo = requested_ ? halvesOf(*requested_) : std::nullopt)
        x = (x - std::copysign(width() / 4.0, x)) *
            (stereo->mode == Stereo::Mode::Squeezed ? 2 : 1);
    return Vec2(x, height() / 2.0 - position.y()) / double(height());
}

void View::refreshSoon() {
    if (!std::exchange(refreshPending_, true))
        QMetaObject::invokeMethod(this, &View::refresh, Qt::QueuedConnection);
}

void View::refresh() {
    if (keepFitted_ && fittedTo_ != aspectToFit())
        resetCamera();
    refreshPending_ = false;
    // A dock behind a tab is moved out of sight, not hidden.
    if (!isVisible() || visibleRegion().isEmpty() || !isReady(document().scene()))
        return;
    const FrameRequest request = frameRequest();
    wiper_.follow(request);
    Q_EMIT pictureWanted();
    if (requested_ && request.drawsLike(*requested_)) {
        update();
        return;
    }
    requested_ = request;
    feed_.request(request);
}

void View::paintEvent(QPaintEvent* /*event*/) {
    const FrameRequest request = frameRequest();
    if (!requested_ || !request.drawsLike(*requested_))
        refreshSoon(); // It has come into sight, or moved to a screen with another pixel ratio.

    QPainter painter(this);
    QString notice = request.scene.empty() ? "Drop a file here to add it to the scene" : "";
    if (picture_ && picture_->error.empty()) {
        painter.setRenderHint(QPainter::SmoothPixmapTransform,
                              picture_->image.size != request.size);
        painter.drawImage(QRectF(rect()), wrapImage(picture_->image));
        wiper_.paintPicture(painter);
        // They would lie across both eyes.
        const bool aided = !halvesOf(request);
        if (aided)
            paintAids(painter);
        paintOverlays(painter, size(), request, document().selected()->id);
        if (aided)
            tools_.paintGrips(painter);
        wiper_.paintMarks(painter);
        paintNotices(painter);
    } else {
        painter.fillRect(rect(), toQt(request.scene.root().get(scene_property::background)));
        notice = picture_ ? toQt(picture_->error) : request.scene.empty() ? notice : "Drawing…";
    }
    painter.setPen(theme::muted);
    painter.drawText(rect().adjusted(40, 0, -40, 0), Qt::AlignCenter | Qt::TextWordWrap, notice);
}

void View::paintNotices(QPainter& painter) const {
    painter.setFont(theme::font(12));
    QRectF room = QRectF(rect()).adjusted(16, 12, -16, 0);
    for (const std::string& notice : picture_->notices) {
        const QRectF used = painter.boundingRect(room, Qt::TextWordWrap, toQt(notice));
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(0x43, 0x38, 0x1c));
        painter.drawRoundedRect(used.adjusted(-7, -4, 7, 4), 4, 4);
        painter.setPen(theme::text);
        painter.drawText(used, Qt::TextWordWrap, toQt(notice));
        room.setTop(used.bottom() + 12);
    }
}

bool View::event(QEvent* event) {
    if (event->type() == QEvent::Resize && keepFitted_)
        resetCamera();
    return QWidget::event(event);
}

} // namespace lucida

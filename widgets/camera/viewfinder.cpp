#include "widgets/camera/viewfinder.h"

#include "core/scene/scene_properties.h"
#include "render/lens/shooting.h"
#include "widgets/camera/camera_body.h"
#include "widgets/camera/dial.h"
#include "widgets/camera/finder_marks.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/gizmos/gizmo.h"

#include <QGuiApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>

namespace lucida {

namespace p = camera_property;

Viewfinder::Viewfinder(Workbench& workbench)
    : View(workbench), workbench_(workbench), navigator_(*this) {
    QAction* cameras = makeAction(this, "Choose a camera", "camera");
    auto* menu = new QMenu(this);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { listCameras(*menu); });
    cameras->setMenu(menu);
    addAction(cameras);
    for (const auto& [text, icon, flag] : {std::tuple{"Thirds", "thirds", &p::grid},
                                           {"Clipping warning", "clipping", &p::clipping},
                                           {"Focus peaking", "peaking", &p::peaking}}) {
        QAction* action = makeAction(
            this, text, icon, {}, [this, flag = flag](bool on) { document().set(id_, *flag, on); });
        action->setObjectName(icon);
        action->setCheckable(true);
        connect(&workbench.cameras, &CameraStates::changed, action, [this, action, flag = flag] {
            const NodePtr node = document().scene().find(id_);
            action->setEnabled(node && isSlr(*node));
            action->setChecked(action->isEnabled() && node->get(*flag));
        });
        addAction(action);
    }
    connect(&workbench.cameras, &CameraStates::changed, this, &Viewfinder::follow);
    connect(&workbench.film, &Film::changed, this, &Viewfinder::refreshSoon);
    connect(this, &View::pictureChanged, this, &Viewfinder::noteReading);
}

void Viewfinder::listCameras(QMenu& menu) {
    menu.clear();
    forEachBelow(document().scene().root(), [&](const Node& node) {
        if (node.kind != &cameraKind())
            return;
        QAction* action = menu.addAction(withoutMnemonics(toQt(node.name)), this,
                                         [this, id = node.id] { lookThrough(id); });
        action->setCheckable(true);
        action->setChecked(node.id == id_);
    });
    menu.addSeparator();
    menu.addAction("Add a Camera Here", this, [this] { addCamera(camera()); });
}

void Viewfinder::lookThrough(NodeId id) {
    id_ = id;
    refreshSoon();
    Q_EMIT workbench_.cameras.changed();
}

void Viewfinder::addCamera(const Camera& view) {
    NodeId added = Scene::rootId;
    document().edit("add camera",
                    [&](Scene& scene) { added = scene.add(makeCamera(scene, view)); });
    lookThrough(added);
}

void Viewfinder::startFrom(const Camera& view) {
    const NodePtr camera = document().selected()->kind == &cameraKind()
                               ? document().selected()
                               : findCamera(document().scene());
    if (camera)
        lookThrough(camera->id);
    else
        addCamera(view);
}

void Viewfinder::restore(const ViewState& state) {
    View::setCamera(state.camera);
    const NodePtr camera = findCamera(document().scene(), state.through);
    lookThrough(camera ? camera->id : Scene::rootId);
}

void Viewfinder::lookFrom(const Viewpoint& view) {
    if (!document().scene().find(view.through))
        View::setCamera(view.camera);
    if (view.through != id_)
        lookThrough(view.through);
}

void Viewfinder::follow() {
    if (const NodePtr other = state() ? nullptr : findCamera(document().scene()))
        lookThrough(other->id);
    const std::optional<CameraState> now = state();
    if (now)
        View::setCamera(now->shot.camera);
    const bool clipping = now && now->node->get(p::clipping);
    const bool peaking = now && now->node->get(p::peaking);
    const std::tuple wanted{picture(), clipping, peaking};
    if (std::exchange(warnedOf_, wanted) != wanted)
        warnings_ = picture() && picture()->reading && (clipping || peaking)
                        ? warningsOver(*picture(), clipping, peaking)
                        : QImage();
    update();
}

void Viewfinder::noteReading() {
    if (picture()->reading)
        workbench_.cameras.note(id_, *picture()->reading);
}

FrameRequest Viewfinder::frameRequest() const {
    FrameRequest request = View::frameRequest();
    request.marked = {};
    const std::optional<CameraState> now = state();
    if (now)
        request = aimedThrough(request, *now->node, now->shot);
    if (request.slr) {
        request.slr->marksSharp = now->node->get(p::peaking);
        // The time goes to the photograph.
        request.passes = workbench_.film.waiting() > 0 ? 1 : request.passes;
    }
    return request;
}

Document::Gesture Viewfinder::gestureFor(const std::string& label) {
    constexpr int pause = 700;
    if (std::exchange(lastChange_, label) != label ||
        (sinceChange_.elapsed() > pause && !QGuiApplication::mouseButtons()))
        gesture_ = document().beginGesture();
    sinceChange_.start();
    return gesture_;
}

void Viewfinder::setCamera(const Camera& camera) {
    if (state())
        document().edit(
            "move camera", [&](Scene& scene) { setPose(scene, id_, camera); },
            gestureFor("move camera"));
    else
        View::setCamera(camera);
}

void Viewfinder::frame(const Box& box) {
    const std::optional<CameraState> now = state();
    moveCamera([&](Camera& camera) {
        camera.frame(box, aspect());
        if (now)
            camera = standingFor(document().scene(), camera, now->shot.settings, aspect());
    });
}

void Viewfinder::resetCamera() {
    const std::optional<CameraState> now = state();
    setCamera(now ? standingFor(document().scene(), homeCamera(), now->shot.settings, aspect())
                  : homeCamera());
}

void Viewfinder::change(const std::string& label,
                        const std::function<void(CameraSettings&)>& apply) {
    const std::optional<CameraState> now = state();
    if (!now)
        return;
    CameraSettings settings = isSlr(*now->node) ? now->inUse() : settingsOf(*now->node);
    const CameraSettings before = settings;
    apply(settings);
    if (settings != before)
        document().edit(
            label,
            [&](Scene& scene) {
                scene.edit(id_, [&](Node& node) { applySettings(node, settings); });
            },
            gestureFor(label));
}

void Viewfinder::turn(DialName name, int clicks) {
    const DialSpec& dial = dials()[std::size_t(name)];
    if (clicks != 0)
        change("turn the " + dial.caption + " dial",
               [&](CameraSettings& settings) { dial.turn(settings, clicks); });
}

void Viewfinder::focusAt(const QPointF& position) {
    lastChange_.clear();
    change("focus", [&](CameraSettings& settings) {
        CameraSettings held = settings;
        held.autofocus = false;
        const Vec2 clicked = toPicture(position);
        settings.focusPoint = held.focusPoint = snappedToFocusPoint(clicked, 1.0 / height());
        const std::optional<double> subject =
            Shot(document().scene(), camera(), held, aspect()).subject;
        if (!subject)
            return;
        settings.focusMetres = std::max(*subject, settings.closestFocus());
        // Focusing changes the view, and the point stays on what was clicked.
        if (held.focusPoint == clicked)
            settings.focusPoint *= settings.lens().imageDistance() / held.lens().imageDistance();
    });
}

void Viewfinder::shoot() {
    FrameRequest request = frameRequest();
    if (!request.slr)
        return;
    const CameraState now = *state();
    const Vec2 sensor = now.shot.settings.sensor.size;
    request.size = glm::round(now.node->get(p::photoSize) * sensor / sensor.x);
    request.passes = int(std::lround(now.node->get(p::photoSamples)));
    workbench_.film.expose(bracketed(request, *now.node, now.inUse().dialled.fNumber));
}

void Viewfinder::restoreFrom(const Photograph& photograph) {
    if (!state())
        return;
    document().edit("restore a photograph's settings", [&](Scene& scene) {
        scene.edit(id_, [&](Node& node) {
            node.set(p::model, std::string("slr"));
            applySettings(node, photograph.settings);
        });
        if (!photograph.place)
            return;
        scene.set(Scene::rootId, scene_property::time, photograph.place->time);
        setPose(scene, id_, photograph.place->pose);
    });
}

void Viewfinder::mousePressEvent(QMouseEvent* event) {
    lastChange_.clear();
    navigator_.press(*event);
}

void Viewfinder::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons())
        navigator_.drag(*event, std::nullopt,
                        event->modifiers() == Qt::ControlModifier &&
                            event->buttons() == Qt::LeftButton);
}

void Viewfinder::mouseReleaseEvent(QMouseEvent* event) {
    if (!navigator_.release(*event))
        return;
    if (const std::optional<CameraState> now = state(); !now)
        addCamera(camera());
    else if (isSlr(*now->node))
        focusAt(event->position());
}

void Viewfinder::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
        turn(event->modifiers().testFlag(Qt::ControlModifier) ? DialName::FocalLength
                                                              : DialName::Focus,
             clicksOf(*event, wheelAngle_));
    else
        navigator_.wheel(*event);
}

void Viewfinder::keyPressEvent(QKeyEvent* event) {
    using enum DialName;
    static const std::map<int, std::pair<DialName, int>> keys{
        {Qt::Key_Up, {Aperture, 1}},        {Qt::Key_Down, {Aperture, -1}},
        {Qt::Key_Right, {Shutter, 1}},      {Qt::Key_Left, {Shutter, -1}},
        {Qt::Key_PageUp, {Iso, 1}},         {Qt::Key_PageDown, {Iso, -1}},
        {Qt::Key_Plus, {Compensation, 1}},  {Qt::Key_Equal, {Compensation, 1}},
        {Qt::Key_Minus, {Compensation, -1}}};
    if (const auto found = keys.find(event->key()); found != keys.end() && frameRequest().slr)
        turn(found->second.first, found->second.second);
    else if (event->key() == Qt::Key_Escape && workbench_.film.waiting() > 0)
        workbench_.film.cancel();
    else
        View::keyPressEvent(event);
}

void Viewfinder::paintAids(QPainter& painter) const {
    const std::optional<CameraState> now = state();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    if (!now) {
        paintTag(painter, rect().center(), "The scene has no camera. Click to add one.");
    } else if (isSlr(*now->node)) {
        painter.drawImage(QRectF(rect()), warnings_);
        if (now->node->get(p::grid))
            paintThirds(painter, size());
        const CameraSettings settings = now->inUse();
        paintFocusPoints(painter, size(), settings,
                         settings.sharpRangeAt(settings.dialled.fNumber)
                             .contains(now->shot.subject.value_or(infinity)));
    }
    painter.restore();
}

ViewType cameraViewType() {
    return {cameraViewKind, "Camera",
            [](Workbench& workbench) -> View* { return new Viewfinder(workbench); },
            [](View& view, Workbench& workbench) -> QWidget* {
                return new CameraBody(static_cast<Viewfinder&>(view), workbench);
            }};
}

} // namespace lucida

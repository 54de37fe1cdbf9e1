#include "widgets/camera/camera_body.h"

#include "widgets/camera/dial.h"
#include "widgets/camera/film_strip.h"
#include "widgets/camera/meter_bar.h"
#include "widgets/common/controls.h"

#include <QBoxLayout>
#include <QEvent>

namespace lucida {

CameraBody::CameraBody(Viewfinder& finder, Workbench& workbench)
    : finder_(finder), eyepiece_(new QWidget), meter_(new MeterBar),
      autofocus_(makeAction(this, "AF", {}, {},
                            [this](bool on) {
                                finder_.change(
                                    "switch the autofocus",
                                    [on](CameraSettings& settings) { settings.autofocus = on; });
                            })),
      shutter_(makeAction(this, "Take a photograph", "shutter", Qt::Key_Return,
                          [this] { finder_.shoot(); })) {
    setRole(eyepiece_, "eyepiece");
    eyepiece_->setMinimumSize(160, 140);
    eyepiece_->installEventFilter(this);
    finder.setParent(eyepiece_);
    finder.setMinimumSize(1, 1);
    meter_->setParent(eyepiece_);
    setFocusProxy(&finder);
    autofocus_->setCheckable(true);
    autofocus_->setToolTip("Autofocus: keeps the focus on what is at the focus point");
    shutter_->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
    shutter_->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    shutter_->setAutoRepeat(false);
    addAction(shutter_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(eyepiece_, 1);
    column->addWidget(makeControls());
    column->addWidget(new FilmStrip(
        workbench.film, [this](const Photograph& photograph) { finder_.restoreFrom(photograph); }));
    connect(&workbench.cameras, &CameraStates::changed, this, &CameraBody::refresh);
}

QWidget* CameraBody::makeControls() {
    auto* controls = new QWidget;
    setRole(controls, "panel");
    controls->setMinimumWidth(1);
    auto* row = new QHBoxLayout(controls);
    row->setContentsMargins(6, 6, 6, 4);
    row->setSpacing(2);
    row->addStretch();
    for (const DialSpec& spec : dials()) {
        const auto name = DialName(dials_.size());
        row->addWidget(dials_.emplace_back(new Dial(spec)));
        connect(dials_.back(), &Dial::turned, this,
                [this, name](int clicks) { finder_.turn(name, clicks); });
    }
    QToolButton* autofocus = makeButton(autofocus_);
    setRole(autofocus, "switch");
    QToolButton* shutter = makeButton(shutter_);
    setRole(shutter, "shutter");
    shutter->setIconSize({26, 26});
    shutter->setFixedSize(48, 48);
    for (QToolButton* button : {autofocus, shutter}) {
        auto* raised = new QVBoxLayout; // To the middle of the knobs, which have captions below.
        raised->setContentsMargins(4, 0, 2, 12);
        raised->addWidget(button);
        row->addLayout(raised);
    }
    row->addStretch();
    return controls;
}

void CameraBody::refresh() {
    const std::optional<CameraState> state = finder_.state();
    const bool slr = state && isSlr(*state->node);
    const CameraSettings settings = state ? state->inUse() : CameraSettings();
    for (std::size_t i = 0; i < dials_.size(); ++i) {
        dials_[i]->setEnabled(slr || (state && DialName(i) == DialName::FocalLength));
        dials_[i]->setFace(dials()[i].face(settings));
    }
    for (QAction* action : {autofocus_, shutter_})
        action->setEnabled(slr);
    autofocus_->setChecked(settings.autofocus);
    meter_->setState(state);
    placeFinder();
}

void CameraBody::placeFinder() {
    const std::optional<CameraState> state = finder_.state();
    const Vec2 sensor = (state ? state->shot.settings.sensor : Sensor()).size;
    const Vec2 room(eyepiece_->width(), eyepiece_->height() - meter_->height());
    const Int2 size = glm::max(
        Int2(glm::round(sensor * std::min(room.x / sensor.x, room.y / sensor.y))), Int2(1));
    const Int2 corner = (Int2(room) - size) / 2;
    finder_.setGeometry(corner.x, corner.y, size.x, size.y);
    meter_->setGeometry(0, corner.y + size.y, eyepiece_->width(), meter_->height());
}

void CameraBody::fitDials() {
    using enum DialName;
    constexpr int buttonsWidth = 110;
    int room = eyepiece_->width() - buttonsWidth;
    for (const DialName name :
         {Aperture, Shutter, Iso, Mode, Compensation, FocalLength, Focus, WhiteBalance}) {
        Dial& dial = *dials_[std::size_t(name)];
        room -= dial.minimumSizeHint().width() + 2;
        dial.setHidden(room < 0);
    }
}

bool CameraBody::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        placeFinder();
        fitDials();
    }
    return false;
}

} // namespace lucida

#include "widgets/panels/timeline.h"

#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace lucida {

Timeline::Timeline(Document& document)
    : document_(document),
      play_(makeAction(this, "&Play", "play", Qt::Key_Space, [this](bool on) { setPlaying(on); })),
      slider_(new QSlider(Qt::Horizontal)), label_(makeLabel({}, "hint")), rate_(new QComboBox),
      subscription_(document.observe([this] { refresh(); })) {
    setRole(this, "panel");
    play_->setCheckable(true);
    addActions({makeAction(this, "Previous Step", "back", Qt::Key_Comma, [this] { step(-1); }),
                play_,
                makeAction(this, "Next Step", "forward", Qt::Key_Period, [this] { step(1); })});
    slider_->setObjectName("timeline");
    slider_->setAccessibleName("Time step");
    slider_->setPageStep(1);
    label_->setToolTip("This step and the last, counted from 0");
    label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (const int rate : {1, 2, 5, 10, 20, 30})
        rate_->addItem(QString("%1 / s").arg(rate), rate);
    rate_->setCurrentIndex(3);
    rate_->setToolTip("Steps a second");
    rate_->setFocusPolicy(Qt::TabFocus);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 3, 8, 3);
    for (QAction* action : actions())
        row->addWidget(makeButton(action));
    row->addWidget(slider_, 1);
    row->addWidget(label_);
    row->addWidget(rate_);

    connect(slider_, &QSlider::valueChanged, this, [this](int value) {
        document_.set(Scene::rootId, scene_property::time, double(value));
    });
    connect(rate_, &QComboBox::activated, this, [this] { setPlaying(timer_.isActive()); });
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (!slider_->isSliderDown())
            step(1);
    });
    refresh();
}

void Timeline::refresh() {
    const Node& root = document_.scene().root();
    const int last = timeStepsBelow(root) - 1;
    setHidden(last == 0);
    for (QAction* action : actions())
        action->setEnabled(last > 0);
    if (last == 0)
        setPlaying(false);
    const QSignalBlocker quiet(slider_);
    slider_->setMaximum(last);
    slider_->setValue(
        int(std::lround(std::clamp<double>(root.get(scene_property::time), 0, last))));
    label_->setText(QString("step %1 / %2").arg(slider_->value()).arg(last));
    label_->setMinimumWidth(fontMetrics().horizontalAdvance(QString("step %1 / %1 0").arg(last)));
}

void Timeline::setPlaying(bool playing) {
    if (playing != timer_.isActive())
        play_->setIcon(theme::icon(playing ? "pause" : "play"));
    play_->setChecked(playing);
    if (playing)
        timer_.start(1000 / rate_->currentData().toInt());
    else
        timer_.stop();
}

void Timeline::step(int count) {
    const int steps = slider_->maximum() + 1;
    slider_->setValue((slider_->value() + count + steps) % steps);
}

} // namespace lucida

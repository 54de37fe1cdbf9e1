#include "widgets/panels/timeline.h"

#include "core/base/text.h"
#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace lucida {
namespace {

/// While it counts seconds: the slider's places, and the steps, in each.
constexpr double ticksPerSecond = 100;
constexpr double stepsPerSecond = 25;
/// If pictures take longer than this, time slows down.
constexpr double longestFrameSeconds = 0.25;

} // namespace

Timeline::Timeline(Document& document, std::function<bool()> isBehind)
    : document_(document), isBehind_(std::move(isBehind)),
      play_(makeAction(this, "&Play", "play", Qt::Key_Space, [this](bool on) { setPlaying(on); })),
      slider_(new QSlider(Qt::Horizontal)), label_(makeLabel({}, "hint")), rate_(new QComboBox),
      subscription_(document.observe([this] { refresh(); })) {
    setRole(this, "panel");
    play_->setCheckable(true);
    addActions(
        {makeAction(this, "Back in Time", "back", Qt::Key_Comma, [this] { step(-1); }), play_,
         makeAction(this, "Forward in Time", "forward", Qt::Key_Period, [this] { step(1); })});
    slider_->setObjectName("timeline");
    slider_->setAccessibleName("Time");
    label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    listRates();
    rate_->setFocusPolicy(Qt::TabFocus);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 3, 8, 3);
    for (QAction* action : actions())
        row->addWidget(makeButton(action));
    row->addWidget(slider_, 1);
    row->addWidget(label_);
    row->addWidget(rate_);

    connect(slider_, &QSlider::valueChanged, this,
            [this](int value) { setTime(smooth_ ? value / ticksPerSecond : value); });
    connect(rate_, &QComboBox::activated, this, [this] { setPlaying(timer_.isActive()); });
    connect(&timer_, &QTimer::timeout, this, &Timeline::advance);
    refresh();
}

void Timeline::listRates() {
    rate_->clear();
    for (const double rate : smooth_ ? std::vector{0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0}
                                     : std::vector<double>{1, 2, 5, 10, 20, 30})
        rate_->addItem(QString(smooth_ ? "%1 ×" : "%1 / s").arg(rate), rate);
    rate_->setCurrentIndex(3);
    rate_->setToolTip(smooth_ ? "Speed, against real time" : "Steps a second");
    label_->setToolTip(smooth_ ? "This moment and the last"
                               : "This step and the last, counted from 0");
    slider_->setSingleStep(smooth_ ? int(ticksPerSecond / stepsPerSecond) : 1);
    slider_->setPageStep(smooth_ ? int(ticksPerSecond) : 1);
}

double Timeline::time() const {
    const Node& root = document_.scene().root();
    return std::clamp(root.get(scene_property::time), 0.0, lastTimeBelow(root));
}

void Timeline::setTime(double time) {
    document_.set(Scene::rootId, scene_property::time,
                  std::min(time, lastTimeBelow(document_.scene().root())));
}

void Timeline::refresh() {
    const Node& root = document_.scene().root();
    const double last = lastTimeBelow(root);
    setHidden(last == 0);
    for (QAction* action : actions())
        action->setEnabled(last > 0);
    if (std::exchange(smooth_, durationBelow(root) > 0) != smooth_) {
        listRates();
        setPlaying(false);
    }
    if (last == 0)
        setPlaying(false);
    const double ticks = smooth_ ? ticksPerSecond : 1;
    const QSignalBlocker quiet(slider_);
    slider_->setMaximum(int(std::min(std::ceil(last * ticks), 1e9)));
    slider_->setValue(int(std::min(std::round(time() * ticks), 1e9)));
    const auto textAt = [&](double now) {
        return smooth_ ? QString("%1 / %2 s").arg(now, 0, 'f', 2).arg(last, 0, 'f', 2)
                       : QString("step %1 / %2").arg(std::lround(now)).arg(last);
    };
    std::optional<double> stated;
    forEachBelow(root, [&](const Node& node) {
        if (!smooth_ && !stated && node.data)
            stated = node.data->timeOfStep(time());
    });
    const QString prefix = stated ? "t = " + toQt(formatNumber(*stated, 5)) + "  ·  " : "";
    label_->setText(prefix + textAt(time()));
    label_->setMinimumWidth(
        fontMetrics().horizontalAdvance((stated ? "t = 0.000000  ·  " : "") + textAt(last) + " 0"));
}

void Timeline::advance() {
    if (slider_->isSliderDown() || isBehind_())
        return;
    if (!smooth_) {
        step(1);
        return;
    }
    const double passed = std::min(double(clock_.restart()) / 1000, longestFrameSeconds);
    setTime(std::fmod(time() + passed * rate_->currentData().toDouble(),
                      lastTimeBelow(document_.scene().root())));
}

void Timeline::setPlaying(bool playing) {
    if (playing != timer_.isActive())
        play_->setIcon(theme::icon(playing ? "pause" : "play"));
    play_->setChecked(playing);
    clock_.start();
    if (playing)
        timer_.start(smooth_ ? 8 : 1000 / rate_->currentData().toInt());
    else
        timer_.stop();
}

void Timeline::step(int count) {
    const int last = slider_->maximum();
    const int next = slider_->value() + count * slider_->singleStep();
    const bool atEnd = slider_->value() == (count > 0 ? last : 0);
    slider_->setValue(atEnd ? last - slider_->value() : next);
}

} // namespace lucida

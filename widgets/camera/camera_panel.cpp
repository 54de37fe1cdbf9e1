#include "widgets/camera/camera_panel.h"

#include "core/base/text.h"
#include "core/optics/stops.h"
#include "core/scene/scene_properties.h"
#include "widgets/camera/lens_diagram.h"
#include "widgets/camera/tone_histogram.h"
#include "widgets/camera/viewfinder.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QBoxLayout>
#include <QPushButton>

namespace lucida {
namespace {

namespace p = camera_property;

std::vector<std::pair<QString, QString>> readoutsOf(const CameraSettings& settings,
                                                    const MeterReading& reading) {
    const ThinLens lens = settings.lens();
    const Range sharp = settings.sharpRangeAt(lens.fNumber);
    const auto tenths = [](double value) {
        return QString::number(value, 'f', 1).replace('-', u'−');
    };
    // Enough digits to tell the two ends apart.
    const int digits =
        int(std::clamp(std::ceil(std::log10(sharp.low / sharp.width())) + 2, 3.0, 6.0));
    return {
        {"Luminance", toQt(reading.luminance < 100 ? formatNumber(reading.luminance, 3)
                                                   : formatNumber(std::round(reading.luminance))) +
                          " cd/m²"},
        {"Scene EV", reading.luminance > 0
                         ? tenths(sceneValue(reading.luminance, settings.dialled.iso))
                         : "none"},
        {"Camera EV", tenths(settings.dialled.value())},
        {"Angle of view", tenths(lens.angleOver(settings.sensor.diagonal())) + "° diagonally"},
        {"Hyperfocal",
         toQt(formatMetres(lens.hyperfocalDistance(settings.sensor.toleratedBlur()) / 1000))},
        {"Sharp",
         toQt(formatMetres(sharp.low, digits) + " to " + formatMetres(sharp.high, digits))}};
}

QLabel* makeParagraph(const QString& text, const char* role = nullptr) {
    QLabel* label = makeLabel(text, role);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

} // namespace

Viewfinder* chosenViewfinder(const ViewArea& views) {
    for (View* view : views.viewsInSight())
        if (auto* finder = qobject_cast<Viewfinder*>(view))
            return finder;
    return nullptr;
}

CameraPanel::CameraPanel(Workbench& workbench, ViewArea& views)
    : workbench_(workbench), views_(views), histogram_(new ToneHistogram),
      diagram_(new LensDiagram), names_(makeLabel({}, "hint")), values_(makeLabel({})),
      adviceBox_(new QWidget),
      settings_(
          new PropertyRows(workbench.document,
                           {&p::sensor, &p::metering, &p::blades, &p::noise, &p::vignetting,
                            &p::distortion, &p::diffraction, &p::shake, &p::bracketing,
                            &p::bracketCount, &p::bracketStep, &p::photoSize, &p::photoSamples})),
      sceneSettings_(new PropertyRows(workbench.document, {&scene_property::unit})) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(280);
    setWidget(new QWidget);
    setRole(widget(), "panel");
    values_->setObjectName("camera read-outs");
    values_->setAlignment(Qt::AlignRight);
    names_->setToolTip(
        plainTip("The exposure is right when the two exposure values agree. The scene's is for the "
                 "camera's ISO. The angle is across the diagonal. "
                 "With the focus at the hyperfocal distance, all is sharp from half of that to the "
                 "horizon."));
    adviceBox_->setObjectName("advice");
    (new QVBoxLayout(adviceBox_))->setContentsMargins(0, 0, 0, 0);
    adviceBox_->layout()->setAlignment(Qt::AlignTop);
    auto* readouts = new QHBoxLayout;
    readouts->addWidget(names_);
    readouts->addWidget(values_, 1);
    auto* column = new QVBoxLayout(widget());
    column->setContentsMargins(10, 4, 10, 10);
    column->setSpacing(6);
    column->addWidget(histogram_);
    column->addWidget(diagram_);
    column->addLayout(readouts);
    column->addWidget(makeLabel("ADVICE", "heading"));
    // At one height, or the settings below would move from under the mouse as they changed the
    // advice.
    auto* adviceArea = new QScrollArea;
    adviceArea->setWidget(adviceBox_);
    adviceArea->setWidgetResizable(true);
    adviceArea->setFixedHeight(112);
    setRole(adviceBox_, "panel");
    column->addWidget(adviceArea);
    column->addWidget(makeLabel("SETTINGS", "heading"));
    column->addWidget(settings_);
    column->addWidget(makeParagraph(
        "Depth of field depends on how large things are, and so on the scene's unit.", "hint"));
    column->addWidget(sceneSettings_);
    column->addStretch();
    // Queued, since a view is told of a change in the same round, and a remedy's button may be
    // replaced.
    connect(&views, &ViewArea::activeViewChanged, this, &CameraPanel::refresh,
            Qt::QueuedConnection);
    connect(&workbench.cameras, &CameraStates::changed, this, &CameraPanel::refresh,
            Qt::QueuedConnection);
}

void CameraPanel::refresh() {
    const Viewfinder* finder = chosenViewfinder(views_);
    const std::optional<CameraState> state = finder ? finder->state() : std::nullopt;
    widget()->setEnabled(state && isSlr(*state->node));
    if (!state || !state->reading) {
        histogram_->setImage({});
        shown_.reset();
        names_->clear();
        values_->clear();
        adviceWords_.reset();
        qDeleteAll(adviceBox_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    }
    if (!state)
        return;
    settings_->follow(*state->node);
    sceneSettings_->follow(workbench_.document.scene().root());
    diagram_->setState(*state);
    if (!state->reading)
        return;
    if (finder->picture() && std::exchange(shown_, finder->picture()) != finder->picture())
        histogram_->setImage(shown_->image);

    QStringList names;
    QStringList values;
    for (const auto& [name, value] : readoutsOf(state->inUse(), *state->reading)) {
        names << name;
        values << value;
    }
    names_->setText(names.join('\n'));
    values_->setText(values.join('\n'));
    // A preview's meter reads a little differently, and the buttons would flicker.
    if (!adviceWords_ || finder->hasFullPicture())
        showAdvice(adviceOn(state->inUse(), *state->reading, state->shot.subject));
}

void CameraPanel::showAdvice(const std::vector<Advice>& advice) {
    advice_ = advice;
    QStringList words;
    for (const Advice& each : advice) {
        words << toQt(each.text);
        for (const Remedy& remedy : each.remedies)
            words << toQt(remedy.label);
    }
    if (std::exchange(adviceWords_, words) == words)
        return;
    qDeleteAll(adviceBox_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    QLayout& column = *adviceBox_->layout();
    column.setSpacing(0);
    if (advice.empty())
        column.addWidget(makeParagraph("Nothing is wrong with this picture.", "hint"));
    for (std::size_t i = 0; i < advice.size(); ++i) {
        column.addWidget(makeParagraph(toQt(advice[i].text), "advice"));
        for (std::size_t j = 0; j < advice[i].remedies.size(); ++j) {
            auto* button = new QPushButton("→ " + toQt(advice[i].remedies[j].label));
            setRole(button, "link");
            button->setCursor(Qt::PointingHandCursor);
            column.addWidget(button);
            connect(button, &QPushButton::clicked, this, [this, i, j] {
                if (Viewfinder* finder = chosenViewfinder(views_)) {
                    finder->setFocus();
                    finder->change("follow advice", [&](CameraSettings& settings) {
                        settings = advice_[i].remedies[j].settings;
                    });
                }
            });
        }
    }
}

} // namespace lucida

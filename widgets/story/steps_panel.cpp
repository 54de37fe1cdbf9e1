#include "widgets/story/steps_panel.h"

#include "core/story/playback.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/story/presenter.h"
#include "widgets/story/step_form.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSlider>

namespace lucida {
namespace {

constexpr double ticksPerSecond = 100;
constexpr const char* browsingLabel = "go to a step";

} // namespace

StepsPanel::StepsPanel(Workbench& workbench, ViewArea& views)
    : workbench_(workbench), document_(workbench.document), views_(views), title_(new QLineEdit),
      list_(new QListWidget),
      hint_(makeLabel("Set up the view and add a step. It remembers the camera, every setting and "
                      "the wiper.\n\nSteps are shown one by "
                      "one as a lesson, or played through as the keyframes of a film.",
                      "hint")),
      form_(new StepForm(document_)), slider_(new QSlider(Qt::Horizontal)),
      time_(makeLabel({}, "hint")),
      play_(makeAction(this, "Play the Steps", "play", Qt::SHIFT | Qt::Key_Space,
                       [this](bool on) { setPlaying(on); })),
      present_(makeAction(this, "Present from This Step", "present", Qt::SHIFT | Qt::Key_F5,
                          [this] { present(chosen_.value_or(0)); })),
      browsing_(document_.beginGesture()), subscription_(document_.observe([this] { refresh(); })) {
    addActions(
        {makeAction(this, "&Add Step", "add", Qt::CTRL | Qt::Key_T, [this] { record(true); }),
         makeAction(this, "&Update Step from the View", "screenshot",
                    Qt::CTRL | Qt::SHIFT | Qt::Key_T, [this] { record(false); }),
         makeAction(this, "Move Step Earlier", "up", {}, [this] { shift(-1); }),
         makeAction(this, "Move Step Later", "down", {}, [this] { shift(1); }),
         makeAction(this, "&Delete Step", "delete", {}, [this] { remove(); })});
    play_->setCheckable(true);
    layOut();
    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        // Qt makes the first row current when a list with none gets the focus.
        if (row >= 0 && (chosen_ || row > 0))
            choose(std::size_t(row));
    });
    connect(list_, &QListWidget::clicked, this,
            [this](const QModelIndex& row) { choose(std::size_t(row.row())); });
    connect(list_, &QListWidget::activated, this,
            [this](const QModelIndex& row) { choose(std::size_t(row.row())); });
    connect(slider_, &QSlider::valueChanged, this,
            [this](int ticks) { scrub(ticks / ticksPerSecond); });
    connect(title_, &QLineEdit::textEdited, this,
            [this, typing = document_.beginGesture()](const QString& text) {
                document_.edit(
                    "name the lesson",
                    [&](Scene& scene) {
                        editStory(scene, [&](Story& story) { story.title = text.toStdString(); });
                    },
                    typing);
            });
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (slider_->value() == slider_->maximum())
            setPlaying(false);
        else if (!views_.activeView().isBehind())
            slider_->setValue(slider_->value() +
                              int(std::lround(double(clock_.restart()) * ticksPerSecond / 1000)));
    });
    refresh();
}

void StepsPanel::layOut() {
    setRole(this, "panel");
    title_->setPlaceholderText("Title of the lesson");
    title_->setAccessibleName("Title of the lesson");
    title_->setMaxLength(200);
    list_->setObjectName("steps");
    list_->setAccessibleName("Steps");
    list_->setMinimumHeight(60);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    hint_->setWordWrap(true);
    hint_->setAlignment(Qt::AlignTop);
    slider_->setObjectName("film position");
    slider_->setAccessibleName("Position in the film");
    slider_->setSingleStep(int(ticksPerSecond / 10));
    slider_->setPageStep(int(ticksPerSecond));
    auto* transport = new QHBoxLayout;
    transport->addWidget(makeButton(play_));
    transport->addWidget(slider_, 1);
    transport->addWidget(time_);
    transport->addWidget(makeButton(present_));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 4, 10, 6);
    column->addWidget(hint_, 1);
    column->addWidget(title_);
    column->addWidget(list_, 1);
    column->addWidget(form_);
    column->addLayout(transport);
}

void StepsPanel::restart() {
    setPlaying(false);
    chosen_.reset();
    const Viewpoint view = views_.activeView().viewpoint();
    for (std::size_t i = steps().size(); i-- > 0;)
        if (const StoryStep& step = steps()[i];
            step.view.through == view.through &&
            (view.through != Scene::rootId || step.view == view) &&
            withChanges(document_.scene(), step.settings) == document_.scene())
            chosen_ = i;
    refresh();
    if (chosen_ && !steps()[*chosen_].compared.empty())
        views_.activeView().wiper().keep(
            withChanges(document_.scene(), steps()[*chosen_].compared));
    placeSlider();
}

void StepsPanel::placeSlider() {
    {
        const QSignalBlocker quiet(slider_);
        slider_->setValue(chosen_ ? int(std::lround(arrivalsOf(steps())[*chosen_] * ticksPerSecond))
                                  : 0);
    }
    refresh();
}

void StepsPanel::refresh() {
    const std::size_t count = steps().size();
    const bool undone = document_.redoLabel() == browsingLabel;
    if ((!std::exchange(browsingUndone_, undone) && undone) || chosen_ >= count)
        chosen_.reset();
    const QList<QAction*> tools = actions();
    const std::array usable{!document_.scene().empty() && Story::maxSteps > count,
                            chosen_.has_value(), chosen_ > 0U, chosen_ && *chosen_ + 1 < count,
                            chosen_.has_value()};
    for (int i = 0; i < tools.size(); ++i)
        tools[i]->setEnabled(usable[i]);
    present_->setEnabled(count > 0);
    play_->setEnabled(durationOf(steps()) > 0);
    slider_->setEnabled(play_->isEnabled());
    hint_->setVisible(count == 0);
    for (QWidget* part : std::initializer_list<QWidget*>{title_, list_})
        part->setVisible(count > 0);
    form_->setVisible(chosen_.has_value());

    const QSignalBlocker quietList(list_);
    const QSignalBlocker quietSlider(slider_);
    slider_->setMaximum(int(std::ceil(durationOf(steps()) * ticksPerSecond)));
    time_->setText(QString("%1 / %2 s")
                       .arg(slider_->value() / ticksPerSecond, 0, 'f', 1)
                       .arg(durationOf(steps()), 0, 'f', 1));
    if (std::exchange(listed_, document_.scene().story()) != document_.scene().story()) {
        list_->clear();
        for (const StoryStep& step : steps())
            list_->addItem(QString::number(list_->count() + 1) + "   " +
                           (step.title.empty() ? "Untitled" : toQt(step.title)));
        if (const QString title = toQt(storyOf(document_.scene()).title); title != title_->text())
            title_->setText(title);
    }
    list_->setCurrentRow(chosen_ ? int(*chosen_) : -1);
    if (chosen_)
        form_->follow(*chosen_);
}

void StepsPanel::record(bool inserts) {
    setPlaying(false);
    View& view = views_.activeView();
    const std::size_t index = chosen_ ? *chosen_ + (inserts ? 1 : 0) : steps().size();
    document_.edit(inserts ? "add a step" : "update the step", [&](Scene& scene) {
        recordStep(scene, index, inserts, view.viewpoint(), view.wiper().changesFrom(scene));
    });
    chosen_ = index;
    placeSlider();
    Q_EMIT wanted();
}

void StepsPanel::offer(const Slot& slot) {
    if (!chosen_)
        record(true);
    form_->offer(slot);
    Q_EMIT wanted();
}

void StepsPanel::remove() {
    const std::size_t index = *std::exchange(chosen_, std::nullopt);
    document_.edit("delete the step", [&](Scene& scene) {
        editStory(scene, [&](Story& story) {
            story.steps.erase(story.steps.begin() + std::ptrdiff_t(index));
        });
    });
}

void StepsPanel::shift(int by) {
    const std::size_t from = *std::exchange(chosen_, *chosen_ + by);
    document_.edit("move the step", [&](Scene& scene) {
        editStory(scene,
                  [&](Story& story) { std::swap(story.steps[from], story.steps[*chosen_]); });
    });
}

void StepsPanel::show(const Scene& scene, const Viewpoint& view) {
    // It can be undone, for the sake of changes that no step has. But looking is no work to save.
    const bool wasSaved = !document_.modified();
    document_.edit(
        browsingLabel, [&](Scene& shown) { shown = scene; }, browsing_);
    if (wasSaved)
        document_.markSaved(document_.scene());
    if (views_.activeView().viewpoint().kind != view.kind)
        views_.bringUp(view.kind);
    views_.activeView().lookFrom(view);
}

void StepsPanel::choose(std::size_t step) {
    setPlaying(false);
    const StoryStep chosen = steps()[step];
    const Scene scene = withChanges(document_.scene(), chosen.settings);
    show(scene, chosen.view);
    chosen_ = step;
    views_.activeView().wiper().keep(chosen.compared.empty()
                                         ? std::nullopt
                                         : std::optional(withChanges(scene, chosen.compared)));
    placeSlider();
    list_->setFocus();
}

void StepsPanel::scrub(double seconds) {
    if (steps().empty())
        return;
    const Moment moment = momentAt(document_.scene(), steps(), seconds);

    if (Wiper& wiper = views_.activeView().wiper(); wiper.isOn())
        wiper.keep({});
    show(moment.scene, moment.view);
    chosen_ = moment.step;
    refresh();
}

void StepsPanel::setPlaying(bool on) {
    play_->setChecked(on);
    play_->setIcon(theme::icon(on ? "pause" : "play"));
    timer_.stop();
    if (!on)
        return;
    if (slider_->value() == slider_->maximum())
        slider_->setValue(0);
    clock_.start();
    timer_.start(20);
}

void StepsPanel::present(std::size_t first) {
    setPlaying(false);
    if (first >= steps().size() || findChild<Presenter*>())
        return;
    auto* presenter = new Presenter(workbench_, first, this);
    connect(presenter, &Presenter::showing, this, &StepsPanel::showing);
    connect(presenter, &Presenter::left, this, [this](std::size_t step) {
        if (step < steps().size())
            choose(step);
    });
    connect(
        presenter, &QObject::destroyed, this, [this] { Q_EMIT presentingChanged(false); },
        Qt::QueuedConnection);
    Q_EMIT presentingChanged(true);
    presenter->showFullScreen();
    presenter->activateWindow();
}

} // namespace lucida

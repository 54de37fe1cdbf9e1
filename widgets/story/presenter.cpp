#include "widgets/story/presenter.h"

#include "core/scene/scene_properties.h"
#include "core/story/playback.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"
#include "widgets/common/task_bar.h"
#include "widgets/common/theme.h"
#include "widgets/panels/timeline.h"
#include "widgets/story/step_controls.h"
#include "widgets/transfer/transfer_editor.h"

#include <QBoxLayout>
#include <QScreen>
#include <QScrollArea>

namespace lucida {
namespace {

/// A lecturer who presses a key does not wait as long as a film may.
constexpr double longestTravel = 2;

QLabel* makeWords(const char* role) {
    QLabel* label = makeLabel({}, role);
    label->setWordWrap(true);
    label->setObjectName(role);
    return label;
}

} // namespace

Presenter::Presenter(const Workbench& from, std::size_t first, QWidget* parent)
    : QWidget(parent, Qt::Window), workbench_{.renderer = from.renderer},
      scene_(from.document.scene()), step_(first), stage_(new QVBoxLayout),
      title_(makeWords("title")), caption_(makeWords("caption")), count_(makeLabel({}, "hint")),
      controls_(new StepControls(workbench_.document)), tasks_(new TaskBar),
      catchingUp_(workbench_.document, *tasks_),
      back_(makeAction(this, "Back", "back", Qt::Key_Left, [this] { goTo(step_ - 1); })),
      next_(makeAction(this, "Next", "forward", Qt::Key_Right, [this] { goTo(step_ + 1); })),
      difference_(makeAction(this, "Show the difference", "wiper", Qt::SHIFT | Qt::Key_V,
                             [this](bool on) { view_->wiper().showDifference(on); })) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Presenting");
    setGeometry(parent->screen()->geometry());
    scene_.set(Scene::rootId, scene_property::cube, false);
    for (const std::string& snippet : from.snippets.consent().granted(scene_))
        workbench_.snippets.agree(snippet);
    // Remote controls send Page Up and Page Down.
    back_->setShortcuts({Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp});
    next_->setShortcuts({Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown});
    difference_->setCheckable(true);
    addActions(
        {back_, next_, difference_,
         makeAction(this, "First", {}, Qt::Key_Home, [this] { goTo(0); }),
         makeAction(this, "Last", {}, Qt::Key_End,
                    [this] { goTo(storyOf(scene_).steps.size() - 1); }),
         makeAction(this, "Start the step again", "undo", Qt::Key_0, [this] { goTo(step_); }),
         makeAction(this, "Leave", "close", Qt::Key_Escape, [this] { close(); })});

    auto* timeline = new Timeline(workbench_.document, [this] { return view_->isBehind(); });
    addActions(timeline->actions());
    stage_->addWidget(timeline);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    row->addLayout(stage_, 1);
    row->addWidget(makeSidePanel());
    connect(&timer_, &QTimer::timeout, this, &Presenter::travel);
    connect(tasks_, &TaskBar::failed, caption_, &QLabel::setText);
    showWords();
    arrive();
}

Presenter::~Presenter() {
    // They use the workbench, and Qt would destroy them only after it.
    view_->disconnect(this);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void Presenter::closeEvent(QCloseEvent* /*event*/) {
    Q_EMIT left(step_);
}

QWidget* Presenter::makeSidePanel() {
    auto* page = new QWidget;
    setRole(page, "panel");
    auto* words = new QVBoxLayout(page);
    words->setContentsMargins(26, 22, 26, 8);
    words->setSpacing(12);
    QLabel* lesson = makeWords("heading");
    lesson->setText(toQt(storyOf(scene_).title).toUpper());
    for (QWidget* part : std::initializer_list<QWidget*>{lesson, title_, caption_, controls_})
        words->addWidget(part);
    words->addStretch();
    auto* scroll = new QScrollArea;
    scroll->setWidget(page);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* keys = new QHBoxLayout;
    keys->setContentsMargins(20, 6, 16, 12);
    const auto addButton = [&](QAction* action) {
        QToolButton* button = makeButton(action);
        button->setIconSize({24, 24});
        keys->addWidget(button);
    };
    addButton(back_);
    keys->addWidget(count_);
    addButton(next_);
    keys->addStretch();
    for (QAction* action : actions())
        if (action != back_ && action != next_ && action->parent() == this &&
            !action->icon().isNull())
            addButton(action);

    auto* panel = new QWidget;
    setRole(panel, "panel");
    panel->setFixedWidth(std::clamp(width() / 4, 360, 520));
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(scroll, 1);
    column->addWidget(tasks_);
    column->addLayout(keys);
    return panel;
}

void Presenter::showWords() {
    const std::size_t count = storyOf(scene_).steps.size();
    title_->setText(toQt(current().title));
    caption_->setText(toQt(current().caption));
    count_->setText(QString("%1 of %2").arg(step_ + 1).arg(count));
    back_->setEnabled(step_ > 0);
    next_->setEnabled(step_ + 1 < count);
    controls_->offer({});
    difference_->setEnabled(false);
    difference_->setChecked(false);
}

void Presenter::goTo(std::size_t step) {
    const std::vector<StoryStep>& steps = storyOf(scene_).steps;
    const double seconds =
        step == step_ ? 0.5 : std::min(steps[std::max(step, step_)].travel, longestTravel);
    step_ = step;
    showWords();
    view_->wiper().keep({});
    passage_ = passage(document().scene(), view_->viewpoint(),
                       withChanges(scene_, current().settings), current().view, seconds);
    clock_.start();
    timer_.start(15);
}

void Presenter::travel() {
    const double seconds = double(clock_.elapsed()) / 1000;
    if (seconds >= durationOf(passage_)) {
        arrive();
        return;
    }
    const Moment moment = momentAt(withChanges(scene_, current().settings), passage_, seconds);
    display(moment.scene, moment.view);
}

void Presenter::arrive() {
    timer_.stop();
    const Scene scene = withChanges(scene_, current().settings);
    display(scene, current().view);
    controls_->offer(current().controls);
    // The arrow keys are for the steps again once a number has been typed.
    for (const NumberField* field : controls_->findChildren<NumberField*>())
        connect(
            field, &NumberField::entered, this, [this] { view_->setFocus(); },
            Qt::QueuedConnection);
    difference_->setEnabled(!current().compared.empty());
    if (!current().compared.empty())
        view_->wiper().keep(withChanges(scene, current().compared));
    const bool offersFunction = std::ranges::any_of(current().controls, [](const Slot& slot) {
        return slot.property->type == PropertyType::Transfer;
    });
    if (offersFunction && !editor_) {
        editor_ = new TransferEditor(workbench_);
        editor_->setFixedHeight(std::max(210, height() / 4));
        stage_->addWidget(editor_);
    }
    if (editor_)
        editor_->setVisible(offersFunction);
}

void Presenter::display(const Scene& scene, const Viewpoint& view) {
    document().reset(scene);
    document().select(Scene::rootId);
    if (!view_ || view_->viewpoint().kind != view.kind) {
        delete housing_;
        housing_ = view_ = makeView(view.kind, workbench_);
        if (const auto house = viewTypeOf(view.kind).house)
            housing_ = house(*view_, workbench_);
        stage_->insertWidget(0, housing_, 1);
        connect(view_, &View::pictureWanted, this,
                [this] { Q_EMIT showing(document().scene(), view_->viewpoint()); });
    }
    view_->lookFrom(view);
    view_->setFocus();
}

} // namespace lucida

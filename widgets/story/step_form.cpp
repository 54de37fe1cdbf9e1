#include "widgets/story/step_form.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/number_field.h"
#include "widgets/panels/property_editor.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>

namespace lucida {
namespace {

/// A letter takes at most three bytes for each of Qt's.
constexpr int mostLetters = StoryStep::maxTextBytes / 3;

} // namespace

StepForm::StepForm(Document& document)
    : document_(document), title_(new QLineEdit), caption_(new QPlainTextEdit),
      travel_(new NumberField(StoryStep::secondsRange)),
      hold_(new NumberField(StoryStep::secondsRange)), controls_(new QVBoxLayout) {
    const auto name = [](QWidget* field, const QString& text, const QString& tip) {
        field->setObjectName(text.toLower());
        field->setAccessibleName(text);
        field->setToolTip(tip);
    };
    name(title_, "Step title", "The heading of this step");
    name(caption_, "Step caption", "Shown beside the picture when presenting, and on it in a film");
    name(travel_, "Travel", "Seconds from the step before");
    name(hold_, "Hold", "Seconds that a film rests here. With 0, it passes through smoothly");
    title_->setPlaceholderText("Title");
    title_->setMaxLength(mostLetters);
    caption_->setPlaceholderText("Caption");
    caption_->setTabChangesFocus(true);
    caption_->setFixedHeight(104);
    setRole(caption_, "prose");

    auto* adder = new QToolButton;
    adder_ = adder;
    adder->setText("Offer a control…");
    adder->setToolTip("A setting of the selected node that the audience may change. Its label in "
                      "the inspector offers it too, on a right click");
    setRole(adder, "link");
    adder->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(adder);
    menu->setStyleSheet("menu-scrollable: 1");
    adder->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { listSettings(*menu); });

    auto* timing = new QHBoxLayout;
    timing->addWidget(makeLabel("Travel (s)"));
    timing->addWidget(travel_, 1);
    timing->addWidget(makeLabel("Hold (s)"));
    timing->addWidget(hold_, 1);
    controls_->setSpacing(0);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(title_);
    column->addWidget(caption_);
    column->addLayout(timing);
    column->addLayout(controls_);
    column->addWidget(adder, 0, Qt::AlignLeft);

    connect(title_, &QLineEdit::textEdited, this, [this](const QString& text) {
        edit("name the step", [&](StoryStep& step) { step.title = text.toStdString(); });
    });
    connect(caption_, &QPlainTextEdit::textChanged, this, [this] {
        const std::string text = caption_->toPlainText().toStdString();
        edit("write the caption", [&](StoryStep& step) {
            // A film must rest long enough for it to be read.
            if (step.caption.empty() && step.hold == 0)
                step.hold = 4;
            step.caption = text.size() > StoryStep::maxTextBytes ? step.caption : text;
        });
    });
    connect(travel_, &NumberField::entered, this, [this](double seconds) {
        edit("time the step", [=](StoryStep& step) { step.travel = seconds; });
    });
    connect(hold_, &NumberField::entered, this, [this](double seconds) {
        edit("time the step", [=](StoryStep& step) { step.hold = seconds; });
    });
}

void StepForm::edit(const std::string& label, const std::function<void(StoryStep&)>& change) {
    if (index_ >= storyOf(document_.scene()).steps.size())
        return;
    if (std::exchange(lastEdit_, label) != label)
        gesture_ = document_.beginGesture();
    document_.edit(
        label,
        [&](Scene& scene) { editStory(scene, [&](Story& story) { change(story.steps[index_]); }); },
        gesture_);
}

void StepForm::follow(std::size_t index) {
    if (std::exchange(index_, index) != index)
        lastEdit_.clear();
    const StoryStep& step = storyOf(document_.scene()).steps[index];
    if (title_->text() != toQt(step.title))
        title_->setText(toQt(step.title));
    if (const QSignalBlocker quiet(caption_); caption_->toPlainText() != toQt(step.caption))
        caption_->setPlainText(toQt(step.caption));
    travel_->setValue(step.travel);
    travel_->setEnabled(index > 0);
    hold_->setValue(step.hold);
    adder_->setEnabled(step.controls.size() < StoryStep::maxControls);
    if (std::exchange(listed_, step.controls) != step.controls)
        listControls(step.controls);
}

void StepForm::offer(const Slot& slot) {
    lastEdit_.clear();
    edit("offer a control", [&](StoryStep& step) {
        if (step.controls.size() < StoryStep::maxControls &&
            std::ranges::count(step.controls, slot) == 0)
            step.controls.push_back(slot);
    });
}

void StepForm::listSettings(QMenu& menu) {
    menu.clear();
    const NodePtr node = document_.selected();
    for (const PropertySpec* property : node->kind->properties)
        if (property->type == PropertyType::Transfer || isOffered(*property, *node))
            menu.addAction(toQt(property->label + "\t" + property->key), this,
                           [this, slot = Slot{node->id, property}] { offer(slot); });
}

void StepForm::listControls(const std::vector<Slot>& controls) {
    clearLayout(*controls_);
    for (const Slot& slot : controls) {
        const NodePtr node = document_.scene().find(slot.node);
        auto* row = new QWidget;
        auto* line = new QHBoxLayout(row);
        line->setContentsMargins(0, 0, 0, 0);
        QLabel* label = makeLabel(toQt(slot.property->label + " of " +
                                       (!node                        ? "a deleted node"
                                        : slot.node == Scene::rootId ? "the scene"
                                                                     : node->name)));
        label->setMinimumWidth(1);
        line->addWidget(label, 1);
        line->addWidget(makeButton(makeAction(row, "Remove the control", "close", {}, [this, slot] {
            lastEdit_.clear();
            edit("remove a control", [&](StoryStep& step) { std::erase(step.controls, slot); });
        })));
        controls_->addWidget(row);
    }
}

} // namespace lucida

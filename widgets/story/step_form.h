// The words, the timing and the controls of one step, for its author.
#pragma once

#include "core/scene/document.h"
#include "core/story/story.h"

#include <QWidget>

class QLineEdit;
class QMenu;
class QPlainTextEdit;
class QVBoxLayout;

namespace lucida {

class NumberField;

class StepForm : public QWidget {
public:
    explicit StepForm(Document& document);

    /// It must be one of the scene's.
    void follow(std::size_t index);
    /// Adds a control to the step, unless it has that or too many.
    void offer(const Slot& slot);

private:
    void edit(const std::string& label, const std::function<void(StoryStep&)>& change);
    void listSettings(QMenu& menu);
    void listControls(const std::vector<Slot>& controls);

    Document& document_;
    std::size_t index_ = 0;
    std::string lastEdit_;
    Document::Gesture gesture_ = Document::noGesture;
    std::vector<Slot> listed_;
    QLineEdit* title_;
    QPlainTextEdit* caption_;
    NumberField* travel_;
    NumberField* hold_;
    QVBoxLayout* controls_;
    QWidget* adder_;
};

} // namespace lucida

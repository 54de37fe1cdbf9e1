// Edits the opacity snippet of the selected node. What is typed is compiled once the typing pauses,
// and reaches the scene only if it compiles, so the last good one stays on screen.
#pragma once

#include "widgets/workbench.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QListWidget;
class QPushButton;

namespace lucida {

class CodeEditor;

class SnippetPanel : public QWidget {
    Q_OBJECT
public:
    explicit SnippetPanel(Workbench& workbench);

    QSize sizeHint() const override { return {600, 220}; }

private:
    QPushButton* makeExamplesButton();
    /// Shows the selected node's snippet, if that is not the one being edited.
    void follow();
    void check();
    void collect();
    void commit(const std::string& snippet);
    void showProblems(const std::vector<SnippetProblem>& problems);

    Workbench& workbench_;
    CodeEditor* editor_;
    QListWidget* problems_;
    QLabel* status_;
    QPushButton* examples_;
    QPushButton* agree_;
    QPushButton* remove_;
    QTimer pause_;
    QTimer poll_;
    std::future<std::vector<SnippetProblem>> verdict_;
    std::string checked_;        ///< The text that the verdict is on.
    std::optional<NodeId> node_; ///< If the selected one can have a snippet.
    std::string stored_;         ///< That node's, when it was last looked at.
    Document::Gesture gesture_ = Document::noGesture;
    Document::Subscription subscription_;
};

} // namespace lucida

#include "widgets/panels/snippet_panel.h"

#include "core/scene/opacity_properties.h"
#include "widgets/common/code_editor.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>

namespace lucida {
namespace {

constexpr const char* reference = "<table cellspacing=1>"
                                  "<tr><td width=120><b>opacity, color</b><td>Change these"
                                  "<tr><td><b>position, normal</b><td>In the scene"
                                  "<tr><td><b>local</b><td>0 to 1 across the part"
                                  "<tr><td><b>facing</b><td>1 face on, 0 edge on"
                                  "<tr><td><b>depth</b><td>From the eye"
                                  "<tr><td><b>screen</b><td>0 to 1 across the view"
                                  "<tr><td><b>uv, value, time</b><td>Texture, field and step"
                                  "</table>";

constexpr std::array<std::pair<const char*, const char*>, 4> examples{{
    {"Fade upwards", "opacity *= 1.0 - smoothstep(0.3, 0.9, local.z);\n"},
    {"Slats", "float slat = fract(12.0 * local.x);\nopacity *= slat < 0.5 ? 1.0 : 0.1;\n"},
    {"Glowing rim", "float rim = pow(1.0 - facing, 2.0);\nopacity *= 0.08 + 0.9 * rim;\ncolor = "
                    "mix(color, vec3(0.2, 0.7, 1.0), rim);\n"},
    {"Open a corner", "if (all(greaterThan(local, vec3(0.5))))\n    opacity = 0.05;\n"},
}};

} // namespace

SnippetPanel::SnippetPanel(Workbench& workbench)
    : workbench_(workbench), editor_(new CodeEditor), problems_(new QListWidget),
      status_(makeLabel({}, "hint")), examples_(makeExamplesButton()),
      agree_(new QPushButton("Run It")), remove_(new QPushButton("Remove")),
      subscription_(workbench.document.observe([this] { follow(); })) {
    setRole(this, "panel");
    setAttribute(Qt::WA_StyledBackground);
    editor_->setObjectName("snippet");
    editor_->setPlaceholderText("GLSL statements, such as  opacity *= 1.0 - facing;");
    problems_->setObjectName("snippet problems");
    problems_->setMaximumHeight(52);
    status_->setWordWrap(true);
    status_->setMinimumWidth(1);
    auto* names = new QLabel(reference);
    setRole(names, "hint");

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(status_, 1);
    for (QPushButton* button : {agree_, remove_, examples_})
        buttons->addWidget(button);
    auto* column = new QVBoxLayout;
    column->addWidget(editor_, 1);
    column->addWidget(problems_);
    column->addLayout(buttons);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 6, 10, 8);
    row->setSpacing(12);
    row->addLayout(column, 1);
    row->addWidget(names, 0, Qt::AlignTop);

    pause_.setSingleShot(true);
    pause_.setInterval(350);
    poll_.setInterval(20);
    connect(editor_, &QPlainTextEdit::textChanged, &pause_, qOverload<>(&QTimer::start));
    connect(&pause_, &QTimer::timeout, this, &SnippetPanel::check);
    connect(&poll_, &QTimer::timeout, this, &SnippetPanel::collect);
    connect(problems_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        editor_->goToLine(item->data(Qt::UserRole).toInt());
    });
    connect(agree_, &QPushButton::clicked, this, [this] { workbench_.snippets.agree(stored_); });
    connect(remove_, &QPushButton::clicked, this, [this] {
        editor_->clear();
        workbench_.document.set(*node_, opacity_property::snippet, "");
    });
    connect(&workbench.snippets, &Snippets::agreed, this, &SnippetPanel::follow);
    showProblems({});
    follow();
}

QPushButton* SnippetPanel::makeExamplesButton() {
    auto* button = new QPushButton("Examples");
    button->setMenu(new QMenu(button));
    for (const auto& example : examples)
        button->menu()->addAction(example.first, [this, code = example.second] {
            editor_->selectAll();
            editor_->insertPlainText(code);
        });
    return button;
}

void SnippetPanel::follow() {
    const NodePtr node = workbench_.document.selected();
    const auto id =
        node->kind->find(opacity_property::snippet.key) ? std::optional(node->id) : std::nullopt;
    const std::string& snippet = node->get(opacity_property::snippet);
    if (id != node_ || snippet != stored_) {
        node_ = id;
        stored_ = snippet;
        gesture_ = workbench_.document.beginGesture();
        editor_->setPlainText(toQt(snippet));
        showProblems({});
    }
    // Editing a stranger's snippet would run it, so it can only be read until it is agreed to.
    const bool withheld = !workbench_.snippets.consent().allows(stored_);
    editor_->setEnabled(id.has_value());
    if (editor_->isReadOnly() && !withheld)
        pause_.start();
    editor_->setReadOnly(withheld);
    examples_->setEnabled(id && !withheld);
    agree_->setVisible(withheld);
    remove_->setEnabled(!stored_.empty());
    status_->setText(!id        ? "Select a mesh to give it a snippet."
                     : withheld ? "This came with the scene. It is not run until you agree."
                     : problems_->count() > 0
                         ? "The last snippet that compiled stays on screen."
                         : "Runs for each fragment of “" + toQt(node->name) + "”.");
}

void SnippetPanel::check() {
    if (!node_ || editor_->isReadOnly())
        return;
    checked_ = editor_->toPlainText().toStdString();
    if (checked_.size() > maxCodeBytes) {
        showProblems(
            {{1, "a snippet can have at most " + std::to_string(maxCodeBytes) + " bytes"}});
    } else if (checked_.empty()) {
        showProblems({});
        commit(checked_);
    } else {
        verdict_ = workbench_.renderer.check(checked_);
        poll_.start();
    }
}

void SnippetPanel::collect() {
    if (verdict_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    poll_.stop();
    const std::vector<SnippetProblem> problems = verdict_.get();
    if (!node_ || editor_->isReadOnly() || editor_->toPlainText().toStdString() != checked_)
        return;
    showProblems(problems);
    if (problems.empty())
        commit(checked_);
    follow();
}

void SnippetPanel::commit(const std::string& snippet) {
    if (snippet == stored_ || toQt(snippet) == QString(toQt(stored_)).remove('\r'))
        return;
    stored_ = snippet;
    const QSignalBlocker quiet(workbench_.snippets); // The edit that follows tells everyone.
    workbench_.snippets.agree(snippet);
    workbench_.document.set(*node_, opacity_property::snippet, snippet, gesture_);
}

void SnippetPanel::showProblems(const std::vector<SnippetProblem>& problems) {
    problems_->clear();
    QList<int> lines;
    for (const SnippetProblem& problem : problems) {
        auto* item = new QListWidgetItem(capitalized(toQt(problem.text())), problems_);
        item->setData(Qt::UserRole, problem.line);
        lines << problem.line;
    }
    editor_->markLines(lines);
    problems_->setVisible(!problems.empty());
}

} // namespace lucida

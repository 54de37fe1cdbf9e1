#include "app/window/source_dialogs.h"

#include "app/window/column_dialog.h"
#include "app/window/raw_dialog.h"
#include "core/scene/scene_file.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace lucida {
namespace {

std::vector<Source> askForParts(QWidget* parent, const Source& source, const Survey& found) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Open " + toQt(found.format));
    dialog.resize(640, 380);
    auto* search = new QLineEdit;
    search->setPlaceholderText("Filter");
    auto* list = new QTreeWidget;
    list->setColumnCount(2);
    list->setHeaderHidden(true);
    list->setRootIsDecorated(false);
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list->header()->setStretchLastSection(false);
    list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    for (const Part& part : found.parts)
        list->addTopLevelItem(new QTreeWidgetItem({toQt(part.title), toQt(part.detail)}));
    list->setCurrentItem(list->topLevelItem(0));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    QLabel* question = makeLabel("“" + toQt(displayName(source)) +
                                 "” holds several things. Choose one or more to open.");
    question->setWordWrap(true);

    auto* column = new QVBoxLayout(&dialog);
    for (QWidget* widget : std::initializer_list<QWidget*>{question, search, list, buttons})
        column->addWidget(widget);
    search->setVisible(found.parts.size() > 8);
    list->setFocus();
    QObject::connect(search, &QLineEdit::textChanged, list, [list](const QString& text) {
        for (int i = 0; i < list->topLevelItemCount(); ++i)
            list->topLevelItem(i)->setHidden(
                !list->topLevelItem(i)->text(0).contains(text, Qt::CaseInsensitive));
    });
    QObject::connect(list, &QTreeWidget::itemSelectionChanged, buttons, [=] {
        buttons->button(QDialogButtonBox::Open)->setEnabled(!list->selectedItems().isEmpty());
    });
    QObject::connect(list, &QTreeWidget::itemDoubleClicked, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);

    std::vector<Source> chosen;
    if (dialog.exec())
        for (QTreeWidgetItem* item : list->selectedItems())
            chosen.push_back({source.location, found.parts[list->indexOfTopLevelItem(item)].id});
    return chosen;
}

/// Empty if the user cancels.
std::vector<Source> ask(QWidget* parent, Source source, const Survey& found) {
    if (!found.parts.empty())
        return askForParts(parent, source, found);
    if (found.needsRawLayout && (source.options = askForRawLayout(parent, source.location)).empty())
        return {};
    if (!found.columns.names.empty() &&
        (source.options = askForColumns(parent, source, found.columns)).empty())
        return {};
    return {source};
}

} // namespace

void settleSources(const Shell& shell, const std::vector<Source>& sources,
                   const std::function<void(const std::vector<Source>&)>& then) {
    shell.tasks.run(
        "Looking at " + toQt(displayName(sources.back())), [=](const Progress& progress) {
            std::vector<std::pair<Source, Survey>> surveys;
            for (const Source& source :
                 withoutRepeatedSeries(withSolutionsAttached(sources), progress)) {
                const bool isData = !source.isSample() && !isSceneFile(source.location);
                surveys.emplace_back(
                    source, isData ? survey(source, progress.share(surveys.size(), sources.size()))
                                   : Survey());
            }
            return [=] {
                std::vector<Source> settled;
                for (const auto& [source, found] : surveys) {
                    const std::vector<Source> answers = ask(shell.window(), source, found);
                    if (answers.empty())
                        return;
                    settled.insert(settled.end(), answers.begin(), answers.end());
                }
                then(settled);
            };
        });
}

} // namespace lucida

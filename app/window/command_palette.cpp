#include "app/window/command_palette.h"

#include "app/window/command_list.h"
#include "app/window/main_window.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/panels/property_editor.h"

#include <QCoreApplication>
#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace lucida {
namespace {

struct Entry {
    QString name;
    QString place;
    QString keys;
    QString more{}; ///< Further words that find it.
    bool enabled = true;
    std::function<void()> run{};
};

std::vector<Entry> entriesOf(MainWindow& window) {
    std::vector<Entry> entries;
    for (const Command& command : commandsOf(*window.menuBar()))
        entries.push_back(
            {command.name,
             command.submenu.isEmpty() ? command.menu : command.menu + " › " + command.submenu,
             command.action->shortcut().toString(QKeySequence::NativeText),
             command.action->whatsThis(), command.action->isEnabled(),
             [action = command.action] { action->trigger(); }});
    const Document& document = window.document();
    std::vector<NodePtr> nodes{document.selected()};
    if (nodes[0]->id != Scene::rootId)
        nodes.push_back(document.scene().find(Scene::rootId));
    for (const NodePtr& node : window.hasScene() ? nodes : std::vector<NodePtr>())
        for (const PropertySpec* property : node->kind->properties)
            if (isOffered(*property, *node))
                entries.push_back(
                    {toQt(property->label),
                     "Setting of " + (node->id == Scene::rootId ? "the scene" : toQt(node->name)),
                     toQt(property->key), toQt(property->help), true,
                     [&window, slot = Slot{node->id, property}] {
                         window.workArea().showSetting(slot);
                     }});
    return entries;
}

/// Lower is better. Nothing unless every word is found.
std::optional<int> rankOf(const Entry& entry, const QStringList& words) {
    int rank = entry.enabled ? 0 : 100;
    for (const QString& word : words) {
        const qsizetype at = entry.name.indexOf(word, 0, Qt::CaseInsensitive);
        if (at >= 0)
            rank += at == 0 ? 0 : entry.name[at - 1] == ' ' ? 1 : 4;
        else if ((entry.place + " " + entry.keys).contains(word, Qt::CaseInsensitive))
            rank += 3;
        else if ((" " + entry.more).contains(" " + word, Qt::CaseInsensitive))
            rank += 8;
        else
            return std::nullopt;
    }
    return rank;
}

class Palette final : public QDialog {
public:
    explicit Palette(MainWindow& window)
        : QDialog(&window, Qt::Dialog | Qt::FramelessWindowHint), entries_(entriesOf(window)) {
        setObjectName("palette");
        setWindowTitle("Find a Command");
        field_->setPlaceholderText("Find a command or a setting");
        list_->setColumnCount(3);
        list_->setHeaderHidden(true);
        list_->setRootIsDecorated(false);
        list_->setFocusPolicy(Qt::NoFocus);
        list_->setColumnWidth(0, 250);
        list_->setColumnWidth(1, 190);
        auto* column = new QVBoxLayout(this);
        column->addWidget(field_);
        column->addWidget(list_);
        resize(680, 400);
        move(window.mapToGlobal(QPoint((window.width() - width()) / 2, 70)));
        connect(field_, &QLineEdit::textChanged, this, &Palette::search);
        connect(field_, &QLineEdit::returnPressed, this, &Palette::choose);
        connect(list_, &QTreeWidget::itemClicked, this, &Palette::choose);
        search({});
    }

    std::function<void()> chosen;

protected:
    /// What the field has no use for.
    void keyPressEvent(QKeyEvent* event) override {
        if (QList<int>{Qt::Key_Up, Qt::Key_Down, Qt::Key_PageUp, Qt::Key_PageDown}.contains(
                event->key())) {
            const int by = event->key() == Qt::Key_Up       ? -1
                           : event->key() == Qt::Key_Down   ? 1
                           : event->key() == Qt::Key_PageUp ? -10
                                                            : 10;
            const int row = list_->indexOfTopLevelItem(list_->currentItem()) + by;
            list_->setCurrentItem(
                list_->topLevelItem(std::max(0, std::min(row, list_->topLevelItemCount() - 1))));
        } else {
            QDialog::keyPressEvent(event);
        }
    }

private:
    void search(const QString& text) {
        std::multimap<int, std::size_t> found;
        for (std::size_t i = 0; i < entries_.size(); ++i)
            if (const std::optional<int> rank =
                    rankOf(entries_[i], text.split(' ', Qt::SkipEmptyParts)))
                found.emplace(*rank, i);
        list_->clear();
        for (const auto& [rank, index] : found) {
            const Entry& entry = entries_[index];
            auto* item = new QTreeWidgetItem(list_, {entry.name, entry.place, entry.keys});
            item->setData(0, Qt::UserRole, qulonglong(index));
            item->setTextAlignment(2, Qt::AlignRight | Qt::AlignVCenter);
            for (const int part : {0, 1, 2})
                item->setForeground(part, !entry.enabled ? theme::faint
                                          : part == 0    ? theme::text
                                                         : theme::muted);
        }
        list_->setCurrentItem(list_->topLevelItem(0));
        if (found.empty())
            (new QTreeWidgetItem(list_, {"Nothing has those words"}))->setDisabled(true);
    }

    void choose() {
        const QTreeWidgetItem* item = list_->currentItem();
        if (const Entry* entry = item && !item->isDisabled()
                                     ? &entries_[item->data(0, Qt::UserRole).toULongLong()]
                                     : nullptr;
            entry && entry->enabled) {
            chosen = entry->run;
            accept();
        }
    }

    std::vector<Entry> entries_;
    QLineEdit* field_ = new QLineEdit;
    QTreeWidget* list_ = new QTreeWidget;
};

} // namespace

void showCommandPalette(MainWindow& window) {
    Palette palette(window);
    if (palette.exec() != QDialog::Accepted)
        return;
    window.activateWindow();
    palette.chosen();
}

} // namespace lucida

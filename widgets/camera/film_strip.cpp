#include "widgets/camera/film_strip.h"

#include "core/optics/stops.h"
#include "widgets/camera/comparison.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QApplication>
#include <QBoxLayout>
#include <QListWidget>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollBar>
#include <span>

namespace lucida {
namespace {

constexpr QSize thumbnailSize(108, 72);

int numberOf(const QListWidgetItem* item) {
    return item->data(Qt::UserRole).toInt();
}

/// With its number and its focus distance in the upper corners.
QPixmap labelled(const Photograph& photograph) {
    QPixmap pixmap = QPixmap::fromImage(photograph.thumbnail);
    QPainter painter(&pixmap);
    painter.setFont(theme::font(10 * pixmap.height() / thumbnailSize.height(), QFont::DemiBold));
    painter.setPen(theme::text);
    for (const auto& [side, words] :
         {std::pair{Qt::AlignLeft, std::to_string(photograph.number)},
          {Qt::AlignRight, formatMetres(photograph.settings.focusMetres)}}) {
        const QRect place = painter.boundingRect(pixmap.rect().adjusted(6, 0, -6, 0),
                                                 Qt::AlignTop | side, toQt(words));
        painter.fillRect(place.adjusted(-6, 0, 6, 0), QColor(0, 0, 0, 140));
        painter.drawText(place, Qt::AlignCenter, toQt(words));
    }
    return pixmap;
}

QListWidgetItem* itemFor(const Photograph& photograph) {
    const Exposure& exposure = photograph.settings.dialled;
    const QPixmap pixmap = labelled(photograph);
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected); // A tint would belie its exposure.
    auto* item = new QListWidgetItem(
        icon, QString("%1  %2  ISO %3")
                  .arg(toQt(formatShutter(exposure.shutter)), toQt(formatFNumber(exposure.fNumber)))
                  .arg(std::lround(exposure.iso)));
    item->setData(Qt::UserRole, photograph.number);
    item->setSizeHint(thumbnailSize + QSize(22, 24));
    item->setToolTip(plainTip(QString("Photograph %1\n").arg(photograph.number) +
                              settingsInWords(photograph).join(", ") +
                              "\nClick to restore its settings, and double-click to see it large. "
                              "Ctrl adds it to the selection."));
    return item;
}

} // namespace

FilmStrip::FilmStrip(Film& film, const std::function<void(const Photograph&)>& restore)
    : film_(film), list_(new QListWidget), waiting_(makeLabel({}, "hint")), bar_(new QProgressBar) {
    setRole(this, "panel");
    setFixedHeight(thumbnailSize.height() + 38);
    list_->setObjectName("film strip");
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setWrapping(false);
    list_->setIconSize(thumbnailSize);
    list_->setFont(theme::font(10));
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    commands_ = {makeAction(this, "Compare side by side", "split-right", {},
                            [this] { comparePhotographs(film_, window()); }),
                 makeAction(this, "Save the selected photographs…", "save", {},
                            [this] { Q_EMIT film_.saveRequested(); }),
                 makeAction(this, "Remove the selected photographs", "delete", QKeySequence::Delete,
                            [this] { film_.removeChosen(); })};
    commands_.back()->setShortcutContext(Qt::WidgetShortcut);
    list_->addActions(commands_);

    auto* tools = new QVBoxLayout;
    for (QAction* command : commands_)
        tools->addWidget(makeButton(command));
    tools->addStretch();
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 2, 6, 2);
    row->addWidget(list_, 1);
    row->addWidget(exposing_ = makeProgress());
    row->addLayout(tools);

    connect(list_, &QListWidget::itemSelectionChanged, this, &FilmStrip::chooseSelected);
    connect(list_, &QListWidget::itemClicked, this, [this, restore](const QListWidgetItem* item) {
        if (QApplication::keyboardModifiers() == Qt::NoModifier)
            restore(*film_.find(numberOf(item)));
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, [this](const QListWidgetItem* item) {
        showPhotographs({*film_.find(numberOf(item))}, window());
    });
    connect(list_->horizontalScrollBar(), &QScrollBar::rangeChanged, this,
            [this](int, int last) { list_->horizontalScrollBar()->setValue(last); });
    connect(&film, &Film::changed, this, &FilmStrip::refresh);
    connect(&film, &Film::progressed, this,
            [this] { bar_->setValue(int(100 * film_.progress())); });
    hide(); // Showing it before it has a parent would make it a window.
    QMetaObject::invokeMethod(this, &FilmStrip::refresh, Qt::QueuedConnection);
}

QWidget* FilmStrip::makeProgress() {
    auto* box = new QWidget;
    box->setFixedWidth(130);
    bar_->setTextVisible(false);
    auto* cancel = new QPushButton("Cancel");
    cancel->setObjectName("cancel photographs");
    cancel->setFocusPolicy(Qt::NoFocus);
    connect(cancel, &QPushButton::clicked, &film_, &Film::cancel);
    auto* column = new QVBoxLayout(box);
    for (QWidget* widget : std::initializer_list<QWidget*>{waiting_, bar_, cancel})
        column->addWidget(widget);
    return box;
}

void FilmStrip::refresh() {
    const QSignalBlocker quiet(list_);
    for (int row = list_->count() - 1; row >= 0; --row)
        if (!film_.find(numberOf(list_->item(row))))
            delete list_->takeItem(row);
    for (const Photograph& photograph : std::span(film_.photographs()).subspan(list_->count()))
        list_->addItem(itemFor(photograph));
    for (int row = 0; row < list_->count(); ++row)
        list_->item(row)->setSelected(
            std::ranges::binary_search(film_.chosen(), numberOf(list_->item(row))));
    commands_[0]->setEnabled(list_->count() > 1);
    for (QAction* command : commands_.mid(1))
        command->setEnabled(!film_.chosen().empty());
    exposing_->setVisible(film_.waiting() > 0);
    waiting_->setText(film_.waiting() > 1 ? QString("Exposing, %1 to go").arg(film_.waiting())
                                          : "Exposing");
    bar_->setValue(int(100 * film_.progress()));
    setVisible(list_->count() > 0 || film_.waiting() > 0);
}

void FilmStrip::chooseSelected() {
    std::vector<int> numbers;
    for (const QListWidgetItem* item : list_->selectedItems())
        numbers.push_back(numberOf(item));
    film_.choose(numbers);
}

} // namespace lucida

#include "widgets/welcome_page.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QPainter>
#include <QPainterPath>
#include <QPushButton>

namespace lucida {
namespace {

constexpr int sideWidth = 230;

class SampleCard final : public QAbstractButton {
public:
    explicit SampleCard(const WelcomePage::Card& card) : card_(card) {
        setObjectName(card.location);
        setAccessibleName(card.title);
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setFixedSize(pictureSize + QSize(0, 68));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        QPainterPath outline;
        outline.addRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
        painter.fillPath(outline, theme::panel);
        painter.setClipPath(outline);
        painter.drawPixmap(QRect({0, 0}, pictureSize), QPixmap(card_.thumbnail)); // Qt caches it.
        painter.setClipping(false);
        painter.strokePath(outline, underMouse() || hasFocus() ? theme::accent : theme::border);

        const QRect words = rect().adjusted(12, pictureSize.height() + 8, -10, 0);
        painter.setPen(theme::text);
        painter.setFont(theme::font(13, QFont::DemiBold));
        painter.drawText(words, Qt::AlignTop, card_.title);
        painter.setPen(theme::muted);
        painter.setFont(theme::font(12));
        painter.drawText(words.translated(0, 20), Qt::AlignTop | Qt::TextWordWrap,
                         card_.description);
    }

private:
    static constexpr QSize pictureSize{224, 168};
    WelcomePage::Card card_;
};

} // namespace

WelcomePage::WelcomePage(const std::vector<Card>& samples, const std::vector<Card>& lessons,
                         const QString& formats)
    : recent_(new QVBoxLayout) {
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/lucida.svg").pixmap({52, 52}, devicePixelRatioF()));
    auto* open = new QPushButton("Open a File…");
    open->setDefault(true);
    open->setMinimumHeight(34);
    connect(open, &QPushButton::clicked, this, &WelcomePage::browseRequested);
    auto* folder = new QPushButton("Open a Folder…");
    folder->setMinimumHeight(34);
    connect(folder, &QPushButton::clicked, this, &WelcomePage::folderRequested);
    QLabel* hint = makeLabel("Or drop one on this window: a scan, a mesh, a CAD model, simulation "
                             "results or trajectories.",
                             "hint");
    hint->setToolTip(plainTip("Lucida reads " + formats + "."));
    hint->setWordWrap(true);
    hint->setFixedWidth(sideWidth);

    auto* side = new QVBoxLayout;
    side->addWidget(logo);
    side->addWidget(makeLabel("Lucida", "display"));
    side->addWidget(makeLabel("Visualization workstation", "hint"));
    side->addSpacing(20);
    side->addWidget(open);
    side->addWidget(folder);
    side->addWidget(hint);
    side->addSpacing(12);
    recent_->setSpacing(2);
    side->addLayout(recent_);
    auto* taught = new QVBoxLayout;
    taught->setSpacing(2);
    taught->addWidget(makeLabel("LESSONS", "heading"));
    for (const Card& lesson : lessons)
        taught->addWidget(makeLink(lesson.title, lesson.description, lesson.location));
    side->addLayout(taught);
    side->addStretch();

    auto* gallery = new QGridLayout;
    gallery->setSpacing(14);
    gallery->addWidget(makeLabel("SAMPLES", "heading"), 0, 0);
    for (int i = 0; i < std::ssize(samples); ++i) {
        auto* card = new SampleCard(samples[i]);
        connect(card, &QAbstractButton::clicked, this,
                [this, location = samples[i].location] { Q_EMIT openRequested(location); });
        gallery->addWidget(card, 1 + i / 4, i % 4);
    }

    auto* page = new QWidget;
    auto* centred = new QGridLayout(page);
    centred->addLayout(side, 1, 1);
    centred->setColumnMinimumWidth(2, 36);
    centred->addLayout(gallery, 1, 3, Qt::AlignTop);
    centred->setColumnStretch(0, 1);
    centred->setColumnStretch(4, 1);
    centred->setRowStretch(0, 2);
    centred->setRowStretch(2, 3);
    setWidget(page);
    setWidgetResizable(true);
}

void WelcomePage::setRecentFiles(const QStringList& paths) {
    clearLayout(*recent_);
    if (!paths.isEmpty())
        recent_->addWidget(makeLabel("RECENT", "heading"));
    for (const QString& path : paths.mid(0, 6))
        recent_->addWidget(makeLink(QFileInfo(path).fileName(), path, path));
}

QWidget* WelcomePage::makeLink(const QString& text, const QString& tip, const QString& location) {
    auto* link = new QPushButton(
        withoutMnemonics(fontMetrics().elidedText(text, Qt::ElideMiddle, sideWidth)));
    setRole(link, "link");
    link->setToolTip(plainTip(tip));
    link->setCursor(Qt::PointingHandCursor);
    connect(link, &QPushButton::clicked, this,
            [this, location] { Q_EMIT openRequested(location); });
    return link;
}

} // namespace lucida

#include "app/window/main_window.h"

#include "app/window/menus.h"
#include "app/window/photograph_files.h"
#include "app/window/recent_files.h"
#include "core/io/reader.h"
#include "samples/composed.h"
#include "samples/samples.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/story/steps_panel.h"
#include "widgets/welcome_page.h"

#include <QCloseEvent>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>
#include <QVBoxLayout>

namespace lucida {
namespace {

WelcomePage* makeWelcomePage() {
    std::vector<WelcomePage::Card> cards;
    for (const Sample& sample : samples())
        cards.push_back({toQt(sample.source().location), toQt(sample.title),
                         toQt(sample.description), ":/samples/" + toQt(sample.name) + ".jpg"});
    std::vector<WelcomePage::Card> lessons;
    for (const ComposedSample& sample : composedSamples()) {
        std::vector<WelcomePage::Card>& list = sample.source.isLesson() ? lessons : cards;
        list.insert(sample.source.isLesson() ? list.end() : list.begin(),
                    {toQt(sample.source.location), toQt(sample.title), toQt(sample.description),
                     ":/samples/" + toQt(displayName(sample.source)) + ".jpg"});
    }
    QStringList formats;
    for (const Reader& reader : readers())
        if (!reader.extensions.empty())
            formats << toQt(reader.name);
    const QString last = formats.takeLast();
    return new WelcomePage(cards, lessons, formats.join(", ") + " and " + last + " files");
}

QString hintFor(const Pointer& pointer) {
    if (pointer.gauging() == Gauging::Angle)
        return "Click two edges or faces. Esc cancels.";
    if (pointer.gauging() == Gauging::Radius)
        return "Click a curved edge or face. Esc cancels.";
    return pointer.measuring() ? "Drag between two points, or click each. Esc cancels." : "";
}

QStringList localFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

} // namespace

MainWindow::MainWindow()
    : messages_(new MessageBar), recovery_(new MessageBar), tasks_(new TaskBar),
      welcome_(makeWelcomePage()), workArea_(new WorkArea(workbench_, *tasks_, *messages_)),
      pages_(new QStackedWidget), readout_(makeLabel({})), frameStatus_(makeLabel({})),
      deviceStatus_(makeLabel({})), shell_{workbench_, *workArea_, *tasks_, *messages_},
      files_(shell_), autosave_(shell_, files_, *recovery_),
      subscription_(workbench_.document.observe([this] { refresh(); })) {
    pages_->addWidget(welcome_);
    pages_->addWidget(workArea_);
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    messages_->setObjectName("messages");
    recovery_->setObjectName("recovery");
    column->addWidget(recovery_);
    column->addWidget(messages_);
    column->addWidget(pages_, 1);

    frameStatus_->setObjectName("frame status");
    statusBar()->setSizeGripEnabled(false);
    readout_->setObjectName("readout");
    readout_->setMinimumWidth(1);
    statusBar()->addWidget(readout_, 1);
    statusBar()->setMinimumHeight(28);
    for (QWidget* widget : std::initializer_list<QWidget*>{tasks_, frameStatus_, deviceStatus_})
        statusBar()->addPermanentWidget(widget);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setAcceptDrops(true);
    addMenus(*this);

    connect(welcome_, &WelcomePage::browseRequested, &files_, &FileCommands::browseToOpen);
    connect(welcome_, &WelcomePage::folderRequested, &files_, &FileCommands::browseToOpenFolder);
    connect(&workbench_.pointer, &Pointer::described, readout_, [this](const QString& text) {
        readout_->setText(!hint_.isEmpty() ? hint_
                          : text.isEmpty() ? hintFor(workbench_.pointer)
                                           : text);
    });
    connect(&workbench_.pointer, &Pointer::hinted, readout_,
            [this](const QString& text) { readout_->setText(hint_ = text); });
    const auto showHint = [this] { Q_EMIT workbench_.pointer.described({}); };
    connect(&workbench_.pointer, &Pointer::measuringChanged, readout_, showHint);
    connect(&workbench_.pointer, &Pointer::gaugingChanged, readout_, showHint);
    connect(welcome_, &WelcomePage::openRequested, this,
            [this](const QString& location) { files_.open({location}); });
    connect(&files_, &FileCommands::filesChanged, this, [this] {
        welcome_->setRecentFiles(recentFiles());
        refresh();
    });
    connect(&workArea_->views(), &ViewArea::activeViewChanged, this, &MainWindow::refreshStatus);
    connect(&workArea_->views(), &ViewArea::activeViewChanged, this, &MainWindow::stateChanged);
    connect(&workArea_->steps(), &StepsPanel::showing, this, &MainWindow::showing);
    connect(&workArea_->steps(), &StepsPanel::presentingChanged, this, [this](bool on) {
        presenting_ = on;
        // Views that are hidden draw nothing, and leave the time to the presenter.
        workArea_->views().setVisible(!on);
        if (!on)
            activateWindow();
        refresh();
    });
    connect(this, &MainWindow::stateChanged, this, [this] {
        if (!presenting_)
            Q_EMIT showing(document().scene(), workArea_->views().activeView().viewpoint());
    });
    welcome_->setRecentFiles(recentFiles());
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() * 0.95));
    refresh();
}

MainWindow::~MainWindow() {
    // Tasks and widgets use the workbench, and Qt would destroy them only after it.
    tasks_->stop();
    workArea_->views().disconnect(this);
    delete takeCentralWidget();
}

bool MainWindow::hasScene() const {
    const Document& document = workbench_.document;
    return !document.scene().empty() || document.undoLabel() || !files_.path().isEmpty();
}

void MainWindow::refresh() {
    pages_->setCurrentIndex(hasScene() ? 1 : 0);
    // "[*]" is where Qt marks unsaved changes, and doubling it keeps one in a name as it is.
    setWindowTitle(hasScene() ? files_.sceneName().replace("[*]", "[*][*]") + "[*]" : "[*]Welcome");
    setWindowModified(workbench_.document.modified());
    refreshStatus();
    Q_EMIT stateChanged();
}

void MainWindow::refreshStatus() {
    const std::shared_ptr<const Picture>& picture = workArea_->views().activeView().picture();
    if (!hasScene() || !picture || !picture->error.empty()) {
        frameStatus_->clear();
        return;
    }
    const QString stage =
        picture->finished ? "done"
        : picture->passes == 0
            ? "preview"
            : QString("pass %1 of %2").arg(picture->passes).arg(picture->passesWanted);
    frameStatus_->setText(QString("%1 × %2  ·  %3  ·  %4 ms")
                              .arg(picture->image.size.x)
                              .arg(picture->image.size.y)
                              .arg(stage)
                              .arg(picture->milliseconds, 0, 'f', 0));
    deviceStatus_->setText(toQt(picture->device).section(" (", 0, 0));
    deviceStatus_->setToolTip(plainTip("Drawn by " + toQt(picture->device)));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!closing_ && !mayDiscardPhotographs(shell_)) {
        event->ignore();
        return;
    }
    event->setAccepted(closing_ || !workbench_.document.modified());
    if (event->isAccepted())
        autosave_.finish();
    else
        files_.afterSaving([this] {
            closing_ = true;
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QStringList paths = localFiles(*event->mimeData());
    if (hasScene() && std::ranges::none_of(paths, [](const QString& path) {
            return isSceneFile(path.toStdString());
        }))
        files_.add(paths);
    else
        files_.open(paths);
    event->setDropAction(Qt::CopyAction); // Never a move, after which the sender deletes the file.
    event->accept();
}

} // namespace lucida

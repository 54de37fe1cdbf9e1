// The application's window: the welcome page or the work area, between the menus and the status
// bar.
#pragma once

#include "app/window/autosave.h"

class QLabel;
class QStackedWidget;

namespace lucida {

class WelcomePage;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return workbench_.document; }
    WorkArea& workArea() const { return *workArea_; }
    const Shell& shell() const { return shell_; }
    FileCommands& files() { return files_; }
    /// False while the welcome page shows.
    bool hasScene() const;

Q_SIGNALS:
    /// The scene, its history, the selection or the active view has changed.
    void stateChanged();
    /// What the active view or the presenter shows may have changed.
    void showing(const lucida::Scene& scene, const lucida::Viewpoint& view);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void refresh();
    void refreshStatus();

    Workbench workbench_;
    MessageBar* messages_;
    MessageBar* recovery_;
    TaskBar* tasks_;
    WelcomePage* welcome_;
    WorkArea* workArea_;
    QStackedWidget* pages_;
    QLabel* readout_;
    QString hint_;
    QLabel* frameStatus_;
    QLabel* deviceStatus_;
    Shell shell_;
    FileCommands files_;
    Autosave autosave_;
    bool closing_ = false;
    bool presenting_ = false;
    Document::Subscription subscription_;
};

} // namespace lucida

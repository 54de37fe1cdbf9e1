// Opening, adding and saving in the window. The slow part of each runs as a task, and the scene
// changes only once that has succeeded.
#pragma once

#include "app/commands/scene_options.h"
#include "app/window/work_area.h"
#include "widgets/common/message_bar.h"
#include "widgets/common/task_bar.h"

namespace lucida {

class FileCommands : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    FileCommands(Workbench& workbench, WorkArea& area, TaskBar& tasks, MessageBar& messages);

    /// The scene's own file, or empty if it has none.
    const QString& path() const { return path_; }
    /// What the scene is called in the title and in questions.
    QString sceneName() const;

    void closeScene();
    /// Replaces the scene.
    void open(const SceneOptions& input);
    void open(const QStringList& locations);
    /// Adds to the scene, as one undo step.
    void add(const QStringList& locations);
    void saveTo(const QString& path, const Then& then = {});
    void saveScreenshotTo(const QString& path);
    void copyPicture();

    /// These ask for the file first.
    void browseToOpen();
    void browseToAdd();
    void save(const Then& then = {});
    void saveAs(const Then& then = {});
    void saveScreenshot();

    /// Offers to save unsaved changes, and goes on unless the user cancels or the save fails.
    void afterSaving(const Then& then);

Q_SIGNALS:
    /// The scene's file, or the list of recent ones, has changed.
    void filesChanged();

private:
    QStringList browse(const QString& title);
    QString askForName(const QString& title, const QString& filters, const QString& suffix);
    void remember(const std::vector<std::string>& locations);
    /// `use` runs on the task's thread, with the active view's picture and overlays.
    void withPicture(const std::function<TaskBar::Finish(const QImage&)>& use);

    Workbench& workbench_;
    WorkArea& area_;
    TaskBar& tasks_;
    MessageBar& messages_;
    QString path_;
    /// Counts the scenes that the window has held, so that late results go to no other.
    int generation_ = 0;
};

} // namespace lucida

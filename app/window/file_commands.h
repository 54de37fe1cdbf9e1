// Opening, adding and saving in the window. The slow part of each runs as a task, and the scene
// changes only once that has succeeded.
#pragma once

#include "app/commands/scene_options.h"
#include "app/window/shell.h"

namespace lucida {

class FileCommands : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    explicit FileCommands(const Shell& shell);

    /// The scene's own file, or empty if it has none.
    const QString& path() const { return path_; }
    /// What the scene is called in the title and in questions.
    QString sceneName() const;

    void closeScene();
    /// Replaces the scene.
    void open(const SceneOptions& input);
    void open(const QStringList& locations);
    /// Opens an autosave as unsaved changes to the file that it was of.
    void recover(const Path& copy, const Then& then);
    /// Adds to the scene, as one undo step.
    void add(const QStringList& locations);
    void saveTo(const QString& path, const Then& then = {});

    /// These ask for the file first.
    void browseToOpen();
    void browseToOpenFolder();
    void browseToOpenRaw();
    void browseToAdd();
    void save(const Then& then = {});
    void saveAs(const Then& then = {});

    /// Offers to save unsaved changes, and goes on unless the user cancels or the save fails.
    void afterSaving(const Then& then);

Q_SIGNALS:
    /// The scene's file, or the list of recent ones, has changed.
    void filesChanged();

private:
    void load(const SceneOptions& input);
    void replaceScene(const Workspace& workspace, const QString& path, const QString& title = {});
    void remember(const std::vector<Source>& sources);

    Shell shell_;
    QString path_;
    QString title_; ///< Of a lesson, or of a sample that is a whole scene.
    /// Counts the scenes that the window has held, so that late results go to no other.
    int generation_ = 0;
};

} // namespace lucida

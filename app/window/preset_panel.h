// The gallery of presets, with a filter and the commands that bring presets in and out.
#pragma once

#include "core/transfer/preset_library.h"
#include "widgets/common/message_bar.h"
#include "widgets/common/task_bar.h"
#include "widgets/transfer/preset_gallery.h"

class QLineEdit;

namespace lucida {

class PresetPanel : public QWidget {
    Q_OBJECT

public:
    /// Its actions suit the title bar of its dock, and a menu.
    PresetPanel(Workbench& workbench, TaskBar& tasks, MessageBar& messages);

    /// Adds every preset in the files to the user's library.
    void import(const QStringList& paths);
    /// These take the function that is being edited, with its lighting.
    void keepAs(const QString& name);
    void exportTo(const QString& path);

private:
    /// Runs `change` as a task, and then shows the library as it is. `change` may return the name
    /// of a preset to scroll to.
    void
    updateLibrary(const std::function<std::string(const PresetLibrary&, const Progress&)>& change);
    Preset current(const std::string& name) const;
    void showMenu(const QPoint& position);

    Document& document_;
    TaskBar& tasks_;
    MessageBar& messages_;
    QLineEdit* search_;
    PresetGallery* gallery_;
    Document::Subscription subscription_;
};

} // namespace lucida

// The middle of the window, where views of any kind dock, tab, float and split.
#pragma once

#include "core/scene/scene_file.h"
#include "widgets/common/dock.h"
#include "widgets/views/view.h"

#include <QMainWindow>

namespace lucida {

class ViewArea : public QMainWindow {
    Q_OBJECT

public:
    explicit ViewArea(Workbench& workbench);
    ~ViewArea() override;

    /// The one last clicked in. There is always at least one view.
    View& activeView() const { return *entries_.front().view; }
    std::vector<View*> views() const;
    /// Without those that are behind a tab.
    std::vector<View*> viewsInSight() const;

    /// Opens a view beside the active one. One of the same kind starts with its camera.
    View& split(Qt::Orientation orientation, const std::string& kind = {});
    /// Makes a view of that kind the active one. If there is none, it opens one as a tab.
    View& bringUp(const std::string& kind);
    /// Replaces the views by one of each of `kinds`, in rows of two. A kind that is open already
    /// keeps its camera.
    void showOnly(const std::vector<std::string>& kinds);
    /// Views that are linked share their camera with the other linked views of their kind.
    void setLinked(View& view, bool linked);

    /// The active one first.
    std::vector<ViewState> states() const;
    /// Replaces the views. With no `states`, there is one through the scene's camera, or else one
    /// that frames the scene.
    void restore(const std::vector<ViewState>& states, const QByteArray& layout);

Q_SIGNALS:
    /// The active view, its camera or its picture has changed.
    void activeViewChanged();

private:
    struct Entry {
        const ViewType* type;
        Dock* dock;
        View* view;
        QAction* link;
        bool inSight = true;
    };

    Entry add(const ViewState& state);
    std::vector<Entry>::iterator find(const View* view);
    void activate(const View* view);
    void arrangeInPairs();
    /// Null if it is in no view's dock.
    View* viewAround(const QWidget* widget) const;
    void remove(const View* view);
    void shareCamera(const Entry& from);

    Workbench& workbench_;
    std::vector<Entry> entries_; ///< The most recently active first.
    QMetaObject::Connection focusWatch_;
};

} // namespace lucida

#include "widgets/views/view_area.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QApplication>
#include <QLayout>
#include <QTabWidget>

#include <algorithm>

namespace lucida {

namespace {

/// New views first stand in one row. Its least width must not push the window past the
/// screen.
class Rearranging {
public:
    explicit Rearranging(QWidget& area) : area_(area) { area_.setMinimumWidth(1); }
    Rearranging(const Rearranging&) = delete;
    Rearranging& operator=(const Rearranging&) = delete;
    ~Rearranging() {
        area_.layout()->activate();
        area_.setMinimumWidth(0);
    }

private:
    QWidget& area_;
};

/// Its tools end as it is hidden, which deleting alone does not do.
void discard(View& view, const Dock* dock) {
    view.clearFocus(); // Or it would pass to the tree, where Delete removes nodes.
    view.hide();
    delete dock;
}

} // namespace

ViewArea::ViewArea(Workbench& workbench) : workbench_(workbench) {
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setContextMenuPolicy(Qt::PreventContextMenu);
    focusWatch_ = connect(qApp, &QApplication::focusChanged, this,
                          [this](QWidget*, QWidget* now) { activate(viewAround(now)); });
    connect(this, &QMainWindow::tabifiedDockWidgetActivated, this,
            [this](QDockWidget* dock) { activate(viewAround(dock)); });
    restore({}, {});
}

ViewArea::~ViewArea() {
    disconnect(focusWatch_); // The focus moves as the views are destroyed.
}

std::vector<View*> ViewArea::views() const {
    std::vector<View*> all(entries_.size());
    std::ranges::transform(entries_, all.begin(), &Entry::view);
    return all;
}

std::vector<View*> ViewArea::viewsInSight() const {
    std::vector<View*> all;
    for (const Entry& entry : entries_)
        if (entry.inSight)
            all.push_back(entry.view);
    return all;
}

View* ViewArea::viewAround(const QWidget* widget) const {
    for (const Entry& entry : entries_)
        if (entry.dock->isAncestorOf(widget))
            return entry.view;
    return nullptr;
}

std::vector<ViewArea::Entry>::iterator ViewArea::find(const View* view) {
    return std::ranges::find(entries_, view, &Entry::view);
}

ViewArea::Entry ViewArea::add(const ViewState& state) {
    const ViewType& type = viewTypeOf(state.kind);
    QString name = toQt(state.name);
    const auto nameOf = [](const Entry& entry) { return entry.dock->objectName(); };
    for (int n = 1; name.isEmpty() || std::ranges::count(entries_, name, nameOf) > 0; ++n)
        name = n == 1 ? type.title : QString("%1 (%2)").arg(type.title).arg(n);

    View* view = makeView(type.kind, workbench_);
    auto* dock = new Dock(name, name, type.house ? type.house(*view, workbench_) : view);
    view->restore(state);
    QAction* link = makeAction(dock, "Link the camera to other linked views", "link", {},
                               [this, view](bool on) { setLinked(*view, on); });
    link->setCheckable(true);
    link->setChecked(state.linked && !view->cameraNode());
    for (QAction* tool : view->actions())
        dock->addTool(tool);
    if (!view->cameraNode())
        dock->addTool(link);
    for (const Qt::Orientation way : {Qt::Horizontal, Qt::Vertical})
        dock->addTool(makeAction(dock, way == Qt::Horizontal ? "Split right" : "Split down",
                                 way == Qt::Horizontal ? "split-right" : "split-down", {},
                                 [this, view, way] {
                                     activate(view);
                                     split(way);
                                 }));

    const Entry entry = entries_.emplace_back(Entry{&type, dock, view, link});
    const auto announce = [this, view] {
        if (view == &activeView())
            Q_EMIT activeViewChanged();
    };
    connect(view, &View::pictureChanged, this, announce);
    connect(view, &View::cameraChanged, this, announce);
    connect(&view->wiper(), &Wiper::switched, this, announce);
    connect(view, &View::cameraChanged, this, [this, entry] { shareCamera(entry); });
    connect(
        dock, &Dock::closed, this, [this, view] { remove(view); }, Qt::QueuedConnection);
    connect(dock, &Dock::visibilityChanged, this, [this, view](bool visible) {
        // It is not hidden by that, but moved aside, if it goes behind a tab.
        if (const auto found = find(view); found != entries_.end() &&
                                           (visible || found->dock->isVisible()) &&
                                           std::exchange(found->inSight, visible) != visible)
            Q_EMIT activeViewChanged();
    });
    addDockWidget(Qt::TopDockWidgetArea, dock);
    dock->show();
    return entry;
}

void ViewArea::activate(const View* view) {
    const auto entry = find(view);
    if (entry == entries_.end())
        return;
    std::rotate(entries_.begin(), entry, entry + 1);
    for (const Entry& each : entries_)
        each.dock->setActive(each.view == view);
    Q_EMIT activeViewChanged();
}

void ViewArea::remove(const View* view) {
    const auto entry = find(view);
    if (entry == entries_.end())
        return;
    if (entries_.size() == 1) { // The last one only returns to its place.
        entry->dock->setFloating(false);
        entry->dock->show();
        return;
    }
    const Entry removed = *entry;
    entries_.erase(entry);
    discard(*removed.view, removed.dock);
    activate(&activeView());
}

View& ViewArea::split(Qt::Orientation orientation, const std::string& kind) {
    const Entry from = entries_.front();
    if (entries_.size() >= maxViews)
        return *from.view;
    const int half = (orientation == Qt::Horizontal ? from.dock->width() : from.dock->height()) / 2;
    const Entry added = add({.kind = kind.empty() ? from.type->kind : kind,
                             .camera = from.view->camera(),
                             .through = states().front().through});
    if (added.type != from.type)
        added.view->startFrom(from.view->camera());
    if (!from.dock->isFloating()) {
        // Splitting one of several tabs would only add another.
        if (tabifiedDockWidgets(from.dock).isEmpty())
            splitDockWidget(from.dock, added.dock, orientation);
        else
            addDockWidget(dockWidgetArea(from.dock), added.dock, orientation);
        resizeDocks({from.dock, added.dock}, {half, half}, orientation);
    }
    activate(added.view);
    added.view->setFocus();
    return *added.view;
}

View& ViewArea::bringUp(const std::string& kind) {
    const Entry from = entries_.front();
    const auto open =
        std::ranges::find(entries_, kind, [](const Entry& entry) { return entry.type->kind; });
    const bool isNew = open == entries_.end();
    const Entry entry = isNew ? add({.kind = kind}) : *open;
    if (isNew && !from.dock->isFloating())
        tabifyDockWidget(from.dock, entry.dock);
    if (isNew)
        entry.view->startFrom(from.view->camera());
    entry.dock->raise();
    activate(entry.view);
    entry.view->setFocus();
    return *entry.view;
}

void ViewArea::showOnly(const std::vector<std::string>& kinds) {
    const std::vector<ViewState> before = states();
    std::vector<std::optional<Scene>> wipers;
    for (const Entry& entry : entries_)
        wipers.push_back(entry.view->wiper().kept());
    const Rearranging pause(*this);
    for (const Entry& entry : std::exchange(entries_, {}))
        discard(*entry.view, entry.dock);
    for (const std::string& kind : kinds) {
        const auto old = std::ranges::find(before, kind, &ViewState::kind);
        const Entry entry =
            add({.kind = kind, .camera = old == before.end() ? Camera() : old->camera});
        if (old == before.end())
            entry.view->resetCamera();
        else
            entry.view->wiper().keep(wipers[old - before.begin()]);
    }
    arrangeInPairs();
    activate(&activeView());
    activeView().setFocus();
}

void ViewArea::arrangeInPairs() {
    for (std::size_t i = 1; i < entries_.size(); ++i)
        splitDockWidget(entries_[i < 2 ? 0 : i - 2].dock, entries_[i].dock,
                        i < 2 ? Qt::Horizontal : Qt::Vertical);
    for (const Entry& entry : entries_) {
        resizeDocks({entry.dock}, {width() / 2}, Qt::Horizontal);
        resizeDocks({entry.dock}, {height() / 2}, Qt::Vertical);
    }
}

void ViewArea::setLinked(View& view, bool linked) {
    const Entry entry = *find(&view);
    std::vector<Entry> peers = entries_;
    std::erase_if(peers, [&](const Entry& e) { return e.view == &view || e.type != entry.type; });
    const auto leader =
        std::ranges::find_if(peers, [](auto& peer) { return peer.link->isChecked(); });
    entry.link->setChecked(linked);
    if (linked && leader != peers.end()) {
        shareCamera(*leader);
    } else if (linked && !peers.empty()) { // One linked view alone would do nothing.
        peers.front().link->setChecked(true);
        shareCamera(entry);
    }
}

void ViewArea::shareCamera(const Entry& from) {
    for (const Entry& other : entries_)
        if (from.link->isChecked() && other.link->isChecked() && other.type == from.type &&
            other.view != from.view)
            other.view->setCamera(from.view->camera());
}

std::vector<ViewState> ViewArea::states() const {
    std::vector<ViewState> all;
    all.reserve(entries_.size());
    for (const Entry& entry : entries_) {
        const NodePtr camera = entry.view->cameraNode()
                                   ? workbench_.document.scene().find(*entry.view->cameraNode())
                                   : nullptr;
        all.push_back({entry.type->kind, entry.dock->objectName().toStdString(),
                       entry.view->camera(), entry.link->isChecked(), camera ? camera->name : ""});
    }
    return all;
}

void ViewArea::restore(const std::vector<ViewState>& states, const QByteArray& layout) {
    const Rearranging pause(*this);
    for (const Entry& entry : std::exchange(entries_, {}))
        discard(*entry.view, entry.dock);
    for (const ViewState& state : states)
        add(state);
    if (states.empty() && findCamera(workbench_.document.scene()))
        add({.kind = cameraViewKind});
    else if (states.empty())
        add({}).view->resetCamera();
    else if (!restoreState(layout))
        arrangeInPairs();
    for (const Entry& entry : entries_)
        entry.dock->show();
    entries_.front().dock->raise();
    activate(&activeView());
}

} // namespace lucida

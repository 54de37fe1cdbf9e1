#include "core/scene/document.h"

#include "core/base/text.h"

#include <set>

namespace lucida {
namespace {

Scene withViewpointOf(Scene scene, const Scene& other) {
    for (const PropertySpec* property : other.root().kind->properties)
        if (property->viewpoint)
            scene.set(Scene::rootId, *property, other.root().value(*property));
    return scene;
}

} // namespace

Document::Subscription Document::observe(std::function<void()> observer) {
    auto subscription = std::make_shared<std::function<void()>>(std::move(observer));
    std::erase_if(observers_, [](const auto& other) { return other.expired(); });
    observers_.push_back(subscription);
    return subscription;
}

void Document::notify() {
    // A copy, because an observer may subscribe others.
    for (const auto& observer : std::vector(observers_))
        if (const Subscription alive = observer.lock())
            (*alive)();
}

void Document::edit(const std::string& label, const std::function<void(Scene&)>& change,
                    Gesture gesture) {
    Scene changed = scene_;
    change(changed);
    if (changed == scene_)
        return;
    if (gesture == noGesture || undo_.empty() || undo_.back().gesture != gesture)
        undo_.push_back({label, scene_, selection_, gesture});
    else if (changed == undo_.back().scene) // The gesture is back where it began.
        undo_.pop_back();
    if (undo_.size() > maxUndoSteps)
        undo_.pop_front();
    redo_.clear();
    scene_ = std::move(changed);
    saved_ = withViewpointOf(saved_, scene_);
    notify();
}

NodeId Document::add(const std::string& label, const std::function<NodeId(Scene&)>& change) {
    NodeId added = Scene::rootId;
    edit(label, [&](Scene& scene) { added = change(scene); });
    select(added);
    return added;
}

void Document::set(NodeId id, const PropertySpec& property, const PropertyValue& value,
                   Gesture gesture) {
    if (property.viewpoint) {
        scene_.set(id, property, value);
        saved_.set(id, property, value);
        notify();
        return;
    }
    edit(
        "change " + lowerCase(property.label),
        [&](Scene& scene) { scene.set(id, property, value); }, gesture);
}

void Document::abandon(Gesture gesture) {
    std::deque<Step> discarded;
    if (!undo_.empty() && undo_.back().gesture == gesture)
        step(undo_, discarded);
}

void Document::reset(const Scene& scene) {
    scene_ = saved_ = scene;
    neverSaved_ = false;
    selection_.clear();
    for (const NodePtr& node : scene.root().children)
        if (selection_.empty() || !scene.bounds(node->id).empty())
            selection_ = {node->id};
    chosen_ = false;
    undo_.clear();
    redo_.clear();
    notify();
}

std::optional<std::string> Document::undoLabel() const {
    return undo_.empty() ? std::nullopt : std::optional(undo_.back().label);
}

std::optional<std::string> Document::redoLabel() const {
    return redo_.empty() ? std::nullopt : std::optional(redo_.back().label);
}

void Document::step(std::deque<Step>& from, std::deque<Step>& to) {
    if (from.empty())
        return;
    to.push_back({from.back().label, scene_, selection_});
    scene_ = withViewpointOf(from.back().scene, scene_);
    selection_ = from.back().selection;
    from.pop_back();
    notify();
}

void Document::markUnsaved() {
    neverSaved_ = true;
    notify();
}

void Document::markSaved(const Scene& scene) {
    neverSaved_ = false;
    saved_ = withViewpointOf(scene, scene_);
    notify();
}

NodePtr Document::selected() const {
    const NodePtr node = selection_.empty() ? nullptr : scene_.find(selection_.back());
    return node ? node : scene_.find(Scene::rootId);
}

std::vector<NodeId> Document::selection() const {
    std::set<NodeId> outermost;
    const std::set<NodeId> chosen(selection_.begin(), selection_.end());
    const std::function<void(const Node&)> search = [&](const Node& node) {
        for (const NodePtr& child : node.children)
            if (chosen.contains(child->id))
                outermost.insert(child->id);
            else
                search(*child);
    };
    search(scene_.root());
    std::vector<NodeId> ids = selection_;
    std::erase_if(ids, [&](NodeId id) { return !outermost.contains(id); });
    return ids;
}

void Document::selectAll(const std::vector<NodeId>& ids) {
    const bool first = !std::exchange(chosen_, true);
    if (std::exchange(selection_, ids) != ids || first)
        notify();
}

void Document::toggleSelected(NodeId id) {
    std::vector<NodeId> ids = chosen_ ? selection() : std::vector<NodeId>();
    if (std::erase(ids, id) == 0)
        ids.push_back(id);
    selectAll(ids);
}

NodePtr Document::coloredNode() const {
    const auto colored = [](const Node& node) { return node.kind->transfer && node.shownField(); };
    if (NodePtr node = selected(); colored(*node))
        return node;
    NodeId first = Scene::rootId;
    forEachBelow(scene_.root(), [&](const Node& node) {
        first = first == Scene::rootId && colored(node) ? node.id : first;
    });
    return first == Scene::rootId ? nullptr : scene_.find(first);
}

} // namespace lucida

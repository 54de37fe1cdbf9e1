// The scene that a user is working on, with its history and selection. Every edit goes through it.
#pragma once

#include "core/scene/scene.h"

#include <deque>

namespace lucida {

class Document {
public:
    static constexpr std::size_t maxUndoSteps = 500;

    /// Edits that carry the same gesture, one after another, make one undo step.
    using Gesture = std::uint64_t;
    static constexpr Gesture noGesture = 0;

    /// The observer is called after every change for as long as this is kept.
    using Subscription = std::shared_ptr<std::function<void()>>;
    [[nodiscard]] Subscription observe(std::function<void()> observer);

    const Scene& scene() const { return scene_; }

    /// Applies `change` as an undo step, unless it changes nothing or throws.
    void edit(const std::string& label, const std::function<void(Scene&)>& change,
              Gesture gesture = noGesture);
    /// An edit that returns the node that it has added, which is then selected.
    NodeId add(const std::string& label, const std::function<NodeId(Scene&)>& change);
    void set(NodeId id, const PropertySpec& property, const PropertyValue& value,
             Gesture gesture = noGesture);
    Gesture beginGesture() { return ++lastGesture_; }

    /// Takes back what a gesture has done so far, leaving nothing to redo.
    void abandon(Gesture gesture);

    /// Starts again from `scene`, with no history.
    void reset(const Scene& scene);

    /// The label of the step that would be undone or redone, or nothing if there is none.
    std::optional<std::string> undoLabel() const;
    std::optional<std::string> redoLabel() const;
    void undo() { step(undo_, redo_); }
    void redo() { step(redo_, undo_); }

    bool modified() const { return neverSaved_ || scene_ != saved_; }
    /// For a scene that no file of the user's holds, such as a recovered one.
    void markUnsaved();
    /// Notes that `scene`, which may be an earlier state, is what the file now holds.
    void markSaved(const Scene& scene);

    /// The node that was selected last, or the root if none is.
    NodePtr selected() const;
    /// All that are selected, in that order. Never the root, or a node inside another of them.
    std::vector<NodeId> selection() const;
    /// False until something is selected on purpose, and not just by being opened.
    bool hasChosen() const { return chosen_; }
    void select(NodeId id) { selectAll({id}); }
    void selectAll(const std::vector<NodeId>& ids);
    /// Adds a node to the selection, or takes it out.
    void toggleSelected(NodeId id);

    /// The node whose transfer function is being edited: the selected one if it has one, or else
    /// the first that does. May be null.
    NodePtr coloredNode() const;

private:
    struct Step {
        std::string label;
        Scene scene;
        std::vector<NodeId> selection;
        Gesture gesture = noGesture;
    };

    void step(std::deque<Step>& from, std::deque<Step>& to);
    void notify();

    Scene scene_;
    Scene saved_ = scene_;
    bool neverSaved_ = false;
    std::vector<NodeId> selection_;
    bool chosen_ = false;
    std::deque<Step> undo_;
    std::deque<Step> redo_;
    Gesture lastGesture_ = noGesture;
    std::vector<Subscription::weak_type> observers_;
};

} // namespace lucida

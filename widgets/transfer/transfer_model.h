// The transfer function that is being edited, with the handles selected in it. It follows the
// document, and the editor's widgets follow it.
#pragma once

#include "core/scene/document.h"
#include "core/transfer/transfer_edit.h"

#include <QObject>

namespace lucida {

class TransferModel : public QObject {
    Q_OBJECT

public:
    explicit TransferModel(Document& document);

    /// Of the field that the function is for. Null if the scene has none.
    const FieldStatistics* statistics() const;
    /// Whose function it is, or null. It is up to date whenever `changed` is emitted.
    const NodePtr& node() const { return node_; }
    const TransferEdit& edit() const { return edit_; }

    void select(Handles selection);

    /// Applies `change` to a copy of the edit, as one undo step.
    void apply(const std::string& label, const std::function<void(TransferEdit&)>& change);

    /// Between these, each `applyInGesture` starts afresh from the state at the beginning, and all
    /// of them make one undo step.
    void beginGesture();
    void applyInGesture(const std::string& label, const std::function<void(TransferEdit&)>& change);
    /// Makes the current state the one that later changes of the same gesture start from.
    void rebaseGesture() { gestureStart_ = edit_; }

Q_SIGNALS:
    void changed();
    /// It is now the function of another node or field.
    void subjectChanged();
    /// It was changed elsewhere, such as by a preset or by undo.
    void replaced();

private:
    void follow();
    void commit(const std::string& label, const TransferEdit& edit, Document::Gesture gesture);

    Document& document_;
    NodePtr node_;
    TransferEdit edit_;
    TransferEdit gestureStart_;
    Document::Gesture gesture_ = Document::noGesture;
    Document::Subscription subscription_;
};

} // namespace lucida

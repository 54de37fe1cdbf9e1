#include "widgets/transfer/transfer_model.h"

namespace lucida {

TransferModel::TransferModel(Document& document)
    : document_(document), subscription_(document.observe([this] { follow(); })) {
    follow();
}

const FieldStatistics* TransferModel::statistics() const {
    return node_ ? &node_->shownField()->statistics : nullptr;
}

void TransferModel::follow() {
    const NodePtr before = std::exchange(node_, document_.coloredNode());
    const TransferFunction function =
        node_ ? node_->get(*node_->kind->transfer) : TransferFunction();
    const bool sameSubject =
        node_ && before && node_->id == before->id && node_->shownField() == before->shownField();
    if (node_ == before || (sameSubject && function == edit_.function))
        return;
    // Undoing a move keeps the selection. With other points, its indices would mean nothing.
    if (!sameSubject || function.opacity.size() != edit_.function.opacity.size() ||
        function.colors.size() != edit_.function.colors.size())
        edit_.selection.clear();
    edit_.function = function;
    gestureStart_ = edit_;
    if (sameSubject)
        Q_EMIT replaced();
    else
        Q_EMIT subjectChanged();
    Q_EMIT changed();
}

void TransferModel::select(Handles selection) {
    edit_.selection = std::move(selection);
    Q_EMIT changed();
}

void TransferModel::apply(const std::string& label,
                          const std::function<void(TransferEdit&)>& change) {
    TransferEdit edit = edit_;
    change(edit);
    commit(label, edit, Document::noGesture);
}

void TransferModel::beginGesture() {
    gesture_ = document_.beginGesture();
    rebaseGesture();
}

void TransferModel::applyInGesture(const std::string& label,
                                   const std::function<void(TransferEdit&)>& change) {
    TransferEdit edit = gestureStart_;
    change(edit);
    commit(label, edit, gesture_);
}

void TransferModel::commit(const std::string& label, const TransferEdit& edit,
                           Document::Gesture gesture) {
    if (!node_)
        return;
    edit_ = edit;
    document_.edit(
        label, [&](Scene& scene) { scene.set(node_->id, *node_->kind->transfer, edit.function); },
        gesture);
    Q_EMIT changed();
}

} // namespace lucida

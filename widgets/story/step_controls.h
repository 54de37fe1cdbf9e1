// The editors that a step offers its audience.
#pragma once

#include "core/story/changes.h"
#include "widgets/panels/property_rows.h"

namespace lucida {

class StepControls : public QWidget {
public:
    explicit StepControls(Document& document);

    /// Those whose node has gone, or that need a panel of their own, are left out.
    void offer(const std::vector<Slot>& controls);

private:
    void refresh();

    Document& document_;
    std::vector<std::pair<NodeId, PropertyRows*>> groups_;
    Document::Subscription subscription_;
};

} // namespace lucida

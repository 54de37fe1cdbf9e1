// Open CASCADE's progress and complaints, as ours.
#pragma once

#include "core/base/progress.h"

#include <Message_ProgressIndicator.hxx>

#include <string>
#include <vector>

class XSControl_WorkSession;

namespace lucida {

class OcctProgress final : public Message_ProgressIndicator {
public:
    explicit OcctProgress(Progress progress) : progress_(std::move(progress)) {}

    void Show(const Message_ProgressScope& scope, Standard_Boolean force) override;

private:
    Progress progress_;
    unsigned calls_ = 0;
};

/// One warning, if any entities could not be read or converted, with their number and the first
/// reason. What it has only had to mend is not worth a user's time.
std::vector<std::string> failuresIn(XSControl_WorkSession& session);

} // namespace lucida

#include "core/io/cad/occt_reports.h"

#include "core/base/text.h"

#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fmt/format.h>

namespace lucida {

void OcctProgress::Show(const Message_ProgressScope& /*scope*/, Standard_Boolean /*force*/) {
    if (calls_++ % 16 == 0)
        progress_.proceed(GetPosition());
}

std::vector<std::string> failuresIn(XSControl_WorkSession& session) {
    const Handle(Transfer_TransientProcess)& process = session.TransferReader()->TransientProcess();
    if (!process)
        return {};
    std::size_t count = 0;
    std::string first;
    const Interface_CheckIterator checks = process->CheckList(true);
    for (checks.Start(); checks.More(); checks.Next())
        if (checks.Value()->NbFails() > 0 &&
            !std::string_view(checks.Value()->CFail(1)).starts_with("Can not read external") &&
            count++ == 0)
            first = trimmed(checks.Value()->CFail(1));
    if (count == 0)
        return {};
    return {fmt::format("Open CASCADE finds fault with {} of its entities, so something may be "
                        "missing. Of the first it reports: {}",
                        count, decodeText(first.substr(0, 160)))};
}

} // namespace lucida

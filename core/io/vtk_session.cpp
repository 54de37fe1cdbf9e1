#include "core/io/vtk_session.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>

namespace lucida {
namespace {

std::mutex& sessionMutex() {
    static std::mutex mutex;
    return mutex;
}

class FirstComplaint final : public vtkOutputWindow {
public:
    static FirstComplaint* New() { // NOLINT(readability-identifier-naming): vtkNew calls it.
        auto* window = new FirstComplaint;
        window->InitializeObjectBase();
        return window;
    }

    /// A message is "ERROR: In FILE, line N", and on the next line "CLASS (ADDRESS): CAUSE".
    void DisplayText(const char* message) override {
        const std::vector<std::string_view> lines = split(message, "\n");
        if (!complaint->empty() || lines.empty() ||
            (passesWarnings && GetCurrentMessageType() != MESSAGE_TYPE_ERROR))
            return;
        std::string_view cause = lines[lines.size() > 1 ? 1 : 0];
        if (const std::size_t end = cause.find("): "); end != std::string::npos)
            cause.remove_prefix(end + 3);
        *complaint = decodeText(cause.substr(0, 200));
    }

    std::string* complaint = nullptr;
    bool passesWarnings = false;
};

} // namespace

VtkSession::VtkSession(vtkAlgorithm& reader, Progress progress, Warnings warnings)
    : lock_(sessionMutex()), reader_(reader), progress_(std::move(progress)),
      observer_(reader.AddObserver(vtkCommand::ProgressEvent, this, &VtkSession::onProgress)) {
    vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
    const vtkNew<FirstComplaint> window;
    window->complaint = &complaint_;
    window->passesWarnings = warnings == Warnings::Pass;
    vtkOutputWindow::SetInstance(window);
}

VtkSession::~VtkSession() {
    reader_.RemoveObserver(observer_);
    vtkOutputWindow::SetInstance(nullptr);
}

void VtkSession::onProgress() {
    cancelled_ = cancelled_ || !progress_.proceed(reader_.GetProgress());
    if (cancelled_)
        reader_.AbortExecuteOn();
}

void VtkSession::check() const {
    if (cancelled_)
        throw Cancelled();
    if (!complaint_.empty())
        throw Error("it is damaged or cut off. VTK reports: " + complaint_);
}

} // namespace lucida

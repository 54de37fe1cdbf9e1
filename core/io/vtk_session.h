// Runs VTK's readers on our terms. They only log a failure and carry on with what they have, so
// this turns what they log into an Error, and wires up progress and Cancel.
#pragma once

#include "core/base/progress.h"

#include <mutex>
#include <string>

class vtkAlgorithm;

namespace lucida {

/// VTK's log is global, so there is one session at a time and others wait.
class VtkSession {
public:
    /// Some readers warn of what is harmless, and others of a file that is cut off.
    enum class Warnings { Fail, Pass };

    VtkSession(vtkAlgorithm& reader, Progress progress, Warnings warnings = Warnings::Fail);
    VtkSession(const VtkSession&) = delete;
    VtkSession& operator=(const VtkSession&) = delete;
    ~VtkSession();

    void reportTo(Progress progress) { progress_ = std::move(progress); }

    /// Throws Cancelled, or an Error with the first thing that VTK has complained of.
    void check() const;

private:
    void onProgress();

    std::unique_lock<std::mutex> lock_;
    vtkAlgorithm& reader_;
    Progress progress_;
    unsigned long observer_;
    std::string complaint_;
    bool cancelled_ = false;
};

} // namespace lucida

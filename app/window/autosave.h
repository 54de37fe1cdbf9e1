// Keeps a copy of unsaved work on disk, and offers the copies that a crash has left.
#pragma once

#include "app/window/file_commands.h"

#include <QLockFile>

#include <thread>

namespace lucida {

class Autosave : public QObject {
public:
    /// The most work that a crash can cost.
    static constexpr int delayMilliseconds = 2000;

    /// Offers of recovery appear in `offers`.
    Autosave(const Shell& shell, FileCommands& files, MessageBar& offers);
    ~Autosave() override;

    /// The window is closing, and the user has saved or given up the work.
    void finish();

private:
    void write();
    void offerNext();

    Shell shell_;
    FileCommands& files_;
    MessageBar& offers_;
    Path path_;
    /// While it is held, other windows know that the copy is not an orphan.
    QLockFile lock_;
    QTimer timer_;
    std::jthread writer_;
    bool writing_ = false;
    bool complained_ = false;
    /// Orphans that are open in this window, to be removed once it has a copy of its own.
    std::vector<Path> recovered_;
    Document::Subscription subscription_;
};

} // namespace lucida

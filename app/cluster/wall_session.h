// A rank of a display wall as its process has it: a thread that draws, and a window with no frame.
#pragma once

#include "app/cluster/wall_rank.h"

#include <thread>

class QWidget;

namespace lucida {

class WallSession {
public:
    /// Before the application is made, as it chooses the display. Throws an Error.
    explicit WallSession(const Path& file);
    ~WallSession();

    bool leads() const { return team_->leads(); }
    WallRank& rank() { return rank_; }

    /// Opens the window, and runs the application's event loop until the leader's ends. A rank that
    /// fails ends its process, and with it the job.
    int run();

private:
    class Window;

    Wall wall_;
    std::unique_ptr<Team> team_;
    std::optional<WallScreen> screen_;
    Window* window_ = nullptr;
    WallRank rank_;
};

} // namespace lucida

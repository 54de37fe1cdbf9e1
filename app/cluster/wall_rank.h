// One rank's part in a display wall. The leader sends what has changed, every rank draws its own
// screen, and none shows its picture until all have theirs (after MPIglut, by Lawlor, Page and
// Genetti).
#pragma once

#include "app/cluster/scene_mirror.h"
#include "app/cluster/wall_file.h"
#include "core/story/story.h"
#include "render/frame/request.h"
#include "render/output/team.h"

#include <condition_variable>
#include <mutex>

namespace lucida {

struct WallPicture {
    std::uint64_t round = 0; ///< The same on every rank.
    bool finished = false;   ///< On this one.
    FrameRequest whole{};    ///< For all of the wall.
    Image image{};           ///< Of this screen. A preview is smaller.
};

class WallRank {
public:
    using Presenter = std::function<void(WallPicture)>;

    /// `present` is called on the thread that runs it, if the rank has a screen.
    WallRank(Team& team, Wall wall, DataLoader loader, Presenter present);

    /// Until the leader ends it. It has a GPU context of its own. Throws an Error.
    void run();

    // For the leader, from any thread. What the wall has not begun yet is superseded.
    void show(const Scene& scene, const Viewpoint& view, const SnippetConsent& consent);
    void end();

private:
    struct State {
        Scene scene;
        Viewpoint view;
        SnippetConsent consent;
    };

    /// Waits for something to do.
    Json nextOrder(bool refining);
    void obey(const Json& order);

    Team& team_;
    Wall wall_;
    Presenter present_;
    SceneMirror mirror_;
    State shown_;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<State> latest_;
    bool pending_ = false;
    bool ending_ = false;
};

} // namespace lucida

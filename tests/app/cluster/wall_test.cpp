// Display walls, with threads for ranks.
#include "app/cluster/wall_rank.h"
#include "core/scene/clip_plane.h"
#include "tests/support/files.h"
#include "tests/support/likeness.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"
#include "tests/support/thread_team.h"

#include <atomic>
#include <thread>

namespace lucida::test {
namespace {

Wall wallOf(const std::string& members) {
    const TempFolder folder;
    return loadWall(
        folder.write("wall.json", R"({"format": "lucida-wall", "version": 1, )" + members + "}"));
}

TEST(WallFile, BezelsArePixelsOfThePictureButNotOfTheDesktop) {
    const Wall wall = wallOf(
        R"("grid": [3, 2], "size": [100, 50], "gap": [10, 6], "screens": [{}, {"display": ":0.1"}])");
    EXPECT_EQ(wall.size, Int2(320, 106));
    EXPECT_EQ(wall.screens[2].area, PixelRect({{220, 56}, {320, 106}}));
    EXPECT_EQ(wall.screens[4].area, PixelRect({{110, 0}, {210, 50}}));
    EXPECT_EQ(wall.screens[4].window, Int2(100, 50));
    EXPECT_EQ(wall.screens[1].window, Int2(0));
    EXPECT_EQ(wall.screenOf(0, 6), 0U);
    EXPECT_EQ(wall.screenOf(0, 7), std::nullopt);
    EXPECT_EQ(wall.screenOf(6, 7), 5U);
    EXPECT_THAT(errorOf([&] { wall.screenOf(0, 3); }), HasSubstr("mpirun -n 6"));
}

TEST(WallFile, MistakesAreNamed) {
    for (const auto& [members, said] : std::vector<std::pair<std::string, std::string>>{
             {R"("grid": [2, 2])", "size"},
             {R"("screens": [])", "from 1 to 1024 screens"},
             {R"("grid": [1000, 1000], "size": [9, 9])", "from 1 to 1024 screens"},
             {R"("grid": [99, 1], "size": [16000, 9])", "pixels a side"},
             {R"("screens": [{"at": [0.5, 0], "size": [9, 9]}])", "at must be two whole numbers"}})
        EXPECT_THAT(errorOf([&, members = members] { wallOf(members); }),
                    AllOf(HasSubstr("wall.json"), HasSubstr(said)));
}

TEST(WallRanks, FollowTheLeadersEditsInStepAndMakeOnePicture) {
    const Wall wall = loadWall(sourceFolder() / "tests/fixtures/wall-version-1.json");
    const DatasetPtr data = blobs();
    std::atomic<int> loads = 0;
    const DataLoader loader = [&](const Source&, const Progress&) {
        ++loads;
        return data;
    };
    std::vector<Scene> scenes(3);
    scenes[0].addData({"sample:blobs"}, data);
    apply(scenes[1] = scenes[0], {"volume.ambient=0.9", "scene.background=0.2,0.3,0.4"});
    (scenes[2] = scenes[1]).add(makeClipPlane(Vec3(0), {0, -1, 0}));
    Viewpoint view{.camera = defaultCamera(scenes[0].bounds(), 1)};

    std::mutex mutex;
    std::condition_variable news;
    std::array<WallPicture, 2> shown;
    std::uint64_t greatestLead = 0;
    asTeam(3, [&](Team& team) {
        WallRank rank(team, wall, loader, [&](WallPicture picture) {
            // One screen dawdles, and the other may not run on.
            std::this_thread::sleep_for(std::chrono::milliseconds(team.rank() == 2 ? 150 : 0));
            const std::scoped_lock lock(mutex);
            if (const WallPicture& other = shown[2 - team.rank()];
                !other.finished && picture.round > other.round)
                greatestLead = std::max(greatestLead, picture.round - other.round);
            shown[team.rank() - 1] = std::move(picture);
            news.notify_all();
        });
        if (!team.leads()) {
            rank.run();
            return;
        }
        const std::jthread running([&] { rank.run(); });
        Gpu gpu;
        Frame frame(gpu);
        for (const Scene& scene : scenes) {
            view.camera.orbit(20, 0);
            rank.show(scene, view, {});
            frame.draw({scene, view.camera, wall.size});
            const Image whole = frame.read();
            std::unique_lock lock(mutex);
            news.wait(lock, [&] {
                return std::ranges::all_of(shown, [&](const WallPicture& each) {
                    return each.finished && each.whole.camera == view.camera;
                });
            });
            for (const int screen : {0, 1})
                EXPECT_LT(
                    Levels(shown[screen].image, partOf(whole, {108 * screen, 0}, {96, 80})).mean,
                    0.05);
        }
        rank.end();
    });
    EXPECT_EQ(greatestLead, 1U);
    EXPECT_EQ(loads, 2) << "once for each screen";
}

} // namespace
} // namespace lucida::test

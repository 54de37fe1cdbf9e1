// Trajectories as trackers, simulators and spreadsheets write them.

#include "core/crowd/crowd_properties.h"
#include "core/io/crowd/trajectory_files.h"
#include "core/scene/scene_file.h"
#include "samples/samples.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <sqlite3.h>

namespace lucida::test {
namespace {

std::vector<std::array<double, 4>> tableOf(const DatasetPtr& data) {
    const Recording& recording = *dynamic_cast<const Crowd&>(*data).recording();
    std::vector<std::array<double, 4>> table;
    table.reserve(recording.rows.size());
    for (const Recording::Row& row : recording.rows)
        table.push_back(
            {std::stod(recording.names[row.person]), row.frame, row.position.x, row.position.y});
    return table;
}

class TrajectoryFiles : public testing::Test {
protected:
    DatasetPtr read(const std::string& text, const char* name = "walk.csv") const {
        return readDataset({folder.write(name, text)});
    }
    std::string database(const std::string& statements) const {
        const std::string path = folder / "run.sqlite";
        std::filesystem::remove(path);
        sqlite3* handle = nullptr;
        sqlite3_open(path.c_str(), &handle);
        EXPECT_EQ(sqlite3_exec(handle, statements.c_str(), nullptr, nullptr, nullptr), SQLITE_OK);
        sqlite3_close(handle);
        return path;
    }
    /// Someone who walks at 1.35 m/s.
    static std::string strolling(double unitsPerMetre, double rate) {
        std::string rows;
        for (int frame = 0; frame < 50; ++frame)
            rows += fmt::format("1 {} {:.4f} 0\n", frame, 1.35 * unitsPerMetre * frame / rate);
        return rows;
    }

    TempFolder folder;
};

TEST_F(TrajectoryFiles, EveryWayOfWritingTheTableGivesTheSame) {
    const std::vector<std::array<double, 4>> expected{
        {2, 0, 1.5, -2}, {2, 1, 1.625, -2}, {10, 0, 0, 0.25}};
    for (const char* text :
         {"2 0 1.5 -2\n2 1 1.625 -2\n10 0 0 0.25\n",
          "id,frame,x,y\n2,0,1.5,-2\n2,1,1.625,-2\n10,0,0,0.25",
          "id,frame,x,y\n2,0,1.5,-2\n2,1,1.625,-2\n10,0,0,0.25\nTotal,1,3.125,-3.75\n",
          "\xEF\xBB\xBFID;Frame;X;Y\r\n2;0;1,5;-2\r\n2;1;1,625;-2\r\n10;0;0;0,25\r\n",
          "\xEF\xBB\xBF"
          "10;0;0;0,25\n2;1;1,625;-2\n\n2;0;1,5;-2\n",
          "#ID\tFR\tX\tY\tZ\r10\t0\t0\t0,25\t0\r2\t1\t1,625\t-2\t0\r2\t0\t1,5\t-2\t0\r",
          "\"y\",\"x\",\"note\",\"frame\",\"id\"\n\"-2\",\"1,5\",\"a, "
          "b\",0,2\n-2,1.625,,1,2.0\n\"0,25\",0,,0,10\n",
          "2 0 15e-1 -2 # first\n2 0 1.5 -2\n# a gap\n02 1 +1.625 -2\n10 0 0 .25\n"})
        EXPECT_EQ(tableOf(read(text)), expected) << text;
}

TEST_F(TrajectoryFiles, ABadRowIsNamedByItsLine) {
    for (const auto& [text, cause] : std::vector<std::pair<const char*, const char*>>{
             {"# fps 10\n1 0 0 0\n\n1 1 abc 0\n", "line 4: its x is"},
             {"id;frame;x;y\r\n1;0;0;0\r\n1;1;2\r\n", "line 3: "},
             {"1 0 0 0\n1 1 0 nan\n", "line 2: its y is"},
             {"1,0,0,0\n1,1,0,5,0\n", "line 2: it has 5 columns"},
             {"1 0 0 0\n2 0 1 1\n1 0 3 0\n", "line 3 puts person"},
             {"frame,x,y\n0,0,0\n", "no column for the person's id"},
             {"# nothing here\n", "no rows"}})
        EXPECT_THAT(errorOf([&, text = text] { read(text); }),
                    AllOf(HasSubstr("walk.csv"), HasSubstr(cause)));
}

TEST_F(TrajectoryFiles, WhatIsStatedIsUsedWithNoWarning) {
    for (const char* heading :
         {"# framerate: 16 fps\n# id frame x/cm y/cm\n",
          "#framerate: 16.00\n#X,Y: the agents coordinates (in centimetres)\n"}) {
        const DatasetPtr data = read(heading + strolling(1, 1), "walk.txt");
        EXPECT_THAT(data->warnings, IsEmpty());
        EXPECT_NEAR(dynamic_cast<const Crowd&>(*data).peopleAt(1)[0].speed, 0.0135 * 16, 1e-4);
    }
    EXPECT_EQ(read("id,time (s),x (m),y (m)\n1,10,0,0\n1,12.5,3,0\n")->duration(), 2.5);
}

TEST_F(TrajectoryFiles, WhatIsNotIsGuessedSaidAndCorrectable) {
    for (const auto& [scale, rate, unit] :
         {std::tuple{1, 25, "m"}, {100, 16, "cm"}, {1000, 8, "mm"}}) {
        const DatasetPtr data = read(strolling(scale, rate));
        EXPECT_THAT(data->warnings, ElementsAre(HasSubstr(fmt::format("so {} is guessed", unit)),
                                                HasSubstr(fmt::format("so {} a second", rate))));
        const Scene scene = sceneOf(data, {"trajectories.unit=cm", "trajectories.frame-rate=5"});
        EXPECT_NEAR(crowdOf(*scene.find(firstNode)).peopleAt(2)[0].speed /
                        (1.35 * scale / 100 * 5 / rate),
                    1, 1e-2);
    }
}

TEST_F(TrajectoryFiles, JuPedSimDatabasesHaveTheirRateAndWalkableArea) {
    const std::string tables =
        "CREATE TABLE trajectory_data(frame, id, pos_x, pos_y, ori_x, ori_y);"
        "CREATE TABLE metadata(key, value); INSERT INTO metadata VALUES('fps', '4.0');"
        "CREATE TABLE geometry(hash, wkt); INSERT INTO geometry VALUES(1, 'POLYGON ((-5 -3, 9 -3, "
        "9 7, -5 7, -5 -3))');"
        "INSERT INTO trajectory_data VALUES(8, 3, 2.5, 1, 0, 0), (0, 3, 0.5, 1, 0, 0)";
    const DatasetPtr data = readDataset({database(tables)});
    EXPECT_EQ(data->duration(), 2);
    EXPECT_TRUE(near(data->bounds().low, {-5, -3, 0}, 1e-5));
    EXPECT_NEAR(data->probe({1.5, 1, 1}, Crowd::Speed, 1).value()[0], 1, 1e-5);
    EXPECT_THAT(errorOf([&] { readDataset({database(tables + ", (9, 3, 'far', 1, 0, 0)")}); }),
                HasSubstr("row 3: its pos_x"));
    EXPECT_THAT(errorOf([&] { readDataset({database("CREATE TABLE other(a)")}); }),
                HasSubstr("no table trajectory_data"));
}

TEST_F(TrajectoryFiles, DamagedTextIsReadOrRefused) {
    Random random;
    const CharacterPtr beads = characterCalled("beads");
    const std::string text =
        "# framerate: 8\nid;frame;x/m;y/m\n1;0;0,5;1\n1;1;0,7;1\n2;0;3;4e0\n2;1;3;4,1\n";
    int refused = 0;
    for (int i = 0; i < 400; ++i)
        refused +=
            errorOf([&] {
                const Crowd crowd(
                    beads, std::make_shared<Recording>(parseTrajectories(random.damaged(text))));
                for (const Person& person : crowd.peopleAt(random.number() * crowd.duration()))
                    EXPECT_TRUE(
                        std::isfinite(glm::length(person.position) + person.speed + person.paced));
            }).empty()
                ? 0
                : 1;
    EXPECT_THAT(refused, AllOf(testing::Gt(40), testing::Lt(360)));
}

TEST_F(TrajectoryFiles, RealOnesOpenWithPeopleAtAWalkingPace) {
    SKIP_WITHOUT_REAL_DATA();
    for (const auto& entry :
         std::filesystem::directory_iterator(realData("characters/trajectories"))) {
        const DatasetPtr data = readDataset({entry.path()});
        EXPECT_THAT(data->fields[Crowd::Speed].statistics.histogram.quantile(0.8),
                    AllOf(testing::Gt(0.6), testing::Lt(1.9)))
            << entry.path();
    }
}

TEST_F(TrajectoryFiles, TheCommandLineReportsThemAndTakesACharacter) {
    const std::string path =
        folder.write("walk.txt", "# framerate: 25\n# unit: m\n" + strolling(1, 25));
    const auto report = nlohmann::json::parse(runLucida({"info", path, "--json"}).out);
    EXPECT_EQ(report["kind"], "trajectories");
    EXPECT_EQ(report["agents"], 1);
    EXPECT_EQ(report["timeSteps"], 50);
    EXPECT_NEAR(
        std::stod(
            runLucida({"probe", path, "--at", "1.35,0,1", "--time", "1", "--field", "speed"}).out),
        1.35, 1e-3);
    EXPECT_EQ(
        runLucida({"info", path, "--character", assimpModel("FBX/animation_with_skeleton.fbx")})
            .status,
        0);
    EXPECT_THAT(runLucida({"info", path, "--character", assimpModel("OBJ/box.obj")}).err,
                HasSubstr("box.obj: it is not an animated"));
    EXPECT_EQ(runLucida({"info", "sample:walker", "--character", path}).status, 2);
}

TEST_F(TrajectoryFiles, ASceneOfTheFirstVersionOpensWhole) {
    const Workspace saved =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-crowds.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const Node& generated = *saved.scene.root().children.at(0);
    EXPECT_EQ(crowdOf(generated).motion()->count(), 40U);
    EXPECT_EQ(generated.get(crowd_property::pixelError), 2);
    EXPECT_EQ(FrozenView::of(generated).value().size, Int2(640, 480));
    const Node& recorded = *saved.scene.root().children.at(1);
    EXPECT_EQ(crowdOf(recorded).duration(), 4);
    EXPECT_EQ(recorded.shownField()->name, "speed");
    EXPECT_EQ(recorded.get(crowd_property::trails), 3);
}

} // namespace
} // namespace lucida::test

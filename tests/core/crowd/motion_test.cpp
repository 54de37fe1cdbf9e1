// How people move: generated crowds, recorded ones, and the steps that they take.

#include "core/crowd/crowd_picking.h"
#include "core/crowd/neighbour_grid.h"
#include "core/crowd/plaza.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include <fmt/core.h>

namespace lucida::test {
namespace {

std::string rowsOf(int id, int frames, const std::function<Vec2(double)>& placeAt) {
    std::string rows;
    for (int frame = 0; frame <= frames; ++frame)
        rows += fmt::format("{} {} {} {}\n", id, frame, placeAt(frame / 10.0).x,
                            placeAt(frame / 10.0).y);
    return rows;
}

std::vector<glm::vec3> positionsOf(const std::vector<Person>& people) {
    std::vector<glm::vec3> positions(people.size());
    std::ranges::transform(people, positions.begin(), &Person::position);
    return positions;
}

TEST(NeighbourGrid, FindsWhatASearchOfAllPointsFinds) {
    Random random;
    for (const double spread : {0.0, 0.3, 10.0, 1e5}) {
        std::vector<glm::vec2> points;
        points.reserve(400);
        for (int i = 0; i < 400; ++i)
            points.emplace_back(random.vector() * (i % 2 ? spread : spread / 1000) + 40.0);
        const NeighbourGrid grid(points, 1.5);
        for (int i = 0; i < 100; ++i) {
            const glm::vec2 place = points[i] + glm::vec2(random.vector());
            std::vector<std::uint32_t> found;
            std::vector<std::uint32_t> expected;
            grid.forEachNear(
                place, [&](std::uint32_t index, const glm::vec2&) { found.push_back(index); });
            for (std::uint32_t index = 0; index < points.size(); ++index)
                if (glm::distance(points[index], place) < 1.5F)
                    expected.push_back(index);
            std::ranges::sort(found);
            ASSERT_EQ(found, expected);
        }
    }
}

TEST(Plaza, ATimeGivesTheSamePeopleHoweverItIsComeTo) {
    const Plaza direct(Plaza::squareFor(5000, 0.5), 5000, 1.3F);
    const Plaza roundabout(Plaza::squareFor(5000, 0.5), 5000, 1.3F);
    for (const double seconds : {3.0, 21.0, 0.5, 12.0})
        roundabout.peopleAt(seconds);
    EXPECT_TRUE(positionsOf(direct.peopleAt(7.33)) == positionsOf(roundabout.peopleAt(7.33)));
    EXPECT_EQ(direct.find({77}, 7.33)[0]->position, direct.peopleAt(7.33)[77].position);
}

TEST(Plaza, PeopleGetAcrossAndKeepClearOfEachOtherAndOfPillarsAndWalls) {
    const Site site{{9, 9}, {{{2, 1}, {2, 1}, 0.6F}, {{-4, -9}, {-4, 2}, 0.2F}}};
    const Plaza plaza(site, 150, 1.3F);
    double speeds = 0;
    for (int step = 0; step < 100; ++step) {
        const std::vector<Person> people = plaza.peopleAt(0.6 * step);
        ASSERT_EQ(people.size(), 150U);
        for (const Person& person : people) {
            speeds += person.speed;
            for (const Person& other : std::span(people).first(person.id))
                ASSERT_GT(glm::distance(person.position, other.position), 0.45F);
            for (const Obstacle& obstacle : site.obstacles)
                ASSERT_GT(glm::length(obstacle.offsetFrom(person.position)),
                          obstacle.radius + 0.22F);
        }
    }
    EXPECT_GT(speeds / (100 * 150), 0.7);
}

TEST(Trajectories, AreInterpolatedWithTheHeadingAndSpeedOfTheirCurve) {
    const auto onCircle = [](double seconds) {
        return 6.0 * Vec2(std::cos(seconds / 5), std::sin(seconds / 5));
    };
    const auto crowd = recordedCrowd(rowsOf(1, 200, onCircle));
    EXPECT_NEAR(crowd->duration(), 20, 1e-9);
    for (const double seconds : {2.03, 7.77, 15.15}) {
        const Person person = crowd->peopleAt(seconds).at(0);
        EXPECT_TRUE(near(transformPoint(crowd->stage(), person.position),
                         Vec3(onCircle(seconds), 0), 1e-3));
        EXPECT_TRUE(
            near(Vec3(person.facing, 0), {-std::sin(seconds / 5), std::cos(seconds / 5), 0}, 0.02));
        EXPECT_NEAR(person.speed, 1.2, 0.01);
    }
}

TEST(Trajectories, PeopleComeAndGoAndStandWhenTheyStop) {
    const auto crowd = recordedCrowd(
        rowsOf(1, 80, [](double seconds) { return Vec2(0, 1.4 * std::min(seconds, 3.0)); }) +
        "2 20 5 5\n2 30 6 5\n");
    EXPECT_EQ(crowd->peopleAt(1.9).size(), 1U);
    EXPECT_EQ(crowd->peopleAt(2.5).size(), 2U);
    EXPECT_EQ(crowd->peopleAt(3.1).size(), 1U);
    EXPECT_EQ(crowd->figureOf(crowd->peopleAt(1.5)[0], 1.5).swing, 1);
    const Person stopped = crowd->peopleAt(6)[0];
    EXPECT_EQ(crowd->figureOf(stopped, 6).swing, 0);
    EXPECT_TRUE(near(Vec3(stopped.facing, 0), {0, 1, 0}, 1e-3));
}

TEST(Trajectories, TheFootOnTheGroundHardlySlidesAtAnySpeed) {
    for (const double speed : {0.5, 1.0, 1.8}) {
        const auto crowd =
            recordedCrowd(rowsOf(1, 60, [&](double seconds) { return Vec2(speed * seconds, 0); }));
        const auto placesAt = [&](double seconds) {
            const Figure figure = crowd->figureOf(crowd->peopleAt(seconds)[0], seconds);
            const Pose pose = crowd->gait().poseAt(figure.phase, figure.swing);
            std::vector<Vec3> places;
            for (const SkinnedPoint& point : crowd->character()->outermost)
                places.push_back(transformPoint(Mat4(glm::mat4(figure.toStage)) * crowd->toBody(),
                                                point.in(pose)));
            return places;
        };
        std::vector<double> slides;
        for (int i = 0; i < 41; ++i) {
            const std::vector<Vec3> now = placesAt(1 + 0.09 * i);
            const auto lowest =
                std::ranges::min_element(now, {}, [](const Vec3& place) { return place.z; });
            slides.push_back(
                std::abs(placesAt(1.1 + 0.09 * i)[lowest - now.begin()].x - lowest->x) / 0.1);
        }
        std::ranges::sort(slides);
        EXPECT_LT(slides[20], 0.2 * speed) << speed;
    }
}

TEST(Density, IsThatOfALattice) {
    std::vector<Person> people;
    people.reserve(441);
    for (int i = 0; i < 21 * 21; ++i)
        people.push_back({.position = 0.5 * Vec3(Int3(i % 21, i / 21, 0))});
    EXPECT_NEAR(densitiesOf(people)[220], 4, 0.1);
}

double areaOf(const std::vector<glm::vec3>& corners) {
    double area = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3)
        area +=
            glm::length(glm::cross(corners[i + 1] - corners[i], corners[i + 2] - corners[i])) / 2;
    return area;
}

TEST(Floors, FillWhatIsWalkableAndLeaveOutItsHoles) {
    const std::vector<glm::vec3> corners =
        floorWithin({{{0, 0}, {8, 0}, {8, 2}, {3, 2}, {3, 6}, {0, 6}}, {{1, 1}, {2, 1}, {1, 4}}});
    EXPECT_NEAR(areaOf(corners), 16 + 12 - 1.5, 1e-4);
}

TEST(Floors, ACombTakesTrianglesInProportionToItsTeeth) {
    constexpr int teeth = 500;
    std::vector<Vec2> comb{{2 * teeth, -1}, {0, -1}};
    double expected = 2 * teeth;
    for (int i = 0; i < teeth; ++i) {
        const double length = 1 + i / 64.0;
        comb.insert(comb.end(),
                    {{2 * i, length}, {2 * i + 1, length}, {2 * i + 1, 0}, {2 * i + 2, 0}});
        expected += length;
    }

    const std::vector<glm::vec3> corners = floorWithin({comb});
    EXPECT_EQ(corners.size(), 6U * (teeth + 1));
    EXPECT_NEAR(areaOf(corners), expected, 1e-2);
}

TEST(Picking, MeetsTheBodyAndOtherwiseFindsWhoIsNear) {
    const auto crowd = recordedCrowd("4 0 0 0\n4 9 0 0\n8 0 3 0\n8 9 3 0\n");
    const PickRay through{{{9, 0, 1.2}, {-1, 0, 0}}, {0, infinity}};
    EXPECT_EQ(personAlong(*crowd, through).value().id, 1U);
    EXPECT_NEAR(personAlong(*crowd, through).value().distance, 6, 0.3);
    const PickRay beside{{{0.6, -9, 1.2}, {0, 1, 0}}, {0, infinity}};
    EXPECT_FALSE(personAlong(*crowd, beside));
    EXPECT_EQ(personNear(*crowd, beside).value().id, 0U);
}

TEST(Gaits, RealWalksAreFoundWithTheirDirection) {
    SKIP_WITHOUT_REAL_DATA();
    for (const auto& [name, face] : {std::pair{"CesiumMan.glb", Vec3(1, 0, 0)},
                                     {"Fox.glb", {0, 0, 1}},
                                     {"RobotExpressive.glb", {0, 0, 1}}}) {
        const CharacterPtr character = characterCalled(name);
        const Gait& gait = character->gaits[character->usualClip];
        ASSERT_TRUE(gait.walks()) << name;

        EXPECT_TRUE(near(glm::normalize(gait.stride), face, 0.05)) << name;
    }
    const CharacterPtr robot = characterCalled("RobotExpressive.glb");
    for (std::size_t i = 0; i < robot->gaits.size(); ++i) {
        const std::string& name = robot->rig.clips[i].name;
        EXPECT_TRUE(name == "WalkJump" ||
                    robot->gaits[i].walks() == (name == "Walking" || name == "Running"))
            << name;
    }
}

} // namespace
} // namespace lucida::test

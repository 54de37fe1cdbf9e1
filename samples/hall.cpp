// A station hall of exact CAD solids, whose walls and pillars people steer around and are hidden
// by.

#include "core/cad/cad_model.h"
#include "core/crowd/crowd.h"
#include "core/crowd/walker/walker.h"
#include "core/mesh/mesh.h"
#include "samples/cad_shapes.h"
#include "samples/samples.h"
#include "samples/shapes.h"

namespace lucida {
namespace {

constexpr Vec2 halfSize(27, 15);
constexpr double wallHeight = 4.2;

BodyShape slab(const Vec2& low, const Vec2& high, Range heights) {
    return plate({{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}, {}, heights);
}

DatasetPtr loadHall(const Progress& progress) {
    Site site{halfSize};
    CadShapes shapes{.unit = "m"};
    const auto add = [&](CadUse& group, const char* name, BodyShape body) {
        group.children.push_back(
            {.name = name, .body = shapes.bodies.size(), .color = Vec4(0.62, 0.59, 0.53, 1)});
        shapes.bodies.push_back(std::move(body));
    };

    CadUse walls{.name = "Walls"};
    const Vec2 outer = halfSize + 1.0;
    add(walls, "North wall", slab({-outer.x - 0.4, outer.y}, outer + 0.4, {0, wallHeight}));
    add(walls, "West wall", slab({-outer.x - 0.4, -outer.y}, {-outer.x, outer.y}, {0, wallHeight}));
    add(walls, "East wall", slab({outer.x, -outer.y}, {outer.x + 0.4, outer.y}, {0, wallHeight}));
    for (const auto& [from, to] : {std::pair<Vec2, Vec2>{{-9, 2}, {-9, 16}},
                                   {{9, -16}, {9, -2}},
                                   {{9, 6}, {21, 6}},
                                   {{-21, -6}, {-9, -6}}}) {
        add(walls, "Partition", slab(from - 0.18, glm::min(to + 0.18, outer), {0, 3}));
        site.obstacles.push_back({from, to, 0.26F});
    }

    CadUse pillars{.name = "Pillars"};
    shapes.bodies.push_back(turned({{0, 0},
                                    {0.52, 0},
                                    {0.52, 0.22, 0.04},
                                    {0.38, 0.3, 0.05},
                                    {0.33, wallHeight - 0.4, 0.2},
                                    {0.56, wallHeight - 0.12, 0.03},
                                    {0.56, wallHeight},
                                    {0, wallHeight}}));
    for (const double x : {-22.0, -15.0, -3.5, 3.5, 15.0, 22.0})
        for (const double y : {-10.0, 0.0, 10.0}) {
            pillars.children.push_back({.name = "Pillar",
                                        .placement = affine(Mat3(1), {x, y, 0}),
                                        .body = shapes.bodies.size() - 1,
                                        .color = Vec4(0.7, 0.68, 0.64, 1)});
            site.obstacles.push_back({{x, y}, {x, y}, 0.55F});
        }
    shapes.root.children = {walls, pillars};

    const auto hall =
        assembly({{"People", std::make_shared<Crowd>(walker(progress), 700, site)},
                  {"Building", assemble(std::move(shapes)), Mat4(1), {{"cad.edges", "false"}}}});
    hall->unit = std::string("m");
    hall->up = UpAxis();
    hall->firstView = {.eye = {-9, -24, 7}, .target = {-1, -3, 0.5}, .fovDegrees = 40};
    return hall;
}

} // namespace

Sample hallSample() {
    return {"hall", "Hall",
            "A crowd that steers around walls and pillars, and is culled behind them", loadHall};
}

} // namespace lucida

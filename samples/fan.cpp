// A ducted fan: an assembly with nested and repeated parts, quadrics, tori and free-form blades.

#include "core/base/color.h"
#include "core/cad/cad_model.h"
#include "samples/cad_shapes.h"
#include "samples/samples.h"

namespace lucida {
namespace {

constexpr Vec3 steel(0.8, 0.82, 0.85);

Mat4 aroundShaft(double degrees, const Vec3& offset = Vec3(0)) {
    const Mat3 turn = rotation({0, 0, 1}, degrees);
    return affine(turn, turn * offset);
}

/// Its root is at a z of 19, within the hub, and it twists and sweeps back towards its tip.
BodyShape blade() {
    const std::vector<Vec2> section{{0.54, 0},  {0.42, 0.035},  {0.05, 0.13}, {-0.38, 0.12},
                                    {-0.56, 0}, {-0.36, -0.01}, {0.05, 0.04}, {0.42, 0.005}};
    std::vector<std::vector<Vec3>> sections;
    for (const double along : {0.0, 0.2, 0.5, 0.8, 1.0}) {
        const double chord = 17 + 46 * along - 29 * along * along;
        const Mat3 twist = rotation({0, 0, 1}, 52 - 30 * along);
        sections.emplace_back();
        for (const Vec2& point : section)
            sections.back().push_back(twist * Vec3(point * chord, 0) +
                                      Vec3(5 * along * along, 0, 19 + 39 * along));
    }
    return lofted(sections);
}

class FanBuilder {
public:
    CadShapes build() {
        shapes_.root = {.children = {housing(), rotor(), bearing()}};
        // The shaft is along z as it is built, and points to the front once it stands.
        for (CadUse& group : shapes_.root.children)
            group.placement = Mat4(rotation({1, 0, 0}, 90));
        shapes_.unit = "mm";
        return std::move(shapes_);
    }

private:
    CadUse part(const char* name, BodyShape body, const Vec3& srgb) {
        shapes_.bodies.push_back(std::move(body));
        return {
            .name = name, .body = shapes_.bodies.size() - 1, .color = Vec4(srgbToLinear(srgb), 1)};
    }

    static void repeat(CadUse& into, CadUse use, int count, const Vec3& offset,
                       double firstDegrees = 0) {
        const Mat4 own = use.placement;
        for (int i = 0; i < count; ++i) {
            use.placement = aroundShaft(firstDegrees + 360.0 * i / count, offset) * own;
            into.children.push_back(use);
        }
    }

    CadUse housing() {
        constexpr Vec3 paint(0.24, 0.47, 0.66);
        std::vector<Bore> bores{{{0, 0}, 65}};
        for (const Vec2& corner : {Vec2(1, 1), Vec2(-1, 1), Vec2(-1, -1), Vec2(1, -1)})
            bores.push_back({62.0 * corner, 4});
        CadUse all{
            .name = "Housing",
            .children = {part("Flange",
                              plate({{76, -76, 14}, {76, 76, 14}, {-76, 76, 14}, {-76, -76, 14}},
                                    bores, {-22, -14}),
                              paint),
                         part("Duct",
                              turned({{63, -22},
                                      {65, -22},
                                      {65, -14},
                                      {67, -14, 1},
                                      {67, 10, 5},
                                      {73, 16, 1.4},
                                      {70.5, 18.5, 1.4},
                                      {63, 11, 9}}),
                              paint),
                         part("Bearing seat",
                              turned({{17, -22}, {21, -22, 1}, {21, -12, 1}, {17, -12}}), paint)}};
        repeat(all,
               part("Strut",
                    plate({{20, -2.5}, {63.5, -2.5}, {63.5, 2.5}, {20, 2.5}}, {}, {-21, -16}),
                    paint),
               3, Vec3(0), 30);

        Outline hexagon;
        for (int i = 0; i < 6; ++i)
            hexagon.push_back({7.5 * std::cos(glm::radians(60.0 * i)),
                               7.5 * std::sin(glm::radians(60.0 * i)), 0.8});
        const CadUse fastener{
            .name = "Fastener",
            .children = {
                part("Stud",
                     turned({{0, -30}, {3.2, -30}, {4, -29.2}, {4, -4.3}, {3.2, -3.5}, {0, -3.5}}),
                     steel),
                part("Washer", turned({{4.2, -14}, {9, -14}, {9, -12.4, 0.5}, {4.2, -12.4}}),
                     {0.93, 0.74, 0.38}),
                part("Nut", plate(hexagon, {{{0, 0}, 4}}, {-12.4, -6.4}), steel)}};
        repeat(all, fastener, 4, {62 * std::sqrt(2.0), 0, 0}, 45);
        return all;
    }

    CadUse rotor() {
        CadUse all{
            .name = "Rotor",
            .children = {
                part("Hub", turned({{5, -10}, {22, -10, 1}, {22, 10}, {5, 10}}), {0.3, 0.32, 0.36}),
                part("Spinner", turned({{0, 10}, {22, 10}, {22, 32, 22}, {0, 32}}),
                     {0.85, 0.36, 0.2}),
                part("Shaft", turned({{0, -34}, {4.2, -34}, {5, -33.2}, {5, 10}, {0, 10}}),
                     steel)}};
        CadUse one = part("Blade", blade(), {0.9, 0.9, 0.88});
        one.placement = Mat4(rotation({1, 0, 0}, 90));
        repeat(all, one, 7, Vec3(0));
        return all;
    }

    CadUse bearing() {
        CadUse all{.name = "Bearing",
                   .children = {
                       part("Outer ring",
                            turned({{14, -22}, {17, -22, 0.5}, {17, -12, 0.5}, {14, -12}}), steel),
                       part("Inner ring",
                            turned({{5, -22, 0.5}, {8, -22}, {8, -12}, {5, -12, 0.5}}), steel)}};
        repeat(all,
               part("Ball", turned({{0, -3}, {3, -3, 3}, {3, 3, 3}, {0, 3}}), {0.93, 0.74, 0.38}),
               9, {11, 0, -17});
        return all;
    }

    CadShapes shapes_;
};

} // namespace

Sample fanSample() {
    return {"fan", "CAD assembly", "A ducted fan of exact surfaces, to explode and measure",
            [](const Progress& progress) -> DatasetPtr {
                return assemble(FanBuilder().build(), progress);
            }};
}

} // namespace lucida

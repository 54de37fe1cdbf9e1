// A two-stage reduction gear in a closed case, which the see-through lens opens.
#include "samples/samples.h"
#include "samples/shapes.h"

namespace lucida {
namespace {

constexpr double toothModule = 2.5;
constexpr Vec3 steel(0.78, 0.8, 0.83);

/// Shafts run along y.
Mat4 onShaft(double x, double y, double z = 0, double degrees = 0) {
    return affine(rotation({1, 0, 0}, 90) * rotation({0, 0, 1}, degrees), {x, y, z});
}

Geometry rod(double radius, double length) {
    const double end = length / 2;
    return lathe({{0, -end},
                  {radius - 1, -end},
                  {radius, 1 - end},
                  {radius, end - 1},
                  {radius - 1, end},
                  {0, end}},
                 48);
}

/// `shafts` are their places along x.
std::vector<Piece> gearTrain(const Vec3& shafts) {
    const DatasetPtr pinion = solidOf(gear(16, toothModule, 18), {0.93, 0.74, 0.38}, 0.6, 0.38);
    const DatasetPtr wheel = solidOf(gear(40, toothModule, 16), steel, 0.5, 0.42);
    const DatasetPtr hub = solidOf(rod(17, 24), {0.8, 0.33, 0.2}, 0, 0.45);
    const DatasetPtr longShaft = solidOf(rod(8, 128), steel, 1, 0.25);
    // Each wheel is turned by half a tooth, to mesh with its pinion.
    return {{"Input shaft", longShaft, onShaft(shafts[0], -18)},
            {"First pinion", pinion, onShaft(shafts[0], -12)},
            {"Lay shaft", solidOf(rod(8, 80), steel, 1, 0.25), onShaft(shafts[1], 0)},
            {"First wheel", wheel, onShaft(shafts[1], -12, 0, 4.5)},
            {"First hub", hub, onShaft(shafts[1], -12)},
            {"Second pinion", pinion, onShaft(shafts[1], 12)},
            {"Output shaft", longShaft, onShaft(shafts[2], 18)},
            {"Second wheel", wheel, onShaft(shafts[2], 12, 0, 4.5)},
            {"Second hub", hub, onShaft(shafts[2], 12)}};
}

std::vector<Piece> gearCase(const Vec3& shafts) {
    constexpr Vec3 paint(0.24, 0.47, 0.66);
    const DatasetPtr boss = solidOf(rod(19, 12), paint, 0, 0.4);
    const DatasetPtr bolt =
        solidOf(lathe({{0, 0}, {6, 0}, {6, 4}, {5, 5}, {0, 5}}, 6), steel, 1, 0.35);
    std::vector<Piece> pieces{
        {"Shell", solidOf(hollowed(roundedBox({244, 76, 132}, 18), roundedBox({232, 64, 120}, 12)),
                          paint, 0, 0.4)}};
    for (int i = 0; i < 6; ++i)
        pieces.push_back({"Boss", boss, onShaft(shafts[i / 2], i % 2 ? 41 : -41)});
    for (Piece& piece : pieces)
        piece.settings = {{"opacity.lens", "true"}};
    pieces.push_back({"Foot", solidOf(roundedBox({264, 116, 12}, 3), paint, 0, 0.4),
                      affine(Mat3(1), {0, 0, -68})});
    for (const Vec3& corner : Box{{-118, -47, -62}, {118, 47, 0}}.corners())
        if (corner.z < 0)
            pieces.push_back({"Bolt", bolt, affine(Mat3(1), corner)});
    return pieces;
}

DatasetPtr loadGearbox(const Progress& /*progress*/) {
    const Vec3 shafts = Vec3(-1, 0, 1) * (toothModule * (16 + 40) / 2) - 14.0;
    const auto gearbox = assembly(
        {{"Case", assembly(gearCase(shafts))}, {"Gear train", assembly(gearTrain(shafts))}});
    gearbox->unit = "mm";
    gearbox->up = UpAxis();
    return gearbox;
}

} // namespace

Sample gearboxSample() {
    return {"lens", "See-through lens", "Move the mouse over the gearbox to look inside",
            loadGearbox};
}

} // namespace lucida

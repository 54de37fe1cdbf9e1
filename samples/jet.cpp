// A hot jet that sheds vortex rings, on a graded mesh that widens with it. It is a formula and not
// a simulation: each ring winds the jet's self-similar profile up around itself as it rises.

#include "core/base/parallel.h"
#include "core/cells/cell_model.h"
#include "samples/samples.h"

#include <cmath>
#include <numbers>

namespace lucida {
namespace {

constexpr Int3 points(33, 33, 76);
constexpr int steps = 30;
constexpr double height = 7; ///< In diameters of the nozzle.
constexpr double ringSpacing = 1.6;
constexpr double exitSpeed = 20; ///< In m/s.
constexpr Range temperatures{300, 900};
constexpr double nozzle = 0.02; ///< In m.

double jetRadius(double z) {
    return 0.5 + 0.055 * z;
}

Vec3 pointAt(const Int3& at) {
    const Vec3 share = Vec3(at) / Vec3(points - 1);
    const Vec2 even = 2.0 * Vec2(share) - 1.0;
    const Vec2 square = even * (0.8 + 0.2 * even * even);
    const double z = height * share.z * (0.75 + 0.25 * share.z);
    // Part of the way to a disc, so that the cells in the corners keep their shape.
    return nozzle *
           Vec3(square *
                    glm::sqrt(1.0 - 0.4 * Vec2(square.y, square.x) * Vec2(square.y, square.x)) *
                    (0.95 + 0.15 * z),
                z);
}

struct Flow {
    double heat; ///< From 0 to 1.
    Vec3 velocity;
};

Flow flowAt(const Vec3& point, double phase) {
    const Vec2 sway = 0.0035 * point.z * point.z *
                      Vec2(std::cos(2 * std::numbers::pi * (phase - point.z / 5)),
                           std::sin(2 * std::numbers::pi * (phase - point.z / 5)));
    const Vec2 across = Vec2(point) - sway;
    const Vec2 here(glm::length(across), point.z);
    Vec2 origin = here; // Where the fluid was before the rings wound it up.
    Vec2 swirl(0);
    for (int ring = -1; ring * ringSpacing < height + ringSpacing; ++ring) {
        const double z = (ring + phase) * ringSpacing;
        const Vec2 core(jetRadius(z), z);
        const double size = 0.2 + 0.05 * std::max(z, 0.0);
        const Vec2 offset = origin - core;
        if (glm::length(offset) > 3 * size)
            continue;
        const double angle = -5.5 * glm::smoothstep(0.0, 3.5, z) *
                             std::exp(-glm::dot(offset, offset) / (size * size));
        origin = core + Vec2(rotation({0, 0, 1}, glm::degrees(-angle)) * Vec3(offset, 0));
        swirl += 0.12 * angle / size * Vec2(-offset.y, offset.x);
    }
    const auto profile = [](const Vec2& at) {
        const double edge =
            (std::abs(at.x) - jetRadius(at.y)) / (0.07 + 0.02 * std::max(at.y, 0.0));
        return (0.5 - 0.5 * std::tanh(edge)) / (1 + 0.012 * at.y * at.y);
    };
    return {profile(origin),
            exitSpeed * Vec3(across / std::max(here.x, 0.05) * swirl.x, profile(here) + swirl.y)};
}

CellBlocks stepOfJet(std::size_t step, const Progress& /*progress*/) {
    CellBlock block{.arrays = {{"temperature"}, {"velocity", false, 3}}};
    block.fillGrid(points, pointAt);
    block.arrays[0].values.resize(block.points.size());
    block.arrays[1].values.resize(3 * block.points.size());
    parallelFor(block.points.size(), 4096, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Flow flow = flowAt(block.points[i] / nozzle, double(step) / steps);
            block.arrays[0].values[i] = float(temperatures.at(flow.heat));
            for (int axis = 0; axis < 3; ++axis)
                block.arrays[1].values[3 * i + std::size_t(axis)] = float(flow.velocity[axis]);
        }
    });
    return {block};
}

DatasetPtr loadJet(const Progress& progress) {
    CellSource source{stepOfJet};
    for (int step = 0; step < steps; ++step) // Rings rise at half the speed of the jet.
        source.times.push_back(step * ringSpacing * nozzle / (exitSpeed / 2) / steps);
    const auto model = CellModel::open(std::move(source), progress);
    for (Field& field : model->fields)
        field.unit = field.name == "temperature" ? "K" : "m/s";
    TransferFunction look{
        {{345, 0}, {420, 0.012}, {500, 0.002}, {590, 0.05}, {680, 0.006}, {900, 0.06}},
        {{300, {0.1, 0.15, 0.5}},
         {430, {0.35, 0.3, 0.8}},
         {590, {0.95, 0.35, 0.2}},
         {750, {1, 0.75, 0.25}},
         {900, {1, 1, 0.85}}}};
    model->fields[0].firstLook = look;
    model->unit = "m";
    model->firstSettings = {{"cells.style", "volume"}};
    return model;
}

} // namespace

Sample jetSample() {
    return {"jet", "Hot jet", "Vortex rings in a mesh of cells, over 30 time steps", loadJet};
}

} // namespace lucida

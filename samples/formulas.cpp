// Samples that are one formula each.
#include "samples/marschner_lobb.h"
#include "samples/sampled_field.h"
#include "samples/samples.h"

#include <cmath>
#include <numbers>

namespace lucida {
namespace {

using std::numbers::pi;

/// The hydrogen wave function with n = 4, l = 3, m = 0, unnormalized, with lengths in Bohr radii.
double orbital(const Vec3& p, int /*step*/) {
    const double r = glm::length(p);
    return p.z * (5 * p.z * p.z - 3 * r * r) * std::exp(-r / 4) / 172;
}

constexpr int vortexSteps = 12;

/// Two linked Gaussian vortex rings, with a wave that travels once along each in the series.
double vortices(const Vec3& p, int step) {
    const auto ring = [phase = 2 * pi * step / vortexSteps](const Vec3& q) {
        const double angle = 5 * std::atan2(q.y, q.x) + phase;
        const Vec2 fromCore(std::hypot(q.x, q.y) - 1 - 0.08 * std::cos(angle),
                            q.z - 0.08 * std::sin(angle));
        return std::exp(-glm::dot(fromCore, fromCore) / 0.05);
    };
    return 100 * (ring({p.x - 0.5, p.y, p.z}) + ring({p.x + 0.5, p.z, p.y}));
}

/// A thin wall along Schoen's gyroid, cut to a ball and denser towards its centre.
double gyroid(const Vec3& p, int /*step*/) {
    const Vec3 q = p * 8.0;
    const double level = glm::dot(glm::sin(q), glm::cos(Vec3(q.y, q.z, q.x)));
    const double r = glm::length(p);
    return (255 - 120 * r) * std::exp(-level * level * 9) * glm::smoothstep(0.98, 0.92, r);
}

} // namespace

Sample orbitalSample() {
    return {"orbital", "Hydrogen 4f orbital", "A signed field, in floats",
            [](const Progress& progress) {
                return sampleFormula({.name = "psi",
                                      .size = Int3(128),
                                      .box = {Vec3(-30), Vec3(30)},
                                      .opacity = {{-0.6, 0.8},
                                                  {-0.42, 0.3},
                                                  {-0.36, 0.015},
                                                  {-0.15, 0},
                                                  {0.15, 0},
                                                  {0.36, 0.015},
                                                  {0.42, 0.3},
                                                  {0.6, 0.8}},
                                      .colorMap = "cool-warm"},
                                     orbital, progress);
            }};
}

Sample vorticesSample() {
    return {"vortices", "Linked vortices", "A time series of 12 steps",
            [](const Progress& progress) {
                return sampleFormula({.name = "vorticity",
                                      .size = {90, 68, 68},
                                      .box = {{-2.1, -1.6, -1.6}, {2.1, 1.6, 1.6}},
                                      .steps = vortexSteps,
                                      .opacity = {{3, 0}, {40, 0.04}, {70, 0.08}, {100, 0.9}},
                                      .colorMap = "inferno"},
                                     vortices, progress);
            }};
}

Sample gyroidSample() {
    return {"gyroid", "Gyroid lattice", "A printed scaffold of graded density, 8-bit",
            [](const Progress& progress) {
                return sampleFormula({.name = "density",
                                      .size = Int3(176),
                                      .box = {Vec3(-1), Vec3(1)},
                                      .type = SampleType::UInt8,
                                      .opacity = {{0, 0}, {50, 0}, {90, 0.8}, {170, 1}},
                                      .colorMap = "viridis"},
                                     gyroid, progress);
            }};
}

Sample marschnerLobbSample() {
    return {"marschner-lobb", "Marschner–Lobb", "The classic test of reconstruction",
            [](const Progress& progress) {
                return sampleFormula(
                    {.name = "signal",
                     .size = Int3(128),
                     .box = {Vec3(-1), Vec3(1)},
                     .opacity = {{0, 0}, {0.49, 0}, {0.52, 1}, {1, 1}},
                     .colorMap = "plasma"},
                    [](const Vec3& point, int) { return marschnerLobb(point); }, progress);
            }};
}

} // namespace lucida

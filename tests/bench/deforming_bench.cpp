// What a deformer costs: on meshes of any size, and on a volume beside the plain one.

#include "core/deform/mesh_shape.h"
#include "core/deform/warp.h"
#include "samples/samples.h"
#include "tests/bench/contest.h"
#include "tests/support/surfaces.h"

#include <QCoreApplication>
#include <fmt/core.h>

namespace lucida::test {
namespace {

constexpr Int2 size(512);

/// A lumpy ball of about so many triangles.
std::shared_ptr<Mesh> lumpy(double triangles) {
    Geometry ball = sphere(1, int(std::sqrt(triangles)) / 2 * 2);
    for (glm::vec3& p : ball.positions)
        p *= glm::vec3(0.8, 0.55, 1) *
             (1 + 0.12F * std::sin(6 * p.x) * std::sin(5 * p.y + 1) * std::sin(7 * p.z + 2));
    ball.normals.clear();
    return std::make_shared<Mesh>(std::move(ball));
}

Scene with(Scene scene, DeformKind kind, const std::vector<std::string>& settings = {}) {
    addDeformer(scene, Scene::rootId, kind);
    apply(scene, settings);
    return scene;
}

/// The mean time of a frame in which a setting has changed.
double dragging(const Scene& scene, const Camera& camera,
                const std::function<std::string(int)>& settingAt) {
    // As the window previews it, at half the size and twice the step.
    Ours preview(scene, size / 2, 2);
    preview.draw(camera);
    const Stopwatch stopwatch;
    for (int i = 0; i < 10; ++i) {
        apply(preview.scene(), {settingAt(i)});
        preview.draw(camera);
    }
    return stopwatch.milliseconds() / 10;
}

void compare(const std::vector<std::pair<std::string, Scene>>& cases) {
    std::vector<std::unique_ptr<Ours>> owners;
    std::vector<Contender*> contenders;
    for (const auto& [name, scene] : cases)
        contenders.push_back(owners.emplace_back(std::make_unique<Ours>(scene, size)).get());
    const Camera camera = defaultCamera(cases[0].second.bounds(), 1, {0, 0, 1});
    const std::vector<double> times = race(contenders, camera, 300);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const bool dissects = cases[i].first == "dissect";
        const auto settingAt = [&](int step) {
            return dissects ? fmt::format("deform.handles=0,-30,75,0,-20,{}", 100 + step)
                            : fmt::format("deform.amount={}", 51 + step);
        };
        fmt::print("{:28} {:8.1f} {:7.2f} {:9.1f}\n", cases[i].first, times[i], times[i] / times[0],
                   dragging(cases[i].second, camera, settingAt));
    }
}

void run() {
    fmt::print("Deforming, 512 x 512\n{:28} {:>8} {:>7} {:>9}\n", "case", "ms", "ratio",
               "dragging");
    std::vector<std::pair<std::string, Scene>> cases;
    for (const double triangles : {2e4, 1e5, 1e6}) {
        const auto mesh = lumpy(triangles);
        const Stopwatch stopwatch;
        MeshShape::field(*mesh, mesh->bounds(),
                         std::get<double>(deform_property::resolution.initial));
        const std::string name = fmt::format("{} triangles", mesh->geometry().triangles.size());
        fmt::print("{:28} {:8.1f}\n", "field of " + name, stopwatch.milliseconds());
        cases.emplace_back(name, with(sceneOf(mesh), DeformKind::Twist, {"deform.amount=90"}));
    }
    compare(cases);

    const Scene head = sceneOf(loadSampleOrFile({"sample:head"}));
    cases = {{"head", head}};
    for (int kind = 0; kind <= int(DeformKind::Dissect); ++kind)
        cases.emplace_back(deform_property::kind.choices[kind],
                           with(head, DeformKind(kind),
                                {"deform.handles=0,-30,75,0,-20,100",
                                 "deform.incisions=1,-25,30,75,0,0,-1,0,-25,-40,65,0,0,-1,0,25,-40,"
                                 "65,0,0,-1,0,25,30,75,0,0,-1"}));
    compare(cases);
}

} // namespace

} // namespace lucida::test

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    lucida::test::run();
}

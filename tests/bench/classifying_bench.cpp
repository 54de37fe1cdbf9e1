// What examples, materials, pre-integration, filters and shadows cost, each beside the plain
// picture.

#include "core/scene/probe.h"
#include "core/volume/bcc_volume.h"
#include "core/volume/examples/examples.h"
#include "samples/samples.h"
#include "tests/bench/contest.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <QCoreApplication>
#include <fmt/core.h>

namespace lucida::test {
namespace {

constexpr int side = 512;

/// Over value, gradient and second derivative. Ten are in the air and are hidden, and ten are in
/// the head and are kept. So little is taken away, and the time is that of classifying.
Scene withExamples(Scene scene) {
    Random random;
    const Box box = scene.bounds();
    std::array<int, 2> counts{};
    while (counts != std::array{10, 10}) {
        const Vec3 point = glm::mix(box.low, box.high, random.vector(0, 1));
        if (const bool keeps = probe(scene, point).at(0).values[0] > 20; counts[keeps] < 10) {
            ++counts[keeps];
            scene.edit(firstNode, [&](Node& node) { addExample(node, Example::at(point, keeps)); });
        }
    }
    apply(scene, {"examples.by-second-derivative=true"});
    return scene;
}

void compare(const char* look, const DatasetPtr& head, const TransferFunction& function) {
    const Scene plain = sceneOf(head, function, {"volume.unit-distance=1"});
    const auto with = [&](const std::string& setting, Scene scene) {
        apply(scene, {setting});
        return scene;
    };
    TransferFunction peaked = function;
    peaked.opacity.push_back({256, 0});
    const std::vector<std::pair<const char*, Scene>> cases{
        {"plain", plain},
        {"20 examples", withExamples(plain)},
        {"pre-integrated", sceneOf(head, peaked, {"volume.unit-distance=1"})},
        {"pre-integrated, step 2", with("volume.step=2", plain)},
        {"cubic", with("volume.filter=cubic", plain)},
        {"shadows", with("volume.shadows=true", plain)},
        {"BCC, linear", sceneOf(toBcc(*head), function, {"volume.unit-distance=1"})}};
    std::vector<std::unique_ptr<Ours>> owners;
    std::vector<Contender*> contenders;
    for (const auto& [name, scene] : cases)
        contenders.push_back(owners.emplace_back(std::make_unique<Ours>(scene, Int2(side))).get());
    const Camera camera{.eye = head->bounds().centre() + Vec3(0, -500, 0),
                        .target = head->bounds().centre()};
    const std::vector<double> times = race(contenders, camera, 300);
    for (std::size_t i = 0; i < cases.size(); ++i)
        fmt::print("{:8} {:26} {:8.1f} {:7.2f} {:11.1f}\n", look, cases[i].first, times[i],
                   times[i] / times[0],
                   meanDifference(contenders[i]->light(), contenders[0]->light()));

    owners[1]->scene().edit(
        firstNode, [&](Node& node) { addExample(node, Example::at(camera.target, true)); });
    const Stopwatch stopwatch;
    owners[1]->draw(camera);
    fmt::print("{:8} {:26} {:8.1f}\n", look, "a click, and its picture", stopwatch.milliseconds());
}

} // namespace

} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    const QCoreApplication application(argc, argv);
    const DatasetPtr head = loadSampleOrFile({"sample:head"});
    const std::vector<ColorStop> white{{0, Vec3(1)}};
    fmt::print("Classifying, {0} x {0}\n{1:8} {2:26} {3:>8} {4:>7} {5:>11}\n", test::side, "case",
               "setting", "ms", "ratio", "difference");
    test::compare("surface", head, {{{40, 0}, {80, 0.8}, {255, 0.9}}, white});
    test::compare("cloud", head, {{{20, 0}, {255, 0.05}}, white});
}

// Samples that are cut open by a deformer.

#include "core/deform/deformer.h"
#include "core/volume/volume.h"
#include "samples/samples.h"
#include "samples/shapes.h"

#include <cmath>

namespace lucida {
namespace {

/// A blue glaze with gold bands.
std::shared_ptr<Mesh> egg() {
    std::vector<Vec2> outline;
    for (int i = 0; i <= 240; ++i) {
        const double angle = glm::radians(0.75 * i);
        outline.emplace_back(i % 240 == 0 ? 0
                                          : 0.76 * std::sin(angle) * (1 + 0.14 * std::cos(angle)),
                             -std::cos(angle));
    }
    Geometry geometry = lathe(outline, 240);
    for (const glm::vec3& point : geometry.positions) {
        const double wave =
            std::sin(14 * point.z +
                     1.2 * std::sin(8 * std::atan2(point.y, point.x)) * (1 - point.z * point.z));
        geometry.colors.emplace_back(glm::mix(Vec3(0.02, 0.09, 0.33), Vec3(0.85, 0.6, 0.2),
                                              glm::smoothstep(0.55, 0.98, wave)),
                                     1);
    }
    const auto mesh = solidOf(std::move(geometry), Vec3(1), 0, 0.3);
    mesh->fixtures = {{&deformerKind(),
                       "Peel",
                       {{"deform.kind", "peel"},
                        {"deform.amount", "90"},
                        {"deform.interior", "thick"},
                        {"deform.wall", "1.8"},
                        {"deform.inside-color", "0.95,0.9,0.8"},
                        {"deform.size", "1.2,1.7,1.9"},
                        {"node.translation", "0,-0.2,0.1"},
                        {"node.rotation", "0,0,-90"}}}};
    return mesh;
}

DatasetPtr loadEgg(const Progress& /*progress*/) {
    const auto works =
        assembly({{"Wheel", solidOf(gear(22, 0.04, 0.1), {0.9, 0.72, 0.35}, 0.4, 0.35),
                   affine(rotation({1, 0, 0}, 90), {0, -0.05, -0.12})},
                  {"Pinion", solidOf(gear(9, 0.04, 0.14), {0.8, 0.82, 0.86}, 0.4, 0.3),
                   affine(rotation({1, 0, 0}, 90), {0, -0.05, 0.5})},
                  {"Jewel", solidOf(sphere(0.12), {0.75, 0.05, 0.1}, 0, 0.15),
                   affine(Mat3(1), {0, -0.08, -0.12})}});
    const auto all = assembly({{"Shell", egg()}, {"Clockwork", works}});
    all->firstView = {.eye = {2.7, -4.2, 2.3}, .target = {0, -0.4, -0.1}};
    return all;
}

DatasetPtr loadScalp(const Progress& progress) {
    const auto head = std::make_shared<Volume>(
        static_cast<const Volume&>(*loadSampleOrFile({"sample:head"}, progress)));
    head->fixtures = {{&deformerKind(),
                       "Scalp flap",
                       {{"deform.kind", "peel"},
                        {"deform.amount", "82"},
                        {"deform.size", "50,150,140"},
                        {"node.translation", "0,22,80"},
                        {"node.rotation", "90,-90,0"}}}};
    head->firstSettings = {{"volume.shadows", "true"}};
    head->firstView = {.eye = {370, -370, 350}, .target = {0, 20, 48}};
    return head;
}

} // namespace

Sample eggSample() {
    return {"egg", "Peeled shell", "A deformer opens it to show the works", loadEgg};
}

Sample scalpSample() {
    return {"scalp", "Scalp folded back", "The head MRI under a deformer", loadScalp};
}

} // namespace lucida

// Marschner and Lobb's signal on the Cartesian and the body-centred lattice, in about as many
// samples, each through three filters. Their names give the errors, which are measured on opening.

#include "core/base/parallel.h"
#include "core/mesh/mesh.h"
#include "core/volume/bcc_volume.h"
#include "samples/marschner_lobb.h"
#include "samples/sampled_field.h"
#include "samples/samples.h"
#include "samples/shapes.h"

#include <fmt/core.h>

namespace lucida {
namespace {

DatasetPtr loadLattices(const Progress& progress) {
    const std::array<std::shared_ptr<const Volume>, 2> volumes{
        std::static_pointer_cast<const Volume>(
            sampleFormula({.name = "signal", .size = Int3(40), .box = {Vec3(-1), Vec3(1)}},
                          [](const Vec3& point, int) { return marschnerLobb(point); })),
        marschnerLobbOnBcc(32)};
    std::vector<Piece> pieces;
    for (int row = 0; row < 2; ++row)
        for (int column = 0; column < 3; ++column) {
            progress.report((3 * row + column) / 6.0);
            const char* const filter = std::array{"nearest", "linear", "cubic"}[column];
            const ReconstructionError error = errorOnMarschnerLobb(*volumes[row], Filter(column));
            pieces.push_back({fmt::format("{} {}: ±{:.3f}, {:.0f}°", row == 0 ? "Cartesian" : "BCC",
                                          filter, error.value, error.degrees),
                              volumes[row],
                              affine(Mat3(1), {2.2 * (column - 1), 1.25 - 2.5 * row, 0}),
                              {{"volume.mode", "isosurface"},
                               {"volume.isovalue", "0.5"},
                               {"volume.filter", filter},
                               {"volume.transfer-function",
                                R"({"opacity": [[0, 1]], "colors": [[0, 0.85, 0.72, 0.5]]})"},
                               {"crop.enabled", "true"},
                               {"crop.low", "0.03,0.03,0.35"},
                               {"crop.high", "0.97,0.97,0.65"},
                               {"volume.caption", "true"}}});
        }
    const auto all = assembly(std::move(pieces));
    all->firstView = {.eye = {0, -6.1, 8.7}, .target = {0, -0.2, 0}};
    all->sceneSettings = {{"overlay.legend", "false"}};
    return all;
}

} // namespace

Sample latticesSample() {
    return {"lattices", "Lattices and filters",
            "Six reconstructions of one signal, with their errors", loadLattices};
}

} // namespace lucida

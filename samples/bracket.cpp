// A steel bracket that is bolted at two holes and pulled down at a third, in quadratic hexahedra.
// It is solved in plane stress when it is opened. Lengths are in mm, and stresses in MPa.

#include "core/cells/cell_model.h"
#include "samples/plane_stress.h"
#include "samples/samples.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace lucida {
namespace {

constexpr double halfWidth = 20;
constexpr double thickness = 12;
constexpr double load = 3000; ///< In N.
constexpr int across = 6;     ///< Elements in the width of an arm.
constexpr int layers = 2;
constexpr double quarter = std::numbers::pi / 2;

struct Hole {
    Vec2 centre;
    double radius;
    std::optional<int> roundedSide; ///< In quarter turns from +x.
};

constexpr Hole pin{{150, 20}, 10, 0};
constexpr std::array<Hole, 2> bolts{{{{20, 80}, 7.5, {}}, {{20, 120}, 7.5, 1}}};

Vec2 towards(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

class Mesher {
public:
    /// The image of the unit square.
    void addPatch(const Int2& counts, const std::function<Vec2(const Vec2&)>& map) {
        for (int i = 0; i < counts.x * counts.y; ++i) {
            auto& element = plate.elements.emplace_back();
            for (std::size_t k = 0; k < 9; ++k)
                element[k] = nodeAt(map((Vec2(Int2(i % counts.x, i / counts.x)) +
                                         Vec2(CellShape::of(CellType::Quad9)->places[k])) /
                                        Vec2(counts)));
        }
    }

    /// A square of the arm's width, or one with a round end.
    void addAround(const Hole& hole) {
        for (int side = 0; side < 4; ++side)
            addPatch({4, across}, [&](const Vec2& place) {
                const Vec2 out = towards(side * quarter);
                Vec2 rim = out + Vec2(-out.y, out.x) * (2 * place.y - 1);
                if (hole.roundedSide && glm::dot(rim, towards(*hole.roundedSide * quarter)) > 0)
                    rim = glm::normalize(rim);
                return hole.centre + glm::mix(hole.radius * glm::normalize(rim), halfWidth * rim,
                                              place.x * (0.6 + 0.4 * place.x));
            });
    }

    LoadedPlate plate;

private:
    std::size_t nodeAt(const Vec2& point) {
        const auto [found, isNew] = numbers_.try_emplace(
            {std::lround(point.x * 997), std::lround(point.y * 997)}, plate.nodes.size());
        if (isNew)
            plate.nodes.push_back(point);
        return found->second;
    }

    std::map<std::pair<long, long>, std::size_t> numbers_;
};

LoadedPlate loadedPlate() {
    Mesher mesher;
    for (const Hole& hole : {bolts[0], bolts[1], pin})
        mesher.addAround(hole);
    mesher.addPatch({across, 12}, [](const Vec2& place) {
        return Vec2(60) + (20 + 2 * halfWidth * place.x) * towards((2 + place.y) * quarter);
    });
    mesher.addPatch({10, across}, [](const Vec2& place) {
        return Vec2(60 + 70 * place.x, 2 * halfWidth * place.y);
    });

    LoadedPlate plate = std::move(mesher.plate);
    double pull = 0;
    for (const Vec2& node : plate.nodes) {
        const auto isOn = [&](const Hole& hole) {
            return glm::distance(node, hole.centre) < hole.radius + 1e-6;
        };
        plate.fixed.push_back(std::ranges::any_of(bolts, isOn));
        plate.forces.emplace_back(0);
    }
    // The pin bears on the lower half of its hole, hardest at the bottom. Simpson's rule shares
    // that out along the edge of each element.
    for (const auto& element : plate.elements)
        for (const auto& [index, share] : {std::pair(0, 1.0), {7, 4.0}, {3, 1.0}}) {
            const Vec2 out = (plate.nodes[element[index]] - pin.centre) / pin.radius;
            if (glm::length(out) > 1 + 1e-6 || out.y >= 0)
                continue;
            const Vec2 force = -out.y * out * share *
                               glm::distance(plate.nodes[element[0]], plate.nodes[element[3]]);
            plate.forces[element[index]] += force;
            pull -= force.y;
        }
    for (Vec2& force : plate.forces)
        force *= load / thickness / pull;
    return plate;
}

/// The plate stands in x and z, and is thick along y.
CellBlock extruded(const LoadedPlate& plate, const PlateSolution& solution) {
    CellBlock block{.arrays = {{"stress", false, 6}, {"displacement", false, 3}}};
    for (int level = 0; level <= 2 * layers; ++level)
        for (std::size_t i = 0; i < plate.nodes.size(); ++i) {
            const double y = thickness * (0.5 - level / (2.0 * layers));
            const glm::vec3 stress(solution.stresses[i]);
            const glm::vec2 move(solution.displacements[i]);
            const auto thinning =
                float(-plate.poissonRatio / plate.modulus * (stress.x + stress.y) * y);
            block.points.emplace_back(plate.nodes[i].x, y, plate.nodes[i].y);
            block.arrays[0].values.insert(block.arrays[0].values.end(),
                                          {stress.x, 0, stress.y, 0, 0, stress.z});
            block.arrays[1].values.insert(block.arrays[1].values.end(), {move.x, thinning, move.y});
        }
    const std::vector<Vec3>& flat = CellShape::of(CellType::Quad9)->places;
    for (int layer = 0; layer < layers; ++layer)
        for (const auto& element : plate.elements) {
            std::vector<std::int64_t> nodes;
            for (const Vec3& place : CellShape::of(CellType::Hexahedron27)->places) {
                const auto below =
                    std::size_t(std::ranges::find(flat, place * Vec3(1, 1, 0)) - flat.begin());
                nodes.push_back(std::int64_t(element[below]) +
                                std::lround(2 * (layer + place.z)) * std::ssize(plate.nodes));
            }
            block.cells.add(CellType::Hexahedron27, nodes);
        }
    return block;
}

DatasetPtr loadBracket(const Progress& progress) {
    const LoadedPlate plate = loadedPlate();
    const auto model = CellModel::of({extruded(plate, solvePlate(plate, progress.part(0, 0.8)))},
                                     progress.part(0.8, 1));
    for (Field& field : model->fields)
        field.unit = field.name.starts_with("stress") ? "MPa" : "mm";
    model->unit = "mm";
    model->firstSettings = {{"cells.field", "stress-von-mises"},
                            {"cells.bands", "10"},
                            {"cells.band-lines", "false"},
                            {"cells.edges", "true"},
                            {"cells.deformation", "10"}};
    return model;
}

} // namespace

Sample bracketSample() {
    return {"bracket", "Stressed bracket", "Finite elements, with their stress and deformed shape",
            loadBracket};
}

} // namespace lucida

#include "core/cells/block_step.h"

#include "core/base/parallel.h"

#include <cmath>

namespace lucida {
namespace {

constexpr float noValue = std::numeric_limits<float>::quiet_NaN();

void completeScalars(Scalars& scalars, const Simplices& simplices) {
    const std::vector<bool>& used = scalars.perCell ? simplices.usedCells : simplices.usedPoints;
    std::vector<float>& values = scalars.values;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!used[i] || !(std::abs(values[i]) < 1e35F)) {
            scalars.hasGaps = scalars.hasGaps || used[i];
            values[i] = noValue;
        } else if (!scalars.extremes) {
            scalars.extremes = {i, i};
        } else {
            auto& [least, greatest] = *scalars.extremes;
            least = values[i] < values[least] ? i : least;
            greatest = values[i] > values[greatest] ? i : greatest;
        }
    }
    if (!scalars.perCell)
        simplices.extend(values);
}

Scalars averagedAtPoints(const Scalars& ofCells, const Simplices& simplices) {
    std::vector<Vec2> sums(simplices.ownPoints, Vec2(0));
    for (std::size_t cell = 0; cell < ofCells.values.size(); ++cell)
        if (const float value = ofCells.values[cell]; !std::isnan(value))
            simplices.cells.forEachPoint(cell,
                                         [&](std::uint32_t at) { sums[at] += Vec2(value, 1); });
    Scalars result;
    for (const Vec2& sum : sums)
        result.values.push_back(float(sum.x / sum.y));
    completeScalars(result, simplices);
    return result;
}

Vec3 vectorIn(const CellArray& array, std::size_t entry) {
    Vec3 vector(0);
    for (int k = 0; !array.values.empty() && k < std::min(array.components, 3); ++k)
        vector[k] = array.values[entry * std::size_t(array.components) + std::size_t(k)];
    return std::isfinite(glm::dot(vector, vector)) ? vector : Vec3(0);
}

} // namespace

Scalars BlockStep::derive(const CellQuantity& quantity) const {
    const CellArray& array = arrays[quantity.array];
    const Simplices& simplices = *body->simplices;
    const auto width = std::size_t(array.components);
    Scalars result{
        array.perCell,
        std::vector(array.perCell ? simplices.cells.size() : simplices.ownPoints, noValue)};
    parallelFor(array.values.size() / width, 1U << 15U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            result.values[i] = quantity.of(std::span(array.values).subspan(i * width, width));
    });
    completeScalars(result, simplices);
    return result;
}

std::shared_ptr<const Scalars> BlockStep::scalars(const CellQuantity& quantity,
                                                  bool atPoints) const {
    const bool averaged = atPoints && arrays[quantity.array].perCell;
    return scalars_.get({quantity.array, quantity.kind, quantity.component, averaged}, [&] {
        return averaged ? averagedAtPoints(*scalars(quantity, false), *body->simplices)
                        : derive(quantity);
    });
}

Vec3 BlockStep::vectorAt(std::size_t array, const Simplex& simplex, const Vec4& weights) const {
    if (arrays[array].perCell)
        return vectorIn(arrays[array], simplex.cell);
    Vec3 sum(0);
    for (int k = 0; k < 4; ++k)
        body->simplices->forEachSource({simplex.corners[k], weights[k]},
                                       [&](const Simplices::Blend& own) {
                                           sum += own.weight * vectorIn(arrays[array], own.point);
                                       });
    return sum;
}

std::shared_ptr<const CellBody> BlockStep::deformed(std::size_t array, double scale) const {
    return deformed_.get({array, scale}, [&] {
        std::vector<Vec3> moved(body->simplices->ownPoints);
        for (std::size_t i = 0; i < moved.size(); ++i) {
            const Vec3 shift = scale * vectorIn(arrays[array], i);
            moved[i] = body->origin + Vec3(body->points[i]) +
                       (arrays[array].components == 1 ? Vec3(0, 0, shift.x) : shift);
        }
        return CellBody(body->simplices, std::move(moved));
    });
}

bool BlockStep::holdsDeformed(std::size_t array, double scale) const {
    return deformed_.find({array, scale}) != nullptr;
}

std::shared_ptr<const KeptCells> BlockStep::within(const std::vector<Threshold>& thresholds) const {
    if (thresholds.empty())
        return nullptr;
    return kept_.get(thresholds, [&] {
        const CellList& cells = body->simplices->cells;
        KeptCells kept(cells.size(), true);
        for (const Threshold& threshold : thresholds)
            for (std::size_t cell = 0; cell < cells.size(); ++cell) {
                // As floats, so that a value that is typed as the file has it is inside.
                const auto test = [&](std::size_t entry) {
                    if (const float value = threshold.scalars->values[entry];
                        !(value >= float(threshold.range.low) &&
                          value <= float(threshold.range.high)))
                        kept[cell] = false;
                };
                if (threshold.scalars->perCell)
                    test(cell);
                else
                    cells.forEachPoint(cell, test);
            }
        return kept;
    });
}

std::shared_ptr<const std::vector<glm::vec3>>
BlockStep::gradients(const std::shared_ptr<const CellBody>& shape,
                     const std::shared_ptr<const Scalars>& ofPoints) const {
    return gradients_.get({Identity{shape}, Identity{ofPoints}}, [&] {
        const Simplices& simplices = *shape->simplices;
        std::vector<Vec4> sums(shape->points.size(), Vec4(0));
        for (const Simplex& tet : std::span(simplices.all).first(simplices.neighbours.size())) {
            const glm::dmat4x3 at = shape->cornersOf(tet);
            const Vec4 values(ofPoints->at(tet));
            const Mat3 edges(at[1] - at[0], at[2] - at[0], at[3] - at[0]);
            const Mat3 areas(glm::cross(edges[1], edges[2]), glm::cross(edges[2], edges[0]),
                             glm::cross(edges[0], edges[1]));
            const Vec4 share(areas * (Vec3(values.y, values.z, values.w) - values.x),
                             glm::dot(areas[0], edges[0]));
            for (int k = 0; k < 4 && !std::isnan(share.x); ++k)
                sums[tet.corners[k]] += share;
        }
        // Only their directions and relative sizes matter, and floats must be able to hold them.
        double steepest = 1e-300;
        for (Vec4& sum : sums) {
            sum = sum.w != 0 ? sum / sum.w : Vec4(0);
            steepest = std::max(steepest, glm::length(Vec3(sum)));
        }
        std::vector<glm::vec3> result;
        result.reserve(sums.size());
        for (const Vec4& sum : sums)
            result.emplace_back(Vec3(sum) / steepest);
        return result;
    });
}

} // namespace lucida

#include "core/deform/dissection.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace lucida {
namespace {

constexpr double elements = 600'000;

double spacingFor(const Box& box) {
    const Vec3 extent = box.high - box.low;
    return std::max(std::cbrt(extent.x * extent.y * extent.z / elements), box.diagonal() / 400);
}

void forEachIn(const Int3& low, const Int3& high, const std::function<void(const Int3&)>& visit) {
    parallelEach(high.z - low.z + 1, [&](int z) {
        for (Int3 at(low.x, low.y, low.z + z); at.y <= high.y; ++at.y)
            for (at.x = low.x; at.x <= high.x; ++at.x)
                visit(at);
    });
}

ChainMail mailOver(const Vec3& origin, double spacing, const Int3& size,
                   const std::function<bool(const Vec3&)>& isTissue) {
    std::vector<std::uint8_t> present(voxelCount(size));
    forEachIn(Int3(1), size - 2, [&](const Int3& at) {
        present[voxelIndex(size, at)] = isTissue(origin + spacing * Vec3(at)) ? 1 : 0;
    });
    for (const std::size_t stride :
         {std::size_t(1), std::size_t(size.x), voxelCount({size.x, size.y, 1})}) {
        const std::vector<std::uint8_t> before = present;
        for (std::size_t i = stride; i < present.size(); ++i) {
            present[i] |= before[i - stride];
            present[i - stride] |= before[i];
        }
    }
    return {size, std::move(present)};
}

/// ChainMail leaves a tent with sharp ridges, which a few means over the links round off.
std::vector<glm::vec3> smoothedShifts(const ChainMail& mail, const Int3& low, const Int3& high) {
    std::vector<glm::vec3> shifts = mail.shifts();
    std::vector<glm::vec3> next = shifts;
    for (int pass = 0; pass < 3; ++pass, std::swap(shifts, next))
        forEachIn(low, high, [&](const Int3& at) {
            const std::size_t own = voxelIndex(mail.size(), at);
            glm::vec3 sum = shifts[own];
            for (int way = 0; way < 6; ++way)
                sum += shifts[mail.isLinked(at, way)
                                  ? voxelIndex(mail.size(), at + ChainMail::stepOf(way))
                                  : own];
            next[own] = sum / 7.0F;
        });
    return shifts;
}

/// From a step in the deformed tissue around an element to the same at rest.
glm::mat3 unstrainAt(const ChainMail& mail, const std::vector<glm::vec3>& shifts, const Int3& at) {
    glm::mat3 strain(1);
    for (int axis = 0; axis < 3; ++axis) {
        const Int3 before = mail.isLinked(at, 2 * axis) ? at + ChainMail::stepOf(2 * axis) : at;
        const Int3 after =
            mail.isLinked(at, 2 * axis + 1) ? at + ChainMail::stepOf(2 * axis + 1) : at;
        strain[axis] +=
            (shifts[voxelIndex(mail.size(), after)] - shifts[voxelIndex(mail.size(), before)]) /
            float(std::max(after[axis] - before[axis], 1));
    }
    return glm::determinant(strain) > 0.1F ? glm::inverse(strain) : glm::mat3(1);
}

/// Gives each node of a grid of cells the source that its nearest element says it has.
class Spreader {
public:
    Spreader(const ChainMail& mail, const std::vector<glm::vec3>& shifts, ShiftGrid& grid)
        : mail_(mail), shifts_(shifts), grid_(grid), first_(glm::round(grid.origin)),
          nearest_(grid.back.size(), 9) {
        std::ranges::fill(grid.back, glm::vec4(0, 0, 0, 1));
    }

    /// Only to the nodes in a range of z, so that threads can share the work.
    void spread(const Int3& element, const Int2& slab) {
        const glm::vec3 shift = shifts_[voxelIndex(mail_.size(), element)];
        const glm::vec3 place = glm::vec3(element - first_) + shift;
        const Int3 low = glm::max(Int3(glm::ceil(place - 1.7F)), Int3(0, 0, slab.x));
        const Int3 high = glm::min(Int3(glm::floor(place + 1.7F)),
                                   Int3(grid_.size.x - 1, grid_.size.y - 1, slab.y));
        if (low.z > high.z)
            return;
        const glm::mat3 unstrain = unstrainAt(mail_, shifts_, element);
        const std::vector<Vec4> walls = mail_.wallsOf(element);
        for (Int3 at = low; at.z <= high.z; ++at.z)
            for (at.y = low.y; at.y <= high.y; ++at.y)
                for (at.x = low.x; at.x <= high.x; ++at.x) {
                    const glm::vec3 step = unstrain * (glm::vec3(at) - place);
                    const std::size_t node = voxelIndex(grid_.size, at);
                    if (glm::dot(step, step) >= nearest_[node])
                        continue;
                    nearest_[node] = glm::dot(step, step);
                    const glm::vec3 source = glm::vec3(element) + step;
                    float gap = std::clamp(8 * (glm::length(step) - 1.3F), -3.0F, 1.0F);
                    for (const Vec4& wall : walls)
                        gap = std::max(gap, float(glm::dot(wall, Vec4(source, 1))));
                    grid_.back[node] = {source - glm::vec3(at + first_), gap};
                }
    }

private:
    const ChainMail& mail_;
    const std::vector<glm::vec3>& shifts_;
    ShiftGrid& grid_;
    Int3 first_;
    std::vector<float> nearest_;
};

/// In cells.
std::shared_ptr<ShiftGrid> gridOf(const ChainMail& mail) {
    const Int3 last = mail.size() - 1;
    const Int3 low = glm::max(Int3(mail.moved().low) - 3, 0);
    const Int3 high = glm::min(Int3(mail.moved().high) + 3, last);
    const std::vector<glm::vec3> shifts = smoothedShifts(mail, low, high);
    Box box{low, high};
    for (Int3 at = low; at.z <= high.z; ++at.z)
        for (at.y = low.y; at.y <= high.y; ++at.y)
            for (at.x = low.x; at.x <= high.x; ++at.x)
                box.extend(Vec3(at) + Vec3(shifts[voxelIndex(mail.size(), at)]));
    auto grid =
        std::make_shared<ShiftGrid>(Box{glm::floor(box.low) - 2.0, glm::ceil(box.high) + 2.0}, 1);
    const Int3 first(grid->origin);
    Spreader spreader(mail, shifts, *grid);
    constexpr int slabs = 6;
    parallelEach(slabs, [&](int slab) {
        const Int2 own(grid->size.z * slab / slabs, grid->size.z * (slab + 1) / slabs - 1);
        for (Int3 node(0); node.z < grid->size.z; ++node.z)
            for (node.y = 0; node.y < grid->size.y; ++node.y)
                for (node.x = 0; node.x < grid->size.x; ++node.x)
                    if (mail.holds(node + first))
                        spreader.spread(node + first, own);
    });
    forEachIn(Int3(0), grid->size - 1, [&](const Int3& node) {
        // The air beside an element goes with it.
        for (int way = -1; way < 6; ++way)
            if (const Int3 element = node + first + (way < 0 ? Int3(0) : ChainMail::stepOf(way));
                mail.holds(element)) {
                grid->forth[voxelIndex(grid->size, node)] = {
                    shifts[voxelIndex(mail.size(), element)], 0};
                break;
            }
    });
    return grid;
}

std::optional<Int3> elementNear(const ChainMail& mail, const Vec3& place) {
    const Int3 nearest(glm::round(glm::clamp(place, Vec3(-2), Vec3(mail.size() + 1))));
    for (int way = -1; way < 6; ++way)
        if (const Int3 element = nearest + (way < 0 ? Int3(0) : ChainMail::stepOf(way));
            mail.holds(element))
            return element;
    return std::nullopt;
}

/// Under a flap, a dome that bulges as the directions round its rim say that the surface does.
void addFloor(std::vector<Mat3>& triangles, std::span<const IncisionPoint> cut, double depth) {
    constexpr int rings = 5;
    const auto rimAt = [&](std::size_t i) {
        const IncisionPoint& each = cut[i % cut.size()];
        return each.point + depth * glm::normalize(each.inwards);
    };
    Vec3 middle(0);
    Vec3 area(0);
    for (std::size_t i = 0; i < cut.size(); ++i) {
        middle += rimAt(i) / double(cut.size());
        area += glm::cross(rimAt(i) - rimAt(0), rimAt(i + 1) - rimAt(0));
    }
    const Vec3 across = glm::normalize(area);
    // On a sphere, the rise is the rim's radius times the tangent of half the tilt there.
    Vec3 rise(0);
    for (std::size_t i = 0; i < cut.size(); ++i) {
        const Vec3 inwards = glm::normalize(cut[i].inwards);
        const double upright = glm::dot(inwards, across);
        rise -= across * std::copysign(1.0, upright) * glm::dot(middle - rimAt(i), inwards) /
                ((1 + std::abs(upright)) * double(cut.size()));
    }
    const auto at = [&](std::size_t i, int ring) {
        const double share = double(ring) / rings;
        return glm::mix(middle, rimAt(i), share) + (1 - share * share) * rise;
    };
    for (std::size_t i = 0; i < cut.size(); ++i)
        for (int ring = 0; ring < rings; ++ring) {
            triangles.emplace_back(at(i, ring), at(i, ring + 1), at(i + 1, ring + 1));
            if (ring > 0)
                triangles.emplace_back(at(i, ring), at(i + 1, ring + 1), at(i + 1, ring));
        }
}

} // namespace

Tissue::Tissue(const Box& box, const std::function<bool(const Vec3&)>& isTissue)
    : origin(box.low - spacingFor(box)), spacing(spacingFor(box)),
      mail(mailOver(origin, spacing, Int3((box.high - box.low) / spacing) + 3, isTissue)) {}

std::vector<Mat3> incisionSurface(const std::vector<IncisionPoint>& points, double depth,
                                  double overshoot) {
    std::vector<Mat3> triangles;
    const auto at = [&](std::size_t i, double distance) {
        return points[i].point + distance * glm::normalize(points[i].inwards);
    };
    for (std::size_t first = 0, end = 1; first < points.size(); first = end++) {
        while (end < points.size() && !points[end].starts)
            ++end;
        for (std::size_t i = first + 1; i < end; ++i) {
            triangles.emplace_back(at(i - 1, -overshoot), at(i, -overshoot), at(i, depth));
            triangles.emplace_back(at(i - 1, -overshoot), at(i, depth), at(i - 1, depth));
        }
        // Seen from outside, a straight cut encloses nothing, however the surface bulges along it.
        const Vec3 hub = (at(first, depth) + at(end - 1, depth)) / 2.0;
        double area = 0;
        double length = 0;
        for (std::size_t i = first + 1; i < end; ++i) {
            area += glm::dot(glm::cross(at(i - 1, depth) - hub, at(i, depth) - hub),
                             glm::normalize(points[i].inwards)) /
                    2;
            length += glm::distance(at(i - 1, depth), at(i, depth));
        }
        if (std::abs(area) > 0.03 * length * length)
            addFloor(triangles, std::span(points).subspan(first, end - first), depth);
    }
    return triangles;
}

std::shared_ptr<const ShiftGrid> dissected(const Tissue& tissue,
                                           const std::vector<IncisionPoint>& incisions,
                                           double depth, const std::vector<DragHandle>& handles,
                                           double stiffness) {
    ChainMail mail = tissue.mail;
    const auto inCells = [&](const Vec3& point) {
        return (point - tissue.origin) / tissue.spacing;
    };
    for (const Mat3& corners : incisionSurface(incisions, depth, 4 * tissue.spacing))
        mail.cut({inCells(corners[0]), inCells(corners[1]), inCells(corners[2])});
    const double farthest = glm::length(Vec3(mail.size())) / 2;
    for (const auto& [from, to] : handles)
        if (const std::optional<Int3> element = elementNear(mail, inCells(from));
            element && to != from)
            mail.drag(*element, glm::clamp((to - from) / tissue.spacing, -farthest, farthest),
                      std::lerp(0.85, 0.02, stiffness));
    if (mail.moved().empty())
        return nullptr;
    const std::shared_ptr<ShiftGrid> grid = gridOf(mail);
    grid->origin = tissue.origin + tissue.spacing * grid->origin;
    grid->spacing = tissue.spacing;
    for (auto* values : {&grid->back, &grid->forth})
        for (glm::vec4& value : *values)
            value *= float(tissue.spacing);
    return grid;
}

} // namespace lucida

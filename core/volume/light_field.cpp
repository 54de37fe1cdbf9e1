#include "core/volume/light_field.h"

#include "core/base/parallel.h"
#include "core/volume/volume.h"

#include <algorithm>
#include <cmath>

namespace lucida {

ShadowGrid::ShadowGrid(const Box& box, const Mat4& indexToWorld, int cellsOnLongestSide,
                       const std::function<double(const Int3&)>& extinctionAt) {
    const Vec3 indices = box.high - box.low;
    const Vec3 lengths = indices * spacingOf(indexToWorld);
    const Vec3 wanted =
        lengths * (cellsOnLongestSide / std::max({lengths.x, lengths.y, lengths.z}));
    size = glm::max(glm::ceil(glm::min(wanted, indices) - 1e-6), 1.0);
    const Vec3 each = indices / Vec3(size);
    cellToIndex = affine(scaling(each), box.low + each / 2.0);
    cellToWorld = indexToWorld * cellToIndex;
    extinctions_.resize(voxelCount(size));
    parallelEach(size.z, [&](int z) {
        // Four places in each cell, at alternate corners of a cube within it.
        constexpr std::array<Vec3, 4> places{
            {{0.25, 0.25, 0.25}, {0.75, 0.75, 0.25}, {0.75, 0.25, 0.75}, {0.25, 0.75, 0.75}}};
        for (Int3 at(0, 0, z); at.y < size.y; ++at.y)
            for (at.x = 0; at.x < size.x; ++at.x)
                for (const Vec3& place : places)
                    extinctions_[voxelIndex(size, at)] += float(
                        extinctionAt(glm::floor(box.low + (Vec3(at) + place) * each + 0.5)) / 4);
    });
}

void ShadowGrid::sweep(const Vec4& light, int axis, int way, std::vector<float>& into) const {
    const int u = axis == 0 ? 1 : 0;
    const int v = axis == 2 ? 1 : 2;
    const std::array<std::size_t, 3> strides{1, std::size_t(size.x),
                                             std::size_t(size.x) * std::size_t(size.y)};
    const Mat3 toWorld(cellToWorld);
    // What leaves each cell of the last slice. Around them is a border through which all light
    // comes.
    const int width = size[u] + 3;
    std::vector<float> before(std::size_t(width) * std::size_t(size[v] + 3), 1);
    std::vector<float> after = before;
    for (int slice = way > 0 ? 0 : size[axis] - 1; slice >= 0 && slice < size[axis]; slice += way) {
        if ((slice * light.w - light[axis]) * way <= 0)
            continue;
        for (int j = 0; j < size[v]; ++j) {
            glm::vec2 shift(0);
            float halfStep = 0;
            bool isMain = true;
            float fromLamp = -1;
            const std::size_t first = slice * strides[axis] + j * strides[v];
            for (int i = 0; i < size[u]; ++i) {
                if (i == 0 || light.w != 0) {
                    Vec3 back = Vec3(light);
                    back[axis] -= light.w * slice;
                    back[u] -= light.w * i;
                    back[v] -= light.w * j;
                    const double slices = std::abs(back[axis]);
                    shift = Vec2(back[u], back[v]) / slices;
                    halfStep = float(glm::length(toWorld * back) / slices / 2);
                    fromLamp =
                        light.w != 0 && slices < 1.5 ? float(glm::length(toWorld * back)) : -1;
                    halfStep /=
                        fromLamp >= 0 ? std::max({1.0F, std::abs(shift.x), std::abs(shift.y)}) : 1;
                    isMain = std::max(std::abs(shift.x), std::abs(shift.y)) <= 1.0001F;
                }
                const glm::vec2 from = glm::clamp(glm::vec2(i, j) + shift + 1.0F, glm::vec2(0),
                                                  glm::vec2(size[u] + 1, size[v] + 1));
                const Int2 corner(from);
                const glm::vec2 t = from - glm::vec2(corner);
                const float* const near = &before[std::size_t(corner.y) * width + corner.x];
                const std::size_t cell = first + i * strides[u];
                // Next to a lamp, rays fan out too fast to be interpolated.
                const float arriving =
                    fromLamp >= 0 ? std::exp(-extinctions_[cell] * (fromLamp - halfStep))
                                  : glm::mix(glm::mix(near[0], near[1], t.x),
                                             glm::mix(near[width], near[width + 1], t.x), t.y);
                const float half = extinctions_[cell] > 0 && arriving > 1e-6F
                                       ? std::exp(-extinctions_[cell] * halfStep)
                                       : 1;
                if (isMain)
                    into[cell] = arriving * half;
                after[std::size_t(j + 1) * width + i + 1] =
                    arriving > 1e-6F ? std::max(arriving * half * half, 1e-9F) : 0;
            }
        }
        std::swap(before, after);
    }
}

std::vector<float> ShadowGrid::transmittancesFrom(const Vec4& light) const {
    const Vec4 inCells = glm::inverse(cellToWorld) * light;
    std::vector<float> transmittances(extinctions_.size(), 1);
    for (int axis = 0; axis < 3; ++axis)
        for (const int way : {-1, 1})
            if (light.w != 0 || axis == nearestAxis(inCells))
                sweep(inCells, axis, way, transmittances);
    return transmittances;
}

} // namespace lucida

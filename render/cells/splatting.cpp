#include "render/cells/splatting.h"

#include "core/base/parallel.h"
#include "core/cells/volume/splats.h"
#include "render/gl/vertex_array.h"
#include "render/surface/surface.h"

#include <epoxy/gl.h>

#include <cmath>

namespace lucida {
namespace {

constexpr unsigned tooNear = 32;

class Splatting final : public StandIn {
public:
    Splatting(Gpu& gpu, SplatList list, CellOptics optics, std::unique_ptr<Medium> rays)
        : StandIn(std::move(rays)), gpu_(gpu), list_(std::move(list)), optics_(std::move(optics)) {}

    void draw(const Pass& pass, const RayCompany& company) override {
        if (std::exchange(offset_, pass.pixelOffset) != pass.pixelOffset)
            placeCorners(company.view.axis() - pass.pixelOffset);
        gl::Program& program = optics_.use(gpu_, splatRecipe(), company);
        optics_.bind(program, company.view.camera);
        program.set("pixelsToClip", 2.0 / Vec2(company.view.size));
        gl::scissor(pass.area);
        const gl::VertexArray array(
            {{sizeof(Splats::Vertex), {{0, 2}, {offsetof(Splats::Vertex, ends), 4}}}});
        const std::size_t batch = gpu_.isSoftware() ? SurfacePass::trianglesPerBatch : 500'000;
        Splats splats;
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (rows_[i].x < pass.area.high.y && rows_[i].y > pass.area.low.y)
                splats.add(cornersOf(i));
            if (splats.triangles.size() < (i + 1 < rows_.size() ? batch : 1))
                continue;
            const gl::Buffer vertices("splat corners", splats.vertices);
            const gl::Buffer triangles("splats", splats.triangles);
            array.feed(0, vertices);
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, triangles.name());
            glDrawElements(GL_TRIANGLES, GLsizei(3 * splats.triangles.size()), GL_UNSIGNED_INT,
                           nullptr);
            glFlush();
            splats.vertices.clear();
            splats.triangles.clear();
        }
    }

private:
    std::array<SplatCorner, 4> cornersOf(std::size_t index) const {
        std::array<SplatCorner, 4> corners{};
        for (int k = 0; k < 4; ++k) {
            SplatCorner& corner = corners[k] = corners_[list_.tetrahedra[index][k]];
            if (!list_.values.empty())
                corner.value =
                    list_.values[index] * (list_.seen->perspective ? corner.nearness : 1);
        }
        return corners;
    }

    void placeCorners(const Vec2& axis) {
        const SeenPoints& seen = *list_.seen;
        corners_.resize(seen.points.size());
        parallelFor(corners_.size(), 1U << 14U, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const glm::vec4& point = seen.points[i];
                const double scale = 1 / std::max<double>(seen.divisorOf(point), 1e-30);
                const Vec2 place = glm::clamp(Vec2(point) * scale + axis, -2 * SplatCorner::reach,
                                              2 * SplatCorner::reach);
                corners_[i] = {glm::floor(place * double(SplatCorner::perPixel) + 0.5),
                               seen.perspective ? float(scale) : -point.z, float(point.w * scale)};
            }
        });
        rows_.resize(list_.tetrahedra.size());
        parallelFor(rows_.size(), 1U << 14U, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                Int2 low(INT32_MAX);
                Int2 high(INT32_MIN);
                for (int k = 0; k < 4; ++k) {
                    low = glm::min(low, corners_[list_.tetrahedra[i][k]].place);
                    high = glm::max(high, corners_[list_.tetrahedra[i][k]].place);
                }
                // In pixels whose middles lie within. One that has none is passed over.
                static_assert(SplatCorner::perPixel == 1 << 8);
                low = (low + 127) >> 8;
                high = (high + 128) >> 8;
                rows_[i] = low.x < high.x && low.y < high.y ? Int2(low.y, high.y) : Int2(0);
            }
        });
    }

    Gpu& gpu_;
    SplatList list_;
    CellOptics optics_;
    std::optional<Vec2> offset_; ///< Of the pass that the rest are for.
    std::vector<SplatCorner> corners_;
    std::vector<Int2> rows_;
};

} // namespace

ViewTest::ViewTest(const SeenPoints& seen, const Projection& view) {
    sides_.reserve(seen.points.size());
    const Vec2 low = -view.axis() - 1.0;
    const Vec2 high = Vec2(view.size) - view.axis() + 1.0;
    for (const glm::vec4& point : seen.points) {
        const double divisor = seen.divisorOf(point);
        const bool isFar =
            std::max(std::abs(point.x), std::abs(point.y)) < SplatCorner::reach * divisor;
        sides_.push_back(std::uint8_t(
            (point.x < low.x * divisor ? 1U : 0U) | (point.x > high.x * divisor ? 2U : 0U) |
            (point.y < low.y * divisor ? 4U : 0U) | (point.y > high.y * divisor ? 8U : 0U) |
            (point.z <= 0 ? 16U : 0U) | (isFar ? 0U : tooNear)));
    }
}

bool ViewTest::passes(const glm::uvec4& corners) {
    const glm::uvec4 sides(sides_[corners.x], sides_[corners.y], sides_[corners.z],
                           sides_[corners.w]);
    if ((sides.x & sides.y & sides.z & sides.w & ~tooNear) != 0)
        return false;
    const bool near = ((sides.x | sides.y | sides.z | sides.w) & tooNear) != 0;
    metTheEye_ = metTheEye_ || near;
    return !near;
}

std::unique_ptr<Medium> makeSplatting(Gpu& gpu, SplatList list, CellOptics optics,
                                      std::unique_ptr<Medium> rays, Tallies& tallies) {
    tallies["projectedTetrahedra"] += list.tetrahedra.size();
    return std::make_unique<Splatting>(gpu, std::move(list), std::move(optics), std::move(rays));
}

ShaderRecipe splatRecipe() {
    return {.vertex = "cells/splat.vert", .fragment = {"cells/splat.frag"}, .mayForward = true};
}

} // namespace lucida

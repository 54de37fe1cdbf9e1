#include "core/io/meshes/shape_builder.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

void checkCorners(std::span<const std::uint32_t> corners, std::size_t vertices) {
    for (const std::uint32_t corner : corners)
        if (corner >= vertices)
            throw Error(fmt::format("a face uses vertex {}, and there are only {}",
                                    std::int32_t(corner), vertices));
}

/// Cuts triangles off a concave outline until what is left in `ring` is a fan. Some
/// files bridge to a hole and back, so a corner in the same place as one of an ear's is not inside
/// it.
void cutEars(Geometry& geometry, std::vector<std::uint32_t>& ring) {
    constexpr std::size_t longest = 20'000; // The time grows with the square of this.
    Vec3 normal(0);
    for (std::size_t i = 2; i < ring.size(); ++i)
        normal += geometry.areaVector({ring[0], ring[i - 1], ring[i]});
    const auto turn = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        return glm::dot(normal, geometry.areaVector({a, b, c}));
    };
    const auto cornerAt = [&](std::size_t i) {
        return Triangle(ring[(i + ring.size() - 1) % ring.size()], ring[i % ring.size()],
                        ring[(i + 1) % ring.size()]);
    };
    std::vector<std::uint32_t> dents;
    for (std::size_t i = 0; i < ring.size() && ring.size() <= longest; ++i)
        if (const Triangle t = cornerAt(i); turn(t.x, t.y, t.z) < 0)
            dents.push_back(t.y);
    const std::vector<glm::vec3>& at = geometry.positions;
    for (std::size_t i = 0, tried = 0; !dents.empty() && ring.size() > 3 && tried < ring.size();
         i = (i + 1) % ring.size()) {
        const Triangle t = cornerAt(i);
        const auto isInside = [&](std::uint32_t p) {
            return at[p] != at[t.x] && at[p] != at[t.y] && at[p] != at[t.z] &&
                   turn(t.x, t.y, p) >= 0 && turn(t.y, t.z, p) >= 0 && turn(t.z, t.x, p) >= 0;
        };
        ++tried;
        if (turn(t.x, t.y, t.z) > 0 && std::ranges::none_of(dents, isInside)) {
            geometry.triangles.push_back(t);
            ring.erase(ring.begin() + std::ptrdiff_t(i));
            tried = 0;
        }
    }
}

} // namespace

void addPolygon(Geometry& geometry, std::span<const std::uint32_t> corners) {
    checkCorners(corners, geometry.positions.size());
    const auto number = std::uint32_t(geometry.triangles.size());
    if (corners.size() == 1)
        geometry.points.push_back(corners[0]);
    else if (corners.size() == 2)
        geometry.lines.emplace_back(corners[0], corners[1]);
    else if (corners.size() == 3)
        geometry.triangles.emplace_back(corners[0], corners[1], corners[2]);
    if (corners.size() > 3) {
        std::vector<std::uint32_t> ring(corners.begin(), corners.end());
        cutEars(geometry, ring);
        for (std::size_t i = 2; i < ring.size(); ++i)
            geometry.triangles.emplace_back(ring[0], ring[i - 1], ring[i]);
    }
    geometry.polygons.resize(geometry.triangles.size(), number);
}

ShapeBuilder::ShapeBuilder(std::span<const Vec3> points, bool apart) : apart_(apart) {
    shape.geometry.setPositions(points);
    if (apart)
        shared_.swap(shape.geometry.positions);
}

void ShapeBuilder::add(Cell kind, std::span<const std::uint32_t> corners) {
    Geometry& geometry = shape.geometry;
    std::vector<std::uint32_t> own;
    if (apart_) {
        checkCorners(corners, shared_.size());
        for (const std::uint32_t corner : corners) {
            own.push_back(std::uint32_t(geometry.positions.size()));
            geometry.positions.push_back(shared_[corner]);
            points_.push_back(corner);
            cells_.push_back(cellCount_);
        }
        corners = own;
    }
    ++cellCount_;
    const std::size_t each = kind == Cell::Polygon    ? corners.size()
                             : kind == Cell::Strip    ? 3
                             : kind == Cell::Polyline ? 2
                                                      : 1;
    for (std::size_t i = 0; each > 0 && i + each <= corners.size(); ++i)
        if (kind == Cell::Strip && i % 2 == 1)
            addPolygon(geometry, std::array{corners[i + 1], corners[i], corners[i + 2]});
        else
            addPolygon(geometry, corners.subspan(i, each));
}

void ShapeBuilder::addField(const std::string& name, Per per, int components,
                            const std::function<double(std::size_t, int)>& value) {
    ImportedField& field = shape.fields.emplace_back(ImportedField{name, components});
    for (const std::size_t entry : spread<std::size_t>(per, std::identity()))
        for (int component = 0; component < components; ++component)
            field.values.push_back(float(value(entry, component)));
}

} // namespace lucida

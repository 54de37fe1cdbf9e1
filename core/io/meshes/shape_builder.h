// Makes a shape of the points and cells that files list: polygons, strips, polylines and vertices.
#pragma once

#include "core/io/meshes/imported_model.h"

namespace lucida {

/// Appends the triangles of a polygon, which may be concave, with a polygon number of their own.
/// Fewer than three corners make a line or a point. Throws an Error if a corner does not exist.
void addPolygon(Geometry& geometry, std::span<const std::uint32_t> corners);

class ShapeBuilder {
public:
    enum class Cell { Polygon, Strip, Polyline, Points };
    /// What an array has an entry for. Corners are counted through all cells in order.
    enum class Per { Point, Cell, Corner };

    /// With `apart`, cells share no vertices, which arrays that are not per point need.
    ShapeBuilder(std::span<const Vec3> points, bool apart);

    /// Throws an Error if a corner does not exist.
    void add(Cell kind, std::span<const std::uint32_t> corners);

    /// Once all cells are added: `entry(index)` for each vertex.
    template <class T, class Entry>
    std::vector<T> spread(Per per, Entry entry) const {
        std::vector<T> values(shape.geometry.positions.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = entry(per == Per::Cell              ? cells_[i]
                              : per == Per::Point && apart_ ? points_[i]
                                                            : i);
        return values;
    }
    /// `value` takes the index of an entry and that of a component.
    void addField(const std::string& name, Per per, int components,
                  const std::function<double(std::size_t, int)>& value);

    ImportedShape shape;

private:
    bool apart_;
    std::vector<glm::vec3> shared_;
    std::vector<std::size_t> points_; ///< For each vertex, if cells are apart.
    std::vector<std::size_t> cells_;
    std::size_t cellCount_ = 0;
};

} // namespace lucida

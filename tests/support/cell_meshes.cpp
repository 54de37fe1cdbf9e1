#include "tests/support/cell_meshes.h"

#include "core/base/color.h"
#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace lucida::test {

void addPointField(CellBlock& block, const std::string& name, const Formula& formula) {
    block.arrays.push_back({name});
    for (const Vec3& point : block.points)
        block.arrays.back().values.push_back(float(formula(point)));
}

CellBlock hexBlock(const Int3& cells, const Box& box, const Formula& formula, double jitter) {
    Random random;
    CellBlock block;
    block.fillGrid(cells + 1, [&](const Int3& at) {
        const Vec3 free(glm::notEqual(at % cells, Int3(0)));
        return glm::mix(box.low, box.high,
                        (Vec3(at) + jitter * free * random.vector()) / Vec3(cells));
    });
    addPointField(block, "f", formula);
    return block;
}

CellBlock mixedBlock(int side, const Formula& formula, bool quadratic) {
    using enum CellType;
    Random random;
    CellBlock block;
    // Every node is on a lattice with four steps to a cube.
    const int row = 4 * side + 1;
    std::vector<std::int64_t> numbers(std::size_t(row) * row * row);
    std::iota(numbers.begin(), numbers.end(), 0);
    std::shuffle(numbers.begin(), numbers.end(), std::mt19937(7));
    block.points.resize(numbers.size());
    const auto numberAt = [&](const Vec3& place) {
        const Int3 at(glm::round(4.0 * place));
        const std::int64_t number = numbers[at.x + row * (at.y + row * at.z)];
        block.points[number] = place * (2.0 / side) - 1.0;
        return number;
    };
    const auto add = [&](CellType linear, CellType curved, const Vec3& origin, const Mat3& axes) {
        const CellShape& shape = *CellShape::of(quadratic ? curved : linear);
        std::vector<std::int64_t> nodes;
        for (std::size_t i = 0; i < shape.nodes; ++i)
            nodes.push_back(numberAt(origin + axes * shape.places[i]));
        block.cells.add(shape.type, nodes);
    };
    for (int i = 0; i < side * side * side; ++i) {
        const Vec3 corner(Int3(i % side, i / side % side, i / side / side));
        const int way = i % (side * side) % 4 == 1 ? -1 : random.below(3);
        if (way < 0) { // Whole columns, so that their triangles meet.
            add(Wedge, Wedge15, corner, Mat3(1));
            add(Wedge, Wedge15, corner + Vec3(1, 1, 0), scaling({-1, -1, 1}));
        } else if (way == 0) {
            for (int face = 0; face < 6; ++face) {
                const int axis = face / 2;
                const Vec3 origin = corner + Mat3(1)[axis] * double(face % 2);
                add(Pyramid, Pyramid13, origin,
                    {Mat3(1)[(axis + 1 + face % 2) % 3], Mat3(1)[(axis + 2 - face % 2) % 3],
                     corner + 0.5 - origin});
            }
        } else if (way == 1 && !quadratic) {
            std::vector<std::int64_t> faces;
            for (const std::vector<int>& face : CellShape::of(Hexahedron)->faces) {
                faces.push_back(4);
                for (const int index : face)
                    faces.push_back(numberAt(corner + CellShape::of(Hexahedron)->places[index]));
            }
            block.cells.add(Polyhedron, faces);
        } else {
            add(Hexahedron, Hexahedron20, corner, Mat3(1));
        }
    }
    addPointField(block, "f", formula);
    return block;
}

void carve(CellBlock& block, const std::function<bool(const Vec3&)>& isGone) {
    for (std::size_t cell = 0; cell < block.cells.size(); ++cell) {
        Vec4 sum(0);
        block.cells.forEachPoint(cell,
                                 [&](std::uint32_t point) { sum += Vec4(block.points[point], 1); });
        if (isGone(Vec3(sum) / sum.w))
            block.cells.blank(cell);
    }
}

Vec4 lightAlong(const TransferFunction& function, double unitDistance, Range span,
                const std::function<double(double)>& valueAt, int steps) {
    Vec4 light(0);
    for (int i = 0; i < steps && span.width() > 0; ++i) {
        const double value = valueAt(span.at((i + 0.5) / steps));
        const double opacity =
            1 - std::pow(1 - function.opacityAt(value), span.width() / steps / unitDistance);
        light = over(light, opacity * Vec4(srgbToLinear(function.colorAt(value)), 1));
    }
    return light;
}

LinearImage referenceVolume(const FrameRequest& request) {
    struct Segment {
        Range span;
        double valueAtEye;
        double slope;
    };
    const Node& node = *request.scene.find(firstNode);
    const ShownCells shown(node, request.scene.time());
    const Int2 size = request.size;
    std::vector<std::vector<Segment>> segments(std::size_t(size.x) * size.y);
    for (const Simplex& tet : shown.body->simplices->all) {
        Mat4 corners;
        Box seen;
        for (int k = 0; k < 4; ++k) {
            corners[k] = Vec4(shown.body->origin + Vec3(shown.body->points[tet.corners[k]]), 1);
            const Vec2 place = request.camera.project(corners[k]).value();
            seen.extend(Vec3(Vec2(size) / 2.0 + Vec2(place.x, -place.y) * double(size.y) - 0.5, 0));
        }
        const Mat4 weights = glm::transpose(glm::inverse(corners));
        const Vec4 field = weights * Vec4(shown.scalars->at(tet));
        const Int2 last = glm::min(Int2(glm::floor(Vec2(seen.high))), size - 1);
        for (int y = std::max(int(std::ceil(seen.low.y)), 0); y <= last.y && std::isfinite(field.w);
             ++y)
            for (int x = std::max(int(std::ceil(seen.low.x)), 0); x <= last.x; ++x) {
                const Ray ray = rayOf(request, x, y);
                Range span{0, infinity};
                for (int k = 0; k < 4; ++k)
                    span = ray.within(span, weights[k]);
                if (span.width() > 0)
                    segments[std::size_t(y) * size.x + x].push_back(
                        {span, glm::dot(field, Vec4(ray.origin, 1)),
                         glm::dot(Vec3(field), ray.direction)});
            }
    }
    LinearImage image{size};
    for (std::vector<Segment>& list : segments) {
        std::ranges::sort(list, {}, [](const Segment& segment) { return segment.span.low; });
        Vec4 light(0);
        for (const Segment& each : list)
            light =
                over(light, lightAlong(
                                node.get(cells_property::transfer),
                                node.get(cells_property::unitDistance), each.span,
                                [&](double t) { return each.valueAtEye + t * each.slope; }, 12));
        image.pixels.emplace_back(light);
    }
    return image;
}

} // namespace lucida::test

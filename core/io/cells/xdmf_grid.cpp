#include "core/io/cells/xdmf_grid.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

using enum CellType;

struct TopologyType {
    int code; ///< In a mixed topology.
    CellType type;
    std::vector<std::string_view> names;
};

const std::vector<TopologyType> topologyTypes{
    {1, PolyVertex, {"polyvertex"}},
    {2, PolyLine, {"polyline"}},
    {3, Polygon, {"polygon"}},
    {4, Triangle, {"triangle"}},
    {5, Quad, {"quadrilateral"}},
    {6, Tetrahedron, {"tetrahedron"}},
    {7, Pyramid, {"pyramid"}},
    {8, Wedge, {"wedge"}},
    {9, Hexahedron, {"hexahedron"}},
    {16, Polyhedron, {}},
    {34, Line3, {"edge_3"}},
    {35, Quad9, {"quadrilateral_9", "quad_9"}},
    {36, Triangle6, {"triangle_6", "tri_6"}},
    {37, Quad8, {"quadrilateral_8", "quad_8"}},
    {38, Tetrahedron10, {"tetrahedron_10", "tet_10"}},
    {39, Pyramid13, {"pyramid_13"}},
    {40, Wedge15, {"wedge_15"}},
    {41, Wedge18, {"wedge_18"}},
    {48, Hexahedron20, {"hexahedron_20", "hex_20"}},
    {50, Hexahedron27, {"hexahedron_27", "hex_27"}},
};

/// Takes whole numbers from the front of a list.
class Connectivity {
public:
    Connectivity(std::vector<double> numbers, int base)
        : numbers_(std::move(numbers)), base_(base) {}

    bool atEnd() const { return at_ == numbers_.size(); }
    std::int64_t next() {
        if (atEnd() || !(std::abs(numbers_[at_]) < 1e15))
            throw Error("its topology ends within a cell");
        return std::int64_t(numbers_[at_++]);
    }
    void takeNodes(std::int64_t count, std::vector<std::int64_t>& into) {
        for (; count > 0; --count)
            into.push_back(next() - base_);
    }

private:
    std::vector<double> numbers_;
    int base_;
    std::size_t at_ = 0;
};

void addMixedCells(CellList& cells, Connectivity& list) {
    for (std::vector<std::int64_t> nodes; !list.atEnd(); nodes.clear()) {
        const std::int64_t code = list.next();
        const auto kind = std::ranges::find(topologyTypes, code, &TopologyType::code);
        if (kind == topologyTypes.end())
            throw Error(fmt::format("it has cells of type {}, which Lucida does not know", code));
        const CellShape* shape = CellShape::of(kind->type);
        if (kind->type != Polyhedron)
            list.takeNodes(shape ? std::int64_t(shape->nodes) : list.next(), nodes);
        for (std::int64_t faces = kind->type == Polyhedron ? list.next() : 0; faces > 0; --faces) {
            nodes.push_back(list.next());
            list.takeNodes(nodes.back(), nodes);
        }
        cells.add(kind->type, nodes);
    }
}

void addCells(CellBlock& block, const XdmfDocument& document, const pugi::xml_node& topology,
              const std::string& name) {
    if (name == "polyvertex" && document.children(topology, "DataItem").empty()) {
        block.cells.addVertices(block.points.size());
        return;
    }
    const pugi::xml_node item = document.child(topology, "DataItem");
    Connectivity list(document.numbersOf(item), topology.attribute("BaseOffset").as_int());
    if (name == "mixed") {
        addMixedCells(block.cells, list);
        return;
    }
    const auto kind = std::ranges::find_if(topologyTypes, [&](const TopologyType& each) {
        return std::ranges::count(each.names, name) > 0;
    });
    if (kind == topologyTypes.end())
        throw Error("it has a topology of the type " + inQuotes(name) +
                    ", which Lucida does not know");
    const CellShape* shape = CellShape::of(kind->type);
    const std::vector<std::size_t> sizes = xdmfDimensions(item);
    const std::int64_t each =
        shape ? std::int64_t(shape->nodes)
              : topology.attribute("NodesPerElement")
                    .as_llong(sizes.size() == 2 ? std::int64_t(sizes[1]) : kind->code);
    for (std::vector<std::int64_t> nodes; !list.atEnd(); nodes.clear()) {
        list.takeNodes(std::max<std::int64_t>(each, 1), nodes);
        block.cells.add(kind->type, nodes);
    }
}

std::vector<Vec3> pointsOf(const std::vector<std::vector<double>>& lists,
                           const std::string& layout) {
    const std::size_t width = lists.size() > 1 ? 1 : layout == "xy" ? 2 : 3;
    std::vector<Vec3> points(
        checkedCellCount(std::ceil(double(lists[0].size()) / double(width)), "points"), Vec3(0));
    for (std::size_t list = 0; list < lists.size(); ++list) {
        if (lists[list].size() != points.size() * width)
            throw Error("its points do not all have the same coordinates");
        for (std::size_t i = 0; i < lists[list].size(); ++i)
            points[i / width][int(list + i % width)] = lists[list][i];
    }
    return points;
}

void fillRectilinear(CellBlock& block, const Int3& size,
                     const std::vector<std::vector<double>>& lists, bool even) {
    const std::size_t axes = even ? lists[0].size() : lists.size();
    for (std::size_t i = 0; i < lists.size(); ++i)
        if (even ? lists.size() != 2 || axes > 3 || lists[i].size() != axes
                 : std::ssize(lists[i]) < size[int(i)])
            throw Error("its geometry does not suit its grid");
    block.fillGrid(size, [&](const Int3& at) {
        Vec3 point(0);
        // An origin and a spacing are listed as the dimensions are, with z first.
        for (int axis = 0; axis < int(axes); ++axis)
            point[axis] = even ? lists[0][axes - 1 - axis] + lists[1][axes - 1 - axis] * at[axis]
                               : lists[axis][at[axis]];
        return point;
    });
}

} // namespace

CellBlock readXdmfShape(const XdmfDocument& document, const pugi::xml_node& grid) {
    const pugi::xml_node topology = document.child(grid, "Topology");
    const pugi::xml_node geometry = document.child(grid, "Geometry");
    const std::string name = xdmfAttribute(topology, {"TopologyType", "Type"});
    const std::string layout = xdmfAttribute(geometry, {"GeometryType", "Type"}, "xyz");
    std::vector<std::vector<double>> lists;
    for (const pugi::xml_node& item : document.children(geometry, "DataItem"))
        lists.push_back(document.numbersOf(item));
    if (lists.empty() || lists.size() > 3)
        throw Error("a geometry must have from one to three data items");

    CellBlock block;
    Int3 size(1);
    const std::vector<std::size_t> sizes =
        name.ends_with("mesh") ? xdmfDimensions(topology) : std::vector<std::size_t>();
    for (std::size_t axis = 0; axis < std::min<std::size_t>(sizes.size(), 3); ++axis)
        size[int(axis)] = int(checkedCellCount(double(sizes[sizes.size() - 1 - axis]), "points"));
    if (name.ends_with("rectmesh")) {
        fillRectilinear(block, size, lists, layout.starts_with("origin"));
        return block;
    }
    block.points = pointsOf(lists, layout);
    if (name.ends_with("smesh"))
        block.cells.addGrid(size);
    else
        addCells(block, document, topology, name);
    return block;
}

bool canReadXdmfAttribute(const XdmfDocument& document, const pugi::xml_node& attribute) {
    const std::string centre = xdmfAttribute(attribute, {"Center"}, "node");
    const std::string kind =
        xdmfAttribute(document.child(attribute, "DataItem"), {"ItemType", "Type"}, "uniform");
    return (centre == "node" || centre == "cell") && (kind == "uniform" || kind == "hyperslab");
}

void addXdmfAttributes(CellBlock& block, const XdmfDocument& document, const pugi::xml_node& grid) {
    for (const pugi::xml_node& attribute : document.children(grid, "Attribute")) {
        if (!canReadXdmfAttribute(document, attribute))
            continue;
        const std::vector<double> numbers =
            document.numbersOf(document.child(attribute, "DataItem"));
        CellArray array{attribute.attribute("Name").value(),
                        xdmfAttribute(attribute, {"Center"}) == "cell",
                        1,
                        {numbers.begin(), numbers.end()}};
        const std::size_t count = array.perCell ? block.cells.size() : block.points.size();
        array.components = int(numbers.size() / std::max<std::size_t>(count, 1));
        // A symmetric tensor is listed row by row from its diagonal.
        if (array.components == 6 &&
            xdmfAttribute(attribute, {"AttributeType", "Type"}) == "tensor6")
            for (std::size_t i = 0; i < 6 * count; ++i)
                array.values[i] = float(numbers[i - i % 6 + std::array{0, 3, 5, 1, 4, 2}[i % 6]]);
        block.arrays.push_back(std::move(array));
    }
}

} // namespace lucida

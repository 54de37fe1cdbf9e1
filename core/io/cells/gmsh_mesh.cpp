#include "core/io/cells/gmsh_mesh.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

struct ElementType {
    int dimension;
    std::size_t nodes;
    int vtkType;
    /// For each of VTK's nodes after the corners, which of Gmsh's it is.
    std::vector<int> order{};
};

const ElementType& typeOf(int number) {
    // Past the second order they are given as VTK's Bézier cells, of which the corners are drawn.
    static const std::map<int, ElementType> types{
        {1, {1, 2, 3}},
        {2, {2, 3, 5}},
        {3, {2, 4, 9}},
        {4, {3, 4, 10}},
        {5, {3, 8, 12}},
        {6, {3, 6, 13}},
        {7, {3, 5, 14}},
        {8, {1, 3, 21}},
        {9, {2, 6, 22}},
        {10, {2, 9, 28}},
        {11, {3, 10, 24, {4, 5, 6, 7, 9, 8}}},
        {12,
         {3, 27, 29, {8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26}}},
        {13, {3, 18, 32, {6, 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16}}},
        {14, {3, 14, 37, {5, 8, 10, 6, 7, 9, 11, 12, 13}}},
        {15, {0, 1, 1}},
        {16, {2, 8, 23}},
        {17, {3, 20, 25, {8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15}}},
        {18, {3, 15, 26, {6, 9, 7, 12, 14, 13, 8, 10, 11}}},
        {19, {3, 13, 27, {5, 8, 10, 6, 7, 9, 11, 12}}},
        {20, {2, 9, 76}},
        {21, {2, 10, 76}},
        {22, {2, 12, 76}},
        {23, {2, 15, 76}},
        {24, {2, 15, 76}},
        {25, {2, 21, 76}},
        {26, {1, 4, 75}},
        {27, {1, 5, 75}},
        {28, {1, 6, 75}},
        {29, {3, 20, 78}},
        {30, {3, 35, 78}},
        {31, {3, 56, 78}},
        {36, {2, 16, 77}},
        {37, {2, 25, 77}},
        {38, {2, 36, 77}},
        {90, {3, 40, 80}},
        {91, {3, 75, 80}},
        {92, {3, 64, 79}},
        {93, {3, 125, 79}},
        {118, {3, 30, 81}},
        {119, {3, 55, 81}},
    };
    const auto found = types.find(number);
    if (found == types.end())
        throw Error(fmt::format("it has elements of type {}, which Lucida does not know", number));
    return found->second;
}

std::size_t indexIn(const std::unordered_map<std::size_t, std::uint32_t>& indices, std::size_t tag,
                    const char* what) {
    const auto found = indices.find(tag);
    if (found == indices.end())
        throw Error(fmt::format("it names {0} {1}, which is out of range: there is no such {0}",
                                what, tag));
    return found->second;
}

void reportEach(std::size_t count, const Progress& progress) {
    if (count % 65536 == 0)
        progress.report(0);
}

} // namespace

std::size_t GmshMesh::nodeIndex(std::size_t tag) const {
    return indexIn(nodeIndices_, tag, "node");
}

std::size_t GmshMesh::elementIndex(std::size_t tag) const {
    return indexIn(elementIndices_, tag, "element");
}

std::span<const std::uint32_t> GmshMesh::nodesOf(std::size_t element) const {
    return std::span(elementNodes_)
        .subspan(elements_[element].firstNode, typeOf(elements_[element].type).nodes);
}

bool GmshMesh::read(std::string_view section, GmshInput& input, const Progress& progress) {
    if (section == "MeshFormat") {
        readFormat(input);
    } else if (section == "PhysicalNames") {
        for (std::size_t left = input.textCount(); left > 0; --left) {
            const Group group{int(input.textCount()),
                              int(std::clamp(input.textNumber(), -1e9, 1e9))};
            names_[group] = input.quoted();
        }
    } else if (section == "Entities") {
        readEntities(input);
    } else if (section == "Nodes") {
        readNodes(input, progress);
    } else if (section == "Elements") {
        readElements(input, progress);
    } else {
        return false;
    }
    return true;
}

void GmshMesh::readFormat(GmshInput& input) {
    const double version = input.textNumber();
    isOld_ = version < 3;
    if (!(version >= 2 && version < 5) || (!isOld_ && version < 4.05))
        throw Error("it is in version " + formatNumber(version) +
                    " of Gmsh's format. Save it as 2.2 or 4.1");
    input.binary = input.textNumber() != 0;
    input.sizeBytes = input.textNumber() == 4 || isOld_ ? 4 : 8;
    input.endLine();

    input.swapped = input.binary && input.integer() != 1;
}

void GmshMesh::readEntities(GmshInput& input) {
    const std::array counts{input.size(), input.size(), input.size(), input.size()};
    for (int dimension = 0; dimension < 4; ++dimension)
        for (std::size_t left = counts[dimension]; left > 0; --left) {
            const int tag = input.integer();
            for (int i = 0; i < (dimension == 0 ? 3 : 6); ++i)
                input.real();
            for (std::size_t groups = input.size(); groups > 0; --groups)
                physicalOf_.try_emplace({dimension, tag}, std::abs(input.integer()));
            for (std::size_t borders = dimension > 0 ? input.size() : 0; borders > 0; --borders)
                input.integer();
        }
}

void GmshMesh::addNode(std::size_t tag) {
    nodeIndices_[tag] = std::uint32_t(points_.size());
    points_.emplace_back(0);
}

void GmshMesh::readNodes(GmshInput& input, const Progress& progress) {
    const auto readPoint = [&](std::size_t index) {
        points_[index] = {input.real(), input.real(), input.real()};
        reportEach(index, progress);
    };
    if (isOld_) {
        const std::size_t count = input.textCount();
        input.endLine();
        for (std::size_t i = 0; i < count; ++i) {
            addNode(input.size());
            readPoint(points_.size() - 1);
        }
        return;
    }
    const std::array head{input.size(), input.size(), input.size(), input.size()};
    for (std::size_t left = head[0]; left > 0; --left) {
        const std::array entity{input.integer(), input.integer(), input.integer()};
        const std::size_t first = points_.size();
        for (std::size_t count = input.size(); count > 0; --count)
            addNode(input.size());
        for (std::size_t index = first; index < points_.size(); ++index) {
            readPoint(index);
            for (int parameters = entity[2] != 0 ? entity[0] : 0; parameters > 0; --parameters)
                input.real();
        }
    }
}

void GmshMesh::addElement(GmshInput& input, std::size_t tag, int type, int physical) {
    elementIndices_[tag] = std::uint32_t(elements_.size());
    elements_.push_back({type, physical, elementNodes_.size()});
    for (std::size_t left = typeOf(type).nodes; left > 0; --left)
        elementNodes_.push_back(std::uint32_t(nodeIndex(input.size())));
}

void GmshMesh::readElements(GmshInput& input, const Progress& progress) {
    if (!isOld_) {
        const std::array head{input.size(), input.size(), input.size(), input.size()};
        for (std::size_t left = head[0]; left > 0; --left) {
            const int physical = physicalOf_[{input.integer(), input.integer()}];
            const int type = input.integer();
            for (std::size_t count = input.size(); count > 0; reportEach(count--, progress))
                addElement(input, input.size(), type, physical);
        }
        return;
    }
    const std::size_t end = elements_.size() + input.textCount();
    input.endLine();
    // In a binary file, each run of elements starts with their type, number, and number of tags.
    for (std::array<int, 3> run{}; elements_.size() < end;
         --run[1], reportEach(elements_.size(), progress)) {
        if (input.binary && run[1] <= 0)
            run = {input.integer(), input.integer(), input.integer()};
        const std::size_t tag = input.size();
        if (!input.binary)
            run = {input.integer(), 1, input.integer()};
        const int physical = run[2] > 0 ? input.integer() : 0;
        for (int i = 1; i < run[2]; ++i)
            input.integer();
        addElement(input, tag, run[0], physical);
    }
}

void GmshMesh::addBlock(const Group& group, const std::vector<std::uint32_t>& members,
                        const std::vector<bool>& covered) {
    const char* const kind = std::array{"Points", "Lines", "Surface", "Volume"}[group.first];
    CellBlock block{.name = names_.contains(group) ? names_[group]
                            : group.second != 0    ? fmt::format("{} {}", kind, group.second)
                                                   : kind,
                    .aside = true};
    std::vector<std::uint32_t> used;
    std::unordered_map<std::uint32_t, std::int64_t> own;
    std::vector<std::int64_t> nodes;
    for (const std::uint32_t element : members) {
        const ElementType& type = typeOf(elements_[element].type);
        const std::span<const std::uint32_t> given = nodesOf(element);
        const std::size_t corners = given.size() - type.order.size();
        nodes.clear();
        for (std::size_t i = 0; i < given.size(); ++i) {
            const std::uint32_t node =
                given[i < corners ? i : std::size_t(type.order[i - corners])];
            const auto [entry, isNew] = own.try_emplace(node, std::ssize(used));
            nodes.push_back(entry->second);
            if (isNew) {
                used.push_back(node);
                block.points.push_back(points_[node]);
                block.aside = block.aside && covered[node];
            }
        }
        block.cells.add(type.vtkType, nodes);
    }
    blocks.push_back(std::move(block));
    sources.push_back({std::move(used), members});
}

void GmshMesh::finish() {
    std::map<Group, std::vector<std::uint32_t>> groups;
    for (std::uint32_t i = 0; i < elements_.size(); ++i)
        groups[{typeOf(elements_[i].type).dimension, elements_[i].physical}].push_back(i);
    // Elements whose nodes all belong to ones of more dimensions only mark their boundaries.
    std::vector<bool> covered(points_.size());
    for (int dimension = 3; dimension >= 0; --dimension) {
        for (const auto& [group, members] : groups)
            if (group.first == dimension)
                addBlock(group, members, covered);
        for (const auto& used : sources)
            for (const std::uint32_t node : used[0])
                covered[node] = true;
    }
}

} // namespace lucida

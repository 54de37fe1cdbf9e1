// The nodes and elements of a Gmsh file of version 2 or 4.1, as a block for each physical group.
#pragma once

#include "core/base/progress.h"
#include "core/cells/cell_block.h"
#include "core/io/cells/gmsh_input.h"

#include <map>
#include <unordered_map>

namespace lucida {

class GmshMesh {
public:
    /// Reads the section if it is one of the mesh's, and returns whether it was.
    bool read(std::string_view section, GmshInput& input, const Progress& progress);
    /// Once all have been read.
    void finish();

    /// Throw an Error if the file has no such node or element.
    std::size_t nodeIndex(std::size_t tag) const;
    std::size_t elementIndex(std::size_t tag) const;
    std::size_t nodeCount() const { return points_.size(); }
    std::size_t elementCount() const { return elements_.size(); }
    /// As indices, in the file's order.
    std::span<const std::uint32_t> nodesOf(std::size_t element) const;

    CellBlocks blocks;
    /// For each block: the indices of its points among the nodes, and of its cells among the
    /// elements.
    std::vector<std::array<std::vector<std::uint32_t>, 2>> sources;

private:
    using Group = std::pair<int, int>; ///< A dimension and a tag.
    struct Element {
        int type;
        int physical;
        std::size_t firstNode;
    };

    void readFormat(GmshInput& input);
    void readEntities(GmshInput& input);
    void readNodes(GmshInput& input, const Progress& progress);
    void readElements(GmshInput& input, const Progress& progress);
    void addNode(std::size_t tag);
    void addElement(GmshInput& input, std::size_t tag, int type, int physical);
    void addBlock(const Group& group, const std::vector<std::uint32_t>& members,
                  const std::vector<bool>& covered);

    bool isOld_ = false;
    std::map<Group, std::string> names_;
    std::map<Group, int> physicalOf_; ///< For each entity.
    std::vector<Vec3> points_;
    std::vector<Element> elements_;
    std::vector<std::uint32_t> elementNodes_;
    std::unordered_map<std::size_t, std::uint32_t> nodeIndices_;
    std::unordered_map<std::size_t, std::uint32_t> elementIndices_;
};

} // namespace lucida

// The XML of an XDMF file with its includes followed, and the numbers that its data items stand
// for.
#pragma once

#include "core/base/files.h"

#include <pugixml.hpp>

#include <map>
#include <memory>
#include <vector>

namespace lucida {

class XdmfDocument {
public:
    /// Throws an Error, as all of these do.
    explicit XdmfDocument(const Path& path);

    pugi::xml_node root() const;
    /// Those with this name, whether they are written in place or included.
    std::vector<pugi::xml_node> children(const pugi::xml_node& parent, std::string_view name) const;
    /// The first, which must be there.
    pugi::xml_node child(const pugi::xml_node& parent, std::string_view name) const;

    /// It may call HDF5, and so is for an isolated process.
    std::vector<double> numbersOf(pugi::xml_node item, int depth = 0) const;

private:
    const pugi::xml_document& documentAt(const Path& path) const;
    void collect(const pugi::xml_node& node, std::string_view name, int depth,
                 std::vector<pugi::xml_node>& found) const;
    std::vector<double> slabOf(const pugi::xml_node& item, int depth) const;

    Path path_;
    mutable std::map<Path, std::unique_ptr<pugi::xml_document>> documents_;
};

/// The value of the first of these attributes that a node has, in lower case.
std::string xdmfAttribute(const pugi::xml_node& node, std::initializer_list<const char*> names,
                          const char* otherwise = "");

/// Slowest first.
std::vector<std::size_t> xdmfDimensions(const pugi::xml_node& node);

} // namespace lucida

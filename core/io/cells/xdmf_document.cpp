#include "core/io/cells/xdmf_document.h"

#include "core/base/byte_order.h"
#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/io/cells/cell_import.h"
#include "core/io/folders.h"
#include "core/io/hdf5/hdf5_tables.h"
#include "core/io/input_stream.h"
#include "core/volume/samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>

namespace lucida {
namespace {

constexpr int deepest = 8;

double productOf(const std::vector<std::size_t>& sizes) {
    return std::accumulate(sizes.begin(), sizes.end(), 1.0,
                           [](double all, std::size_t size) { return all * double(size); });
}

pugi::xpath_node_set select(const pugi::xml_node& root, const std::string& path) {
    try {
        pugi::xpath_node_set found = root.select_nodes(path.c_str());
        if (!found.empty())
            return found;
    } catch (const pugi::xpath_exception&) {
    }
    throw Error("it refers to " + inQuotes(path) + ", which is not there");
}

/// An XPointer is an XPath in "xpointer(...)", or the numbers of children in "element(/1/2)".
std::string pathOfPointer(std::string_view pointer) {
    const std::size_t open = pointer.find('(');
    if (open == std::string::npos || !pointer.ends_with(')'))
        return "/*";
    const std::string_view inner = pointer.substr(open + 1, pointer.size() - open - 2);
    if (!pointer.starts_with("element"))
        return std::string(inner);
    std::string path;
    for (const std::string_view number : split(inner, "/"))
        path += fmt::format("/*[{}]", number);
    return path;
}

std::vector<double> numbersInText(std::string_view text) {
    std::vector<double> numbers;
    for (std::string_view word : split(text, " ,\t\r\n")) {
        word.remove_prefix(word.starts_with('+') ? 1 : 0);
        if (std::from_chars(word.data(), word.data() + word.size(), numbers.emplace_back()).ptr !=
            word.data() + word.size())
            throw Error("it has " + inQuotes(word) + " where a number should come");
    }
    return numbers;
}

std::vector<double> numbersInBinary(const pugi::xml_node& item, const Path& path) {
    const std::string kind = xdmfAttribute(item, {"NumberType", "DataType"}, "float");
    const auto width =
        kind.ends_with("char")
            ? 1U
            : std::bit_floor(std::clamp(item.attribute("Precision").as_uint(4), 1U, 8U));
    const auto type = kind == "float" ? (width == 8 ? SampleType::Float64 : SampleType::Float32)
                                      : integerType(width, !kind.starts_with('u'));
    const double count = productOf(xdmfDimensions(item));
    InputStream stream(path, item.attribute("Seek").as_ullong());
    if (double(stream.storedBytesLeft()) < count * double(bytesPerSample(type)))
        throw Error(fmt::format("it is cut off: it should hold {:.0f} numbers", count));
    std::vector<double> numbers(static_cast<std::size_t>(count));
    const std::string bytes = stream.readText(numbers.size() * bytesPerSample(type));
    const bool swapped = xdmfAttribute(item, {"Endian"}) ==
                         (std::endian::native == std::endian::big ? "little" : "big");
    visitSampleType(type, [&]<class T>(T) {
        for (std::size_t i = 0; i < numbers.size(); ++i)
            numbers[i] = double(loadNumber<T>(&bytes[i * sizeof(T)], swapped));
    });
    return numbers;
}

} // namespace

std::string xdmfAttribute(const pugi::xml_node& node, std::initializer_list<const char*> names,
                          const char* otherwise) {
    for (const char* name : names)
        if (const pugi::xml_attribute found = node.attribute(name))
            return lowerCase(trimmed(found.value()));
    return otherwise;
}

std::vector<std::size_t> xdmfDimensions(const pugi::xml_node& node) {
    std::vector<std::size_t> sizes;
    for (const double size :
         numbersInText(xdmfAttribute(node, {"Dimensions", "NumberOfElements"}))) {
        if (!(size >= 0 && size < 1e12))
            throw Error("it has a dimension of " + formatNumber(size));
        sizes.push_back(std::size_t(size));
    }
    return sizes;
}

XdmfDocument::XdmfDocument(const Path& path) : path_(absolute(path)) {
    if (!root())
        throw Error("it has no Xdmf element");
}

pugi::xml_node XdmfDocument::root() const {
    return documentAt(path_).child("Xdmf");
}

const pugi::xml_document& XdmfDocument::documentAt(const Path& path) const {
    if (!documents_.contains(path)) {
        auto document = std::make_unique<pugi::xml_document>();
        parseXml(asPlainText(readWholeFile(path)), *document);
        documents_[path] = std::move(document);
    }
    return *documents_[path];
}

void XdmfDocument::collect(const pugi::xml_node& node, std::string_view name, int depth,
                           std::vector<pugi::xml_node>& found) const {
    if (node.name() == name)
        found.push_back(node);
    if (!std::string_view(node.name()).ends_with(":include"))
        return;
    if (depth == deepest || found.size() > CellSeries::maxSteps)
        throw Error("its includes are nested too deeply, or in a ring");
    const std::string file = node.attribute("href").value();
    const pugi::xml_node top = file.empty() ? node.root() : blamePart(file, [&] {
        return documentAt(path_.parent_path() / file).root();
    });
    for (const pugi::xpath_node& target :
         select(top, pathOfPointer(trimmed(node.attribute("xpointer").value()))))
        collect(target.node(), name, depth + 1, found);
}

std::vector<pugi::xml_node> XdmfDocument::children(const pugi::xml_node& parent,
                                                   std::string_view name) const {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node& node : parent.children())
        collect(node, name, 0, found);
    return found;
}

pugi::xml_node XdmfDocument::child(const pugi::xml_node& parent, std::string_view name) const {
    const std::vector<pugi::xml_node> found = children(parent, name);
    if (found.empty())
        throw Error(fmt::format("one of its {} elements has no {}", parent.name(), name));
    return found[0];
}

std::vector<double> XdmfDocument::slabOf(const pugi::xml_node& item, int depth) const {
    const std::vector<pugi::xml_node> parts = children(item, "DataItem");
    const std::vector<std::size_t> shape =
        xdmfDimensions(parts.size() == 2 ? parts[1] : pugi::xml_node());
    // For each axis a start, then for each a stride, then for each a count.
    const std::vector<double> slab =
        shape.empty() ? std::vector<double>() : numbersOf(parts[0], depth + 1);
    const std::size_t rank = shape.size();
    if (rank == 0 || slab.size() != 3 * rank)
        throw Error("one of its hyperslabs does not suit its data");
    std::vector<std::size_t> indices{0};
    for (std::size_t axis = 0; axis < rank; ++axis) {
        const auto [start, stride, count] =
            std::tuple(slab[axis], slab[rank + axis], slab[2 * rank + axis]);
        if (!(start >= 0 && stride >= 1 && count >= 1 &&
              start + stride * (count - 1) < double(shape[axis])))
            throw Error("one of its hyperslabs is out of range");
        requireMemory(16 * count * double(indices.size()));
        for (const std::size_t outer : std::exchange(indices, {}))
            for (double i = 0; i < count; ++i)
                indices.push_back(outer * shape[axis] + std::size_t(start + i * stride));
    }
    const std::vector<double> whole = numbersOf(parts[1], depth + 1);
    std::vector<double> numbers;
    for (const std::size_t index : indices)
        numbers.push_back(whole.at(index));
    return numbers;
}

std::vector<double> XdmfDocument::numbersOf(pugi::xml_node item, int depth) const {
    if (depth == deepest)
        throw Error("its data items are nested too deeply, or refer to each other in a ring");
    const std::string text(trimmed(item.child_value()));
    if (const pugi::xml_attribute reference = item.attribute("Reference"))
        return numbersOf(
            select(item.root(), lowerCase(reference.value()) == "xml" ? text : reference.value())
                .first()
                .node(),
            depth + 1);
    const std::string kind = xdmfAttribute(item, {"ItemType", "Type"}, "uniform");
    if (kind == "hyperslab")
        return slabOf(item, depth);
    if (kind != "uniform")
        throw Error("it has a data item of the type " + inQuotes(kind) +
                    ", which Lucida does not read");

    const std::string format = xdmfAttribute(item, {"Format"}, "xml");
    const std::size_t colon = format.starts_with("hdf") ? text.rfind(':') : std::string::npos;
    const Path file =
        format == "xml" ? path_ : inAnyCase(path_.parent_path() / text.substr(0, colon));
    std::vector<double> numbers = format == "xml" ? numbersInText(text) : blamePart(file, [&] {
        return format == "binary" ? numbersInBinary(item, file)
                                  : Hdf5Tables(file).rows<double>(text.substr(colon + 1));
    });
    if (const std::vector<std::size_t> shape = xdmfDimensions(item); !shape.empty()) {
        if (double(numbers.size()) < productOf(shape))
            throw Error(fmt::format("one of its data items has {} numbers, and should have {:.0f}",
                                    numbers.size(), productOf(shape)));
        numbers.resize(std::size_t(productOf(shape)));
    }
    return numbers;
}

} // namespace lucida

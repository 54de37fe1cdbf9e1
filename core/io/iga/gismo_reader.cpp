// The XML files of G+Smo: tensor-product B-splines and NURBS, and hierarchical splines.

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/iga/hierarchy.h"
#include "core/io/iga/spline_files.h"
#include "core/io/iga/words.h"

#include <pugixml.hpp>

namespace lucida {
namespace {

std::vector<double> numbersIn(const pugi::xml_node& element) {
    std::optional<std::vector<double>> numbers = parseNumbers(element.text().get());
    if (!numbers)
        throw Error(std::string("its ") + element.name() + " holds something that is not a number");
    return std::move(*numbers);
}

std::vector<RefinedBox> boxesOf(const pugi::xml_node& basis, int dimension) {
    std::vector<RefinedBox> boxes;
    for (const pugi::xml_node& element : basis.children("box")) {
        const std::vector<double> corners = numbersIn(element);
        RefinedBox box{std::clamp(element.attribute("level").as_int(), 0, 64), Int3(0), Int3(1)};
        if (std::ssize(corners) != 2L * dimension)
            throw Error("a box of it does not have two corners");
        for (int axis = 0; axis < dimension; ++axis) {
            box.low[axis] = int(std::clamp(corners[axis], 0.0, 1e9));
            box.high[axis] = int(std::clamp(corners[dimension + axis], 0.0, 1e9));
        }
        boxes.push_back(box);
    }
    return boxes;
}

SplineNet netOf(const pugi::xml_node& geometry) {
    SplineNet net{.components = geometry.child("coefs").attribute("geoDim").as_int(),
                  .coefficients = numbersIn(geometry.child("coefs"))};
    // Each kind of basis wraps a simpler one, down to that which has one for each direction.
    pugi::xml_node basis = geometry.child("Basis");
    pugi::xml_node hierarchy;
    for (; basis && !basis.child("Basis").child("KnotVector"); basis = basis.child("Basis")) {
        if (basis.child("weights"))
            net.weights = numbersIn(basis.child("weights"));
        if (std::string_view(basis.attribute("type").value()).find("HBSpline") != std::string::npos)
            hierarchy = basis;
    }
    std::multimap<int, KnotVector> directions;
    for (const pugi::xml_node& each : basis.children("Basis"))
        directions.emplace(each.attribute("index").as_int(),
                           KnotVector{each.child("KnotVector").attribute("degree").as_int(),
                                      numbersIn(each.child("KnotVector"))});
    for (auto& [index, knots] : directions)
        net.bases.push_back(std::move(knots));
    if (net.bases.size() < 2 || net.bases.size() > 3)
        throw Error("it is a " + inQuotes(geometry.attribute("type").value()) +
                    ", and only surfaces and solids are read");
    if (net.components < 1 || net.components > 1024)
        throw Error("its coefs must have a geoDim from 1 to 1024");
    if (!hierarchy)
        return net;
    if (!net.weights.empty())
        throw Error("rational hierarchical splines are not read");
    return flattened(net, boxesOf(hierarchy, int(net.bases.size())),
                     hierarchy.attribute("type").value()[0] == 'T');
}

} // namespace

std::vector<SplineNet> readGismo(const Path& path) {
    pugi::xml_document document;
    parseXml(readSplineText(path), document);
    std::vector<SplineNet> nets;
    for (const pugi::xml_node& geometry : document.document_element().children("Geometry"))
        nets.push_back(blamePatch(nets.size(), [&] { return netOf(geometry); }));
    return nets;
}

Reader gismoReader() {
    return {.name = "G+Smo",
            .extensions = {".xml"},
            .recognizes =
                [](std::string_view start) {
                    return start.find("<xml>") != std::string::npos &&
                           start.find("<Geometry") != std::string::npos;
                },
            .read =
                [](const ReadRequest& request) {
                    return makeSplineModel(request, readGismo(request.path));
                },
            .readsVolumes = false};
}

} // namespace lucida

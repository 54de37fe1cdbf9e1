// The NURBS meshes of MFEM, patch by patch or with shared control points, and its solutions on
// them.

#include "core/base/text.h"
#include "core/io/iga/mfem_topology.h"
#include "core/io/iga/spline_files.h"
#include "core/io/iga/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lucida {
namespace {

MfemTopology readTopology(Words& words) {
    if (const std::string first = lowerCase(words.line());
        !first.starts_with("mfem nurbs mesh v1."))
        throw Error("it is not a NURBS mesh of MFEM, and other meshes of cells are not read");
    MfemTopology topology;
    words.expect("dimension");
    if ((topology.dimension = words.count("2 or 3", 3)) < 2)
        throw Error("it is of curves, and only surfaces and solids are read");
    words.expect("elements");
    for (int left = words.count("a number of patches"); left > 0; --left) {
        words.numbers(2); // Its attribute and its shape.
        std::vector<int>& vertices =
            topology.patches.emplace_back(1U << unsigned(topology.dimension));
        std::ranges::generate(vertices, [&] { return words.count("a vertex"); });
    }
    words.expect("boundary");
    words.numbers(words.count("a number of faces") * (topology.dimension == 3 ? 6.0 : 4.0));
    words.expect("edges");
    for (int left = words.count("a number of edges"); left > 0; --left)
        topology.edges.push_back({words.count("the index of some knots"), words.count("a vertex"),
                                  words.count("a vertex")});
    words.expect("vertices");
    topology.vertexCount = words.count("a number of vertices");
    for (std::size_t i = 0; i < topology.patches.size(); ++i)
        blamePatch(i, [&] {
            const std::set<int> distinct(topology.patches[i].begin(), topology.patches[i].end());
            if (distinct.size() != topology.patches[i].size() ||
                *distinct.rbegin() >= topology.vertexCount)
                throw Error("a vertex of it comes twice, or does not exist");
        });
    return topology;
}

std::vector<KnotVector> readKnots(Words& words) {
    words.expect("knotvectors");
    std::vector<KnotVector> all;
    for (int left = words.count("a number of knot vectors"); left > 0; --left) {
        const int degree = words.count("a degree");
        all.push_back(words.knots(degree, words.count("a number of control points")));
    }
    return all;
}

SplineNet readPatch(Words& words) {
    SplineNet net{readKnots(words)};
    words.expect("dimension");
    net.components = words.count("2 or 3", 3);
    const bool weighted = !words.takes("controlpoints_cartesian");
    if (weighted && !words.takes("controlpoints_homogeneous"))
        words.expect("controlpoints");
    for (std::size_t i = 0; i < net.poleCount(); ++i) {
        const std::vector<double> point = words.numbers(net.components + 1);
        net.weights.push_back(point.back());
        for (int k = 0; k < net.components; ++k)
            net.coefficients.push_back(point[k] / (weighted ? point.back() : 1));
    }
    return net;
}

/// `words` are to hold a value for each.
MfemTopology::Numbering numberingOf(const MfemTopology& topology,
                                    const std::vector<SplineNet>& nets, const Words& words) {
    std::vector<Int3> sizes;
    double points = 0;
    for (const SplineNet& net : nets) {
        if (std::ssize(net.bases) != topology.dimension)
            throw Error("a patch does not have as many parameters as the mesh");
        sizes.emplace_back(net.bases[0].poleCount(), net.bases[1].poleCount(),
                           topology.dimension == 3 ? net.bases[2].poleCount() : 1);
        points += 1.0 * sizes.back().x * sizes.back().y * sizes.back().z;
    }
    if (points > 8.0 * double(words.bytes()))
        throw Error(fmt::format("it is far too short for the {:.0f} control points of the patches",
                                points));
    return topology.numbering(sizes);
}

/// A grid function, which is how both the shared control points and a solution are written.
struct GridFunction {
    explicit GridFunction(Words& words) {
        words.expect("FiniteElementSpace");
        words.expect("FiniteElementCollection:");
        if (!words.peek().starts_with("NURBS") || words.peek().find('_') != std::string::npos)
            words.fail("a NURBS collection");
        degree =
            int(std::clamp(parseNumber(words.word().substr(5)).value_or(0), 0.0, 1.0 * maxDegree));
        words.expect("VDim:");
        components = std::max(words.count("a number of components", 1024), 1);
        words.expect("Ordering:");
        interleaved = words.count("0 or 1", 1) == 1;
        while (!words.atEnd() && !words.takes("mfem_mesh_end"))
            values.push_back(words.number());
    }

    void fill(std::vector<SplineNet>& nets, const MfemTopology::Numbering& numbering) const {
        if (values.size() != numbering.count * components)
            throw Error(fmt::format("it has {} values, and the knots of the mesh call for {}",
                                    values.size(), numbering.count * components));
        for (std::size_t patch = 0; patch < nets.size(); ++patch) {
            nets[patch].components = components;
            nets[patch].coefficients.clear();
            for (const std::size_t point : numbering.numbers[patch])
                for (int k = 0; k < components; ++k)
                    nets[patch].coefficients.push_back(
                        values[interleaved ? point * components + k : k * numbering.count + point]);
        }
    }

    int degree = 0; ///< 0 if it is the mesh's.
    int components = 1;
    bool interleaved = false;
    std::vector<double> values;
};

std::vector<SplineNet> readShared(Words& words, const MfemTopology& topology) {
    const std::vector<KnotVector> knots = readKnots(words);
    std::vector<SplineNet> nets(topology.patches.size());
    for (std::size_t i = 0; i < nets.size(); ++i)
        for (int axis = 0; axis < topology.dimension; ++axis)
            blamePatch(i, [&] {
                const auto [edge, backwards] = topology.edgeAlong(i, axis);
                if (topology.edges[edge].x >= std::ssize(knots))
                    throw Error("an edge of it names knots that do not exist");
                std::vector<double>& own =
                    nets[i].bases.emplace_back(knots[topology.edges[edge].x]).knots;
                if (backwards) {
                    std::ranges::reverse(own);
                    std::ranges::transform(
                        own, own.begin(),
                        [sum = own.front() + own.back()](double knot) { return sum - knot; });
                }
            });
    const MfemTopology::Numbering numbering = numberingOf(topology, nets, words);
    // Later versions say here how the knots are to be refined, which is nothing to a viewer.
    while (!words.atEnd() && words.peek() != "weights" && words.peek() != "unitweights" &&
           words.peek() != "autoweights")
        words.word();
    const std::vector<double> weights =
        words.word() == "weights" ? words.numbers(double(numbering.count)) : std::vector<double>();
    for (std::size_t i = 0; i < nets.size() && !weights.empty(); ++i)
        for (const std::size_t point : numbering.numbers[i])
            nets[i].weights.push_back(weights[point]);
    GridFunction(words).fill(nets, numbering);
    return nets;
}

std::vector<SplineNet> readSolution(const Path& path, const MfemTopology& topology,
                                    std::vector<SplineNet> nets) {
    Words words(readSplineText(path));
    const GridFunction function(words);
    // A space of a higher degree repeats only the end knots, and has no weights.
    bool raised = false;
    for (SplineNet& net : nets)
        for (KnotVector& basis : net.bases)
            for (; basis.degree < function.degree; ++basis.degree, raised = true) {
                basis.knots.insert(basis.knots.begin(), double(basis.knots.front()));
                basis.knots.push_back(double(basis.knots.back()));
            }
    for (SplineNet& net : nets)
        net.weights.resize(raised ? 0 : net.weights.size());
    function.fill(nets, numberingOf(topology, nets, words));
    return nets;
}

DatasetPtr readMesh(const ReadRequest& request) {
    Words words(readSplineText(request.path));
    const MfemTopology topology = readTopology(words);
    std::vector<SplineNet> nets;
    if (!words.takes("patches"))
        nets = readShared(words, topology);
    while (nets.size() < topology.patches.size())
        nets.push_back(blamePatch(nets.size(), [&] { return readPatch(words); }));
    return makeSplineModel(request, nets, [&](const Path& path) {
        const Reader* reader = findReader(path);
        return reader && reader->name == "MFEM solution" ? readSolution(path, topology, nets)
                                                         : readNets(path);
    });
}

} // namespace

Reader mfemReader() {
    return {
        .name = "MFEM",
        .extensions = {".mesh"},
        .recognizes = [](std::string_view start) { return start.starts_with("MFEM NURBS mesh"); },
        .read = readMesh,
        .readsVolumes = false};
}

Reader mfemSolutionReader() {
    return {
        .name = "MFEM solution",
        .extensions = {".gf"},
        .recognizes =
            [](std::string_view start) { return start.starts_with("FiniteElementSpace"); },
        .read = [](const ReadRequest&) -> DatasetPtr {
            throw Error(
                "it holds only a solution. Open it together with its mesh, and name that first");
        },
        .readsVolumes = false};
}

} // namespace lucida

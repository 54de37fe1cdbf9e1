// The text files of GeoPDEs, in versions 0.6 to 2.1. Their coordinates are multiplied by the
// weights.

#include "core/base/text.h"
#include "core/io/iga/spline_files.h"
#include "core/io/iga/words.h"

namespace lucida {
namespace {

SplineNet readPatch(Words& words, int parameters, int components) {
    if (lowerCase(words.peek()).starts_with("patch"))
        words.line();
    SplineNet net{.components = components};
    std::array<int, 3> degrees{};
    std::array<int, 3> counts{1, 1, 1};
    for (int axis = 0; axis < parameters; ++axis)
        degrees[axis] = words.count("a degree");
    for (int axis = 0; axis < parameters; ++axis)
        counts[axis] = words.count("a number of control points");
    for (int axis = 0; axis < parameters; ++axis)
        net.bases.push_back(words.knots(degrees[axis], counts[axis]));
    const double points = 1.0 * counts[0] * counts[1] * counts[2];
    const std::vector<double> rows = words.numbers(points * components);
    net.weights = words.numbers(points);
    for (std::size_t i = 0; i < rows.size(); ++i)
        net.coefficients.push_back(rows[i % components * net.weights.size() + i / components] /
                                   net.weights[i / components]);
    return net;
}

DatasetPtr read(const ReadRequest& request) {
    const std::string text = readSplineText(request.path);
    Words words(text);
    const std::vector<double> header = parseNumbers(words.line()).value_or(std::vector<double>());
    // From version 2.1 the header also has the dimension of the space.
    const bool hasSpace =
        text.substr(0, text.find('\n')).find("v.2") != std::string::npos || header.size() == 5;
    const auto isDimension = [](double value) { return value == 2 || value == 3; };
    if (header.size() < 2 || !isDimension(header[0]) || !isDimension(header[hasSpace ? 1 : 0]))
        throw Error("it does not start with the dimensions of a surface or a solid");
    const double count = !hasSpace ? header[1] : header.size() > 2 ? header[2] : 1;
    std::vector<SplineNet> nets;
    while (double(nets.size()) < count)
        nets.push_back(blamePatch(nets.size(), [&] {
            return readPatch(words, int(header[0]), int(header[hasSpace ? 1 : 0]));
        }));
    return makeSplineModel(request, nets);
}

} // namespace

Reader geoPdesReader() {
    return {.name = "GeoPDEs",
            .extensions = {},
            .recognizes =
                [](std::string_view start) {
                    const std::string text = lowerCase(decodeText(start.substr(0, 128)));
                    return trimmed(text).starts_with('#') &&
                           text.find("nurbs mesh v") != std::string::npos;
                },
            .read = read,
            .readsVolumes = false};
}

} // namespace lucida

// The .g2 files of GoTools and Splipy: spline surfaces and volumes, and trimmed surfaces, which may
// be on planes, cylinders and extrusions too. Rational coordinates are multiplied by their weights.

#include "core/base/text.h"
#include "core/io/iga/spline_files.h"
#include "core/io/iga/words.h"

#include <algorithm>
#include <fmt/format.h>

namespace lucida {
namespace {

enum Class {
    Curve = 100,
    Line = 120,
    Circle = 130,
    Surface = 200,
    Bounded = 210,
    Plane = 250,
    Cylinder = 260,
    Extrusion = 261,
    Volume = 700
};

[[noreturn]] void refuse(int type) {
    throw Error(fmt::format("objects of class {} are not read here", type));
}

SplineNet readSpline(Words& words, int parameters) {
    SplineNet net{.components = words.count("a dimension", 1024)};
    const bool rational = words.count("0 or 1", 1) == 1;
    double points = 1;
    for (int axis = 0; axis < parameters; ++axis) {
        const int count = words.count("a number of control points");
        net.bases.push_back(words.knots(words.count("an order") - 1, count));
        points *= count;
    }
    const std::size_t width = net.components + (rational ? 1 : 0);
    const std::vector<double> numbers = words.numbers(points * double(width));
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (rational && i % width + 1 == width)
            net.weights.push_back(numbers[i]);
        else
            net.coefficients.push_back(numbers[i] /
                                       (rational ? numbers[i - i % width + width - 1] : 1));
    }
    return net;
}

/// Of two or three coordinates.
Vec3 readPoint(Words& words, int dimension) {
    return {words.number(), words.number(), dimension > 2 ? words.number() : 0};
}

Range readRange(Words& words) {
    return {words.number(), words.number()};
}

SplineCurve readCurve(Words& words, int type) {
    if (type == Curve) {
        // As a surface that is swept from it, which is checked as any other.
        SplineNet net = readSpline(words, 1);
        net.bases.push_back({1, {0, 0, 1, 1}});
        for (std::vector<double>* row : {&net.coefficients, &net.weights})
            std::ranges::copy(std::vector(*row), std::back_inserter(*row));
        net.check();
        SplineVolume swept = net.toVolume().inBezierForm();
        swept.poles.resize(swept.poles.size() / 2);
        return {swept.spans[0], std::move(swept.poles)};
    }
    if (type != Line && type != Circle)
        refuse(type);
    const int dimension = words.count("a dimension", 3);
    const double radius = type == Circle ? words.number() : 0;
    const Vec3 origin = readPoint(words, dimension);
    const Vec3 direction = readPoint(words, dimension);
    const Vec3 x = type == Circle ? glm::normalize(readPoint(words, dimension)) * radius
                                  : Vec3(words.number());
    const Range range = readRange(words);
    SplineCurve curve =
        type == Line
            ? SplineCurve::line(origin + direction * range.low, origin + direction * range.high)
            : SplineCurve::arc(
                  origin, x,
                  glm::cross(dimension > 2 ? glm::normalize(direction) : Vec3(0, 0, 1), x), range);
    if (words.count("0 or 1", 1) == 1) // Its spans are all alike.
        std::ranges::reverse(curve.poles);
    return curve;
}

/// Returns what makes the surface over a window. `swapped` says that the file has v before u.
std::function<SplineSurface(const Domain&)> readSurface(Words& words, int type, bool& swapped) {
    if (type == Surface) {
        const SplineNet net = readSpline(words, 2);
        net.check();
        return [surface = net.toVolume().sideAt(2, false)](const Domain&) { return surface; };
    }
    if (type != Plane && type != Cylinder && type != Extrusion)
        refuse(type);
    words.count("a dimension", 3);
    const SplineCurve profile = type == Extrusion ? readCurve(words, Curve) : SplineCurve();
    const double radius = type == Cylinder ? words.number() : 0;
    const Vec3 origin = type == Extrusion ? Vec3(0) : words.vector();
    const Vec3 z = words.vector();
    const Vec3 x = type == Extrusion ? Vec3(0) : words.vector();
    const bool finite = words.count("0 or 1", 1) == 1;
    words.numbers((finite || type != Plane ? 2 : 0) + (finite ? 2 : 0));
    swapped = words.count("0 or 1", 1) == 1;
    return [=](const Domain& window) {
        if (type == Extrusion)
            return SplineSurface::extruded(profile, z, window[1]);
        if (type == Plane)
            return SplineSurface::extruded(SplineCurve::line(origin + x * window[0].low,
                                                             origin + x * window[0].high,
                                                             window[0]),
                                           glm::cross(z, x), window[1]);
        return SplineSurface::extruded(
            SplineCurve::arc(origin, x * radius, glm::cross(z, x) * radius, window[0]), z,
            window[1]);
    };
}

SplineNet readBounded(Words& words) {
    bool swapped = false;
    const auto surfaceOver = readSurface(words, words.count("the class of a surface"), swapped);
    BodyShape body{.faces = {FaceShape{.reversed = swapped}}};
    Box box;
    for (int loops = words.count("a number of loops"); loops > 0; --loops) {
        std::vector<Coedge>& loop = body.faces[0].loops.emplace_back();
        int curves = words.count("a number of curves");
        for (words.number(); curves > 0; --curves) {
            words.count("0 or 1", 1);
            const int inDomain = words.count("the class of a curve");
            const int inSpace = words.count("the class of a curve");
            if (inDomain == 0)
                throw Error("a trim curve of it is given only in space");
            loop.push_back({std::nullopt,
                            {readCurve(words, inDomain)
                                 .transformed(swapped ? Mat4(Mat3({0, 1, 0}, {1, 0, 0}, {0, 0, 1}))
                                                      : Mat4(1))}});
            box.extend(loop.back().trim.curve.bounds());
            if (inSpace != 0) {
                loop.back().edge = body.edges.size();
                body.edges.push_back({CurveType::Other, readCurve(words, inSpace)});
            }
        }
    }
    const Domain window{{Range{box.low.x, box.high.x}, Range{box.low.y, box.high.y}}};
    if (box.empty() || !std::isnormal(window.size().x * window.size().y))
        throw Error("its trim loops enclose nothing");
    body.faces[0].surface = surfaceOver(window);
    return {.trimmed = std::move(body)};
}

SplineNet readObject(Words& words) {
    const int type = words.count("the class of an object");
    words.numbers(2); // The version.
    words.numbers(words.count("the length of a header"));
    if (type != Bounded && type != Surface && type != Volume)
        refuse(type);
    return type == Bounded ? readBounded(words) : readSpline(words, type == Surface ? 2 : 3);
}

} // namespace

std::vector<SplineNet> readGoTools(const Path& path) {
    Words words(readSplineText(path));
    std::vector<SplineNet> nets;
    while (!words.atEnd())
        nets.push_back(blamePatch(nets.size(), [&] { return readObject(words); }));
    return nets;
}

Reader goToolsReader() {
    return {.name = "GoTools",
            .extensions = {".g2"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("700 1 0 0") || start.starts_with("200 1 0 0") ||
                           start.starts_with("210 1 0 0");
                },
            .read =
                [](const ReadRequest& request) {
                    return makeSplineModel(request, readGoTools(request.path));
                },
            .readsVolumes = false};
}

} // namespace lucida

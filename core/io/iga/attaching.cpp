// Tells which of the files that a user names are solutions of the geometry before them.

#include "core/io/iga/spline_files.h"

#include <algorithm>

namespace lucida {
namespace {

/// As the part of a source, these settle what it is. The first stays as an option of it.
constexpr const char* asGeometry = "geometry";
constexpr const char* asSolution = "solution";

bool isFormat(const Path& path, std::initializer_list<std::string_view> names) {
    const Reader* reader = findReader(path);
    return reader && std::ranges::count(names, reader->name) > 0;
}

/// Whether nearly all of it has an area or a volume, with no folds.
bool hasShape(const std::vector<SplineNet>& nets) {
    constexpr int samples = 64;
    double sound = 0;
    for (const SplineNet& net : nets) {
        if (net.components < std::max<int>(2, int(net.bases.size())) || net.components > 3)
            return false;
        net.check();
        const SplinePatch patch{net.toVolume(), {}, 1, net.components == 2};
        double sum = 0;
        for (int i = 0; i < samples; ++i) {
            Vec3 place = (Vec3(i % 4, i / 4 % 4, i / 16) + 0.4) / 4.0;
            for (int axis = 0; axis < 3; ++axis)
                place[axis] = patch.volume.spans[axis].range().at(place[axis]);
            const double jacobian = scaledJacobian(patch, place);
            sum += std::abs(jacobian) > 0.01 ? glm::sign(jacobian) : 0;
        }
        sound += std::abs(sum) / samples;
    }
    return sound >= 0.8 * double(nets.size());
}

double sizeOf(const std::vector<SplineNet>& nets) {
    Box box;
    for (const SplineNet& net : nets)
        for (std::size_t i = 0; i < net.coefficients.size() && net.components <= 3;
             i += net.components) {
            Vec3 point(0);
            for (int k = 0; k < net.components; ++k)
                point[k] = net.coefficients.at(i + k);
            box.extend(point);
        }
    return box.diagonal();
}

/// A vector solution has the form of a geometry. It is told from one by making no shape, or else by
/// fitting the geometry and being far smaller, as a displacement is.
bool isSolutionOf(const Source& source, const Source& geometry) {
    if (const Reader* reader = findReader(source.location); reader && reader->isSolutionFor)
        return reader->isSolutionFor(source.location, geometry.location);
    if (source.options.contains(asGeometry) || source.location == geometry.location ||
        !isFormat(geometry.location, {"G+Smo", "GoTools", "GeoPDEs", "MFEM"}))
        return false;
    if (source.part == asSolution || isFormat(source.location, {"MFEM solution"}))
        return true;
    if (!isFormat(source.location, {"G+Smo", "GoTools"}))
        return false;
    const std::vector<SplineNet> nets = readNets(source.location);
    if (!hasShape(nets))
        return true;
    const std::vector<SplineNet> base = readNets(geometry.location);
    SplineModel::checkFit(base, nets);
    return sizeOf(nets) < sizeOf(base) / 5;
}

} // namespace

std::vector<Source> withSolutionsAttached(const std::vector<Source>& sources) {
    std::vector<Source> kept;
    for (Source source : sources) {
        try {
            if (source.part == asGeometry && isFormat(source.location, {"G+Smo", "GoTools"}))
                source.options[std::exchange(source.part, {})] = "true";
            if (!kept.empty() && isSolutionOf(source, kept.back())) {
                const Path folder = absolute(Path(kept.back().location)).parent_path();
                const std::string name =
                    proximate(absolute(Path(source.location)), folder).string();
                std::string& list = kept.back().options[solutionsOption];
                if (("\n" + list + "\n").find("\n" + name + "\n") == std::string::npos)
                    list += (list.empty() ? "" : "\n") + name;
                continue;
            }
        } catch (const std::runtime_error&) {
            // It stands by itself, and reading it will say if anything is wrong.
        }
        kept.push_back(source);
    }
    return kept;
}

} // namespace lucida

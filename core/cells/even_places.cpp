#include "core/cells/even_places.h"

#include "core/base/even_points.h"
#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace lucida {

void shareOutPlaces(const std::vector<float>& sizes, int dimension, std::size_t count,
                    const std::function<void(std::size_t, const Vec4&)>& take) {
    const double each = std::accumulate(sizes.begin(), sizes.end(), 0.0) / double(count);
    double sum = 0;
    std::size_t taken = 0;
    for (std::size_t i = 0; i < sizes.size(); ++i)
        for (sum += sizes[i]; taken < count && (double(taken) + 0.5) * each < sum; ++taken) {
            // The gaps between sorted uniform numbers are uniform over a simplex.
            Vec3 cuts = glm::fract(0.5 + evenPointInCube(taken));
            for (int axis = dimension; axis < 3; ++axis)
                cuts[axis] = 1;
            std::sort(&cuts.x, &cuts.x + 3);
            take(i, Vec4(cuts, 1) - Vec4(0, cuts));
        }
}

std::vector<CellPlace> evenPlacesIn(const CellBody& body, const KeptCells* kept,
                                    std::size_t count) {
    const std::vector<Simplex>& all = body.simplices->all;
    int dimension = 0;
    for (std::size_t i = 0; i < all.size() && dimension < 3; ++i)
        dimension = std::max<int>(dimension, all[i].dimension);
    // In units of the body's size, which floats can hold the cube of.
    const double unit = std::pow(std::max(body.bounds.diagonal(), 1e-30), dimension);
    std::vector<float> sizes(all.size());
    parallelFor(all.size(), 1U << 14U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            if (all[i].dimension == dimension && (!kept || (*kept)[all[i].cell]))
                sizes[i] = float(body.sizeOf(all[i]) / unit);
    });
    std::vector<CellPlace> places;
    shareOutPlaces(sizes, dimension, count, [&](std::size_t index, const Vec4& weights) {
        places.push_back({&all[index], weights});
    });
    return places;
}

} // namespace lucida

#include "core/volume/shepard.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"

#include <fmt/core.h>
#include <nanoflann.hpp>

#include <Eigen/QR>
#include <algorithm>

namespace lucida {
namespace {

/// How many neighbours a quadratic is fitted to, and how many it reaches (R. Renka, 1988).
constexpr std::size_t fitted = 17;
constexpr std::size_t reached = 32;

struct Cloud {
    // NOLINTBEGIN(readability-identifier-naming): nanoflann calls these.
    std::size_t kdtree_get_point_count() const { return samples.size(); }
    double kdtree_get_pt(std::size_t index, std::size_t axis) const {
        return samples[index].point[int(axis)];
    }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
        return false;
    }
    // NOLINTEND(readability-identifier-naming)

    const std::vector<ScatteredSample>& samples;
};

using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud,
                                                 3, std::uint32_t>;

std::vector<ScatteredSample> merged(std::vector<ScatteredSample> samples) {
    std::ranges::sort(samples, {}, [](const ScatteredSample& s) {
        return std::tuple(s.point.z, s.point.y, s.point.x);
    });
    std::vector<ScatteredSample> distinct;
    double count = 0;
    for (const ScatteredSample& sample : samples) {
        if (distinct.empty() || distinct.back().point != sample.point) {
            distinct.push_back(sample);
            count = 0;
        }
        distinct.back().value += (sample.value - distinct.back().value) / ++count;
    }
    return distinct;
}

} // namespace

double Shepard::bounded(double value, double change, Range bounds) {
    const double bound = change >= 0 ? bounds.high : bounds.low;
    const double gap = value - bound;
    const double left = gap != 0 ? std::max(1 + change / (3 * gap), 0.0) : 0;
    return bound + gap * left * left * left;
}

Shepard::Shepard(std::vector<ScatteredSample> samples, Range bounds, const Progress& progress)
    : bounds_(bounds) {
    for (const ScatteredSample& sample : samples)
        if (!bounds.contains(sample.value))
            throw Error(fmt::format("it has the value {}, which is outside the bounds {} to {}",
                                    formatNumber(sample.value), formatNumber(bounds.low),
                                    formatNumber(bounds.high)));
    samples = merged(std::move(samples));
    if (samples.size() < 2)
        throw Error("it needs samples at two places or more");
    const Cloud cloud{samples};
    const Tree tree(3, cloud);
    patches_.resize(samples.size());
    const auto fit = [&](std::size_t index) {
        std::array<std::uint32_t, reached + 2> near{};
        std::array<double, reached + 2> squares{};
        const std::size_t found =
            tree.knnSearch(&samples[index].point.x, near.size(), near.data(), squares.data());
        // A little past the last, which would otherwise have no weight.
        const auto radiusFor = [&](std::size_t count) {
            return 1.1 * std::sqrt(squares[std::min(count, found - 1)]);
        };
        const double radius = radiusFor(fitted);
        Eigen::MatrixXd terms(found - 1, 9);
        Eigen::VectorXd changes(found - 1);
        for (std::size_t i = 1; i < found; ++i) {
            const Vec3 d = (samples[near[i]].point - samples[index].point) / radius;
            const double weight =
                std::max(1 - glm::length(d), 0.0) / std::max(glm::length(d), 1e-9);
            const auto row = Eigen::Index(i - 1);
            terms.row(row) << d.x, d.y, d.z, d.x * d.x, d.y * d.y, d.z * d.z, d.x * d.y, d.y * d.z,
                d.x * d.z;
            terms.row(row) *= weight;
            changes[row] = weight * (samples[near[i]].value - samples[index].value);
        }
        // Neighbours in a plane or along a line leave some terms free, and those stay zero.
        Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> solver;
        solver.setThreshold(1e-7);
        const Eigen::VectorXd k = solver.compute(terms).solve(changes);
        patches_[index] = {samples[index], radiusFor(reached), Vec3(k[0], k[1], k[2]) / radius,
                           Mat3(k[3], 0, 0, k[6], k[4], 0, k[8], k[7], k[5]) / (radius * radius)};
    };
    constexpr std::size_t batch = 8192;
    for (std::size_t first = 0; first < samples.size(); first += batch) {
        progress.report(double(first) / double(samples.size()));
        parallelEach(int(std::min(batch, samples.size() - first)),
                     [&](int i) { fit(first + std::size_t(i)); });
    }
}

void Shepard::Patch::addTo(Vec2& sums, const Vec3& point, Range bounds) const {
    const Vec3 offset = point - sample.point;
    const double distance = glm::length(offset);
    if (distance >= reach)
        return;
    const double root = (reach - distance) / (reach * std::max(distance, 1e-12 * reach));
    sums += root * root *
            Vec2(bounded(sample.value, glm::dot(slope + bend * offset, offset), bounds), 1);
}

double Shepard::at(const Vec3& point) const {
    Vec2 sums(0);
    for (const Patch& patch : patches_)
        patch.addTo(sums, point, bounds_);
    return sums.x / sums.y;
}

std::shared_ptr<Volume> Shepard::toVolume(int side, const std::string& field,
                                          const Progress& progress) const {
    Box box;
    for (const Patch& patch : patches_)
        box.extend(patch.sample.point);
    const Vec3 extent = box.high - box.low;
    const double wanted = std::max({extent.x, extent.y, extent.z}) / (side - 1);
    const Int3 size = Int3(glm::ceil(extent / wanted - 1e-6)) + 1;
    const Vec3 spacing =
        glm::mix(extent / Vec3(glm::max(size - 1, 1)), Vec3(wanted), glm::equal(size, Int3(1)));
    Samples samples{.layout = {.type = SampleType::Float32, .size = {size.x, size.y, size.z}},
                    .kind = ValueKind::Continuous};
    samples.bytes = Bytes(samples.layout.byteCount());

    // Each patch is added to the rows of voxels that its ball passes through.
    const auto within = [&](const Patch& patch, int axis, double radius) {
        const double centre = patch.sample.point[axis] - box.low[axis];
        return Int2(std::max(std::ceil((centre - radius) / spacing[axis]), 0.0),
                    std::min(std::floor((centre + radius) / spacing[axis]), size[axis] - 1.0));
    };
    const auto fillSlice = [&](int z) {
        std::vector<Vec2> sums(voxelCount({size.x, size.y, 1}), Vec2(0));
        for (const Patch& patch : patches_) {
            Vec3 point = box.low + spacing * Vec3(0, 0, z);
            const double disc =
                patch.reach * patch.reach - std::pow(point.z - patch.sample.point.z, 2);
            const Int2 rows = disc > 0 ? within(patch, 1, std::sqrt(disc)) : Int2(0, -1);
            for (int y = rows.x; y <= rows.y; ++y) {
                point.y = box.low.y + spacing.y * y;
                const Int2 run = within(
                    patch, 0,
                    std::sqrt(std::max(disc - std::pow(point.y - patch.sample.point.y, 2), 0.0)));
                for (int x = run.x; x <= run.y; ++x)
                    patch.addTo(sums[voxelIndex(size, {x, y, 0})],
                                {box.low.x + spacing.x * x, point.y, point.z}, bounds_);
            }
        }
        std::ranges::transform(sums, &samples.bytes.as<float>()[voxelIndex(size, {0, 0, z})],
                               [](const Vec2& sum) { return float(sum.x / sum.y); });
    };
    constexpr int batch = 8;
    for (int first = 0; first < size.z; first += batch) {
        progress.report(double(first) / size.z);
        parallelEach(std::min(batch, size.z - first), [&](int i) { fillSlice(first + i); });
    }
    auto volume = std::make_shared<Volume>(size, affine(scaling(spacing), box.low));
    volume->addField(field, std::move(samples));
    return volume;
}

} // namespace lucida

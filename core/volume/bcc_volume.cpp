#include "core/volume/bcc_volume.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/volume/bcc_spline.h"

#include <complex>
#include <unsupported/Eigen/FFT>

namespace lucida {
namespace {

using Complex = std::complex<float>;

/// Room on each side, so that one face of the volume does not ring into the other.
constexpr int margin = 6;

/// The next size that has only small factors, and so a quick transform.
int quickSize(int size) {
    for (;; ++size) {
        int rest = size;
        for (const int factor : {2, 3, 5})
            while (rest % factor == 0)
                rest /= factor;
        if (rest == 1)
            return size;
    }
}

void transform(std::vector<Complex>& grid, const Int3& size, bool forwards,
               const Progress& progress) {
    const std::array<std::size_t, 3> strides{1, std::size_t(size.x),
                                             std::size_t(size.x) * std::size_t(size.y)};
    for (int axis = 0; axis < 3; ++axis) {
        progress.report(axis / 3.0);
        const int inner = axis == 0 ? 1 : 0;
        const int outer = axis == 2 ? 1 : 2;
        parallelEach(size[outer], [&](int slab) {
            Eigen::FFT<float> fft;
            std::vector<Complex> line(size[axis]);
            std::vector<Complex> result;
            for (int row = 0; row < size[inner]; ++row) {
                Complex* const first = &grid[slab * strides[outer] + row * strides[inner]];
                for (std::size_t i = 0; i < line.size(); ++i)
                    line[i] = first[i * strides[axis]];
                if (forwards)
                    fft.fwd(result, line);
                else
                    fft.inv(result, line);
                for (std::size_t i = 0; i < line.size(); ++i)
                    first[i * strides[axis]] = result[i];
            }
        });
    }
}

void forEachVoxel(const Int3& size, const std::function<void(const Int3&)>& visit) {
    parallelEach(size.z, [&](int z) {
        for (Int3 at(0, 0, z); at.y < size.y; ++at.y)
            for (at.x = 0; at.x < size.x; ++at.x)
                visit(at);
    });
}

} // namespace

std::shared_ptr<Volume> makeBccVolume(const Int3& cubes, const Mat4& indexToWorld,
                                      const std::string& field,
                                      const std::function<double(const Int3&)>& sampleAt) {
    const Int3 size = 2 * cubes;
    Samples samples{.layout = {.type = SampleType::Float32, .size = {size.x, size.y, size.z}},
                    .kind = ValueKind::Continuous};
    samples.bytes = Bytes(samples.layout.byteCount());
    const std::span<float> values = samples.bytes.as<float>();
    const auto isSample = [](const Int3& at) {
        return (at.x + at.y) % 2 == 0 && (at.y + at.z) % 2 == 0;
    };
    forEachVoxel(size, [&](const Int3& at) {
        if (isSample(at))
            values[voxelIndex(size, at)] = float(sampleAt(at));
    });
    // Each other voxel lies between two samples along one axis, and amid four across it.
    const double along = BccSpline::of(1).at({0.5, 0, 0});
    forEachVoxel(size, [&](const Int3& at) {
        if (isSample(at))
            return;
        const Mat3 unit(1);
        const int axis = (at.y + at.z) % 2 == 0 ? 0 : (at.x + at.z) % 2 == 0 ? 1 : 2;
        const auto valueAt = [&](const Vec3& step) {
            const Int3 other = at + Int3(step);
            const int odd = other.x & 1;
            return values[voxelIndex(size, glm::clamp(other, Int3(odd), size - 2 + odd))];
        };
        double sum = 0;
        for (const double sign : {-1, 1})
            sum +=
                along * valueAt(sign * unit[axis]) +
                (0.25 - along / 2) * (valueAt(sign * unit[(axis + 1) % 3] + unit[(axis + 2) % 3]) +
                                      valueAt(sign * unit[(axis + 1) % 3] - unit[(axis + 2) % 3]));
        values[voxelIndex(size, at)] = float(sum);
    });
    auto volume = std::make_shared<Volume>(size, indexToWorld);
    volume->bodyCentred = true;
    volume->addField(field, std::move(samples));
    return volume;
}

std::shared_ptr<Volume> toBcc(const Dataset& data, const Progress& progress) {
    const auto* volume = dynamic_cast<const Volume*>(&data);
    if (!volume || volume->bodyCentred || volume->fields[0].kind != ValueKind::Continuous)
        throw Error("only a Cartesian volume of continuous values can be put on a BCC lattice");
    const Voxels& voxels = *volume->step(0, 0).scalar;
    const Int3 least = voxels.size + 2 * margin;
    const Int3 size(quickSize(least.x), quickSize(least.y), quickSize(least.z));
    requireMemory(double(voxelCount(size)) * 16);
    std::vector<Complex> grid(voxelCount(size));
    forEachVoxel(size, [&](const Int3& at) {
        const double value = voxels.at(glm::clamp(at - margin, Int3(0), voxels.size - 1));
        grid[voxelIndex(size, at)] =
            float(std::isfinite(value) ? value : volume->fields[0].statistics.background);
    });
    transform(grid, size, true, progress.part(0, 0.45));
    // What the lattice can hold is the Voronoi cell of its reciprocal, a rhombic dodecahedron.
    forEachVoxel(size, [&](const Int3& at) {
        const Vec3 cycles = Vec3(glm::min(at, size - at)) / Vec3(size);
        if (glm::any(glm::greaterThan(cycles + Vec3(cycles.y, cycles.z, cycles.x), Vec3(0.5))))
            grid[voxelIndex(size, at)] = 0;
    });
    transform(grid, size, false, progress.part(0.45, 0.9));
    const auto result =
        makeBccVolume((voxels.size + 1) / 2, volume->indexToWorld(), volume->fields[0].name,
                      [&](const Int3& at) { return grid[voxelIndex(size, at + margin)].real(); });
    result->fields[0].firstLook = volume->fields[0].firstLook;
    result->unit = volume->unit;
    result->anatomical = volume->anatomical;
    result->warnings = volume->warnings;
    if (volume->fields.size() > 1 || volume->timeSteps() > 1)
        result->warnings.emplace_back("only its first field and time step are on the BCC lattice");
    return result;
}

} // namespace lucida

// Fields on a regular grid that an affine matrix places in space: a scan, or a simulation's output.
#pragma once

#include "core/base/files.h"
#include "core/scene/dataset.h"
#include "core/volume/samples.h"

namespace lucida {

class Volume final : public Dataset {
public:
    /// `indexToWorld` takes the indices of a voxel to its centre. Throws an Error if it is not
    /// finite or flattens the grid.
    Volume(const Int3& size, const Mat4& indexToWorld);

    /// The samples must be of the volume's size. A name that is taken gets a number. `file` is
    /// where they are from, as its name may tell that they are labels.
    void addField(const std::string& name, Samples samples, const Path& file = {});
    /// Adds each component as a field of its own, as suits the channels of a microscope.
    void addChannels(Samples samples);

    const Int3& size() const { return size_; }
    const Mat4& indexToWorld() const { return indexToWorld_; }
    /// The step nearest to `time`, which counts steps from 0.
    const FieldStep& step(std::size_t field, double time) const;

    /// The indices that the volume fills: from the first sample to the last, except that an axis
    /// with a single sample is one voxel thick.
    Box filledIndices() const;

    const NodeKind& kind() const override;
    Box bounds() const override;
    Vec3 middle() const override;
    int timeSteps() const override;
    void describe(Json& report) const override;
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

    /// Only some voxels are samples, as bcc_volume.h tells.
    bool bodyCentred = false;

private:
    Field& add(const std::string& name, std::vector<FieldStep> steps);

    Int3 size_;
    Mat4 indexToWorld_;
    std::vector<std::vector<FieldStep>> steps_; ///< For each of `fields`.
};

/// The components of a colour that stand for black and for full brightness.
Range colorScale(const Field& field);

/// The distances between neighbouring voxels along each axis.
Vec3 spacingOf(const Mat4& indexToWorld);

} // namespace lucida

// What a picture of a volume shows, worked out on the CPU: for picking, for examples, for the
// visibility histogram and for shadows.
#pragma once

#include "core/base/progress.h"
#include "core/scene/probe.h"
#include "core/volume/derivatives.h"
#include "core/volume/examples/classifier.h"
#include "core/volume/reconstruction.h"
#include "core/volume/volume.h"

namespace lucida {

class VolumeSight {
public:
    /// The node must outlive it. It goes by the classifier that the volume was last drawn with.
    VolumeSight(const Node& node, double time);

    /// Of a unit distance, at a position in indices or at a voxel.
    double opacityAt(const Vec3& position) const;
    double opacityAt(const Int3& voxel) const;
    double valueAt(const Vec3& position) const { return reconstruction_.at(voxels_, position); }

    struct Contribution {
        double distance;
        double length; ///< Of the stretch around that which it stands for.
        double value;
        double share; ///< Of the pixel's light: its opacity times the transmittance before it.
    };
    /// From the front, with so many samples to a voxel. Those that are clear are left out.
    std::vector<Contribution> along(const PickRay& query, double samplesPerVoxel = 4) const;

    /// Nothing if the ray shows next to nothing.
    std::optional<Example> exampleAlong(const PickRay& query, bool keeps) const;

private:
    template <class Position>
    double opacityOf(double value, const Position& position) const;

    const Node& node_;
    const Volume& volume_;
    const Voxels& voxels_;
    const TransferFunction& function_;
    Reconstruction reconstruction_;
    Derivatives derivatives_;
    TransferFunction byGradient_;
    std::shared_ptr<const RegionTable> regions_;
    std::shared_ptr<const Classifier> classifier_;
};

/// Of a volume, at a point of the scene that is inside it.
std::optional<Vec2> valueAndGradientAt(const Scene& scene, NodeId id, const Vec3& point);

/// How much of a picture's light comes from each of `bins` equal parts of `values` (C. Correa and
/// K.-L. Ma, 2011), from a coarse grid of its rays. Throws Cancelled.
std::vector<double> visibilityOf(const Scene& scene, NodeId id, const Camera& camera, double aspect,
                                 Range values, int bins, const Progress& progress = {});

} // namespace lucida

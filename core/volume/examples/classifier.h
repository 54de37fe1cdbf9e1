// Extends examples to every voxel, by weighting them with the inverse of their distance in
// features.
//
// The result is baked into a grid, through a table if there are at most three features. So a
// picture pays one more fetch a sample, however many features and examples there are.
#pragma once

#include "core/volume/examples/examples.h"
#include "core/volume/examples/features.h"

namespace lucida {

struct LabelledVector {
    bool keeps;
    std::vector<float> features;
};

/// From 0 to 1: how much a vector is like the examples to keep. It is a half if there are none.
double confidence(const std::vector<LabelledVector>& examples, const std::vector<float>& features,
                  int power);

struct Classifier {
    /// `ownToIndex` takes the examples' coordinates to the indices of the features' grids, of which
    /// there must be at least one.
    Classifier(Features grids, const Mat4& ownToIndex, const std::vector<Example>& examples,
               int power);

    /// The factor on absorption at a point in the node's coordinates.
    double factorAt(const Vec3& point) const {
        return factors.interpolated(transformPoint(toIndex, point));
    }

    Features features;
    Mat4 toIndex;
    std::vector<LabelledVector> vectors;
    /// What distances along each feature count for: how far apart it holds the two kinds of
    /// example, against the feature that does so best. One that says nothing would otherwise blur
    /// the border.
    std::vector<float> relevances;
    /// The confidence, made 0 below a tenth and 1 above nine tenths. While there are examples of
    /// one kind only, whatever is far from them counts as the other.
    Voxels factors;
};

} // namespace lucida

// Spline patches with the solutions that were computed on them. Nothing is resampled: a value is
// always worked out from the splines themselves.
#pragma once

#include "core/iga/spline_field.h"
#include "core/iga/spline_shape.h"
#include "core/scene/dataset.h"

namespace lucida {

/// One field, as files give it: for each time step, a net for each patch.
struct SolutionNets {
    std::string name;
    std::vector<std::vector<SplineNet>> steps;
};

/// The shape is shown with `scale` times a field added to its points.
struct Deformation {
    std::size_t field = 0;
    double scale = 0;

    bool operator==(const Deformation&) const = default;
};

class SplineModel final : public Dataset {
public:
    /// Its fields are the solutions, each vector followed by its components and its von Mises
    /// stress, and the scaled Jacobian. Throws an Error that names the patch if one is not sound or
    /// a solution does not fit it, or Cancelled.
    SplineModel(const std::vector<SplineNet>& geometry,
                const std::vector<SolutionNets>& solutions = {}, const Progress& progress = {});

    /// Throws an Error that says why, unless `solution` could be one on `geometry`.
    static void checkFit(const std::vector<SplineNet>& geometry,
                         const std::vector<SplineNet>& solution);

    /// The same splines, with other stresses or another shape. It is quick, and shares them.
    std::shared_ptr<const SplineModel> varied(const Elasticity& material,
                                              const Deformation& deformation) const;
    const Elasticity& material() const { return material_; }
    const Deformation& deformation() const { return deformation_; }
    /// A vector can deform the shape, and so can a number on planar patches, as their height.
    bool canDeform(std::size_t field) const;

    const Quantity& quantity(std::size_t field) const;
    /// At the nearest step. It is valid for as long as the model or any variation of it is.
    SplineField fieldAt(std::size_t field, double time) const;
    /// As its file has it.
    const std::shared_ptr<const SplineShape>& geometry() const;
    /// As it is shown. A deformed one is made when it is first asked for.
    std::shared_ptr<const SplineShape> shapeAt(double time) const;
    /// The greatest magnitude of the solution that a field is of, or 1 if that is nothing.
    double reachOf(std::size_t field) const;

    const NodeKind& kind() const override;
    Box bounds() const override { return geometry()->bounds(); }
    /// Holds the deformed shape at every time.
    Box ownBounds() const override;
    int timeSteps() const override;
    void describe(Json& report) const override;
    /// The point is one of the shape that is shown.
    std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field, double time,
                                             bool nearest) const override;

private:
    struct Solution;
    struct Splines;

    void addSolution(const SolutionNets& nets, const Progress& progress);
    void addField(const std::string& name, const Quantity& quantity, const Progress& progress);
    void findInverted();
    Mat3 displacementMap() const;

    std::shared_ptr<Splines> splines_;
    Elasticity material_;
    Deformation deformation_;
};

} // namespace lucida

#include "core/iga/spline_model.h"

#include "core/base/memo.h"
#include "core/base/text.h"
#include "core/iga/field_survey.h"
#include "core/iga/spline_properties.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {

struct SplineModel::Solution {
    std::vector<std::vector<SplineVolume>> steps{}; ///< A spline for each patch.
    int components = 1;
    std::size_t firstField = 0; ///< Those of its components follow.
    std::vector<Strain> strains{};
};

struct SplineModel::Splines {

    std::shared_ptr<const SplineShape> geometry;
    std::vector<Solution> solutions;
    std::vector<Quantity> quantities; ///< By field.
    std::size_t inverted = 0;

    /// By solution and scale. Enough for a few nodes that share the model, each with its own scale.
    Memo<std::pair<const void*, double>, SplineShape, 4> deformed;
};

namespace {

using enum Quantity::Kind;

SplinePatch patchOf(const SplineNet& net) {
    net.check();
    if (net.components < 2 || net.components > 3 || net.components < std::ssize(net.bases))
        throw Error(fmt::format("with {} number{} for each control point it is no geometry. If it "
                                "is a solution, name its geometry before it",
                                net.components, net.components == 1 ? "" : "s"));
    SplinePatch patch{net.toVolume(), net.doublings, 1, net.components == 2};
    double sum = 0;
    for (int i = 0; i < 125; ++i) {
        Vec3 place = (Vec3(i % 5, i / 5 % 5, i / 25) + 0.5) / 5.0;
        for (int axis = 0; axis < 3; ++axis)
            place[axis] = patch.volume.spans[axis].range().at(place[axis]);
        sum += scaledJacobian(patch, place);
    }
    patch.sense = sum < 0 ? -1 : 1;
    return patch;
}

/// Whether a vector on these patches has a component for each of their directions, and so a strain.
bool strains(const std::vector<SplinePatch>& patches, int components) {
    return std::ranges::all_of(patches, [&](const SplinePatch& patch) {
        return components == 3 ? patch.volume.dimension() == 3 : components == 2 && patch.planar;
    });
}

} // namespace

void SplineModel::checkFit(const std::vector<SplineNet>& geometry,
                           const std::vector<SplineNet>& solution) {
    if (solution.size() != geometry.size())
        throw Error(fmt::format("it has {} patches, and the geometry has {}", solution.size(),
                                geometry.size()));
    for (std::size_t i = 0; i < solution.size(); ++i)
        blamePatch(i, [&] {
            const SplineNet& net = solution[i];
            net.check();
            if (net.trimmed || geometry[i].trimmed)
                throw Error("solutions on trimmed surfaces are not read");
            if (net.bases.size() != geometry[i].bases.size())
                throw Error(fmt::format("it has {} parameters, and the geometry has {}",
                                        net.bases.size(), geometry[i].bases.size()));
            if (net.components != solution[0].components)
                throw Error(fmt::format("it has {} components, and the first has {}",
                                        net.components, solution[0].components));
            for (std::size_t axis = 0; axis < net.bases.size(); ++axis)
                if (const Range own = net.bases[axis].range(),
                    other = geometry[i].bases[axis].range();
                    std::abs(own.low - other.low) + std::abs(own.high - other.high) >
                    1e-5 * other.width())
                    throw Error(fmt::format(
                        "parameter {} runs from {} to {}, and the geometry's from {} to {}",
                        axis + 1, formatNumber(own.low), formatNumber(own.high),
                        formatNumber(other.low), formatNumber(other.high)));
        });
}

SplineModel::SplineModel(const std::vector<SplineNet>& geometry,
                         const std::vector<SolutionNets>& solutions, const Progress& progress)
    : splines_(std::make_shared<Splines>()) {
    std::vector<SplinePatch> patches;
    for (std::size_t i = 0; i < geometry.size(); ++i) {
        progress.part(0, 0.2).report(double(i) / double(geometry.size()));
        patches.push_back(blamePatch(i, [&] { return patchOf(geometry[i]); }));
    }
    splines_->geometry =
        std::make_shared<SplineShape>(std::move(patches), geometry, progress.part(0.2, 0.4));
    if (!std::isnormal(bounds().diagonal()))
        throw Error("it holds no surface or solid with any size");
    for (std::size_t i = 0; i < solutions.size(); ++i) {
        for (const std::vector<SplineNet>& step : solutions[i].steps)
            checkFit(geometry, step);
        addSolution(solutions[i], progress.part(0.4, 0.8).share(i, solutions.size()));
    }
    addField("scaled-jacobian", {}, progress.part(0.8, 1));
    findInverted();
}

void SplineModel::addSolution(const SolutionNets& nets, const Progress& progress) {
    const int components = nets.steps.at(0).at(0).components;
    const int together = components > 3 ? 1 : components;
    for (int first = 0; first < components; first += together) {
        const std::size_t index = splines_->solutions.size();
        Solution& solution = splines_->solutions.emplace_back(
            Solution{.components = together, .firstField = fields.size()});
        for (const std::vector<SplineNet>& step : nets.steps) {
            if (step[0].components != components)
                throw Error("the steps of " + inQuotes(nets.name) +
                            " differ in their number of components");
            solution.steps.emplace_back();
            for (const SplineNet& net : step)
                solution.steps.back().push_back(net.toVolume(first, together));
        }
        if (together == 1) {
            addField(components > 3 ? fmt::format("{}-{}", nets.name, first + 1) : nets.name,
                     {Component, index}, progress.share(first, components));
            continue;
        }
        addField(nets.name, {Magnitude, index}, progress.share(0, components + 2));
        for (int k = 0; k < components; ++k)
            addField(nets.name + "-" + char('x' + k), {Component, index, k},
                     progress.share(k + 1, components + 2));
        if (strains(geometry()->patches(), components))
            addField(nets.name + "-von-mises", {VonMises, index},
                     progress.share(components + 1, components + 2));
    }
}

void SplineModel::addField(const std::string& name, const Quantity& quantity,
                           const Progress& progress) {
    splines_->quantities.push_back(quantity);
    Solution* const solution =
        quantity.kind == Jacobian ? nullptr : &splines_->solutions[quantity.solution];
    std::vector<SplineField> steps;
    while (steps.size() < (solution ? solution->steps.size() : 1))
        steps.push_back(fieldAt(fields.size(), double(steps.size())));
    if (quantity.kind == VonMises)
        solution->strains = surveyStrains(steps, progress);
    // Two solutions may come from files of one name in different folders.
    std::string unique = name;
    for (int copy = 2; std::ranges::count(fields, unique, &Field::name) > 0; ++copy)
        unique = fmt::format("{} ({})", name, copy);
    fields.push_back({unique, quantity.kind == Magnitude ? solution->components : 1,
                      quantity.kind == VonMises ? stressStatistics(solution->strains, material_)
                                                : surveyField(steps, progress)});
}

void SplineModel::findInverted() {
    if (fields.back().statistics.range.low >= clearlyInverted)
        return;
    std::size_t& count = splines_->inverted;
    std::size_t first = 1;
    for (const SplinePatch& patch : geometry()->patches()) {
        count += invertedElements(patch);
        first += count == 0 ? 1 : 0;
    }
    if (count > 0)
        warnings.push_back(
            fmt::format("{} of its elements {} inverted somewhere, the first in patch {}", count,
                        count == 1 ? "is" : "are", first));
}

std::shared_ptr<const SplineModel> SplineModel::varied(const Elasticity& material,
                                                       const Deformation& deformation) const {
    const auto copy = std::make_shared<SplineModel>(*this);
    copy->material_ = material;
    copy->deformation_ = deformation;
    for (std::size_t i = 0; i < fields.size() && material != material_; ++i)
        if (quantity(i).kind == VonMises)
            copy->fields[i].statistics =
                stressStatistics(splines_->solutions[quantity(i).solution].strains, material);
    return copy;
}

bool SplineModel::canDeform(std::size_t field) const {
    if (quantity(field).kind == Jacobian)
        return false;
    const Solution& solution = splines_->solutions[quantity(field).solution];
    const std::vector<SplinePatch>& patches = geometry()->patches();
    for (const std::vector<SplineVolume>& step : solution.steps)
        for (std::size_t i = 0; i < 3 * patches.size(); ++i)
            if (patches[i / 3].volume.spans[i % 3].degree + step[i / 3].spans[i % 3].degree >
                maxDegree)
                return false;
    return field == solution.firstField &&
           (solution.components > 1 || std::ranges::all_of(patches, &SplinePatch::planar));
}

const Quantity& SplineModel::quantity(std::size_t field) const {
    return splines_->quantities[field];
}

SplineField SplineModel::fieldAt(std::size_t field, double time) const {
    SplineField made{quantity(field), &geometry()->patches(), nullptr, material_};
    if (made.quantity.kind != Jacobian) {
        const auto& steps = splines_->solutions[made.quantity.solution].steps;
        made.solution =
            &steps[std::size_t(std::clamp(std::round(time), 0.0, double(steps.size() - 1)))];
    }
    return made;
}

const std::shared_ptr<const SplineShape>& SplineModel::geometry() const {
    return splines_->geometry;
}

Mat3 SplineModel::displacementMap() const {
    return deformation_.scale * (fields[deformation_.field].components > 1
                                     ? Mat3(1)
                                     : Mat3(Vec3(0, 0, 1), Vec3(0), Vec3(0)));
}

std::shared_ptr<const SplineShape> SplineModel::shapeAt(double time) const {
    if (deformation_.scale == 0)
        return geometry();
    const std::vector<SplineVolume>* const solution = fieldAt(deformation_.field, time).solution;
    return splines_->deformed.get({solution, deformation_.scale}, [&] {
        return SplineShape(geometry()->displaced(*solution, displacementMap()));
    });
}

double SplineModel::reachOf(std::size_t field) const {
    if (quantity(field).kind == Jacobian)
        return 1;
    const Range range =
        fields[splines_->solutions[quantity(field).solution].firstField].statistics.range;
    const double reach = std::max(std::abs(range.low), std::abs(range.high));
    return std::isnormal(reach) ? reach : 1;
}

const NodeKind& SplineModel::kind() const {
    return splineKind();
}

Box SplineModel::ownBounds() const {
    if (deformation_.scale == 0)
        return bounds();
    const int components = fields[deformation_.field].components;
    Box moves{Vec3(0), Vec3(0)};
    for (int k = 0; k < components; ++k) {
        // Ranges are sampled, and may fall a little short.
        const Range range =
            fields[deformation_.field + (components > 1 ? k + 1 : 0)].statistics.range;
        moves.low[k] = range.at(-0.02);
        moves.high[k] = range.at(1.02);
    }
    moves = moves.transformed(Mat4(displacementMap()));
    return {bounds().low + moves.low, bounds().high + moves.high};
}

int SplineModel::timeSteps() const {
    std::size_t most = 1;
    for (const Solution& solution : splines_->solutions)
        most = std::max(most, solution.steps.size());
    return int(most);
}

void SplineModel::describe(Json& report) const {
    std::size_t elements = 0;
    for (const SplinePatch& patch : geometry()->patches()) {
        double own = patch.doublings.empty() ? double(patch.volume.elementCount()) : 0;
        for (const int doublings : patch.doublings)
            own += std::ldexp(1.0, -doublings * patch.volume.dimension());
        elements += std::size_t(std::lround(own));
    }
    report["patches"] = geometry()->patches().size();
    report["cells"] = elements;
    report["invertedCells"] = splines_->inverted;
}

std::optional<std::vector<double>> SplineModel::probe(const Vec3& point, std::size_t field,
                                                      double time, bool /*nearest*/) const {
    const std::optional<PatchPlace> found = shapeAt(time)->locate(point);
    if (!found)
        return std::nullopt;
    const SplineField own = fieldAt(field, time);
    if (own.quantity.kind != Magnitude)
        return std::vector{own.valueAt(found->patch, found->place)};
    const Vec3 value = (*own.solution)[found->patch].jetAt(found->place).value;
    const std::array all{value.x, value.y, value.z};
    return std::vector(all.begin(), all.begin() + fields[field].components);
}

} // namespace lucida

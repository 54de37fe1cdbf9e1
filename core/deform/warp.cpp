#include "core/deform/warp.h"

#include "core/base/error.h"
#include "core/base/memo.h"
#include "core/deform/dissection.h"
#include "core/deform/free_form.h"
#include "core/mesh/mesh.h"
#include "core/mesh/mesh_properties.h"
#include "core/volume/volume_properties.h"
#include "core/volume/volume_sight.h"

#include <algorithm>
#include <set>

namespace lucida {
namespace {

namespace property = deform_property;
using GridPtr = std::shared_ptr<const ShiftGrid>;

/// By voxels, their place, the function and the isovalue.
const Memo<std::tuple<Identity, Mat4, TransferFunction, double>, Tissue, 3> tissues;
/// By the deformer's settings, its place, its amount and the tissue.
const Memo<std::tuple<decltype(Node::values), Mat4, double, Identity>, GridPtr, 2 * maxDeformers>
    grids;

std::shared_ptr<const Tissue> tissueOf(const PlacedNode& placed, const Stage& stage, double time) {
    const Node& node = *placed.node;
    const auto& volume = static_cast<const Volume&>(*node.data);
    const Mat4 toIndex = glm::inverse(placed.toWorld * volume.indexToWorld()) * stage.toWorld;
    const bool isSurface = volumeMode(node) == VolumeMode::Isosurface;
    const double level = isSurface ? node.get(volume_property::isovalue) : -infinity;
    const auto key = std::tuple(Identity{volume.step(node.fieldIndex(), time).scalar}, toIndex,
                                node.get(volume_property::transfer), level);
    return tissues.get(key, [&] {
        // What examples fade is still there to be dragged.
        Node plain = node;
        plain.set(examples_property::applied, false);
        const VolumeSight sight(plain, time);
        const Box filled = volume.filledIndices();
        return Tissue(filled.transformed(glm::inverse(toIndex)), [&](const Vec3& point) {
            const Vec3 index = transformPoint(toIndex, point);
            return glm::distance(index, glm::clamp(index, filled.low, filled.high)) < 0.5 &&
                   (isSurface ? sight.valueAt(index) >= level : sight.opacityAt(index) > 0);
        });
    });
}

/// The renderer and the mouse both ask for it, again and again.
GridPtr gridFor(const PlacedNode& placed, const Deformer& deformer, const Stage& stage,
                double time) {
    const Node& node = *deformer.node;
    const Mat4 toStage = glm::inverse(stage.toWorld) * deformer.toWorld;
    std::vector<DragHandle> handles = handlesOf(node);
    for (auto& [from, to] : handles) {
        from = transformPoint(toStage, from);
        to = glm::mix(from, transformPoint(toStage, to), stage.amount);
    }
    const bool dissects = stage.kind == DeformKind::Dissect;
    if (handles.empty() || (dissects && placed.node->kind != &volumeKind()))
        return nullptr;
    const std::shared_ptr<const Tissue> tissue = dissects ? tissueOf(placed, stage, time) : nullptr;
    const auto key = std::tuple(node.values, toStage, stage.amount, Identity{tissue});
    return *grids.get(key, [&] {
        if (!dissects)
            return freeForm(handles, node.get(property::reach) / 100 *
                                         glm::length(stage.size * Vec3(2, 2, 1)));
        std::vector<IncisionPoint> incisions = incisionsOf(node);
        for (IncisionPoint& each : incisions)
            each = {each.starts, transformPoint(toStage, each.point), Mat3(toStage) * each.inwards};
        return dissected(*tissue, incisions, node.get(property::cutDepth), handles,
                         node.get(property::stiffness));
    });
}

Box common(const Box& a, const Box& b) {
    const Box both{glm::max(a.low, b.low), glm::min(a.high, b.high)};
    return glm::all(glm::lessThanEqual(both.low, both.high)) ? both : Box();
}

} // namespace

void Warp::forgetGoneData() {
    const auto isGone = [](const auto& key) { return std::get<Identity>(key).isGone(); };
    tissues.forget(isGone);
    grids.forget(isGone);
}

Warp::Warp(std::vector<Stage> stages) {
    for (Stage& stage : stages)
        add(std::move(stage));
}

Warp::Warp(const PlacedNode& placed, double time) {
    if (placed.deformers.empty() || !canDeform(*placed.node))
        return;
    if (placed.deformers.size() > maxDeformers)
        throw Error("at most " + std::to_string(maxDeformers) + " deformers can act on it at once");
    for (const Deformer& deformer : placed.deformers) {
        Stage stage = stageOf(deformer, time);
        if (!(std::abs(stage.amount) > 5e-4) ||
            (isHandled(*deformer.node) && !(stage.grid = gridFor(placed, deformer, stage, time))))
            continue;
        leader_ = stage.cuts() || !cuts() ? deformer.node : leader_;
        add(std::move(stage));
    }
    if (movedPartOf(placed.node->data->ownBounds(), placed.toWorld).empty())
        *this = {};
}

void Warp::add(Stage stage) {
    fromWorld_.push_back(glm::inverse(stage.toWorld));
    stages_.push_back(std::move(stage));
}

bool Warp::canDeform(const Node& node) {
    if (node.kind == &meshKind() && node.data)
        return meshStyle(node) <= MeshStyle::SurfaceAndWireframe &&
               !static_cast<const Mesh&>(*node.data).geometry().triangles.empty();
    return node.kind == &volumeKind() && node.data;
}

bool Warp::cuts() const {
    return std::ranges::any_of(stages_, &Stage::cuts);
}

Vec3 Warp::apply(Vec3 point) const {
    for (std::size_t i = 0; i < stages_.size(); ++i)
        point = transformPoint(stages_[i].toWorld,
                               stages_[i].apply(transformPoint(fromWorld_[i], point)));
    return point;
}

Undone Warp::undo(const Vec3& point) const {
    Undone all{point};
    for (std::size_t i = stages_.size(); i-- > 0;) {
        const Undone own = stages_[i].undo(transformPoint(fromWorld_[i], all.source));
        all = {transformPoint(stages_[i].toWorld, own.source), std::max(all.gap, own.gap)};
    }
    return all;
}

Box Warp::movedPartOf(const Box& box, const Mat4& toWorld) const {
    Box moved;
    for (std::size_t i = 0; i < stages_.size(); ++i)
        if (const Box part =
                common(stages_[i].influence(), box.transformed(fromWorld_[i] * toWorld));
            !part.empty())
            moved.extend(part.transformed(glm::inverse(fromWorld_[i] * toWorld)));
    const double slack = 1e-9 * box.diagonal();
    return common(moved, {box.low - slack, box.high + slack});
}

Box Warp::boundsOf(const Box& box, const Mat4& toWorld) const {
    constexpr int side = 9;
    Box bounds;
    for (int i = 0; i < side * side * side; ++i)
        bounds.extend(apply(transformPoint(
            toWorld,
            glm::mix(box.low, box.high,
                     Vec3(Int3(i % side, i / side % side, i / side / side)) / (side - 1.0)))));
    return bounds;
}

std::optional<Hit> pickWarped(const Scene& scene, const PlacedNode& placed, const Warp& warp,
                              const Ray& ray) {
    const Node& node = *placed.node;
    const Box own = node.data->ownBounds();
    const Box rough = warp.boundsOf(own, placed.toWorld);
    const double slack = rough.diagonal() / 4;
    const Range span =
        ray.within(pickRayFor(scene, placed, ray).span, Box{rough.low - slack, rough.high + slack});
    const Mat4 toOwn = glm::inverse(placed.toWorld);
    const double step = rough.diagonal() / 400;
    // In short stretches, each of which was straight enough before it was deformed.
    Undone before = warp.undo(ray.at(span.low));
    for (int i = 0; step > 0 && i * step < span.width(); ++i) {
        const double start = span.low + i * step;
        const Undone after = warp.undo(ray.at(start + step));
        const Vec3 way = (after.source - before.source) / step;
        const bool isWhole = after.gap < 0 && before.gap < 0 && glm::length(way) < 20;
        const bool isWall =
            before.gap >= 0 && after.gap < 0 && warp.leader().get(property::interior) != "hollow";
        const Ray stretch = isWall ? Ray{after.source, ray.direction} : Ray{before.source, way};
        const std::optional<double> distance =
            isWhole || isWall
                ? node.kind->pick(node,
                                  {stretch.transformed(toOwn), {0, step}, scene.time(), isWall})
                : std::nullopt;
        if (const double whole = start + distance.value_or(0) + (isWall ? step : 0); distance)
            return Hit{node.id, whole, false, stretch.at(*distance) - ray.at(whole)};
        before = after;
    }
    return std::nullopt;
}

Box drawnBounds(const Scene& scene, NodeId id) {
    const PlacedNode top = scene.placed(id);
    if (top.node->kind == &deformerKind())
        return Box{-top.node->get(property::size) / 2.0, top.node->get(property::size) / 2.0}
            .transformed(top.toWorld);
    Box box = scene.bounds(id);
    std::set<NodeId> below;
    forEachBelow(*top.node, [&](const Node& node) { below.insert(node.id); });
    for (const PlacedNode& placed : scene.nodes())
        if (placed.visible && below.contains(placed.node->id) &&
            placed.deformers.size() <= maxDeformers)
            if (const Warp warp(placed, scene.time()); !warp.empty())
                box.extend(warp.boundsOf(placed.node->data->ownBounds(), placed.toWorld));
    return box;
}

} // namespace lucida

// All that deforms one node at one time, in the scene's coordinates.
#pragma once

#include "core/deform/deformer.h"
#include "core/scene/probe.h"

namespace lucida {

class Warp {
public:
    Warp() = default;
    /// Empty if nothing of the node moves, or it is of a kind that is not deformed. Throws an Error
    /// if it has too many deformers.
    Warp(const PlacedNode& placed, double time);
    explicit Warp(std::vector<Stage> stages);

    static bool canDeform(const Node& node);
    /// Frees the dissections that are remembered of volumes that no longer exist.
    static void forgetGoneData();

    bool empty() const { return stages_.empty(); }
    /// In the order in which they are applied.
    const std::vector<Stage>& stages() const { return stages_; }
    bool cuts() const;
    /// The last of the deformers that cut, or else the last. Its settings for meshes count.
    const Node& leader() const { return *leader_; }

    Vec3 apply(Vec3 point) const;
    Undone undo(const Vec3& point) const;
    /// Holds the part of a box that is moved or cut, in the box's own coordinates.
    Box movedPartOf(const Box& box, const Mat4& toWorld) const;
    /// About where a box ends up.
    Box boundsOf(const Box& box, const Mat4& toWorld) const;

    bool operator==(const Warp& other) const { return stages_ == other.stages_; }

private:
    void add(Stage stage);

    std::vector<Stage> stages_;
    std::vector<Mat4> fromWorld_;
    NodePtr leader_;
};

/// Where a ray of the scene, of unit direction, first meets a node as it is deformed.
std::optional<Hit> pickWarped(const Scene& scene, const PlacedNode& placed, const Warp& warp,
                              const Ray& ray);

/// As Scene::bounds, with what is deformed where it is drawn, and with the box of a deformer.
Box drawnBounds(const Scene& scene, NodeId id);

} // namespace lucida

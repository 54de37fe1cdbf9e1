// A clip as a crowd plays it: poses at even steps, on the spot, and how far a cycle should carry
// the body for its feet not to slide.
#pragma once

#include "core/crowd/skinned_mesh.h"

namespace lucida {

/// A few of the mesh's points, which between them reach as far as each joint's part does.
std::vector<SkinnedPoint> outermostPoints(const SkinnedMesh& mesh);

class Gait {
public:
    static constexpr double posesPerSecond = 120;

    /// `standing` is what a person who has stopped blends to, and the clip's own mean if it is
    /// null. It keeps no more than `mostPoses`. Throws an Error if any is not finite.
    Gait(const Rig& rig, const Clip& clip, const Clip* standing,
         const std::vector<SkinnedPoint>& outermost, int upAxis, std::size_t mostPoses);

    /// Appends the pose at a phase from 0 to 1. `swing` goes from 0 for standing to 1 for the clip.
    void appendPose(double phase, double swing, Pose& into) const;
    Pose poseAt(double phase, double swing = 1) const;

    /// From the start to the end, and last of all standing. Every other pose is a mix of these.
    const std::vector<Pose>& poses() const { return poses_; }
    std::size_t steps() const { return poses_.size() - 2; }
    bool walks() const { return stride != Vec3(0); }

    double duration = 0;
    /// How far the clip itself carries the body. That is taken out of the poses.
    Vec3 drift{0};
    /// Forwards, by one cycle. Zero if the clip is no way of walking.
    Vec3 stride{0};
    /// Of all its poses.
    Box bounds;

private:
    std::vector<Pose> poses_;
};

/// No more than `most` of the gaits' poses, so chosen that each of the others is near one of them.
/// The first is a standing one.
std::vector<Pose> representativePoses(const std::vector<Gait>& gaits,
                                      const std::vector<SkinnedPoint>& outermost, std::size_t most);

} // namespace lucida

// The walker's joints, and the parts that its files each make. Lengths are in metres.
#pragma once

#include "core/crowd/skinned_mesh.h"

namespace lucida {

namespace anatomy {

/// Those from `Shoulder` on are of the left, which is +x. The right's follow them.
enum BodyPart : std::uint16_t {
    Pelvis,
    Spine,
    Chest,
    Neck,
    Head,
    Shoulder,
    Elbow,
    Wrist,
    Hip,
    Knee,
    Ankle,
    Toes,
    PartCount
};

/// `side` is 1 for the left and -1 for the right.
constexpr std::uint16_t jointOf(BodyPart part, int side = 1) {
    return part >= Shoulder && side < 0 ? part + PartCount - Shoulder : part;
}

/// Where a joint is at rest.
Vec3 pivotOf(BodyPart part, int side = 1);

/// With the clips "Walk" and "Idle".
Rig rig();
void addBody(SkinnedMesh& mesh);
void addHead(SkinnedMesh& mesh);

} // namespace anatomy

} // namespace lucida

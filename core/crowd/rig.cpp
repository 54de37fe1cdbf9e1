#include "core/crowd/rig.h"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

namespace lucida {
namespace {

glm::dquat toQuaternion(const Vec4& value) {
    return glm::normalize(glm::dquat(value.w, Vec3(value)));
}

/// The values on either side of a time, and how far it is from the one to the other.
struct Between {
    Between(const std::vector<Key>& keys, double seconds) {
        const auto next = std::ranges::upper_bound(keys, seconds, {}, &Key::time);
        const Key& before = next == keys.begin() ? *next : next[-1];
        const Key& after = next == keys.end() ? before : *next;
        from = before.value;
        to = after.value;
        fraction = Range{before.time, after.time}.fractionOf(seconds);
    }

    Vec3 vector() const { return glm::mix(from, to, fraction); }
    Mat3 rotation() const {
        return glm::mat3_cast(
            glm::normalize(glm::slerp(toQuaternion(from), toQuaternion(to), fraction)));
    }

    Vec4 from{0};
    Vec4 to{0};
    double fraction = 0;
};

} // namespace

glm::vec4 quaternionOf(const Mat3& rotation) {
    const glm::dquat turn = glm::quat_cast(rotation);
    return {turn.x, turn.y, turn.z, turn.w};
}

Clip Clip::mean() const {
    constexpr int samples = 32;
    Clip still;
    for (const Track& track : tracks) {
        Key position;
        Key turn;
        Key scale;
        for (int i = 0; i < samples; ++i) {
            const double seconds = duration * i / samples;
            position.value += Vec4(Between(track.positions, seconds).vector(), 0) / double(samples);
            scale.value += Vec4(Between(track.scales, seconds).vector(), 0) / double(samples);
            const glm::vec4 own = quaternionOf(Between(track.rotations, seconds).rotation());
            turn.value += glm::dot(own, turn.value) < 0 ? -own : own;
        }
        still.tracks.push_back({track.bone, {position}, {turn}, {scale}});
    }
    return still;
}

Pose Rig::poseAt(const Clip& clip, double seconds) const {
    std::vector<Mat4> placed(bones.size());
    std::ranges::transform(bones, placed.begin(), &Bone::placement);
    for (const Track& track : clip.tracks)
        placed[track.bone] = affine(Between(track.rotations, seconds).rotation() *
                                        scaling(Between(track.scales, seconds).vector()),
                                    Between(track.positions, seconds).vector());
    for (std::size_t i = 0; i < bones.size(); ++i)
        if (bones[i].parent >= 0)
            placed[i] = placed[bones[i].parent] * placed[i];
    Pose pose;
    pose.reserve(joints.size());
    for (const Joint& joint : joints)
        pose.emplace_back(glm::mat4(placed[joint.bone] * joint.offset));
    return pose;
}

} // namespace lucida

// The walker's skeleton and clips. The feet are given their paths, and the legs are bent to reach
// them, so that a foot on the ground neither slides nor sinks.

#include "core/crowd/walker/anatomy.h"
#include <algorithm>
#include <functional>
#include <numbers>

namespace lucida {
namespace {

using namespace anatomy;

constexpr double stride = 1.36;
constexpr double cycleSeconds = 1.06;
constexpr double toeOff = 0.6; ///< Of the cycle, from when that heel strikes.
constexpr int jointCount = jointOf(Toes, -1) + 1;
constexpr std::array parents{Pelvis,   Pelvis, Spine,  Chest, Neck, Chest,
                             Shoulder, Elbow,  Pelvis, Hip,   Knee, Ankle};

double wave(double cycles) {
    return std::cos(2 * std::numbers::pi * cycles);
}

/// Leaning forwards, to the left, and turning to the left, in degrees.
Mat3 turned(double pitch, double roll = 0, double yaw = 0) {
    return rotation({0, 0, 1}, yaw) * rotation({0, 1, 0}, roll) * rotation({1, 0, 0}, pitch);
}

struct Foot {
    Vec3 ankle;
    double pitch = 0; ///< Above zero with the heel raised.
    double toes = 0;  ///< The same for them.
};

/// It rolls about the heel until it is flat, and later about the ball.
Foot plantedFoot(double phase) {
    const double pitch = -18 * std::pow(std::max(1 - phase / 0.11, 0.0), 1.6) +
                         60 * std::pow(std::max((phase - 0.31) / (toeOff - 0.31), 0.0), 2.3);
    const Vec3 rest = pivotOf(Ankle);
    const Vec3 pivot = pitch < 0 ? Vec3(rest.x, 0.07, 0) : pivotOf(Toes);
    return {pivot + turned(pitch) * (rest - pivot) + Vec3(-0.022, stride * phase - 0.335, 0), pitch,
            std::min(pitch, 0.0)};
}

Foot footAt(double phase) {
    if (phase <= toeOff)
        return plantedFoot(phase);
    // A cubic through these, of y, z and the two pitches, that leaves and lands as the foot moves
    // there.
    const auto numbersOf = [](const Foot& foot) {
        return Vec4(foot.ankle.y, foot.ankle.z, foot.pitch, foot.toes);
    };
    const std::array keys{numbersOf(plantedFoot(toeOff)), Vec4(0.335, 0.24, 64, 52),
                          Vec4(0.06, 0.17, 22, 17), Vec4(-0.215, 0.115, -7, -10),
                          numbersOf(plantedFoot(0))};
    const auto slopeAt = [&](int i) {
        return i == 0   ? (keys[0] - numbersOf(plantedFoot(toeOff - 0.01))) * Vec4(10, 10, 5, 0)
               : i == 4 ? Vec4(0.03, -0.006, 0, 0)
                        : (keys[i + 1] - keys[i - 1]) / 2.0;
    };
    const double place = 4 * (phase - toeOff) / (1 - toeOff);
    const int i = std::min(int(place), 3);
    const double t = place - i;
    const Vec4 now = glm::mix(keys[i], keys[i + 1], t * t * (3 - 2 * t)) +
                     t * (1 - t) * ((1 - t) * slopeAt(i) - t * slopeAt(i + 1));
    return {{plantedFoot(0).ankle.x + 0.012 * std::pow(std::sin(std::numbers::pi * place / 4), 2),
             now.x, now.y},
            now.z,
            now.w};
}

/// Where each joint is and how it is turned.
class Posture {
public:
    Posture(const Vec3& shift, const Mat3& hips) {
        placed_[Pelvis] = affine(hips, pivotOf(Pelvis) + shift);
    }

    /// `axes` are in the scene, and not from the parent's, which must have been placed.
    void place(BodyPart part, const Mat3& axes, int side = 1) {
        placed_[jointOf(part, side)] = affine(axes, originOf(part, side));
    }

    void swingArm(int side, double forwards, double bend, double yaw) {
        place(Shoulder, turned(-forwards, side * 0.5, yaw), side);
        place(Elbow, turned(-forwards - bend, side * 3.5, yaw - side * 6), side);
        place(Wrist, turned(-forwards - 1.2 * bend, side * 5.5, yaw - side * 14), side);
    }

    /// The foot is given as a left one.
    void stand(int side, const Foot& foot) {
        const Vec3 hip = originOf(Hip, side);
        const Vec3 reach = foot.ankle * Vec3(side, 1, 1) - hip;
        const Vec3 thigh = pivotOf(Knee, side) - pivotOf(Hip, side);
        const Vec3 shin = pivotOf(Ankle, side) - pivotOf(Knee, side);
        const double length =
            std::min(glm::length(reach), 0.9995 * (glm::length(thigh) + glm::length(shin)));
        const double along =
            (length + (glm::dot(thigh, thigh) - glm::dot(shin, shin)) / length) / 2;
        const Vec3 way = glm::normalize(reach);
        const Vec3 knee = way * along + glm::normalize(glm::cross(way, Vec3(1, 0, 0))) *
                                            std::sqrt(glm::dot(thigh, thigh) - along * along);
        place(Hip, arcFrom(thigh, knee), side);
        place(Knee, arcFrom(shin, way * length - knee), side);
        place(Ankle, turned(foot.pitch), side);
        place(Toes, turned(foot.toes), side);
    }

    const Mat4& operator[](int joint) const { return placed_[joint]; }

private:
    static Mat3 arcFrom(const Vec3& from, const Vec3& to) {
        const Vec3 axis = glm::cross(from, to);
        return glm::length(axis) > 1e-12
                   ? rotation(axis, glm::degrees(std::atan2(glm::length(axis), glm::dot(from, to))))
                   : Mat3(1);
    }
    Vec3 originOf(BodyPart part, int side) const {
        return transformPoint(placed_[jointOf(parents[part], side)],
                              pivotOf(part, side) - pivotOf(parents[part], side));
    }

    std::array<Mat4, jointCount> placed_{};
};

/// The left heel strikes at 0. The hips turn with the leg and the shoulders against it.
Posture walking(double phase) {
    Posture posture({0.016 * wave(phase - 0.27), 0, -0.0265 - 0.0185 * wave(2 * (phase - 0.025))},
                    turned(2, -3 * wave(phase - 0.15), -5 * wave(phase)));
    const double twist = 4.5 * wave(phase - 0.02);
    posture.place(Spine, turned(3, 0.3 * wave(phase - 0.2), 0));
    posture.place(Chest, turned(3 + 0.6 * wave(2 * phase - 0.2), 0.8 * wave(phase - 0.2), twist));
    posture.place(Neck, turned(4, 0, twist / 2));
    posture.place(Head, turned(1 - 0.6 * wave(2 * phase - 0.3), 0, twist / 6));
    for (const int side : {1, -1}) {
        const double own = glm::fract(phase + (side > 0 ? 0 : 0.5));
        posture.stand(side, footAt(own));
        posture.swingArm(side, -4 - 15 * wave(own - 0.02), 19 - 10 * wave(own - 0.06), twist);
    }
    return posture;
}

/// It breathes, and shifts its weight.
Posture idling(double phase) {
    const double sway = wave(phase - 0.25);
    Posture posture({0.012 * sway, 0, -0.002}, turned(0, -0.8 * sway));
    posture.place(Spine, turned(0, -0.5 * sway));
    posture.place(Chest, turned(-0.8 * wave(2 * phase - 0.25)));
    posture.place(Neck, turned(1, 0, 5 * sway));
    posture.place(Head, turned(0, 0, 12 * sway));
    for (const int side : {1, -1}) {
        posture.stand(side, {pivotOf(Ankle)});
        posture.swingArm(side, -2, 9, 0);
    }
    return posture;
}

Clip clipOf(const Rig& rig, const char* name, double seconds,
            const std::function<Posture(double)>& postureAt) {
    constexpr int keys = 100;
    Clip clip{name, seconds, std::vector<Track>(jointCount)};
    for (int key = 0; key <= keys; ++key) {
        const Posture posture = postureAt(double(key % keys) / keys);
        const auto time = float(seconds * key / keys);
        for (int joint = 0; joint < jointCount; ++joint) {
            const int parent = rig.bones[joint].parent;
            const Mat4 own =
                parent < 0 ? posture[joint] : glm::inverse(posture[parent]) * posture[joint];
            Track& track = clip.tracks[joint];
            track.bone = joint;
            track.positions.push_back({time, own[3]});
            track.rotations.push_back({time, quaternionOf(Mat3(own))});
            track.scales = {{0, glm::vec4(1)}};
        }
    }
    return clip;
}

} // namespace

Vec3 anatomy::pivotOf(BodyPart part, int side) {
    constexpr std::array<Vec3, PartCount> pivots{{{0, 0, 0.95},
                                                  {0, 0.01, 1.06},
                                                  {0, 0.015, 1.24},
                                                  {0, 0.02, 1.49},
                                                  {0, 0.01, 1.585},
                                                  {0.178, 0.012, 1.405},
                                                  {0.223, 0.02, 1.13},
                                                  {0.245, -0.008, 0.868},
                                                  {0.085, 0, 0.92},
                                                  {0.097, -0.008, 0.5},
                                                  {0.1, 0.02, 0.085},
                                                  {0.1, -0.11, 0.022}}};
    return pivots[part] * Vec3(side, 1, 1);
}

Rig anatomy::rig() {
    Rig rig{std::vector<Bone>(jointCount), std::vector<Joint>(jointCount)};
    for (const int side : {1, -1})
        for (std::uint16_t i = 0; i < PartCount; ++i) {
            const auto part = BodyPart(i);
            const Vec3 from = part == Pelvis ? Vec3(0) : pivotOf(parents[part], side);
            rig.bones[jointOf(part, side)] = {part == Pelvis ? -1 : jointOf(parents[part], side),
                                              affine(Mat3(1), pivotOf(part, side) - from)};
            rig.joints[jointOf(part, side)] = {jointOf(part, side),
                                               affine(Mat3(1), -pivotOf(part, side))};
        }
    rig.clips = {clipOf(rig, "Walk", cycleSeconds, walking), clipOf(rig, "Idle", 6, idling)};
    return rig;
}

} // namespace lucida

#include "core/crowd/gait.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include <algorithm>
#include <map>

namespace lucida {
namespace {

using Cloud = std::vector<glm::vec3>;

Cloud cloudOf(const std::vector<SkinnedPoint>& points, const Pose& pose) {
    Cloud cloud;
    cloud.reserve(points.size());
    for (const SkinnedPoint& point : points)
        cloud.push_back(point.in(pose));
    return cloud;
}

Box boxOf(const Cloud& cloud) {
    Box box;
    for (const glm::vec3& point : cloud)
        box.extend(Vec3(point));
    return box;
}

Vec3 meanShift(const Cloud& from, const Cloud& to) {
    Vec3 sum(0);
    for (std::size_t i = 0; i < from.size(); ++i)
        sum += to[i] - from[i];
    return sum / double(from.size());
}

/// The most that any point moves, other than all of them do together.
double differenceOf(const Cloud& from, const Cloud& to) {
    const glm::vec3 shift = meanShift(from, to);
    float most = 0;
    for (std::size_t i = 0; i < from.size(); ++i)
        most = std::max(most, glm::distance(from[i] + shift, to[i]));
    return most;
}

/// A foot on the ground moves backwards as fast as the body should go forwards. This is the median
/// of that over the cycle, with the lowest point taken for the foot. Feet that shuffle to and fro
/// make no walk, unless the clip is named as one.
Vec3 strideOf(const std::vector<Pose>& poses, std::size_t steps,
              const std::vector<SkinnedPoint>& points, int up, const Box& bounds,
              bool namedAsWalk) {
    const std::size_t skip = steps / 128 + 1;
    std::vector<std::pair<float, Vec3>> feet;
    for (std::size_t i = 0; i < steps; i += skip) {
        const Cloud cloud = cloudOf(points, poses[i]);
        const auto lowest =
            std::ranges::min_element(cloud, {}, [&](const glm::vec3& at) { return at[up]; });
        feet.emplace_back((*lowest)[up],
                          Vec3(*lowest - points[lowest - cloud.begin()].in(poses[i + 1])) *
                              double(steps));
    }
    // In a run the feet are off the ground for much of the time.
    std::ranges::sort(feet, {}, [](const auto& foot) { return foot.first; });
    feet.resize((feet.size() + 1) / 2);
    Vec3 stride(0);
    for (const int axis : {(up + 1) % 3, (up + 2) % 3}) {
        std::ranges::sort(feet, {}, [&](const auto& foot) { return foot.second[axis]; });
        stride[axis] = feet[feet.size() / 2].second[axis];
    }
    const auto agreeing = std::ranges::count_if(feet, [&](const auto& foot) {
        return glm::dot(foot.second, stride) > 0.4 * glm::dot(stride, stride);
    });
    if ((!namedAsWalk && double(agreeing) < 0.6 * double(feet.size())) ||
        glm::length(stride) < 0.15 * bounds.diagonal())
        return Vec3(0);
    // Feet sway, and nearly every character is modelled along an axis.
    const int axis = nearestAxis(stride);
    return std::abs(stride[axis]) > 0.95 * glm::length(stride) ? stride * Mat3(1)[axis] : stride;
}

} // namespace

std::vector<SkinnedPoint> outermostPoints(const SkinnedMesh& mesh) {
    constexpr int directions = 27;
    using Farthest = std::array<const SkinnedPoint*, directions>;
    std::map<std::uint16_t, Farthest> byJoint;
    for (const SkinnedVertex& vertex : mesh.vertices) {
        Farthest& farthest = byJoint[vertex.point.skin.joints[0]];
        for (int i = 0; i < directions; ++i)
            if (!farthest[i] || glm::dot(vertex.point.position - farthest[i]->position,
                                         glm::vec3(Int3(i % 3, i / 3 % 3, i / 9) - 1)) > 0)
                farthest[i] = &vertex.point;
    }
    std::vector<SkinnedPoint> points;
    for (auto& [joint, farthest] : byJoint) {
        std::ranges::sort(farthest);
        for (int i = 0; i < directions; ++i)
            if (i == 0 || farthest[i] != farthest[i - 1])
                points.push_back(*farthest[i]);
    }
    return points;
}

Gait::Gait(const Rig& rig, const Clip& clip, const Clip* standing,
           const std::vector<SkinnedPoint>& outermost, int upAxis, std::size_t mostPoses)
    : duration(clip.duration) {
    const auto count =
        std::size_t(std::clamp(std::ceil(duration * posesPerSecond), 1.0, double(mostPoses)));
    poses_.resize(count + 1);
    parallelEach(int(poses_.size()),
                 [&](int i) { poses_[i] = rig.poseAt(clip, duration * i / double(count)); });

    const Cloud first = cloudOf(outermost, poses_.front());
    const Cloud last = cloudOf(outermost, poses_.back());
    const double size = boxOf(first).diagonal();
    const bool repeats = differenceOf(first, last) < 0.15 * size;
    const Vec3 level = 1.0 - Mat3(1)[upAxis];
    if (const Vec3 shift = meanShift(first, last) * level;
        repeats && glm::length(shift) > 0.15 * size)
        drift = shift;
    const auto shiftAll = [](Pose& pose, const Vec3& by) {
        for (glm::mat4x3& joint : pose)
            joint[3] += by;
    };
    for (std::size_t i = 0; i <= count; ++i) {
        shiftAll(poses_[i], -drift * (double(i) / double(count)));
        bounds.extend(boxOf(cloudOf(outermost, poses_[i])));
    }
    const std::string name = lowerCase(clip.name);
    const bool namedAsWalk =
        name.find("walk") != std::string::npos || name.find("run") != std::string::npos;
    if (repeats)
        stride = drift != Vec3(0) ? drift
                                  : strideOf(poses_, count, outermost, upAxis, bounds, namedAsWalk);

    Pose still = !walks() ? poses_[0] : rig.poseAt(standing ? *standing : clip.mean(), 0);
    if (drift != Vec3(0))
        shiftAll(still, meanShift(cloudOf(outermost, still), first) * level);
    bounds.extend(boxOf(cloudOf(outermost, still)));
    poses_.push_back(std::move(still));
    for (const Pose& pose : poses_)
        for (const glm::mat4x3& joint : pose)
            if (!(glm::length(joint * glm::vec4(1)) < 1e15 && bounds.diagonal() < 1e15))
                throw Error("its clip " + inQuotes(clip.name) + " moves a bone to no finite place");
}

void Gait::appendPose(double phase, double swing, Pose& into) const {
    const double place = std::clamp(phase, 0.0, 1.0) * double(steps());
    const std::size_t step = std::min(std::size_t(place), steps() - 1);
    const auto late = float(swing * (place - double(step)));
    const float early = float(swing) - late;
    for (std::size_t i = 0; i < poses_[0].size(); ++i)
        into.push_back(poses_[step][i] * early + poses_[step + 1][i] * late +
                       poses_.back()[i] * float(1 - swing));
}

Pose Gait::poseAt(double phase, double swing) const {
    Pose pose;
    appendPose(phase, swing, pose);
    return pose;
}

std::vector<Pose> representativePoses(const std::vector<Gait>& gaits,
                                      const std::vector<SkinnedPoint>& outermost,
                                      std::size_t most) {
    std::vector<SkinnedPoint> points;
    for (std::size_t i = 0; i < outermost.size(); i += outermost.size() / 600 + 1)
        points.push_back(outermost[i]);
    std::vector<const Pose*> candidates{&gaits[0].poses().back()};
    const std::size_t each = std::clamp<std::size_t>(2048 / gaits.size(), 4, 128);
    for (const Gait& gait : gaits)
        for (std::size_t i = 0; i < gait.poses().size(); i += gait.steps() / each + 1)
            candidates.push_back(&gait.poses()[i]);
    std::vector<Cloud> clouds;
    clouds.reserve(candidates.size());
    for (const Pose* pose : candidates)
        clouds.push_back(cloudOf(points, *pose));

    // Each is the one that is farthest from all that are chosen already.
    const double nearEnough = 0.02 * boxOf(clouds[0]).diagonal();
    std::vector<double> gaps(clouds.size(), infinity);
    std::vector<Pose> chosen;
    for (std::size_t next = 0; chosen.size() < most && gaps[next] > nearEnough;
         next = std::ranges::max_element(gaps) - gaps.begin()) {
        chosen.push_back(*candidates[next]);
        for (std::size_t i = 0; i < clouds.size(); ++i)
            gaps[i] = std::min(gaps[i], differenceOf(clouds[next], clouds[i]));
    }
    return chosen;
}

} // namespace lucida

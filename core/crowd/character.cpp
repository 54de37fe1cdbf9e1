#include "core/crowd/character.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/crowd/hierarchy/disk_cache.h"
#include <algorithm>
#include <set>

namespace lucida {
namespace {

/// Of the poses that are kept for all clips together.
constexpr std::size_t mostJointPoses = 4'000'000;

/// The clip with the shortest name that has the word in it, or null.
const Clip* clipFor(const Rig& rig, std::initializer_list<std::string_view> words) {
    const Clip* best = nullptr;
    for (const Clip& clip : rig.clips)
        for (const std::string_view word : words)
            if (lowerCase(clip.name).find(word) != std::string::npos &&
                (!best || clip.name.size() < best->name.size()))
                best = &clip;
    return best;
}

void nameClips(Rig& rig) {
    std::set<std::string> taken;
    for (Clip& clip : rig.clips) {
        const std::string given(trimmed(clip.name));
        clip.name = given.empty() ? "Clip " + std::to_string(taken.size() + 1) : given;
        for (int n = 2; !taken.insert(clip.name).second; ++n)
            clip.name = given + " (" + std::to_string(n) + ")";
    }
}

} // namespace

Character::Character(CharacterModel model, const Progress& progress)
    : mesh(std::move(model.mesh)), materials(std::move(model.materials)), rig(std::move(model.rig)),
      upAxis(model.upAxis) {
    if (const std::size_t unusable = mesh.tidy())
        warnings.push_back(std::to_string(unusable) +
                           " triangles are left out, as their corners are not finite");
    if (mesh.triangles.empty())
        throw Error("it holds no faces");
    for (const auto& [point, look] : mesh.vertices) {
        influences = std::max(influences, point.skin.influences());
        tinted = tinted || look.tint != Tint::None;
    }
    nameClips(rig);
    outermost = outermostPoints(mesh);
    const Clip* standing = clipFor(rig, {"idle", "survey"});
    for (const Clip& clip : rig.clips) {
        progress.part(0, 0.05).report(double(gaits.size()) / double(rig.clips.size()));
        gaits.emplace_back(rig, clip, standing, outermost, upAxis,
                           std::clamp<std::size_t>(
                               mostJointPoses / rig.joints.size() / rig.clips.size(), 2, 16384));
    }
    if (!(gaits[0].bounds.diagonal() > 0))
        throw Error("its bones shrink it to a point");
    if (const Clip* walk = clipFor(rig, {"walk"}))
        usualClip = walk - rig.clips.data();
    else if (const auto walking = std::ranges::find_if(gaits, &Gait::walks); walking != gaits.end())
        usualClip = walking - gaits.begin();
    representatives = representativePoses(gaits, outermost, mostRepresentativePoses);
    solid = mesh.isSolidIn(representatives[0]);
    hierarchy = cachedHierarchy(mesh, representatives, progress.part(0.05, 1));
}

Mat4 Character::toBody(std::size_t clip) const {
    const Gait& usual = gaits[usualClip];
    const Vec3 up = Mat3(1)[upAxis];
    const Vec3 size = usual.bounds.high - usual.bounds.low;
    const Gait& walk = gaits[clip].walks() ? gaits[clip] : usual;
    const Vec3 forwards = walk.walks()  ? glm::normalize(walk.stride)
                          : upAxis == 1 ? Vec3(0, 0, 1)
                                        : Vec3(0, -1, 0);
    // What is long or broad is made smaller, so that it needs little more room than a person.
    constexpr double longestBody = 1.4;
    constexpr double broadestBody = 0.75;
    const double unit =
        std::max({size[upAxis] / bodyHeight, glm::dot(size, glm::abs(forwards)) / longestBody,
                  glm::dot(size, glm::abs(glm::cross(up, forwards))) / broadestBody});
    const Mat3 axes = glm::transpose(Mat3(forwards, glm::cross(up, forwards), up)) / unit;
    return affine(axes, -(axes * (usual.bounds.centre() - up * size / 2.0)));
}

std::vector<std::string> Character::clipNames() const {
    std::vector<std::string> names(rig.clips.size());
    std::ranges::transform(rig.clips, names.begin(), &Clip::name);
    return names;
}

} // namespace lucida

#include "tests/support/characters.h"

#include "core/crowd/walker/walker.h"
#include "core/io/crowd/trajectory_files.h"
#include "tests/support/random.h"

namespace lucida::test {
namespace {

CharacterModel beads() {
    CharacterModel model{.materials = {Material()}};
    Random random;
    for (int bead = 0; bead < 300; ++bead) {
        const glm::vec3 centre = random.vector() * Vec3(0.15, 0.15, 0.85) + Vec3(0, 0, 0.9);
        const float upper = glm::smoothstep(0.6F, 1.2F, centre.z);
        const Skin skin = Skin::of({{1 - upper, 0}, {upper, 1}});
        for (int face = 0; face < 8; ++face) {
            const glm::vec3 signs = 2 * Int3(face & 1, face >> 1 & 1, face >> 2) - 1;
            const auto first = std::uint32_t(model.mesh.vertices.size());
            for (int axis = 0; axis < 3; ++axis)
                model.mesh.vertices.push_back(
                    {{centre + 0.05F * signs * glm::mat3(1)[axis], skin},
                     {.uv = Vec2(random.vector(0, 1)), .normal = glm::normalize(signs)}});
            model.mesh.triangles.push_back(
                first + (signs.x * signs.y * signs.z > 0 ? Triangle(0, 1, 2) : Triangle(0, 2, 1)));
            model.mesh.materials.push_back(0);
        }
    }
    const Vec3 knee(0, 0, 0.9);
    const Key straight{0, {0, 0, 0, 1}};
    model.rig = {{{}, {0, affine(Mat3(1), knee)}},
                 {{0}, {1, affine(Mat3(1), -knee)}},
                 {{"bow",
                   2,
                   {{1,
                     {{0, Vec4(knee, 0)}},
                     {straight, {1, quaternionOf(rotation({1, 0, 0}, 50))}, {2, straight.value}},
                     {{0, glm::vec4(1)}}}}}}};
    return model;
}

} // namespace

CharacterPtr characterCalled(const std::string& name) {
    if (name == "walker")
        return walker();
    if (name == "beads")
        return std::make_shared<Character>(beads());
    const std::string path = realData("characters/" + name);
    return std::filesystem::exists(path)
               ? dynamic_cast<const Crowd&>(*readDataset({path})).character()
               : nullptr;
}

Geometry posed(const std::vector<SkinnedVertex>& vertices, std::vector<Triangle> triangles,
               const Pose& pose) {
    Geometry geometry{.triangles = std::move(triangles)};
    for (const auto& [point, look] : vertices) {
        Mat4 blend(0);
        for (int i = 0; i < Skin::maxInfluences; ++i)
            blend += double(point.skin.weights[i]) * Mat4(glm::mat4(pose[point.skin.joints[i]]));
        geometry.positions.emplace_back(blend * Vec4(point.position, 1));
        geometry.normals.emplace_back(
            glm::normalize(Vec3(look.normal) * glm::inverse(Mat3(blend))));
        geometry.uvs.push_back(look.uv);
        geometry.colors.push_back(look.color);
    }
    return geometry;
}

std::shared_ptr<Crowd> recordedCrowd(const std::string& rows, const CharacterPtr& character) {
    return std::make_shared<Crowd>(character, std::make_shared<Recording>(parseTrajectories(
                                                  "# framerate: 10\n# id frame x/m y/m\n" + rows)));
}

} // namespace lucida::test

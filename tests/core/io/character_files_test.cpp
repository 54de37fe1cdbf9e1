// Animated models whose motion can be worked out by hand.

#include "core/io/reader.h"
#include "core/scene/node.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

using nlohmann::json;

/// The triangle (0,0,0), (1,0,0), (0,1,0). Joint i rises along z by i in the clip's two seconds.
class GltfRig {
public:
    explicit GltfRig(int joints) {
        file_ = json::parse(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0, "skin": 0}], "meshes": [{"primitives": [{}]}], "skins": [{}], "animations": [{}]})");
        attributes()["POSITION"] = add(std::vector<float>{0, 0, 0, 1, 0, 0, 0, 1, 0}, "VEC3", 3);
        const std::size_t times = add(std::vector<float>{0, 2}, "SCALAR", 2);
        for (int i = 0; i < joints; ++i) {
            file_["nodes"].push_back({{"name", "twin"}});
            file_["scenes"][0]["nodes"].push_back(i + 1);
            file_["skins"][0]["joints"].push_back(i + 1);
            const std::size_t places = add(std::vector<float>{0, 0, 0, 0, 0, float(i)}, "VEC3", 2);
            file_["animations"][0]["samplers"].push_back({{"input", times}, {"output", places}});
            file_["animations"][0]["channels"].push_back(
                {{"sampler", i}, {"target", {{"node", i + 1}, {"path", "translation"}}}});
        }
    }

    /// Four for each corner.
    template <class Weight>
    GltfRig& bind(int set, const std::vector<std::uint16_t>& joints,
                  const std::vector<Weight>& weights) {
        attributes()[fmt::format("JOINTS_{}", set)] = add(joints, "VEC4", 3);
        attributes()[fmt::format("WEIGHTS_{}", set)] = add(weights, "VEC4", 3);
        file_["accessors"].back()["normalized"] = std::is_integral_v<Weight>;
        return *this;
    }

    std::string writeTo(const TempFolder& folder) {
        folder.write("rig.bin", bytes_);
        file_["buffers"] = json::array({{{"uri", "rig.bin"}, {"byteLength", bytes_.size()}}});
        return folder.write("rig.gltf", file_.dump());
    }

private:
    json& attributes() { return file_["meshes"][0]["primitives"][0]["attributes"]; }

    template <class T>
    std::size_t add(const std::vector<T>& values, const char* type, int count) {
        const std::size_t index = file_["accessors"].size();
        file_["bufferViews"].push_back({{"buffer", 0},
                                        {"byteOffset", bytes_.size()},
                                        {"byteLength", values.size() * sizeof(T)}});
        file_["accessors"].push_back({{"bufferView", index},
                                      {"type", type},
                                      {"count", count},
                                      {"componentType", sizeof(T) == 4   ? 5126
                                                        : sizeof(T) == 2 ? 5123
                                                                         : 5121}});
        bytes_ += bytesOf(values);
        return index;
    }

    json file_;
    std::string bytes_;
};

/// The same triangle. In two seconds it turns a quarter about z, round a pivot at (1,0,0).
std::string pivotedFbx(int timeMode) {
    return fmt::format(
               "; FBX 7.4.0 project file\nFBXHeaderExtension: {{\n FBXVersion: 7400\n}}\n"
               "GlobalSettings: {{\n Properties70: {{\n P: \"TimeMode\", \"enum\", \"\", \"\",{}\n"
               " P: \"UnitScaleFactor\", \"double\", \"Number\", \"\",100\n }}\n}}\n",
               timeMode) +
           R"(Objects: {
 Geometry: 1, "Geometry::flap", "Mesh" {
  Vertices: *9 {
   a: 0,0,0,1,0,0,0,1,0
  }
  PolygonVertexIndex: *3 {
   a: 0,1,-3
  }
 }
 Model: 2, "Model::flap", "Mesh" {
  Version: 232
  Properties70: {
   P: "RotationPivot", "Vector3D", "Vector", "",1,0,0
   P: "ScalingPivot", "Vector3D", "Vector", "",1,0,0
   P: "Lcl Rotation", "Lcl Rotation", "", "A+",0,0,0
  }
 }
 AnimationStack: 3, "AnimStack::swing", "" {
 }
 AnimationLayer: 4, "AnimLayer::base", "" {
 }
 AnimationCurveNode: 5, "AnimCurveNode::R", "" {
 }
 AnimationCurve: 6, "AnimCurve::", "" {
  KeyTime: *2 {
   a: 0,92372316000
  }
  KeyValueFloat: *2 {
   a: 0,90
  }
 }
}
Connections: {
 C: "OO",2,0
 C: "OO",1,2
 C: "OO",4,3
 C: "OO",5,4
 C: "OP",5,2, "Lcl Rotation"
 C: "OP",6,5, "d|Z"
}
)";
}

class CharacterFiles : public testing::Test {
protected:
    static CharacterPtr read(const std::string& path) {
        return dynamic_cast<const Crowd&>(*readDataset({path})).character();
    }

    static void expectCorners(const std::string& path, double seconds,
                              const std::vector<Vec3>& expected) {
        const CharacterPtr character = read(path);
        ASSERT_NEAR(character->rig.clips.at(0).duration, 2, 1e-3);
        const Geometry found = posed(character->mesh.vertices, {},
                                     character->rig.poseAt(character->rig.clips[0], seconds));
        for (const Vec3& corner : expected)
            EXPECT_TRUE(
                near(corner,
                     std::ranges::min(found.positions, {},
                                      [&](const Vec3& at) { return glm::distance(at, corner); }),
                     1e-3));
    }

    TempFolder folder;
};

TEST_F(CharacterFiles, NormalizedIntegerWeightsAreFractions) {
    const std::vector<std::uint16_t> joints{1, 2, 0, 0, 3, 1, 0, 0, 0, 1, 2, 3};
    const std::vector<Vec3> expected{{0, 0, 0.9}, {1, 0, 1.5}, {0, 1, 0.9}};
    expectCorners(GltfRig(4)
                      .bind<std::uint8_t>(0, joints, {51, 204, 0, 0, 255, 0, 0, 0, 51, 51, 51, 102})
                      .writeTo(folder),
                  1, expected);
    expectCorners(
        GltfRig(4)
            .bind<std::uint16_t>(0, joints,
                                 {13107, 52428, 0, 0, 65535, 0, 0, 0, 13107, 13107, 13107, 26214})
            .writeTo(folder),
        1, expected);
}

TEST_F(CharacterFiles, EightWeightsAllCount) {
    const std::vector<float> eighths(12, 0.125F);
    expectCorners(GltfRig(9)
                      .bind(0, {0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 4}, eighths)
                      .bind(1, {4, 5, 6, 7, 4, 5, 6, 8, 5, 6, 7, 8}, eighths)
                      .writeTo(folder),
                  2, {{0, 0, 3.5}, {1, 0, 3.625}, {0, 1, 4.5}});
}

TEST_F(CharacterFiles, FourHundredJointsOfOneNameAreToldApart) {
    expectCorners(GltfRig(400)
                      .bind<float>(0, {399, 0, 0, 0, 256, 300, 0, 0, 7, 0, 0, 0},
                                   {1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0})
                      .writeTo(folder),
                  0.5, {{0, 0, 99.75}, {1, 0, 69.5}, {0, 1, 1.75}});
}

TEST_F(CharacterFiles, WithAJointThatDoesNotExistItOpensStillAndSaysWhy) {
    const std::string path = GltfRig(2)
                                 .bind(0, std::vector<std::uint16_t>(12, 5), std::vector(12, 0.25F))
                                 .writeTo(folder);
    EXPECT_THAT(readDataset({path})->warnings,
                ElementsAre(HasSubstr("without its animation: a skin or a clip refers to")));
}

TEST_F(CharacterFiles, AnFbxPartTurnsAboutItsPivotInAnyUnitOfTime) {
    const double half = std::sqrt(0.5);
    for (const int timeMode : {3, 6, 10, 11}) { // 60, 30, 25 and 24 frames a second.
        const std::string path = folder.write("flap.fbx", pivotedFbx(timeMode));
        expectCorners(path, 1, {{1 - half, -half, 0}, {1, 0, 0}, {1 - 2 * half, 0, 0}});
        expectCorners(path, 2, {{1, -1, 0}, {1, 0, 0}, {0, -1, 0}});
    }
}

TEST_F(CharacterFiles, OneModelMovesAlikeFromGltfAndFromCollada) {
    SKIP_WITHOUT_REAL_DATA();
    const std::array both{characterCalled("CesiumMan.glb"),
                          characterCalled("CesiumMan_dae/CesiumMan.dae")};
    EXPECT_NEAR(both[0]->gaits[0].duration, both[1]->gaits[0].duration, 0.05);
    for (const double seconds : {0.3, 1.1}) {
        std::array<Box, 2> boxes;
        for (int i = 0; i < 2; ++i)
            for (const glm::vec3& place : posed(both[i]->mesh.vertices, {},
                                                both[i]->rig.poseAt(both[i]->rig.clips[0], seconds))
                                              .positions)
                boxes[i].extend(transformPoint(both[i]->toBody(0), place));
        EXPECT_TRUE(near(boxes[0].low, boxes[1].low, 0.03));
        EXPECT_TRUE(near(boxes[0].high, boxes[1].high, 0.03));
    }
}

TEST_F(CharacterFiles, RealOnesKeepTheirClipsAndTexturesOrOpenStill) {
    SKIP_WITHOUT_REAL_DATA();
    const CharacterPtr fox = characterCalled("Fox.glb");
    EXPECT_THAT(fox->clipNames(), ElementsAre("Survey", "Walk", "Run"));
    EXPECT_EQ(fox->usualClip, 1U);
    EXPECT_TRUE(fox->materials[fox->mesh.materials[0]].maps[Material::Color].image);
    EXPECT_EQ(characterCalled("RobotExpressive.glb")->gaits.size(), 14U);
    EXPECT_EQ(readDataset(Source::parse(realData("characters/Fox.glb:still")))->kind().name,
              "mesh");
}

TEST_F(CharacterFiles, ADamagedRigIsReadOrRefused) {
    const std::string text =
        readAll(GltfRig(3)
                    .bind(0, std::vector<std::uint16_t>{0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2},
                          std::vector(12, 0.25F))
                    .writeTo(folder));
    Random random;
    int refused = 0;
    for (int i = 0; i < 300; ++i) {
        std::string changed = text;
        changed[std::min(text.find_first_of("0123456789", random.below(text.size())),
                         text.size() - 1)] = char('0' + random.below(10));
        refused +=
            errorOf([&] { readDataset({folder.write("rig.gltf", changed)}); }).empty() ? 0 : 1;
    }
    EXPECT_GT(refused, 30);
}

} // namespace
} // namespace lucida::test

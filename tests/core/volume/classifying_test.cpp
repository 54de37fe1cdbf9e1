// Examples, materials, boundaries and light within a volume, as far as they need no picture.

#include "core/scene/scene_file.h"
#include "core/transfer/transfer_json.h"
#include "core/volume/boundaries.h"
#include "core/volume/depth.h"
#include "core/volume/light_field.h"
#include "core/volume/volume_sight.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <nlohmann/json.hpp>

#include <numeric>

namespace lucida::test {
namespace {

const Box cube{Vec3(-1), Vec3(1)};

TEST(Confidence, IsInverseDistanceWeighting) {
    EXPECT_EQ(confidence({}, {0.3F}, 2), 0.5);
    const std::vector<LabelledVector> pair{{false, {0}}, {true, {1}}};
    EXPECT_NEAR(confidence(pair, {0.75F}, 1), 0.75, 1e-6);
    EXPECT_NEAR(confidence(pair, {0.75F}, 2), 0.9, 1e-6);
    Random random;
    const auto vector = [&] {
        return std::vector{float(random.number()), float(random.number()), float(random.number())};
    };
    for (int power = 1; power <= 8; ++power) {
        EXPECT_NEAR(confidence(pair, {0.5F}, power), 0.5, 1e-6);
        std::vector<LabelledVector> examples;
        std::vector<LabelledVector> swapped;
        for (int i = 0; i < 9; ++i) {
            examples.push_back({i % 3 == 0, vector()});
            swapped.push_back({!examples.back().keeps, examples.back().features});
        }
        for (const LabelledVector& example : examples) {
            EXPECT_NEAR(confidence(examples, example.features, power), example.keeps, 0.003);
            const std::vector<float> other = vector();
            EXPECT_TRUE((Range{0, 1}).contains(confidence(examples, other, power)));
            EXPECT_NEAR(confidence(examples, other, power), 1 - confidence(swapped, other, power),
                        1e-5);
        }
    }
}

TEST(Classifiers, BakeTheConfidenceWithAnyNumberOfFeatures) {
    const Int3 size(12);
    Random random;
    Features features;
    std::vector<Example> examples(20);
    for (Example& example : examples)
        example = Example::at(random.vector(0, 11), random.below(2) == 0);
    for (int count = 1; count <= 5; ++count) {
        const Vec3 wave = random.vector() * 0.3;
        features.push_back(
            std::make_shared<FeatureGrid>("f", size, Range{-1, 1}, [&](const Int3& at) {
                return std::sin(glm::dot(wave, Vec3(at)));
            }));
        const Classifier classifier(features, Mat4(1), examples, 3);
        std::vector<LabelledVector> scaled = classifier.vectors;
        for (LabelledVector& example : scaled)
            for (int f = 0; f < count; ++f)
                example.features[f] *= classifier.relevances[f];
        double error = 0;
        for (int i = 0; i < 200; ++i) {
            const Int3 at(random.vector(0, 12));
            std::vector<float> levels;
            for (const auto& feature : features)
                levels.push_back(float(feature->levels.at(at)) *
                                 classifier.relevances[levels.size()]);
            error += std::abs(classifier.factors.at(at) -
                              std::clamp((confidence(scaled, levels, 3) - 0.1) / 0.8, 0.0, 1.0)) /
                     200;
        }
        EXPECT_LT(error, count == 3 ? 0.02 : 0.004) << count;
    }
}

TEST(Examples, AClickIsTheMeanOfWhatItsRayShows) {
    const Scene scene = sceneOf(
        volumeOf(Int3(21), cube, SampleType::Float32, [](const Vec3& p) { return (p.y + 1) / 2; }),
        {{{0, 1 - std::exp(-2.0)}}}, {"volume.unit-distance=1"});
    const PlacedNode placed = scene.placed(firstNode);
    const VolumeSight sight(*placed.node, 0);
    EXPECT_FALSE(sight.exampleAlong(pickRayFor(scene, placed, {{5, -9, 0}, {0, 1, 0}}), true));
    const Example example =
        sight.exampleAlong(pickRayFor(scene, placed, {{0.1, -9, 0}, {0, 1, 0}}), true).value();
    const auto value = std::make_shared<FeatureGrid>("value", Int3(21), Range{0, 20},
                                                     [](const Int3& at) { return at.y; });
    const Classifier classifier(
        {value}, glm::inverse(static_cast<const Volume&>(*placed.node->data).indexToWorld()),
        {example}, 2);
    // The mean of v under the density exp(-4 v), from 0 to 1.
    EXPECT_NEAR(classifier.vectors[0].features[0], 0.25 - 1 / std::expm1(4.0), 0.006);

    const std::vector<double> shares =
        visibilityOf(scene, firstNode, parallelFront(1), 1, {0, 1}, 5);
    for (int bin = 0; bin < 5; ++bin)
        EXPECT_NEAR(shares[bin], std::exp(-0.8 * bin) - std::exp(-0.8 * (bin + 1)), 0.002);
}

TEST(Depths, AreFromTheOutsideAndNotFromAHollow) {
    const DatasetPtr shell = volumeOf({41, 41, 21}, cube, SampleType::UInt8, [](const Vec3& p) {
        return Range{0.3, 0.8}.contains(glm::length(p)) ? 9 : 0;
    });
    const Voxels& voxels = *static_cast<const Volume&>(*shell).step(0, 0).scalar;
    const Vec3 spacing(0.05, 0.05, 0.1);
    const std::vector<float> depths = depthsBelow(voxels, 5, spacing);
    Random random;
    for (int i = 0; i < 300; ++i) {
        const Int3 at = random.vector(0, 1) * Vec3(voxels.size);
        EXPECT_NEAR(depths[voxelIndex(voxels.size, at)],
                    std::max(0.8 - glm::length(Vec3(at) * spacing - 1.0), 0.0), 0.08);
    }
}

TEST(Boundaries, AreFoundBetweenTheMaterialsOfAPhantom) {
    const DatasetPtr data = volumeOf(Int3(64), cube, SampleType::UInt8, [](const Vec3& p) {
        return 100 * glm::smoothstep(0.86, 0.74, glm::length(p)) +
               120 * glm::smoothstep(0.51, 0.39, glm::length(p));
    });
    const BoundarySurvey survey(static_cast<const Volume&>(*data), 0, 0);
    ASSERT_EQ(survey.boundaries.size(), 2);
    for (const int i : {0, 1}) {
        EXPECT_NEAR(survey.boundaries[i].sides.low, 100 * i, 6);
        EXPECT_NEAR(survey.boundaries[i].sides.high, 100 + 120 * i, 6);
    }
    EXPECT_EQ(survey.suggestions({}).size(), 3);
}

TEST(Materials, HaveTheirShapesAndSurviveAFile) {
    TransferFunction function;
    function.regions = {{"skin", Region::Shape::Triangle, {0, 100}, {10, 50}, {1, 0, 0}, 0.5},
                        {"bone", Region::Shape::Brush}};
    function.regions[1].dab({200, 20}, {10, 5});
    function.regions[1].dab({260, 40}, {10, 5});
    const RegionTable table(function.regions);
    for (const auto& [place, opacity] : {std::pair{Vec2(50, 30), 0.5},
                                         {{20, 30}, 0},
                                         {{50, 5}, 0},
                                         {{50, 55}, 0},
                                         {{200, 20}, 0.5},
                                         {{230, 30}, 0},
                                         {{262, 41}, 0.5}})
        EXPECT_NEAR(table.at(place).w, opacity, 1e-6) << place.x << " " << place.y;
    EXPECT_TRUE(transferFromJson(toJson(function)) == function);
    Random random;
    for (int i = 0; i < 200; ++i)
        errorOf([&] {
            RegionTable(
                transferFromJson(parseJson(random.damaged(toJson(function).dump()))).regions);
        });
    function.regions[0].values = {5, 5};
    EXPECT_THAT(errorOf([&] { transferFromJson(toJson(function)); }), HasSubstr("skin"));
}

TEST(ShadowGrids, MatchTheTransmittanceOfABlobFromAnyLight) {
    const Vec3 centre(24);
    const auto extinction = [&](const Vec3& p) {
        return 0.12 * std::exp(-glm::dot(p - centre, p - centre) / 128);
    };
    const ShadowGrid grid({Vec3(-0.5), Vec3(47.5)}, Mat4(1), 48, extinction);
    Random random;
    for (int i = 0; i < 12; ++i) {
        const Vec4 light = i % 2 == 0 ? Vec4(random.vector(), 0)
                                      : Vec4(centre + random.vector() * (i < 6 ? 50.0 : 15.0), 1);
        const std::vector<float> arriving = grid.transmittancesFrom(light);
        for (int k = 0; k < 40; ++k) {
            const Int3 cell(random.vector(0, 48));
            const Vec3 way = Vec3(light) - light.w * Vec3(cell);
            const Vec3 along = glm::normalize(way);
            const double closest = glm::dot(centre - Vec3(cell), along);
            const double depth =
                extinction(Vec3(cell) + closest * along) * std::sqrt(32 * std::numbers::pi) *
                (std::erf(((light.w > 0 ? glm::length(way) : 1e9) - closest) / std::sqrt(128)) +
                 std::erf(closest / std::sqrt(128)));
            EXPECT_NEAR(arriving[voxelIndex(grid.size, cell)], std::exp(-depth), 0.05) << i;
        }
    }
}

TEST(Examples, ASceneOfTheFirstVersionOpensWhole) {
    const Workspace saved = loadWorkspace(
        sourceFolder() / "tests/fixtures/version-1-materials.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const Node& node = *saved.scene.root().children.at(0);
    EXPECT_TRUE(showsMaterials(node) && hasShadows(node) && isClassified(node));
    EXPECT_TRUE((reconstructionOf(node) == Reconstruction{Filter::Cubic, true}));
    EXPECT_EQ(node.get(volume_property::transfer).regions.at(1).dabs.size(), 2);
    EXPECT_EQ(node.get(examples_property::expression), "abs(value)");
    EXPECT_TRUE(near(examplesOf(node).at(0).middle(), {0, 0, 12}));
}

} // namespace

} // namespace lucida::test

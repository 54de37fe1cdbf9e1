#include "core/volume/empty_space.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

namespace lucida::test {
namespace {

const Voxels& voxelsOf(const DatasetPtr& data) {
    return *static_cast<const Volume&>(*data).step(0, 0).scalar;
}

TEST(Volume, ProbesATrilinearFieldExactlyAndKnowsItsOutside) {
    const auto field = [](const Vec3& p) { return 1 + 2 * p.x - p.y * p.z + p.x * p.y * p.z; };
    const DatasetPtr data = volumeOf({5, 9, 3}, {Vec3(-2), Vec3(2)}, SampleType::Float32, field);
    Random random;
    for (int i = 0; i < 300; ++i) {
        const Vec3 point = random.vector(-2, 2);
        EXPECT_NEAR(data->probe(point, 0, 0).value().at(0), field(point), 1e-5);
    }
    EXPECT_TRUE(data->probe(Vec3(2), 0, 0));
    EXPECT_FALSE(data->probe({2.01, 0, 0}, 0, 0));
}

TEST(Volume, IntegersOfEveryTypeKeepTheirValues) {
    using enum SampleType;
    for (const auto& [type, low, high] : {std::tuple{Int8, -128.0, 127.0},
                                          {UInt8, 0, 255},
                                          {Int16, -32768, 32767},
                                          {UInt16, 0, 65535},
                                          {Int32, -2e9, -2e9 + 60000},
                                          {UInt64, 1e15, 1e15 + 3}}) {
        const Range range{low, high};
        const DatasetPtr data = volumeOf(Int3(2), {Vec3(0), Vec3(1)}, type,
                                         [&](const Vec3& p) { return range.at(p.x); });
        EXPECT_EQ(voxelsOf(data).at({0, 1, 0}), low);
        EXPECT_EQ(voxelsOf(data).at({1, 0, 1}), high);
        EXPECT_TRUE(data->fields[0].statistics.range == range);
    }
}

TEST(EmptySpace, DistancesEqualABruteForceSearch) {
    Random random;
    for (int round = 0; round < 8; ++round) {
        const Int3 size = Int3(random.vector(2, 26));
        const std::array specks{Int3(random.vector(0, 1) * Vec3(size)),
                                Int3(random.vector(0, 1) * Vec3(size))};
        const DatasetPtr data =
            volumeOf(size, {Vec3(0), size - 1}, SampleType::UInt8, [&](const Vec3& p) {
                return 200.0 * double(std::ranges::count(specks, Int3(glm::round(p))) > 0);
            });
        const DistanceMap map(BlockRanges(voxelsOf(data)), {{100, infinity}});
        for (int i = 0; i < std::ssize(map.distances); ++i) {
            const Int3 block(i % map.size.x, i / map.size.x % map.size.y,
                             i / map.size.x / map.size.y);
            int nearest = 255;
            for (const Int3& speck : specks) {
                // A voxel on a boundary belongs to the blocks on both sides of it.
                const Int3 gap = glm::abs(
                    block - glm::clamp(block, glm::max(speck - 1, 0) / map.side, speck / map.side));
                nearest = std::min(nearest, std::max({gap.x, gap.y, gap.z}));
            }
            ASSERT_EQ(map.distances[i], nearest);
        }
    }
}

} // namespace
} // namespace lucida::test

// What every format's file of the same small mesh must open as.
#pragma once

#include "core/cells/cell_model.h"
#include "core/io/reader.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace lucida::test {

/// 3 by 2 by 2 hexahedra from the origin, each 1 across.
inline const Int3 gridPoints(4, 3, 3);

inline double heatAt(const Vec3& p, int step = 0) {
    return 1 + p.x + 10 * p.y + 100 * p.z + 1000 * step;
}

inline CellBlock testGrid(int step = 0) {
    return hexBlock(gridPoints - 1, {Vec3(0), gridPoints - 1},
                    [=](const Vec3& p) { return heatAt(p, step); });
}

inline std::vector<double> coordinatesOf(const CellBlock& block) {
    return {&block.points[0].x, &block.points[0].x + 3 * block.points.size()};
}

template <class List>
std::string words(const List& list) {
    return fmt::format("{}\n", fmt::join(list, " "));
}

inline std::vector<double> valueAt(const Scene& whole, const std::string& field, const Vec3& point,
                                   int step = 0) {
    for (const PlacedNode& placed : whole.nodes())
        for (std::size_t i = 0; placed.node->data && i < placed.node->data->fields.size(); ++i)
            if (placed.node->data->fields[i].name == field)
                if (const auto values = placed.node->data->probe(point, i, step))
                    return *values;
    return {};
}

inline void expectGrid(const std::string& path, int steps = 1, const std::string& field = "heat") {
    SCOPED_TRACE(path);
    const DatasetPtr data = readDataset({path});
    EXPECT_EQ(data->kind().name, "cells");
    EXPECT_THAT(data->warnings, IsEmpty());
    EXPECT_TRUE(near(data->bounds().low, Vec3(0), 1e-6) &&
                near(data->bounds().high, gridPoints - 1, 1e-6));
    ASSERT_EQ(data->timeSteps(), steps);
    Random random;
    const Scene scene = sceneOf(data);
    for (int i = 0; i < 12; ++i) {
        const Vec3 point = random.vector(0, 1) * Vec3(gridPoints - 1);
        EXPECT_THAT(valueAt(scene, field, point, i % steps),
                    ElementsAre(testing::DoubleNear(heatAt(point, i % steps), 1e-3)));
    }
}

/// Opening `opened` must fail by name once `part` is cut off, and survive any damage to that.
inline void expectRefusalWhenCut(const std::string& opened, const std::string& part,
                                 double kept = 0.7) {
    SCOPED_TRACE(part);
    const std::string whole = readAll(part);
    writeFileAtomically(part, whole.substr(0, std::size_t(kept * double(whole.size()))));
    EXPECT_THAT(errorOf([&] { readDataset({opened}); }), testing::StartsWith(opened + ": "));
    Random random;
    for (int i = 0; i < (std::getenv("LUCIDA_TEST_THOROUGH") ? 300 : 8); ++i) {
        writeFileAtomically(part, random.damaged(whole));
        errorOf([&] { readDataset({opened}); });
    }
    writeFileAtomically(part, whole);
}

} // namespace lucida::test
